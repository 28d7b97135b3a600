lexgen_runtime::lexer! {
    enum Token {
        List(Vec<u8>) = "a";
        Count(u8) = "b" => |lex| lex.text();
    }
}

fn main() {}
