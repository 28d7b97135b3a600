lexgen_runtime::lexer! {
    enum Token {
        Constant = KEYWORD;
        Joined = concat!("a", "b");
        Regex = re(PATTERN);
        Path = words::IF;
        Number = "-" 5;
    }
}

fn main() {}
