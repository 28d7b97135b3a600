// Each mistake gives one error, and the code that uses the lexer gives none.

lexgen_runtime::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    #[lexgen(knd = Kind)]
    enum Token {
        Label(Vec<) = "@";
        Count(usize) = "#" => |lex| lex.text().len()
        Quote = "'" => |lex| lex.;
        Plus =
        mode Inner { Minus = "-"; }
    }
}

fn main() {
    let _ = (Token::Count(1), Token::Quote, Kind::Plus, Kind::Minus, TokenMode::Inner);
    if let Some(Ok((Token::Label(label), _))) = Token::lexer("").next() {
        let _: (u8, _) = (label.clone(), label.trim());
    }
}
