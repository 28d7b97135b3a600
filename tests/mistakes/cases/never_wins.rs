lexgen_runtime::lexer! {
    enum Token {
        #[priority(1)]
        Ident = re("[a-z]+");
        If = "if";
        error "x" => "no x";

        Digit = re("[01]");
        Zero = "0";
        One = "1";

        Minus = "-" if followed_by(">");
        Arrow = "->";
    }
}

fn main() {}
