lexgen_runtime::lexer! {
    enum Token {
        Lower = 'a'..='z';
        Leave = "}" -> pop, goto(Main);
        Either = "!" if line_start || followed_by("=");
        #[lexgen(allow(slips))]
        Open = "{" -> push(Main);
        skip "" -> pop;
        Before = "" if followed_by("}");
    }
}

fn main() {}
