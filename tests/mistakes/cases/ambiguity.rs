lexgen_runtime::lexer! {
    enum Token {
        Decimal = re("[0-9_]+");
        Ident = re("[a-z_][a-z0-9_]*");
    }
}

fn main() {
    // The enum and its lexer still exist, so these cause no further errors.
    let _ = (Token::Decimal, Token::lexer("1").next());
}
