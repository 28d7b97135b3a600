lexgen_runtime::lexer! {
    enum Token<'src, 'arena> {
        type State = &'arena str;
        Parts(&'arena [&'src str]) = "a" => |_| &[];
    }
}

lexgen_runtime::lexer! {
    enum Text<'src, S: From<&'src str>> {
        Owned(S) = "o" => |lex| lex.text().into();
        Borrowed(&'src str) = "b";
    }
}

fn outliving() {
    lexgen_runtime::Stream::<Token, _>::with_state("");
}

fn bounded() {
    lexgen_runtime::Stream::<Text<&str>>::new();
}

fn main() {}
