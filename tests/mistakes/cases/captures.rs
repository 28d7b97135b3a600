lexgen_runtime::lexer! {
    enum Token<'src> {
        Repeated(&'src str) = "r" (re("[0-9]") as digit)+;
        Ambiguous(&'src str) = "a" (re("[0-9]+") as first) re("[0-9]*");
        Twice(&'src str) = "t" ("a" as part) ("b" as part);
        Which(&'src str) = "w" ("a" as first) ("b" as second);
        Guard = "g" if followed_by(("a" as next));
    }
}

fn main() {}
