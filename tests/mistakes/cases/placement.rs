lexgen_runtime::lexer! {
    enum Token {
        Inner = "a" between("(", ")");
        Regex = between(re("b+"), ")");
        Same = nested("|", "|");
        Tail = "c" eof;
        After = eof if followed_by("d");
    }
}

fn main() {}
