lexgen_runtime::lexer! {
    enum Token {
        A = "a"
        B = "b"+?;
        C = [a-z];
        D = "d" if line_end;
        E = "e" -> jump(Main);
        F(bool) = "f" => true;
        error "g";
        H = "h" => |_| () -> pop
    }
}

fn main() {
    let _ = (Token::A, Token::B, Token::C, Token::D, Token::E, Token::F);
}
