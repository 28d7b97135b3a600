//! Lexes input that arrives in pieces.
//!
//! A [`Stream`] is a `Buffer`, which holds the input, and a `Progress`, which lexes it. The user pushes chunks
//! into a `Stream`. A `Reader` wraps a `Stream`, and reads the chunks itself.

mod buffer;
mod limit;
mod positions;
mod progress;
#[cfg(feature = "std")]
mod reader;

pub use positions::Positioned;
#[cfg(feature = "std")]
pub use reader::{ReadError, Reader};

use crate::item::{Item, Streamable};
use crate::language::{Language, ModeError};
use crate::text::{ColumnUnit, Sealed};
use buffer::{Buffer, Storage};
use positions::{Positioning, Unpositioned};
use progress::Progress;

/// The greatest length of a token in a stream with a growing buffer, unless set otherwise: 1 MiB.
pub const DEFAULT_TOKEN_LIMIT: usize = 1 << 20;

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
/// closure that calls `remainder`, `consume` or `consume_through` or passes `lex` on. `lexgen check`
/// lists such rules. Where one looks at its token alone, mark it `#[lexgen(local)]`.
///
/// The last type parameter says whether items come with positions. Leave it out, or write [`Positioned`] for the
/// result of [`with_positions`](Self::with_positions).
pub struct Stream<'buf, T: Language, S = (), P = Unpositioned> {
    buffer: Buffer<'buf, T::Input>,
    progress: Progress<T, S>,
    positions: P,
}

// The constructors have `Streamable` as their own bound. On the `impl`, rustc would say only that there is
// no such function, and not which requirement fails.
#[cfg(feature = "alloc")]
impl<T: Language> Stream<'static, T> {
    /// A stream whose buffer grows as needed.
    pub fn new() -> Self
    where
        T: Streamable,
    {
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
impl<T: Language, S> Stream<'static, T, S> {
    /// Like [`new`](Stream::new), for a lexer with state.
    pub fn with_state(state: S) -> Self
    where
        T: Streamable<S>,
    {
        Self::start(Storage::Growing(alloc::vec::Vec::new()), state).with_limit(DEFAULT_TOKEN_LIMIT)
    }
}

impl<'buf, T: Language, S> Stream<'buf, T, S> {
    /// A stream that never allocates. Tokens are limited to the buffer's length less 16 bytes.
    pub fn with_buffer(buffer: &'buf mut [u8], state: S) -> Self
    where
        T: Streamable<S>,
    {
        Self::start(Storage::Fixed(buffer), state)
    }
}

impl<'buf, T: Streamable<S>, S> Stream<'buf, T, S> {
    fn start(storage: Storage<'buf>, state: S) -> Self {
        let buffer = Buffer::new(storage);
        Self {
            progress: Progress::new(state, buffer.fixed_size()),
            buffer,
            positions: Unpositioned,
        }
    }

    /// Makes [`next_token`](Self::next_token) give each item with the line and column of its start.
    ///
    /// The text that has been lexed so far is gone, so line 1 and column 1 are where the stream now is. Call this
    /// before taking the first item.
    ///
    /// ```
    /// use lexgen_runtime::{Stream, lexer};
    ///
    /// lexer! { enum Token { skip re(r"\s+"); Word = re("[a-z]+"); } }
    ///
    /// let mut stream = Stream::<Token>::new().with_positions();
    /// stream.push(b"\r\n  word ");
    /// let (_item, position) = stream.next_token().unwrap();
    /// assert_eq!((position.line, position.column), (2, 3));
    /// ```
    pub fn with_positions(self) -> Stream<'buf, T, S, Positioned> {
        let Self { buffer, progress, .. } = self;
        let positions = Positioned::new(progress.base().saturating_add(progress.pos()));
        Stream { buffer, progress, positions }
    }
}

impl<T: Language, S> Stream<'_, T, S, Positioned> {
    /// Counts columns in another unit than characters.
    #[must_use]
    pub fn with_unit(mut self, unit: ColumnUnit) -> Self {
        self.positions.set_unit(unit);
        self
    }
}

impl<T: Streamable<S>, S, P: Positioning> Stream<'_, T, S, P> {
    /// Sets the greatest length of a token in bytes, up to what a fixed buffer allows.
    ///
    /// A longer token or comment, or one that cannot be decided without reading further than
    /// that, is [`TokenTooLong`](crate::ErrorKind::TokenTooLong).
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.progress.set_limit(bytes);
        self
    }

    /// Adds input, which may end inside a character, and returns how much was taken.
    ///
    /// A growing buffer takes everything. A fixed one takes what fits: call
    /// [`next_token`](Self::next_token) until it gives `None`, then push the rest. Input after
    /// [`finish`](Self::finish), or after an error that ends the stream, is taken and dropped.
    pub fn push(&mut self, chunk: &[u8]) -> usize {
        if !self.progress.wants_input(&self.buffer) {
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
        self.progress.finish();
    }

    /// The next item. `None` means that more input is needed or, once finished, the end.
    ///
    /// The result is an `Option<Item>`, or an `Option<(Item, Position)>` after `with_positions`.
    #[inline]
    #[expect(
        clippy::type_complexity,
        reason = "an alias would hide the item from the reader of the docs"
    )]
    pub fn next_token(&mut self) -> Option<P::With<Item<T::Token<'_>, T::Error>>> {
        let item = self.progress.next(&self.buffer)?;
        Some(self.positions.attach(item, self.progress.base(), |item| {
            let start =
                item.as_ref().map_or_else(|error| error.span().start, |(_, span)| span.start);
            (start, self.buffer.input().raw())
        }))
    }

    /// The text of the last item. It is empty once more input has been pushed, which may take its place.
    pub fn text(&self) -> &T::Input {
        self.buffer.input().matched(self.progress.last())
    }

    /// The state.
    pub fn state(&self) -> &S {
        self.progress.state()
    }

    /// The state, to change.
    pub fn state_mut(&mut self) -> &mut S {
        self.progress.state_mut()
    }

    /// The current mode.
    pub fn mode(&self) -> T::Mode {
        self.progress.mode()
    }

    /// Enters a mode until the next pop, by a rule or by [`pop_mode`](Self::pop_mode).
    ///
    /// Steer a stream directly after an item. A call of `next_token` that gives `None` may have passed over
    /// skips in the old mode.
    ///
    /// # Errors
    ///
    /// If the mode stack is full.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), ModeError> {
        self.progress.steer(|modes| modes.push(mode))
    }

    /// Returns to the mode before the last push.
    ///
    /// # Errors
    ///
    /// If no mode has been pushed.
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        self.progress.steer(|modes| modes.pop())
    }

    /// Replaces the current mode.
    pub fn goto(&mut self, mode: T::Mode) {
        self.progress.steer(|modes| modes.goto(mode));
    }

    fn spare(&mut self, wanted: usize) -> &mut [u8] {
        self.positions.pass(self.buffer.input().raw(), self.progress.base(), self.progress.pos());
        self.progress.make_room(&mut self.buffer, wanted);
        self.buffer.spare(wanted)
    }
}
