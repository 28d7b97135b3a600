lexgen_runtime::lexer! {
    enum Token {
        A = "a" -> push(Left);
        B = "b" -> push(Orphan);
        mode Left: Right { C = "c"; }
        mode Right: Left { D = "d"; }
        mode Orphan: Missing { E = "e"; }
    }
}

fn main() {}
