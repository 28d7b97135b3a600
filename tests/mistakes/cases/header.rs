lexgen_runtime::lexer! {
    struct Token {}
}

lexgen_runtime::lexer! {
    #[lexgen(depth = 3)]
    enum Empty {}
}

fn main() {}
