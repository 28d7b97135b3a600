//! The iterator over input that is all in memory.
//!
//! This file has [`Lexer`] and its public methods. `cursor` does the scanning, and `trail` undoes a peek.
//! `adapters` has the other forms of the iterator, and `whole` has `tokens` and `fill`.

mod adapters;
#[cfg(feature = "alloc")]
mod buffered;
mod cloning;
mod cursor;
mod place;
mod trail;
#[cfg(feature = "alloc")]
mod whole;

pub use adapters::{Piece, PiecesWithPositions, WithPositions, WithSkipped};
#[cfg(feature = "alloc")]
pub use buffered::Buffered;

use crate::item::{Item, Scan};
use crate::language::{ModeError, ModesOf, Saved, Snapshot};
use crate::memory::{by_words, pick::take_by_words};
use crate::tables::Packed;
use crate::text::{Locator, Position, Sealed, Span};
use cloning::copy_for_rerun;
use core::fmt;
use core::marker::PhantomData;
use cursor::Cursor;
use place::LexerPlace;

/// An iterator over the tokens `T` of some input, with the state `S`.
///
/// `Token::lexer` and `Token::lexer_with_state` make one. Lexing goes on after an error, and a
/// clone is a checkpoint.
///
/// Leave the last parameter out. It only tells the type `Buffered` from this one.
pub struct Lexer<'src, T: Scan<'src, S>, S = (), B = Unbuffered> {
    /// After a `peek`, the cursor is already past the peeked item.
    cursor: Cursor<'src, T>,
    state: S,
    /// Present after a `peek`.
    before_peek: Option<BeforePeek<ModesOf<T>>>,
    /// What `peek` returned. It only counts while there is a `before_peek`.
    peeked: Option<Item<T, T::Error>>,
    /// The state before the peeked item's action ran, if a clone may have to run that action again.
    earlier_state: Option<S>,
    marker: PhantomData<B>,
}

/// The usual last parameter of a [`Lexer`].
pub struct Unbuffered;

/// How things stood before `peek` ran.
#[derive(Clone)]
struct BeforePeek<M> {
    place: LexerPlace<M>,
    last: Span,
}

impl<'src, T: Scan<'src, S>, S> Lexer<'src, T, S> {
    /// Starts at the beginning of `input`, in the mode `Main`.
    #[inline]
    pub fn new(input: &'src T::Input, state: S) -> Self {
        Self::at(Cursor::new(input, 0, 0..0), state)
    }

    /// Starts at an offset that splits no character.
    #[cfg(feature = "alloc")]
    pub(crate) fn at_offset(
        input: &'src T::Input,
        offset: usize,
        snapshot: Snapshot<T, S>,
    ) -> Self {
        let mut cursor = Cursor::new(input, offset, offset..offset);
        *cursor.modes_mut() = snapshot.modes;
        Self::at(cursor, snapshot.state)
    }

    /// Takes the next match, even if that is a skip, and gives it with any token that it makes. The lexer must have
    /// been used in no other way.
    #[cfg(feature = "alloc")]
    pub(crate) fn next_match(&mut self) -> Option<(crate::tables::Match, Option<T>)> {
        let found = self.cursor.find()?;
        let token = self.cursor.take_plain(found);
        Some((found, token.or_else(|| Some(self.cursor.take(found, &mut self.state)?.ok()?.0))))
    }
}

impl<'src, T: Scan<'src, S>, S, B> Lexer<'src, T, S, B> {
    /// A lexer that has not peeked.
    #[inline(always)]
    fn at(cursor: Cursor<'src, T>, state: S) -> Self {
        Self {
            cursor,
            state,
            before_peek: None,
            peeked: None,
            earlier_state: None,
            marker: PhantomData,
        }
    }

    /// The next item, without consuming it.
    ///
    /// Its action runs now, as do those of the skips before it, so [`state`](Self::state) shows the
    /// effect. The position and the mode move only when the item is consumed.
    ///
    /// If the lexer is moved or changes mode first, the item is dropped and the text is lexed
    /// afresh. A `skip` rule's action does not run again for the same match, but a `choose` rule is
    /// asked again. Where an action that gave no item consumed input or changed the mode, that stands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&mut self) -> Option<&Item<T, T::Error>> {
        // This loop runs at most once. Unlike an `if`, it proves to the compiler that an item is peeked
        // afterwards, so a `next` that follows compiles to just taking that item.
        while self.before_peek.is_none() {
            self.look_ahead();
        }
        self.peeked.as_ref()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_ahead(&mut self) {
        let (place, last) = self.cursor.progress();
        self.before_peek = Some(BeforePeek { place, last });
        self.cursor.begin_peek();
        let found = self.cursor.find_quickly();
        match self.cursor.take_plain(found) {
            Some(token) => self.peeked = Some(Ok((token, found.span()))),
            None => self.look_ahead_slowly(Packed::new(found)),
        }
    }

    #[inline(never)]
    fn look_ahead_slowly(&mut self, found: Packed) {
        let Self { cursor, state, earlier_state, .. } = self;
        let item = cursor.in_trial(state, |cursor, state| match copy_for_rerun::<T, S>(state) {
            None => cursor.next_slowly(found, state),
            Some(_) => cursor.next_after(found, state, |state| {
                *earlier_state = copy_for_rerun::<T, S>(state);
            }),
        });
        self.peeked = by_words(item);
    }

    /// Drops a peeked item. Where a skip before it moved the lexer or changed the mode, that stands.
    #[inline]
    fn unpeek(&mut self) {
        self.unpeek_within(Some(usize::MAX));
    }

    /// Like `unpeek`, but what such a skip did stands only if the skip ends at or before `limit`.
    #[inline]
    fn unpeek_within(&mut self, limit: Option<usize>) {
        if let Some(BeforePeek { place, last }) = self.before_peek.take() {
            self.peeked = None;
            self.cursor.undo_peek(place, last, limit);
        }
    }

    /// If there is a peeked item, a cursor that can `retrace` the skips before that item.
    fn retracer(&self) -> Option<Cursor<'src, T>> {
        let (BeforePeek { place, last }, mut cursor) = (self.before_peek.clone()?, self.cursor);
        cursor.undo_peek(place, last, None);
        Some(cursor)
    }

    /// Where the lexer is, as far as its user knows.
    #[inline]
    fn place(&self) -> &LexerPlace<ModesOf<T>> {
        self.before_peek.as_ref().map_or(self.cursor.place(), |before| &before.place)
    }

    /// The whole input.
    pub fn input(&self) -> &'src T::Input {
        self.cursor.input()
    }

    /// The position: the byte offset just past the last item consumed.
    #[inline]
    pub fn offset(&self) -> usize {
        self.place().pos
    }

    /// The input from [`offset`](Self::offset) on.
    #[inline]
    pub fn remainder(&self) -> &'src T::Input {
        self.input().rest(self.offset())
    }

    /// The span of the last item consumed. It is empty before the first, and after a `seek`. After an
    /// error it is all that was consumed, even if the action [blamed](crate::Context::blame) only a part.
    #[inline]
    pub fn span(&self) -> Span {
        self.before_peek.as_ref().map_or(self.cursor.span(), |before| before.last.clone())
    }

    /// The text of the last item consumed.
    #[inline]
    pub fn text(&self) -> &'src T::Input {
        self.input().matched(self.span())
    }

    /// Adds the first `bytes` bytes of the [`remainder`](Self::remainder) to the last item consumed,
    /// and returns them.
    ///
    /// Consumes nothing and returns `None` if that would pass the end or split a character.
    #[inline]
    pub fn consume(&mut self, bytes: usize) -> Option<&'src T::Input> {
        let more = self.remainder().part(0..bytes)?;
        if bytes > 0 {
            let span = self.span().start..self.offset() + bytes;
            self.unpeek_within(Some(span.end));
            self.cursor.continue_after(span);
        }
        Some(more)
    }

    /// Continues from a byte offset, forwards or backwards, in the same mode. An `after` guard then sees no previous
    /// token.
    ///
    /// Stays put and returns `false` if the offset is past the end or inside a character.
    #[inline]
    #[must_use = "the offset may have been refused"]
    pub fn seek(&mut self, offset: usize) -> bool {
        if self.input().part(offset..offset).is_none() {
            return false;
        }
        if offset == self.offset() {
            self.unpeek();
            self.cursor.restart(self.offset(), false);
        } else {
            self.unpeek_within(None);
            self.cursor.restart(offset, offset < self.offset());
        }
        true
    }

    /// A lexer for another enum, at the same place and with the same state, in its mode `Main`. It has no previous
    /// token for `after` guards.
    ///
    /// The mode stack is not kept, so a lexer that morphs back is in `Main` with nothing pushed. To keep the
    /// modes, keep this lexer, run a second one from its [`offset`](Self::offset), and then
    /// [`seek`](Self::seek) to where the second one stopped.
    ///
    /// ```
    /// lexgen_runtime::lexer! { enum Outer { Open = "<"; Word = re("[a-z]+"); } }
    /// lexgen_runtime::lexer! { enum Inner { Raw = re("[^>]*>"); } }
    ///
    /// let mut outer = Outer::lexer("<1 + 2>end");
    /// outer.next();
    /// let mut inner = outer.morph::<Inner>();
    /// inner.next();
    /// assert_eq!(inner.text(), "1 + 2>");
    /// assert_eq!(inner.morph::<Outer>().remainder(), "end");
    /// ```
    #[inline]
    pub fn morph<Other: Scan<'src, S, Input = T::Input>>(mut self) -> Lexer<'src, Other, S, B> {
        self.unpeek();
        Lexer::at(self.cursor.morph(), self.state)
    }

    /// The line and column of a byte offset.
    ///
    /// Each call reads the input from its start to the offset. For every token, use
    /// [`with_positions`](Self::with_positions); for many offsets or other units, a [`Locator`].
    pub fn locate(&self, offset: usize) -> Position {
        Locator::new(self.input()).locate(offset)
    }

    /// The state.
    pub fn state(&self) -> &S {
        &self.state
    }

    /// The state, to change.
    ///
    /// An item that has been peeked stays as it is, even if an action would now make another item. To have that item
    /// lexed again, [`seek`](Self::seek) to the lexer's own [`offset`](Self::offset).
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    /// Gives the state back.
    pub fn into_state(self) -> S {
        self.state
    }

    /// The mode stack and a clone of the state, for [`resume`](Self::resume).
    ///
    /// After a [`peek`](Self::peek), the state already shows the effect of the peeked item's action, although the
    /// modes do not. So take a snapshot when nothing is peeked.
    pub fn snapshot(&self) -> Snapshot<T, S>
    where
        S: Clone,
    {
        Saved { modes: self.place().modes, state: self.state.clone() }
    }

    /// The same lexer, in the modes and with the state of a [`snapshot`](Self::snapshot). It stays at its own
    /// offset in its own input.
    ///
    /// ```
    /// lexgen_runtime::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token {
    ///         Open = "(" -> push(Inside);
    ///         mode Inside { Word = re("[a-z]+"); Close = ")" -> pop; }
    ///     }
    /// }
    ///
    /// let mut first = Token::lexer("(");
    /// first.next();
    /// let mut second = Token::lexer("word)").resume(first.snapshot());
    /// assert_eq!(second.next(), Some(Ok((Token::Word, 0..4))));
    /// ```
    #[must_use]
    pub fn resume(mut self, snapshot: Snapshot<T, S>) -> Self {
        self.unpeek_within(None);
        self.cursor.resume(snapshot.modes);
        self.state = snapshot.state;
        self
    }

    /// The mode at [`offset`](Self::offset).
    pub fn mode(&self) -> T::Mode {
        self.place().modes.current()
    }

    /// How many modes have been pushed and not popped.
    pub fn depth(&self) -> usize {
        self.place().modes.depth()
    }

    /// Enters a mode until the next `pop`.
    ///
    /// # Errors
    ///
    /// If the mode stack is full.
    pub fn push(&mut self, mode: T::Mode) -> Result<(), ModeError> {
        self.steer(|modes| modes.push(mode))
    }

    /// Returns to the mode before the last `push`.
    ///
    /// # Errors
    ///
    /// If no mode has been pushed.
    pub fn pop(&mut self) -> Result<(), ModeError> {
        self.steer(|modes| modes.pop())
    }

    /// Replaces the current mode.
    pub fn goto(&mut self, mode: T::Mode) {
        if self.mode() != mode {
            self.unpeek();
            self.cursor.modes_mut().goto(mode);
        }
    }

    /// A change that is refused leaves a peeked item alone.
    fn steer(
        &mut self,
        change: impl Fn(&mut ModesOf<T>) -> Result<(), ModeError>,
    ) -> Result<(), ModeError> {
        if let Some(before) = &self.before_peek {
            change(&mut { before.place.modes })?;
        }
        self.unpeek();
        change(self.cursor.modes_mut())
    }
}

impl<'src, T: Scan<'src, S>, S, B> Iterator for Lexer<'src, T, S, B> {
    type Item = Item<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        match self.before_peek {
            None => self.cursor.next(&mut self.state),
            Some(_) => {
                self.before_peek = None;
                take_by_words(&mut self.peeked)
            }
        }
    }
}

impl<'src, T: Scan<'src, S>, S, B> core::iter::FusedIterator for Lexer<'src, T, S, B> {}

impl<'src, T: Scan<'src, S>, S, B> fmt::Debug for Lexer<'src, T, S, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("offset", &self.offset())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
