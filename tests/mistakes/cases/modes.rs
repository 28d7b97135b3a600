lexgen_runtime::lexer! {
    enum Token {
        Open = "(" -> push(Insde);
        Go = "!" -> goto(Empty);
        mode Inside { Close = ")" -> pop; }
        mode Empty {}
        mode Twice { Self_ = "a" -> goto(Twice); }
        mode Twice { B = "b"; }
    }
}

fn main() {}
