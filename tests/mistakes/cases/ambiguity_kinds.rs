lexgen_runtime::lexer! {
    enum Token {
        Plus = "+";
        Add = "+";

        Call = re("[a-z]+") if followed_by("(");
        If = "if";

        Control = re(r"[\x00-\x20]@");
        Space = re(r"[\x00 !]@");

        Done = eof;
        End = eof;
    }
}

fn main() {}
