//! In logos 0.12, the error of a `FilterResult` has no value.

lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Token {
        type Error = ();

        Error;
        Odd;
        choose re("!+") =>? |lex| odd(lex).map(|it| it.map(|()| Token::Odd)).map_err(drop);
    }
}

fn odd(lex: &mut lexgen_runtime::Context<'_, '_, Token>) -> Result<Option<()>, ()> {
    match lex.text().len() {
        1 => Ok(Some(())),
        2 => Ok(None),
        _ => Err(()),
    }
}
