pub fn prepare(text: &str) -> impl Fn(Log<'_>) + '_ {
    move |mut log| {
        let mut lexer = crate::lexer::Lexer::new(text);
        while let Some(item) = &lexer.next() {
            match item {
                Ok(token) => take(token, &mut log),
                Err(crate::parser::AdditionalErrors::Lexical(error)) => take(error, &mut log),
                Err(_) => unreachable!("the other errors are the parser's"),
            }
        }
    }
}

type Bare<'text> = crate::lexer::Token<'text>;
