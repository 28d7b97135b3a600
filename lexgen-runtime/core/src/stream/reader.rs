//! A stream that feeds itself from `io::Read`.

use super::Stream;
use super::positions::{Positioned, Positioning, Unpositioned};
use crate::item::{Error, Streamable};
use crate::language::{Language, ModeError};
use crate::text::{ColumnUnit, Sealed, Span};
use core::fmt;
use std::io;

/// How much one call of `read` is offered. It starts small, so that a short input costs little.
const FIRST_OFFER: usize = 4 * 1024;
const GREATEST_OFFER: usize = 64 * 1024;

/// A lexer over any [`io::Read`], in memory bounded by the longest token.
///
/// It has a buffer of its own, and behaves as a [`Stream`] does. Tokens borrow from that buffer,
/// so it is not an `Iterator`.
///
/// ```
/// use lexgen_runtime::{Reader, lexer};
///
/// lexer! {
///     enum Token {
///         skip re(r"\s+");
///         Number(u32) = re("[0-9]+");
///     }
/// }
///
/// let mut reader = Reader::<Token, _>::new("1 2 39".as_bytes());
/// let mut sum = 0;
/// while let Some(item) = reader.next_token() {
///     let (Token::Number(number), _span) = item?;
///     sum += number;
/// }
/// assert_eq!(sum, 42);
/// # Ok::<(), lexgen_runtime::ReadError>(())
/// ```
pub struct Reader<T: Language, R, S = (), P = Unpositioned> {
    stream: Stream<'static, T, S, P>,
    source: R,
    /// How much the next `read` is offered: twice the longest read so far, within the two bounds above.
    offer: usize,
    /// An error to report once the tokens before it are out.
    failure: Option<io::Error>,
}

/// An error from a [`Reader`].
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError<E = &'static str> {
    /// An error in the text.
    Lexical(Error<E>),
    /// Reading failed. After `WouldBlock` or `TimedOut` the next call tries again; any other
    /// failure ends the stream.
    Io {
        /// The failure.
        error: io::Error,
        /// The text that was read but may be only part of a token. Reading failed at its end.
        span: Span,
    },
}

impl<E> ReadError<E> {
    /// The text that the error covers, in bytes from the start of the input.
    pub fn span(&self) -> Span {
        match self {
            Self::Lexical(error) => error.span(),
            Self::Io { span, .. } => span.clone(),
        }
    }
}

impl<E: fmt::Display> fmt::Display for ReadError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexical(error) => error.fmt(f),
            Self::Io { error, span } => write!(f, "cannot read past byte {}: {error}", span.end),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ReadError<E> {}

type ReadItem<T, E> = Result<(T, Span), ReadError<E>>;

impl<T: Language, R: io::Read> Reader<T, R> {
    /// Lexes what `source` gives.
    pub fn new(source: R) -> Self
    where
        T: Streamable,
    {
        Self::with_state(source, ())
    }
}

impl<T: Language, R: io::Read, S> Reader<T, R, S> {
    /// Like [`new`](Reader::new), for a lexer with state.
    pub fn with_state(source: R, state: S) -> Self
    where
        T: Streamable<S>,
    {
        Self { stream: Stream::with_state(state), source, offer: FIRST_OFFER, failure: None }
    }
}

impl<T: Streamable<S>, R: io::Read, S> Reader<T, R, S> {
    /// Makes [`next_token`](Self::next_token) give each item with the line and column of its start, as
    /// [`Stream::with_positions`] does.
    pub fn with_positions(self) -> Reader<T, R, S, Positioned> {
        let Self { stream, source, offer, failure } = self;
        Reader { stream: stream.with_positions(), source, offer, failure }
    }
}

impl<T: Language, R, S> Reader<T, R, S, Positioned> {
    /// Counts columns in another unit than characters.
    #[must_use]
    pub fn with_unit(self, unit: ColumnUnit) -> Self {
        Self { stream: self.stream.with_unit(unit), ..self }
    }
}

impl<T: Streamable<S>, R: io::Read, S, P: Positioning> Reader<T, R, S, P> {
    /// Sets the greatest length of a token, as [`Stream::with_limit`] does.
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        Self { stream: self.stream.with_limit(bytes), ..self }
    }

    /// The next item, or `None` at the end.
    ///
    /// The item is a `Result<(Token, Span), ReadError>`. After `with_positions`, it comes in a pair with its
    /// `Position`.
    #[inline]
    #[expect(
        clippy::type_complexity,
        reason = "an alias would hide the item from the reader of the docs"
    )]
    pub fn next_token(&mut self) -> Option<P::With<ReadItem<T::Token<'_>, T::Error>>> {
        let item = loop {
            let Stream { buffer, progress, .. } = &mut self.stream;
            // SAFETY: the cast only lengthens a borrow of the buffer. If there is an item, the buffer does not change
            // before the item is returned, and the item then keeps `self` borrowed. If there is no item, nothing
            // holds the borrow, because `Streamable` does not let the state borrow from the buffer.
            #[expect(unsafe_code, reason = "a borrow that is returned on one path is held on all")]
            if let Some(item) = progress.next(unsafe { &*core::ptr::from_ref(buffer) }) {
                break item.map_err(ReadError::Lexical);
            }
            if !progress.wants_input(buffer) {
                let error = self.failure.take()?;
                break Err(self.io_error(error));
            }
            if let Err(error) = self.read() {
                break Err(self.io_error(error));
            }
        };
        let Stream { buffer, progress, positions } = &mut self.stream;
        Some(positions.attach(item, progress.base(), |item| {
            let start =
                item.as_ref().map_or_else(|error| error.span().start, |(_, span)| span.start);
            (start, buffer.input().raw())
        }))
    }

    /// The text of the item that the last call of [`next_token`](Self::next_token) gave. After an I/O error or
    /// at the end, it may be empty.
    pub fn text(&self) -> &T::Input {
        self.stream.text()
    }

    /// The state.
    pub fn state(&self) -> &S {
        self.stream.state()
    }

    /// The state, to change.
    pub fn state_mut(&mut self) -> &mut S {
        self.stream.state_mut()
    }

    /// The current mode.
    pub fn mode(&self) -> T::Mode {
        self.stream.mode()
    }

    /// Enters a mode until the next pop, by a rule or by [`pop_mode`](Self::pop_mode).
    ///
    /// # Errors
    ///
    /// If the mode stack is full.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), ModeError> {
        self.stream.push_mode(mode)
    }

    /// Returns to the mode before the last push.
    ///
    /// # Errors
    ///
    /// If no mode has been pushed.
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        self.stream.pop_mode()
    }

    /// Replaces the current mode.
    pub fn goto(&mut self, mode: T::Mode) {
        self.stream.goto(mode);
    }

    /// Fails only for errors after which the caller may try again.
    #[inline(never)]
    fn read(&mut self) -> io::Result<()> {
        use io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
        let spare = self.stream.spare(self.offer);
        let room = spare.len();
        let checked = |len| {
            let message =
                || std::format!("the reader reported {len} bytes, but had room for {room}");
            if len <= room {
                Ok(len)
            } else {
                Err(io::Error::new(io::ErrorKind::InvalidData, message()))
            }
        };
        match self.source.read(spare).and_then(checked) {
            Ok(0) => self.stream.finish(),
            Ok(len) => {
                self.stream.buffer.commit(len);
                self.offer = self.offer.max(len.saturating_mul(2)).min(GREATEST_OFFER);
            }
            Err(error) if error.kind() == Interrupted => {}
            Err(error) if matches!(error.kind(), WouldBlock | TimedOut) => return Err(error),
            Err(error) => {
                self.stream.progress.break_off();
                self.failure = Some(error);
            }
        }
        Ok(())
    }

    fn io_error(&self, error: io::Error) -> ReadError<T::Error> {
        ReadError::Io { error, span: self.stream.progress.undecided(&self.stream.buffer) }
    }
}
