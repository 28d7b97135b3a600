pub fn prepare(text: &str) -> impl Fn(Log<'_>) + '_ {
    move |mut log| {
        let mut lexer = crate::lexer::Lexer::new(text);
        while let Some(item) = &lexer.next() {
            take(item, &mut log);
        }
    }
}

type Bare<'text> = crate::lexer::NormalToken<'text>;
