lexgen_runtime::lexer! {
    enum Closers {
        let name = re("[a-z]+");
        Apart = between("a" (name as x) "," (name as y) ";", x " "* y);
        Guarded = between("b" (name as tag) ";", "." if followed_by(tag));
        Slow = between("c", " " if followed_by(" "* "."));
        Misplaced = between("d", "." if after(Apart));
        Early = between("e", ("." | eof) ";");
        Capturing = between("f", (name as tag) ".");
        Never = between("g", "." - any);
        Crowded = between("h", "." any{70} ".");
        Escaped = between("i" (name as tag) ";", tag ".", escape = tag);
        Doubled = between("j" (name as tag) ";", tag if line_start, escape = tag);
        Valueless = between("k", ".", unterminated = );
    }
}

lexgen_runtime::lexer! {
    enum Markers {
        Inner = "a" up_to(".") ".";
        Optional = "b" | up_to(".");
        Repeated = "c" up_to(".")+;
        Endless = "d" up_to("." " "* ".");
        Empty = "e" up_to("."?);
        End = "f" up_to("." eof);
        Hidden = "g" up_to("..", escape = ".");
        Ahead = "h" if followed_by(up_to("."));
        Opener = between("i" up_to("."), ";");
    }
}

lexgen_runtime::lexer! {
    enum Ties {
        Text = up_to("{{");
        Line = re("[^\n]+\n?");
    }
}

fn main() {}
