//! In logos 0.12, the error of a `FilterResult` has no value.

use logos::{FilterResult, Lexer, Logos};

#[derive(Logos, Debug, PartialEq)]
pub enum Token {
    #[error]
    Error,
    #[regex("!+", odd)]
    Odd,
}

fn odd(lex: &mut Lexer<'_, Token>) -> FilterResult<()> {
    match lex.slice().len() {
        1 => FilterResult::Emit(()),
        2 => FilterResult::Skip,
        _ => FilterResult::Error,
    }
}
