lexgen_runtime::lexer! {
    enum Token {
        let digit = re("[0-9]");
        let digit = "0";
        let list = "a" list?;
        let any = "b";
        Number = digits+;
        Number(u8) = "one";
        Pair(u8, u8) = "two";
    }
}

fn main() {}
