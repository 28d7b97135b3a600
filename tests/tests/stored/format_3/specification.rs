lexgen_runtime::lexer! {
    /// What format 3 adds to format 2: an action on names, keywords that are hashed in ASCII only,
    /// words that are proved at some lengths, a small scanner, errors from the generated scanners,
    /// and tokens with text that come from a table.
    #[derive(Debug, PartialEq)]
    pub enum Token<'src> {
        type State = usize;
        skip " "+;
        Name(usize) = re("[a-zA-Z]+") => |lex| { *lex.state += 1; *lex.state };
        #[priority(1)]
        Ask = re("(?i)ask");
        NotIn = "not in";
        Number(&'src str) = re("[0-9]+");
        Tag(&'src str) = re("#[a-z]+");
        Label(&'src str) = re("'[a-z]+'");
        Quote = '"' -> push(Text);
        mode Text {
            Piece = re(r#"[^"\\]+"#);
            Escape = r"\n";
            Quote = '"' -> pop;
        }
    }
}
