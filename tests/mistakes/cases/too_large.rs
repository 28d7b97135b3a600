lexgen_runtime::lexer! {
    enum Token {
        Word = re("[a-z]+");
        Wide = re("[ab]*a[ab]{24}");
    }
}

fn main() {}
