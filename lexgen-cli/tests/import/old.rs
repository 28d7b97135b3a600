//! The forms of logos 0.12, and what cannot be carried over.

use logos::{Lexer, Logos};

#[derive(Logos)]
enum Token {
    #[error]
    #[regex(r"\s+", logos::skip)]
    Error,
    // A class counts for less than a literal here.
    #[regex("[a-z][a-z]")]
    Pair,
    #[regex("a[b-z0-9]*[a-z0-9]")]
    Article,
    #[token("end", ignore(ascii_case))]
    End,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u8),
    #[regex(r"<\b>")]
    Boundary,
    #[token("$", other::dollar)]
    Dollar(u8),
    #[token("%", |lex| lex.slice().mystery())]
    Percent(u8),
    #[token("^", line)]
    Line(usize),
}

fn line(lex: &mut Lexer<Token>) -> usize {
    lex.source()[..lex.span().start].lines().count()
}
