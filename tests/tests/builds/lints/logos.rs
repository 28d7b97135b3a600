use logos::Logos;

/// Tokens of every sort.
#[derive(Logos, Debug)]
#[logos(skip r"\s+", extras = usize)]
pub enum Token<'a> {
    /// A keyword.
    #[token("select", ignore(case))]
    Select,
    /// A line break.
    #[token(";", |lex| lex.extras += 1)]
    End,
    /// A name.
    #[regex("[a-z]+")]
    Name(&'a str),
    /// A label.
    #[regex("'[a-z]+")]
    Label(&'a str),
    /// A tag.
    #[regex("@[a-z]+", |lex| lex.slice())]
    Tag(&'a str),
    /// A number.
    #[regex(r"[0-9]+(?-u:\b)", |lex| lex.slice().parse().ok())]
    Number(u8),
}

#[derive(Logos)]
enum Private {
    #[token("a")]
    Only,
}

/// The number of items.
#[must_use]
pub fn count(text: &str) -> usize {
    Private::lexer(text).count()
}
