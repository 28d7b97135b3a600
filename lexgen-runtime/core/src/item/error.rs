//! Lexical errors, and the [`Item`] that holds either a token or an error.

use crate::language::ModeError;
use crate::text::Span;
use core::fmt;

/// What a lexer yields: a token with its span, or an error.
pub type Item<T, E = &'static str> = Result<(T, Span), Error<E>>;

/// A lexical error and the text that it covers. `E` is the specification's `type Error`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Error<E = &'static str> {
    kind: ErrorKind<E>,
    span: Span,
}

/// The cause of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind<E = &'static str> {
    /// No rule matches. The span is the longest text that could still have begun a token.
    Unexpected,
    /// A `between` or `nested` rule has no closer, or the input ends inside a pushed mode.
    Unterminated,
    /// The text could not become the token's value, for the reason given by
    /// [`FromText`](crate::FromText).
    InvalidValue(&'static str),
    /// The value of an `error` rule, or the failure of an action.
    User(E),
    /// A `push` or a `pop` was impossible.
    Mode(ModeError),
    /// A token in a stream is longer than the limit, given in bytes. This ends the stream.
    TokenTooLong(usize),
    /// A stream of text holds bytes that are not UTF-8. This ends the stream.
    InvalidUtf8,
    /// An item ends past 4 GiB, where a `Tokens` cannot store its span. The error's span is the rest
    /// of the input, from the start of that item.
    InputTooLong,
}

impl<E> Error<E> {
    /// Makes an error, for a pass over the tokens that finds faults of its own.
    pub fn new(kind: ErrorKind<E>, span: Span) -> Self {
        Self { kind, span }
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.kind
    }

    /// The cause, by value.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.kind
    }

    /// Adds to both ends of the span, with wrapping.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, by: usize) {
        self.span = self.span.start.wrapping_add(by)..self.span.end.wrapping_add(by);
    }

    /// The text that the error covers, in bytes.
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

impl<E: fmt::Display> fmt::Display for ErrorKind<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unexpected => f.write_str("no token matches this text"),
            Self::Unterminated => f.write_str("unterminated: the input ends before the closer"),
            Self::InvalidValue(reason) => f.write_str(reason),
            Self::User(error) => error.fmt(f),
            Self::Mode(error) => error.fmt(f),
            Self::TokenTooLong(limit) => write!(f, "token longer than the limit of {limit} bytes"),
            Self::InvalidUtf8 => f.write_str("invalid UTF-8"),
            Self::InputTooLong => f.write_str("the input is too long: token arrays end at 4 GiB"),
        }
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (bytes {}..{})", self.kind, self.span.start, self.span.end)
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}
