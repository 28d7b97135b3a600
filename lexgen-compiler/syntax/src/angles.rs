//! Counting angle brackets, which Rust's tokens do not pair up as they do other brackets.

use crate::cursor::is_punct;
use proc_macro2::TokenTree;

/// The angle brackets among the tokens that have been passed.
#[derive(Default)]
pub(crate) struct Angles {
    depth: i32,
    /// The `>` of `->` is no bracket.
    is_after_minus: bool,
}

impl Angles {
    /// Passes a token, and returns how many brackets are open after it.
    pub fn pass(&mut self, token: Option<&TokenTree>) -> i32 {
        self.depth += i32::from(is_punct(token, '<'));
        self.depth -= i32::from(is_punct(token, '>') && !self.is_after_minus);
        self.is_after_minus = is_punct(token, '-');
        self.depth
    }

    pub fn are_closed(&self) -> bool {
        self.depth <= 0
    }
}
