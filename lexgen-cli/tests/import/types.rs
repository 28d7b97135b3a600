//! Names that look like logos's and are not, values that look like wrappers, and comments.

use logos::{FilterResult, Lexer, Logos, Span};

pub type Result<T> = core::result::Result<T, ()>;

#[derive(Debug, PartialEq)]
pub struct Size(usize);

impl Size {
    fn of(text: &str) -> Self {
        Self(text.len())
    }
}

#[derive(Debug, PartialEq)]
pub enum Filter {
    Skip,
    Keep,
}

#[derive(Default)]
pub struct Counter {
    last: usize,
}

impl Counter {
    fn take(&mut self) -> Option<usize> {
        self.last += 1;
        (self.last < 3).then_some(self.last)
    }
}

#[derive(Logos, Debug, PartialEq)]
// Counts the stars.
#[logos(extras = Counter)]
#[logos(skip " ")] // spaces
#[logos(
    // A digit.
    subpattern digit = "[0-9]", // ASCII only
    skip("rem", ignore(case)) /* a remark */
)]
pub enum Token {
    #[regex("s+", |lex| Size::of(lex.slice()))] // the whole run
    Size(Size),
    #[token("f", |_| Filter::Skip)]
    // The second spelling.
    #[token("F", /* kept */ |_| Filter::Keep)]
    Filter(Filter),
    #[token("*", |lex| lex.extras.take())]
    Star(usize),
    #[token("#", |lex| lex.extras.last)]
    Last(usize),
    #[token("@", |lex| lex.span())]
    Here(logos::Span),
    #[regex("o(?&digit)+", |lex| lex.slice()[1..].parse::<u8>().ok())]
    #[regex("O(?&digit)+", |lex| Some(lex.slice()[1..].parse::<u8>().ok()))]
    Maybe(Option<u8>),
    #[regex("!+", odd)]
    Odd,
    #[regex("=+", short)]
    Short(Span),
    #[regex(r"(?x)
        x       # the prefix
        [0-9]+  # the digits
    ")]
    Hex,
    #[regex("x1[a-z]*", priority = 5)]
    First,
}

fn odd(lex: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    match lex.slice().len() {
        1 => FilterResult::Emit(()),
        2 => FilterResult::Skip,
        _ => FilterResult::Error(()),
    }
}

fn short(lex: &mut Lexer<'_, Token>) -> Result<Span> {
    if lex.slice().len() < 3 { Ok(lex.span()) } else { Err(()) }
}

#[derive(Logos, Debug, PartialEq)]
#[logos(utf8 = false, subpattern letter = r"\w")]
pub enum Bytes {
    #[regex(b"\xFF(?&letter)")]
    Marked,
}
