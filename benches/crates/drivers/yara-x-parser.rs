pub fn prepare(text: &str) -> impl Fn(Log<'_>) + '_ {
    move |mut log| {
        let mut tokenizer = crate::tokenizer::Tokenizer::new(text.as_bytes());
        while let Some(token) = &tokenizer.next_token() {
            take(token, &mut log);
        }
    }
}

type Bare<'text> = crate::tokenizer::NormalToken<'text>;
