pub fn prepare(text: &str) -> impl Fn(Log<'_>) + '_ {
    move |mut log| {
        let mut lines = Default::default();
        let mut lexer = crate::lexer::PartiqlLexer::new(text, &mut lines);
        while let Some(item) = &lexer.next() {
            take(item, &mut log);
        }
    }
}

type Bare<'text> = crate::lexer::Token<'text>;
