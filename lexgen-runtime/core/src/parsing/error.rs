//! What a parser found in the place of what it expected.

use super::{TokenKind, kinds::Kinds};
use crate::{ErrorKind, Span};
use core::fmt;

/// The error of a [`Cursor`](super::Cursor). `K` is the enum of kinds, and `E` is the specification's `type Error`.
///
/// It displays as ``expected `)` or a name, found `;` ``. For a lexical error, it displays that error's message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SyntaxError<K: TokenKind, E = &'static str> {
    span: Span,
    found: Found<K, E>,
    expected: Kinds<K>,
}

/// What stands at the place of a [`SyntaxError`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Found<K, E = &'static str> {
    /// A token of this kind.
    Token(K),
    /// The end of the input.
    End,
    /// A lexical error.
    Error(ErrorKind<E>),
}

impl<K: TokenKind, E> SyntaxError<K, E> {
    pub(super) fn new(span: Span, found: Found<K, E>, expected: Kinds<K>) -> Self {
        Self { span, found, expected }
    }

    /// The span of what was found. For the end of the input, the span is empty.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// What was found.
    pub fn found(&self) -> &Found<K, E> {
        &self.found
    }

    /// Every kind that the parser asked for at this place, in the order of the enum.
    pub fn expected(&self) -> impl Iterator<Item = K> + Clone + use<K, E> {
        self.expected.iter()
    }
}

impl<K: TokenKind, E: fmt::Display> fmt::Display for SyntaxError<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found: &dyn fmt::Display = match &self.found {
            Found::Token(kind) => kind,
            Found::End => &"the end of input",
            Found::Error(error) => return error.fmt(f),
        };
        let count = self.expected().count();
        if count == 0 {
            return write!(f, "found {found}, which is unexpected here");
        }
        for (index, kind) in self.expected().enumerate() {
            let before = match index {
                0 => "expected ",
                _ if index + 1 == count => " or ",
                _ => ", ",
            };
            write!(f, "{before}{kind}")?;
        }
        write!(f, ", found {found}")
    }
}

impl<K: TokenKind, E: fmt::Debug + fmt::Display> core::error::Error for SyntaxError<K, E> {}
