lexgen_runtime::lexer! {
    enum Token {
        Word = re("[a-z]+") => |lex| lex.text().to_owned();
        include "mistyped.rules";
    }
}

fn main() {}
