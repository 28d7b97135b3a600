lexgen_runtime::lexer! {
    enum Token {
        Backwards = "a"{3,2};
        NoNumber = "b"{many};
        Huge = "c"{10001};
        Empty = between("<", ">", escape = "");
        Closer = between("[", "]>", escape = "]");
        Unnamed = between("(", ")", "\\");
        Long = "d" if preceded_by("ab");
    }
}

fn main() {}
