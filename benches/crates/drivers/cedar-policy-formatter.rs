pub fn prepare(text: &str) -> impl Fn(Log<'_>) + '_ {
    move |mut log| {
        let tokens = crate::lexer::get_token_stream(text).map(|(tokens, _)| tokens);
        tokens.iter().flatten().for_each(|token| take(token, &mut log));
    }
}

type Bare<'text> = crate::token::Token;
