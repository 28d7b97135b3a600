//! The iterator over input that is all in memory.

use crate::context::resolve;
use crate::engine::{Engine, Source, Status, batch::CAPACITY, batch::Match};
use crate::input::sealed::Sealed;
use crate::modes::{Modes, ModesOf};
use crate::{Item, Locator, ModeError, Piece, Position, Scan, Span};
use core::fmt;

/// An iterator over the tokens `T` of some input, with the state `S`.
///
/// `Token::lexer` and `Token::lexer_with_state` make one. Lexing goes on after an error, and a
/// clone is a checkpoint.
pub struct Lexer<'src, T: Scan<'src, S>, S = ()> {
    input: &'src T::Input,
    state: S,
    modes: ModesOf<T>,
    /// What `peek` last returned. It only counts while there is a `before_peek`: a plain token is
    /// left in the batch and made again, so that `next` need not test for it.
    peeked: Option<Item<T, T::Error>>,
    before_peek: Option<BeforePeek<ModesOf<T>>>,
    engine: Engine<T>,
}

/// How things stood before `peek` took an item from the batch.
#[derive(Clone, Copy)]
struct BeforePeek<M> {
    position: usize,
    modes: M,
    finished: bool,
    /// The batch's head after that item. Meanwhile it rests on an empty slot.
    head: usize,
}

impl<'src, T: Scan<'src, S>, S> Lexer<'src, T, S> {
    /// Starts at the beginning of `input`, in the mode `Main`.
    #[inline]
    pub fn new(input: &'src T::Input, state: S) -> Self {
        let (modes, engine) = (Modes::new(T::MAIN), Engine::new());
        Self { input, state, modes, peeked: None, before_peek: None, engine }
    }

    /// The next item, without consuming it.
    ///
    /// Its action runs now, so [`state`](Self::state) shows the effect. The position and the mode
    /// move only when the item is consumed. If the lexer is moved or changes mode first, or is
    /// cloned and the item is not `Clone`, the text is lexed afresh and its action runs again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&mut self) -> Option<&Item<T, T::Error>> {
        match self.plain(self.engine.batch.get(self.engine.batch.head)) {
            Some(token) => Some(self.peeked.insert(Ok(token))),
            None => self.peek_slowly(),
        }
    }

    /// The whole input.
    pub fn input(&self) -> &'src T::Input {
        self.input
    }

    /// The position: the byte offset just past the last item consumed.
    pub fn offset(&self) -> usize {
        self.before_peek.map_or_else(|| self.engine.batch.taken(), |before| before.position)
    }

    /// The input from [`offset`](Self::offset) on.
    pub fn remainder(&self) -> &'src T::Input {
        self.input.matched(self.offset()..self.input.as_ref().len())
    }

    /// Continues from a byte offset, forwards or backwards, in the same mode.
    ///
    /// Stays put and returns `false` if the offset is past the end or inside a character.
    #[must_use = "the offset may have been refused"]
    pub fn seek(&mut self, offset: usize) -> bool {
        let valid = self.input.part(offset..offset).is_some();
        if valid {
            self.unpeek();
            self.engine.rewind(offset);
        }
        valid
    }

    /// The line and column of a byte offset. For many offsets or other units, use a [`Locator`].
    pub fn locate(&self, offset: usize) -> Position {
        Locator::new(self.input).locate(offset)
    }

    /// The state.
    pub fn state(&self) -> &S {
        &self.state
    }

    /// The state, to change.
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    /// Gives the state back.
    pub fn into_state(self) -> S {
        self.state
    }

    /// The mode at [`offset`](Self::offset).
    pub fn mode(&self) -> T::Mode {
        self.visible_modes().current
    }

    /// How many modes have been pushed and not popped.
    pub fn depth(&self) -> usize {
        self.visible_modes().depth()
    }

    /// Enters a mode until the next `pop`.
    ///
    /// # Errors
    ///
    /// If the mode stack is full.
    pub fn push(&mut self, mode: T::Mode) -> Result<(), ModeError> {
        let mut modes = *self.visible_modes();
        modes.push(mode).map(|()| self.set_modes(modes))
    }

    /// Returns to the mode before the last `push`.
    ///
    /// # Errors
    ///
    /// If no mode has been pushed.
    pub fn pop(&mut self) -> Result<(), ModeError> {
        let mut modes = *self.visible_modes();
        modes.pop().map(|()| self.set_modes(modes))
    }

    /// Replaces the current mode.
    pub fn goto(&mut self, mode: T::Mode) {
        let mut modes = *self.visible_modes();
        if modes.current != mode {
            modes.current = mode;
            self.set_modes(modes);
        }
    }

    fn visible_modes(&self) -> &ModesOf<T> {
        self.before_peek.as_ref().map_or(&self.modes, |before| &before.modes)
    }

    fn set_modes(&mut self, modes: ModesOf<T>) {
        self.unpeek();
        self.modes = modes;
        // Once the end has been consumed, the iterator stays fused.
        if !self.engine.finished {
            self.engine.rewind(self.offset());
        }
    }

    /// Goes back to before an item that was peeked at.
    fn unpeek(&mut self) {
        if let Some(before) = self.before_peek.take() {
            self.engine.batch.head = before.head;
            self.engine.rewind(before.position);
            (self.modes, self.engine.finished) = (before.modes, before.finished);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain(&self, found: Match) -> Option<(T, Span)> {
        Some((T::plain(found.kind, self.input, found.span())?, found.span()))
    }

    #[inline(never)]
    fn peek_slowly(&mut self) -> Option<&Item<T, T::Error>> {
        if self.before_peek.is_none() {
            let (position, modes, finished) = (self.offset(), self.modes, self.engine.finished);
            let head;
            (self.peeked, head) = self.next_slowly();
            self.before_peek = Some(BeforePeek { position, modes, finished, head });
            self.engine.batch.head = CAPACITY;
        }
        self.peeked.as_ref()
    }

    /// Everything but a plain token that is ready. Also returns the batch's head: storing that
    /// again lets the compiler keep it in a register throughout the caller's loop.
    #[inline(never)]
    fn next_slowly(&mut self) -> (Option<Item<T, T::Error>>, usize) {
        if let Some(before) = &self.before_peek {
            let head = before.head;
            self.before_peek = None;
            return (self.peeked.take(), head);
        }
        while let Some(found) = self.pop_match(false) {
            if let Some(item) = self.item(found) {
                return (Some(item), self.engine.batch.head);
            }
        }
        (None, self.engine.batch.head)
    }

    /// The next item or skipped text.
    pub(crate) fn next_piece(&mut self) -> Option<(Piece<T, T::Error>, Span)> {
        self.unpeek();
        // What was scanned ahead has no skips in it.
        if self.engine.batch.resume != self.offset() {
            self.engine.rewind(self.offset());
        }
        let found = self.pop_match(true)?;
        let piece = match self.item(found) {
            Some(Ok((token, _))) => Piece::Token(token),
            Some(Err(error)) => Piece::Error(error),
            None => Piece::Skipped,
        };
        Some((piece, found.start..self.offset()))
    }

    #[inline]
    fn pop_match(&mut self, keep_skipped: bool) -> Option<Match> {
        if self.engine.batch.is_empty() {
            let bytes = self.input.as_ref();
            let source = Source { bytes, complete: true, limit: usize::MAX, keep_skipped };
            if self.engine.refill(source, self.modes.current) != Status::Ready {
                self.engine.finish(bytes, &self.modes);
            }
        }
        self.engine.batch.pop()
    }

    /// `None` for a skip.
    #[inline]
    fn item(&mut self, found: Match) -> Option<Item<T, T::Error>> {
        if let Some(token) = self.plain(found) {
            return Some(Ok(token));
        }
        let mode = self.modes.current;
        let (item, end) = resolve(found, self.input, 0, &mut self.state, &mut self.modes);
        if end != found.end || self.modes.current != mode {
            self.engine.continue_at(self.input.as_ref(), found.kind, end);
        }
        item
    }
}

impl<'src, T: Scan<'src, S>, S> Iterator for Lexer<'src, T, S> {
    type Item = Item<T, T::Error>;

    /// A few dozen instructions, since the scanner and the actions are behind a call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let head = self.engine.batch.head;
        if let Some(token) = self.plain(self.engine.batch.get(head)) {
            self.engine.batch.head = head + 1;
            return Some(Ok(token));
        }
        let (item, head) = self.next_slowly();
        self.engine.batch.head = head;
        item
    }
}

impl<'src, T: Scan<'src, S>, S> core::iter::FusedIterator for Lexer<'src, T, S> {}

impl<'src, T: Scan<'src, S>, S: Clone> Clone for Lexer<'src, T, S> {
    fn clone(&self) -> Self {
        let peeked = self.before_peek.and(self.peeked.as_ref()).and_then(T::clone_item);
        let (state, engine) = (self.state.clone(), self.engine.clone());
        let mut clone = Self { state, peeked, engine, ..*self };
        if self.peeked.is_some() && clone.peeked.is_none() {
            clone.unpeek();
        }
        clone
    }
}

impl<'src, T: Scan<'src, S>, S> fmt::Debug for Lexer<'src, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("offset", &self.offset())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
