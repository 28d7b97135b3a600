//! Every result that a callback can have.

use logos::{Filter, FilterResult, Lexer, Logos, Skip};
use std::num::ParseIntError;

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Fault {
    #[default]
    Other,
    Number,
    Odd(usize),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = usize, error = Fault)]
#[logos(skip("\n", newline))]
pub enum Token<'s> {
    #[regex("[a-z]+", |lex| lex.slice())]
    Word(&'s str),
    #[regex("[A-Z]+", |lex| lex.slice().to_owned())]
    Shout(String),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    #[regex("#[0-9a-f]+", |lex| u8::from_str_radix(&lex.slice()[1..], 16).ok())]
    Byte(u8),
    #[token("@", |lex| lex.span().start + lex.extras)]
    Place(usize),
    #[token("\"", quoted)]
    Text,
    #[token("!", |lex| lex.extras > 1)]
    Late,
    #[regex(r"\++", even)]
    Even(usize),
    #[regex("-+", callback = |lex| match lex.slice().len() {
        1 => FilterResult::Skip,
        3 => FilterResult::Error(Fault::Odd(3)),
        len => FilterResult::Emit(len),
    })]
    Rule(usize),
    #[token("?", |lex| {
        let next = lex.remainder().chars().next();
        lex.bump(next.map_or(0, char::len_utf8));
        next
    })]
    Character(char),
    #[token("<", |lex| if lex.remainder().starts_with(' ') { Token::Less } else { Token::Open })]
    Less,
    Open,
    #[token(";", |lex| { lex.extras = 0; Skip })]
    #[regex(" +", logos::skip)]
    Reset,
}

fn newline<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
    lex.extras += 1;
    Skip
}

fn quoted<'s>(lex: &mut Lexer<'s, Token<'s>>) -> bool {
    through(lex, '"')
}

fn through<'s>(lexer: &mut Lexer<'s, Token<'s>>, closer: char) -> bool {
    lexer.remainder().find(closer).map(|at| lexer.bump(at + 1)).is_some()
}

fn even<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<usize> {
    debug_assert!(!lex.slice().is_empty());
    if lex.slice().len() % 2 == 1 { Filter::Skip } else { Filter::Emit(lex.slice().len()) }
}
