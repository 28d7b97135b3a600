// The crate has no wrapper apart from its parser, which takes each token with its span.
pub fn prepare(text: &str) -> impl Fn(Log<'_>) + '_ {
    move |mut log| {
        let mut lexer = crate::lex::Lexer::new(text);
        while let Some(item) = &lexer.next() {
            take(&(item, lexer.span()), &mut log);
        }
    }
}

type Bare<'text> = crate::lex::Token;
