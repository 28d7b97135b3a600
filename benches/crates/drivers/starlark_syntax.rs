pub fn prepare(text: &str) -> impl Fn(Log<'_>) + '_ {
    let map = crate::codemap::CodeMap::new(String::new(), text.into());
    move |mut log| {
        let dialect = crate::dialect::Dialect::Extended;
        let mut lexer = crate::lexer::Lexer::new(text, &dialect, map.clone());
        loop {
            match lexer.next() {
                Some(Ok(ref token)) => take(token, &mut log),
                // The parser stops at the first error, and the wrapper may not move on after one.
                Some(Err(error)) => return take(&error.into_error().to_string(), &mut log),
                None => return,
            }
        }
    }
}

type Bare<'text> = crate::lexer::Token;
