lexgen_runtime::lexer! {
    enum Token {
        include "missing.rules";
        include "circle.rules";
        include 7;
    }
}

lexgen_runtime::lexer! {
    enum Other {
        include "unsound.rules";
        Clash = "f";
    }
}

fn main() {}
