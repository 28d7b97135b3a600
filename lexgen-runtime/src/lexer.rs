//! The iterator over input that is all in memory.

use crate::context::resolve;
use crate::engine::{Engine, Source, Status, batch::Match};
use crate::input::sealed::Sealed;
use crate::modes::{Modes, ModesOf};
use crate::{Item, Locator, ModeError, Position, Scan, Span};
use core::fmt;

/// An iterator over the tokens `T` of some input, with the state `S`.
///
/// `Token::lexer` and `Token::lexer_with_state` make one. Lexing goes on after an error, and a
/// clone is a checkpoint.
pub struct Lexer<'src, T: Scan<'src, S>, S = ()> {
    input: &'src T::Input,
    /// The end of the last item made, peeked or not.
    position: usize,
    state: S,
    modes: ModesOf<T>,
    peeked: Option<Item<T, T::Error>>,
    /// The position and the modes from before `peeked` was made.
    before_peek: (usize, ModesOf<T>),
    engine: Engine<T>,
}

impl<'src, T: Scan<'src, S>, S> Lexer<'src, T, S> {
    /// Starts at the beginning of `input`, in the mode `Main`.
    #[inline]
    pub fn new(input: &'src T::Input, state: S) -> Self {
        let modes = Modes::new(T::MAIN);
        let engine = Engine::new();
        Self { input, position: 0, state, modes, peeked: None, before_peek: (0, modes), engine }
    }

    /// The next item, without consuming it.
    ///
    /// Its action runs now, so [`state`](Self::state) shows the effect. The position and the mode
    /// move only when the item is consumed. If the lexer is moved or changes mode first, or is
    /// cloned and the item is not `Clone`, the text is lexed afresh and its action runs again.
    #[inline]
    pub fn peek(&mut self) -> Option<&Item<T, T::Error>> {
        if self.peeked.is_none() {
            self.before_peek = (self.position, self.modes);
            self.peeked = self.advance();
        }
        self.peeked.as_ref()
    }

    /// The whole input.
    pub fn input(&self) -> &'src T::Input {
        self.input
    }

    /// The byte offset just past the last item consumed.
    pub fn position(&self) -> usize {
        if self.peeked.is_some() { self.before_peek.0 } else { self.position }
    }

    /// The input from [`position`](Self::position) on.
    pub fn remainder(&self) -> &'src T::Input {
        self.input.matched(self.position()..self.input.as_ref().len())
    }

    /// Continues from a byte offset, forwards or backwards, in the same mode.
    ///
    /// Stays put and returns `false` if the offset is past the end or inside a character.
    #[must_use = "the offset may have been refused"]
    pub fn seek(&mut self, offset: usize) -> bool {
        let valid = self.input.part(offset..offset).is_some();
        if valid {
            self.unpeek();
            self.position = offset;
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

    /// The mode at [`position`](Self::position).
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
        if self.peeked.is_some() { &self.before_peek.1 } else { &self.modes }
    }

    fn set_modes(&mut self, modes: ModesOf<T>) {
        self.unpeek();
        self.modes = modes;
        // Once the end has been consumed, the iterator stays fused.
        if !self.engine.is_finished() {
            self.engine.rewind(self.position);
        }
    }

    /// Forgets what was scanned ahead, a peeked item included.
    pub(crate) fn unpeek(&mut self) {
        if self.peeked.take().is_some() {
            (self.position, self.modes) = self.before_peek;
            self.engine.rewind(self.position);
        }
    }

    /// Small enough to inline anywhere: the scanner and the actions are behind calls.
    #[inline]
    fn advance(&mut self) -> Option<Item<T, T::Error>> {
        loop {
            let Some(found) = self.engine.batch.pop() else {
                if self.refill(false) {
                    continue;
                }
                return None;
            };
            self.position = found.end;
            if let Some(token) = T::plain(found.kind, self.input.matched(found.span())) {
                return Some(Ok((token, found.span())));
            }
            // Rebuilding the item keeps the plain path's result out of memory.
            match self.act(found.kind, found.start, found.end) {
                Some(Ok((token, span))) => return Some(Ok((token, span))),
                Some(Err(error)) => return Some(Err(error)),
                None => {}
            }
        }
    }

    /// The next match, which may be skipped text, and its item.
    pub(crate) fn next_match(&mut self) -> Option<(Span, Option<Item<T, T::Error>>)> {
        if self.peeked.is_some() || !self.engine.batch.is_empty() {
            self.unpeek();
            self.engine.rewind(self.position);
        }
        self.refill(true);
        let found = self.engine.batch.pop()?;
        self.position = found.end;
        let item = match T::plain(found.kind, self.input.matched(found.span())) {
            Some(token) => Some(Ok((token, found.span()))),
            None => self.act(found.kind, found.start, found.end),
        };
        Some((found.start..self.position, item))
    }

    #[inline(never)]
    fn refill(&mut self, keep_skipped: bool) -> bool {
        let bytes = self.input.as_ref();
        let source = Source { bytes, complete: true, limit: usize::MAX, keep_skipped };
        if self.engine.refill(source, self.modes.current) == Status::Ready {
            return true;
        }
        self.position = bytes.len();
        self.engine.finish(bytes, &self.modes)
    }

    #[inline(never)]
    fn act(&mut self, kind: u16, start: usize, end: usize) -> Option<Item<T, T::Error>> {
        let (found, mode) = (Match { kind, start, end }, self.modes.current);
        let (item, new_end) = resolve(found, self.input, 0, &mut self.state, &mut self.modes);
        if new_end != end || self.modes.current != mode {
            self.position = new_end;
            self.engine.continue_at(self.input.as_ref(), new_end);
        }
        item
    }
}

impl<'src, T: Scan<'src, S>, S> Iterator for Lexer<'src, T, S> {
    type Item = Item<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.peeked.is_some() { self.peeked.take() } else { self.advance() }
    }
}

impl<'src, T: Scan<'src, S>, S> core::iter::FusedIterator for Lexer<'src, T, S> {}

impl<'src, T: Scan<'src, S>, S: Clone> Clone for Lexer<'src, T, S> {
    fn clone(&self) -> Self {
        let peeked = self.peeked.as_ref().and_then(T::clone_item);
        let (state, engine) = (self.state.clone(), self.engine.clone());
        let mut clone = Self { state, peeked, engine, ..*self };
        if self.peeked.is_some() && clone.peeked.is_none() {
            (clone.position, clone.modes) = self.before_peek;
            clone.engine.rewind(clone.position);
        }
        clone
    }
}

impl<'src, T: Scan<'src, S>, S> fmt::Debug for Lexer<'src, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("position", &self.position())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
