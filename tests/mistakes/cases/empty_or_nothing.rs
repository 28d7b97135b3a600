lexgen_runtime::lexer! {
    enum Token {
        Pad = re("(-?)+");
        Neither = "a" & "b";
        Never = "c" if followed_by("d") && !followed_by(any);
    }
}

fn main() {}
