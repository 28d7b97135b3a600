lexgen_runtime::lexer! {
    /// What else format 3 adds: closers that repeat captures, each way to find an opener's end and a capture's
    /// bounds, and variants with several fields.
    #[derive(Debug, PartialEq)]
    #[lexgen(kind = ClosersKind)]
    pub enum Closers<'src> {
        skip " "+;
        Long(&'src str) = between("[" ("="* as level) "[", "]" level "]", body = text);
        Raw(&'src str, &'src str) = between(re("b?r") ("#"* as hashes) '"', '"' hashes, body = text);
        Fence(usize) = between(("`"+ as ticks), ticks, escape = "\\", body = text) if !followed_by("!")
            => |_| text.len();
        Tagged(Option<char>) = between("<" (re("[a-z]") as tag)? ">", "</" tag ">") => |_| tag?.chars().next();
        Comment(&'src str) = nested("/*", "*/", body = text);
        Size { amount: u8, unit: &'src str } = (re("[0-9]+") as amount) (re("[a-z]+") as unit);
        Span(usize, usize) = "~"+ => |lex| (lex.span().start, lex.span().end);
        #[lexgen(greedy)]
        Setting(&'src str, &'src str) = "$" (re("[a-z=]+") as key) "=" (re("[a-z=]*") as value);
    }
}
