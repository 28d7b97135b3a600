//! A lexer's modes and state, without its input.
//!
//! Users take a [`Snapshot`] to go on lexing in another text. A document keeps snapshots as the places from
//! which it can lex again.

use crate::language::Language;
use crate::language::modes::ModeStack;
use crate::memory::Stack;
use core::fmt;

/// The mode stack and the state `S` of a lexer for the token enum `T`, from
/// [`Lexer::snapshot`](crate::Lexer::snapshot).
///
/// It also holds what `after` guards know of the previous token.
///
/// A snapshot does not borrow from the input, unless the state does. So a field of the type
/// `Snapshot<Token<'static>>` can hold the snapshot of a lexer for any `Token<'src>`.
pub type Snapshot<T, S = ()> = Saved<<T as Language>::Mode, <T as Language>::Stack, S>;

/// What a [`Snapshot`] is made of. Name it through that alias.
#[derive(Clone)]
pub struct Saved<M, A, S> {
    pub(crate) modes: ModeStack<M, A>,
    pub(crate) state: S,
}

impl<M: Copy + Eq, A: Stack<M>, S: PartialEq> PartialEq for Saved<M, A, S> {
    fn eq(&self, other: &Self) -> bool {
        self.modes.is_like(&other.modes) && self.state == other.state
    }
}

impl<M: Copy + Eq, A: Stack<M>, S: Eq> Eq for Saved<M, A, S> {}

impl<M: Copy + fmt::Debug, A: Stack<M>, S: fmt::Debug> fmt::Debug for Saved<M, A, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Snapshot")
            .field("mode", &self.modes.current())
            .field("pushed", &self.modes.pushed())
            .field("state", &self.state)
            .finish()
    }
}
