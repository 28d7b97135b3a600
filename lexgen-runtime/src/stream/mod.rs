//! Lexing input that arrives in pieces.

mod buffer;
#[cfg(feature = "std")]
mod reader;

#[cfg(feature = "std")]
pub use reader::{ReadError, Reader};

use crate::context::resolve;
use crate::engine::{Engine, LIMIT_SLACK, Source, Status, batch::Match};
use crate::input::sealed::Sealed;
use crate::modes::{Modes, ModesOf};
use crate::{Error, ErrorKind, Item, Scan, Span, Streamable};
use buffer::{Buffer, Storage};

/// The greatest length of a token in a stream with a growing buffer, unless set otherwise: 1 MiB.
pub const DEFAULT_TOKEN_LIMIT: usize = 1 << 20;

/// What a fixed buffer holds beside a token: the character before it, the one after it, and the
/// next, which shows that a token is too long.
const OVERHEAD: usize = 16;

/// A lexer that is given its input chunk by chunk. It does no I/O, so it suits `async` code.
///
/// However the input is split, the items and their spans are those of a [`Lexer`](crate::Lexer)
/// on the whole, and each action runs once. Tokens borrow from the stream's buffer.
///
/// ```
/// use lexgen_runtime::{Stream, lexer};
///
/// lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'src> {
///         skip " ";
///         Word(&'src str) = re("[a-z]+");
///     }
/// }
///
/// let mut stream = Stream::<Token>::new();
/// assert_eq!(stream.push(b"one t"), 5);
/// assert_eq!(stream.next_token(), Some(Ok((Token::Word("one"), 0..3))));
/// assert_eq!(stream.next_token(), None); // "t" may go on
/// stream.push(b"wo");
/// stream.finish();
/// assert_eq!(stream.next_token(), Some(Ok((Token::Word("two"), 4..7))));
/// ```
///
/// # Actions that read ahead
///
/// An action that could look past its token waits until the input is finished or the limit's
/// worth of it has arrived, and sees no more than that. This goes for a function path, and for a
/// closure that calls `remainder`, `consume` or `consume_through` or passes `lex` on. Where tokens
/// must come promptly, write `|lex| parse(lex.text())` rather than `parse`.
pub struct Stream<'buf, T: Streamable<S>, S = ()> {
    buffer: Buffer<'buf, T::Input>,
    /// Where the buffer begins within the input.
    offset: usize,
    limit: usize,
    state: S,
    modes: ModesOf<T>,
    engine: Engine<T>,
    supply: Supply,
    /// The next item, if it is an error that came up while looking for one.
    error: Option<Error<T::Error>>,
    /// Whether nothing comes after `error`.
    stopped: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Supply {
    Open,
    Finished,
    /// More input exists, but will never arrive.
    #[cfg(feature = "std")]
    Broken,
}

#[cfg(feature = "alloc")]
impl<T: Streamable> Stream<'static, T> {
    /// A stream whose buffer grows as needed.
    pub fn new() -> Self {
        Self::with_state(())
    }
}

#[cfg(feature = "alloc")]
impl<T: Streamable> Default for Stream<'static, T> {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(feature = "alloc")]
impl<T: Streamable<S>, S> Stream<'static, T, S> {
    /// Like [`new`](Stream::new), for a lexer with state.
    pub fn with_state(state: S) -> Self {
        Self::start(Storage::Growing(alloc::vec::Vec::new()), state).with_limit(DEFAULT_TOKEN_LIMIT)
    }
}

impl<'buf, T: Streamable<S>, S> Stream<'buf, T, S> {
    /// A stream that never allocates. Tokens are limited to the buffer's length less 16 bytes.
    pub fn with_buffer(buffer: &'buf mut [u8], state: S) -> Self {
        let too_small = buffer.len() <= OVERHEAD;
        let mut stream = Self::start(Storage::Fixed(buffer), state).with_limit(usize::MAX);
        if too_small {
            stream.stop(ErrorKind::TokenTooLong(0), 0..0);
        }
        stream
    }

    fn start(storage: Storage<'buf>, state: S) -> Self {
        Self {
            buffer: Buffer::new(storage),
            offset: 0,
            limit: 0,
            state,
            modes: Modes::new(T::MAIN),
            engine: Engine::new(),
            supply: Supply::Open,
            error: None,
            stopped: false,
        }
    }

    /// Sets the greatest length of a token in bytes, up to what a fixed buffer allows.
    ///
    /// A longer token or comment, or one that cannot be decided without reading further than
    /// that, is [`ErrorKind::TokenTooLong`].
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        let room = self.buffer.fixed_size().map(|size| size.saturating_sub(OVERHEAD));
        self.limit = bytes.min(room.unwrap_or(usize::MAX));
        self
    }

    /// Adds input, which may end inside a character, and returns how much was taken.
    ///
    /// A growing buffer takes everything. A fixed one takes what fits: call
    /// [`next_token`](Self::next_token) until it gives `None`, then push the rest. Input after
    /// [`finish`](Self::finish), or after an error that ends the stream, is taken and dropped.
    pub fn push(&mut self, chunk: &[u8]) -> usize {
        if self.stopped || self.is_supplied() {
            return chunk.len();
        }
        let spare = self.spare(chunk.len());
        let len = spare.len();
        spare.copy_from_slice(&chunk[..len]);
        self.buffer.commit(len);
        len
    }

    /// Says that there is no more input, which releases the last tokens.
    pub fn finish(&mut self) {
        self.supply = Supply::Finished;
    }

    /// The next item. `None` means that more input is needed or, once finished, the end.
    #[inline]
    pub fn next_token(&mut self) -> Option<Item<T::Token<'_>, T::Error>> {
        if self.prepare() { self.take() } else { None }
    }

    /// The state.
    pub fn state(&self) -> &S {
        &self.state
    }

    /// The state, to change.
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    /// The current mode.
    pub fn mode(&self) -> T::Mode {
        self.modes.current
    }

    /// Whether the buffer holds all the input that it ever will.
    fn is_supplied(&self) -> bool {
        self.supply != Supply::Open || self.buffer.invalid(false).is_some()
    }

    fn spare(&mut self, wanted: usize) -> &mut [u8] {
        // One consumed character stays, to tell a line start from the start of input.
        let consumed = self.engine.batch.pending().saturating_sub(1);
        if self.buffer.should_compact(consumed, wanted) {
            let dropped = self.buffer.drop_before(consumed);
            self.engine.batch.shift(dropped);
            self.offset = self.offset.saturating_add(dropped);
        }
        self.buffer.spare(wanted)
    }

    /// Gets the next item ready, running any skips before it. Returns whether there is one. This is
    /// apart from `take` so that a reader can refill the buffer before any token borrows it.
    #[inline]
    fn prepare(&mut self) -> bool {
        while self.error.is_none() && !self.stopped {
            let Some(found) = self.engine.batch.front() else {
                if self.refill() {
                    continue;
                }
                return false;
            };
            let automaton = T::automaton();
            if automaton.reads_ahead(found.kind)
                && !self.is_supplied()
                && self.buffer.input().as_ref().len() < self.horizon(found)
            {
                return false;
            }
            if !automaton.is_skip(found.kind) {
                return true;
            }
            self.error = self.take().and_then(Result::err);
        }
        self.error.is_some()
    }

    /// The end of what an action may see.
    fn horizon(&self, found: Match) -> usize {
        found.start.saturating_add(self.limit).saturating_add(LIMIT_SLACK)
    }

    /// Returns whether there is something new: a match or an error.
    #[inline(never)]
    fn refill(&mut self) -> bool {
        let finished = self.supply == Supply::Finished;
        let (bytes, invalid) = (self.buffer.input().as_ref(), self.buffer.invalid(finished));
        // No token can go on through invalid UTF-8, so the text before it is settled.
        let complete = finished || invalid.is_some();
        let source = Source { bytes, complete, limit: self.limit, keep_skipped: false };
        match (self.engine.refill(source, self.modes.current), invalid) {
            (Status::Ready, _) => {}
            (Status::TooLong, _) => {
                let start = self.engine.batch.resume;
                let end = self.buffer.floor(start.saturating_add(self.limit));
                self.stop(ErrorKind::TokenTooLong(self.limit), start..end);
            }
            (_, Some(len)) => self.stop(ErrorKind::InvalidUtf8, bytes.len()..bytes.len() + len),
            (Status::Exhausted, None) => return complete && self.engine.finish(bytes, &self.modes),
        }
        true
    }

    fn stop(&mut self, kind: ErrorKind<T::Error>, span: Span) {
        self.error = Some(Error::new(kind, absolute(self.offset, span)));
        self.stopped = true;
    }

    /// Makes the item that is ready; `None` for a skip.
    #[inline]
    fn take(&mut self) -> Option<Item<T::Token<'_>, T::Error>> {
        if let Some(error) = self.error.take() {
            return Some(Err(error));
        }
        let found = self.engine.batch.pop()?;
        let input = self.buffer.input();
        if let Some(token) = T::Token::plain(found.kind, input, found.span()) {
            return Some(Ok((token, absolute(self.offset, found.span()))));
        }
        let visible = input.matched(0..self.buffer.floor(self.horizon(found)));
        let mode = self.modes.current;
        let (item, end) = resolve(found, visible, self.offset, &mut self.state, &mut self.modes);
        if end - found.start > self.limit {
            self.stopped = true;
            let span = found.start..self.buffer.floor(found.start + self.limit);
            let span = absolute(self.offset, span);
            return Some(Err(Error::new(ErrorKind::TokenTooLong(self.limit), span)));
        }
        if end != found.end || self.modes.current != mode {
            self.engine.continue_at(input.as_ref(), found.kind, end);
        }
        item
    }
}

/// Offsets saturate, which only a stream of over 4 GiB on a 32-bit target can notice.
fn absolute(offset: usize, span: Span) -> Span {
    offset.saturating_add(span.start)..offset.saturating_add(span.end)
}
