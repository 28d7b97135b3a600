lexgen_runtime::lexer! {
    enum Borrowing<'src> {
        Word(&'src str) = "a";
    }
}

lexgen_runtime::lexer! {
    enum Counting {
        type State = u32;
        Word = "a" => |lex| *lex.state += 1;
    }
}

fn borrowing() {
    lexgen_runtime::Document::<Borrowing>::new("a");
}

fn without_its_state() {
    lexgen_runtime::Document::<Counting>::new("a");
}

fn main() {}
