//! [`Buffered`], which is a lexer under another type.
//!
//! An iterator that takes its matches from the lanes is slower than one that scans them itself. So a buffered
//! lexer buffers nothing, and has a type of its own only because programs name that type.

use super::Lexer;
use crate::item::Scan;
use core::marker::PhantomData;

/// The result of [`Lexer::buffered`], which works exactly as a [`Lexer`] does.
pub type Buffered<'src, T, S = ()> = Lexer<'src, T, S, Buffering>;

/// The last parameter of a [`Buffered`] lexer.
pub struct Buffering;

impl<'src, T: Scan<'src, S>, S, B> Lexer<'src, T, S, B> {
    /// The same lexer with the type [`Buffered`]. Its items, its methods and its speed are unchanged.
    ///
    /// New code has no use for this method. To lex a whole input faster, call [`tokens`](Self::tokens).
    #[inline(always)]
    pub fn buffered(self) -> Buffered<'src, T, S> {
        let Self { cursor, state, before_peek, peeked, earlier_state, marker: _ } = self;
        Lexer { cursor, state, before_peek, peeked, earlier_state, marker: PhantomData }
    }
}
