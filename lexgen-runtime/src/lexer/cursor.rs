//! Moving through input that is all in memory, one item at a time.

use super::{buffering::Buffering, skips::Skips};
use crate::context::Context;
use crate::finder::{Finder, at_end};
use crate::input::sealed::Sealed;
use crate::items::{Scan, resolve};
use crate::language::{Language, ModesOf};
use crate::modes::Modes;
use crate::tables::{Match, Packed, kind};
use crate::{Item, Span};

/// All that decides what is lexed next, but for the state.
#[derive(Clone, Copy)]
pub(super) struct Place<M> {
    pub pos: usize,
    pub modes: M,
    /// Whether the end of input has been dealt with.
    pub finished: bool,
}

/// The order is fixed, since a new lexer is copied badly if the padding in `place` lies beside zeros.
#[repr(C)]
pub(super) struct Cursor<'src, T: Language> {
    place: Place<ModesOf<T>>,
    input: &'src T::Input,
    /// The bounds of the last item.
    last: (usize, usize),
    skips: Skips<Place<ModesOf<T>>>,
    finder: Finder<T::StateSet>,
}

impl<T: Language> Clone for Cursor<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Language> Copy for Cursor<'_, T> {}

impl<'src, T: Language> Cursor<'src, T> {
    #[inline(always)]
    pub fn new(input: &'src T::Input, pos: usize, last: Span) -> Self {
        let place = Place { pos, modes: Modes::new(T::MAIN), finished: false };
        Self {
            input,
            place,
            last: (last.start, last.end),
            skips: Skips::none(),
            finder: Finder::new(),
        }
    }

    #[inline(always)]
    pub fn input(&self) -> &'src T::Input {
        self.input
    }

    #[inline(always)]
    pub fn place(&self) -> &Place<ModesOf<T>> {
        &self.place
    }

    #[inline(always)]
    pub fn modes_mut(&mut self) -> &mut ModesOf<T> {
        &mut self.place.modes
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.last.0..self.last.1
    }

    /// A copy at another place.
    pub fn at(&self, place: Place<ModesOf<T>>) -> Self {
        Self { place, ..*self }
    }

    /// A copy for a lexer that has not peeked, unless failures are known. Those are most of the size.
    #[inline(always)]
    pub fn fork(&self) -> Option<Self> {
        Some(Self { skips: self.skips.without_commitment(), finder: self.finder.fork()?, ..*self })
    }

    /// The same place in another language.
    #[inline(always)]
    pub fn morph<Other: Language<Input = T::Input>>(&self) -> Cursor<'src, Other> {
        let mut other = Cursor::new(self.input, self.place.pos, self.span());
        // Only the same rules have the same kinds.
        if core::ptr::eq(T::automaton().transitions.1, Other::automaton().transitions.1) {
            other.skips = self.skips.without_commitment();
        }
        other
    }

    /// Goes on after `span`, as though that were the last item.
    #[inline(always)]
    pub fn continue_after(&mut self, span: Span) {
        (self.last, self.place.pos) = ((span.start, span.end), span.end);
    }

    /// Goes on at `pos`. If that is `backwards`, everything happens again.
    #[inline(always)]
    pub fn restart(&mut self, pos: usize, backwards: bool) {
        if backwards {
            self.skips = Skips::none();
        }
        self.place.finished = false;
        self.continue_after(pos..pos);
    }

    /// Prepares for `find`, which sees more than `next` does.
    #[inline(always)]
    pub fn stop_dropping_skips(&mut self) {
        self.finder.forget_masks();
    }

    /// Says that what comes next may be taken back.
    #[inline(always)]
    pub fn begin_trial(&mut self) {
        self.skips.begin_trial(self.place.pos);
    }

    /// Takes it back, as far as the actions that have run allow.
    #[inline]
    pub fn undo_trial(&mut self, before: Place<ModesOf<T>>, last: Span) {
        (self.place, self.last) =
            (self.skips.commitment().unwrap_or(before), (last.start, last.end));
    }

    /// The next match, or one of the kind `NONE`. There may be plain skips before it.
    #[inline(always)]
    pub fn find_quickly(&mut self, cache: &mut impl Buffering) -> Match {
        self.quickly::<true>(cache)
    }

    #[inline(always)]
    fn quickly<const DROPS_SKIPS: bool>(&mut self, cache: &mut impl Buffering) -> Match {
        let (mode, bytes, pos) = (self.place.modes.current(), self.input.raw(), self.place.pos);
        match cache.find::<T, DROPS_SKIPS>(mode, bytes, pos) {
            Some(found) => found,
            None => self.finder.quickly::<T, DROPS_SKIPS>(mode, bytes, pos),
        }
    }

    /// The match at `start`, which the generated scanner left undecided.
    #[inline(always)]
    fn find_carefully(&mut self, start: usize) -> Option<Match> {
        let bytes = self.input.raw();
        if start < bytes.len() {
            Some(self.finder.carefully::<T>(self.place.modes.current(), bytes, start))
        } else if self.place.finished {
            None
        } else {
            (self.place.pos, self.place.finished) = (bytes.len(), true);
            at_end::<T>(&self.place.modes, bytes)
        }
    }

    /// The next match, even if that is a plain skip.
    #[inline(always)]
    pub fn find(&mut self, cache: &mut impl Buffering) -> Option<Match> {
        let found = self.quickly::<false>(cache);
        if found.kind == kind::NONE { self.find_carefully(found.start) } else { Some(found) }
    }

    /// Whether a match is a skip whose action ran before the lexer went back.
    #[inline(always)]
    pub fn has_run(&self, found: Match) -> bool {
        self.skips.has_run(found) && T::automaton().may_skip(found.kind)
    }

    /// The token of a match that needs nothing done.
    #[inline(always)]
    pub fn take_plain<S>(&mut self, found: Match) -> Option<T>
    where
        T: Scan<'src, S>,
    {
        let token = T::plain(found.kind, self.input, found.span());
        if token.is_some() {
            self.continue_after(found.span());
        }
        token
    }

    /// Goes on after a skip that needs nothing done.
    #[inline(always)]
    pub fn pass(&mut self, skip: Match) {
        self.place.pos = skip.end;
    }

    /// The item of any other match, or `None` for a skip.
    #[inline(always)]
    pub fn take<S>(&mut self, found: Match, state: &mut S) -> Option<Item<T, T::Error>>
    where
        T: Scan<'src, S>,
    {
        if found.kind == kind::SKIP || self.has_run(found) {
            self.pass(found);
            return None;
        }
        let mut lex = Context::new(self.input, None, found.span(), state, &mut self.place.modes);
        let item = resolve(found.kind, &mut lex);
        let trace = lex.trace();
        self.place.pos = trace.end;
        if trace.kept {
            self.place.finished = false;
        }
        if item.is_some() {
            self.last = (found.start, trace.end);
        } else if !trace.steered && !trace.kept && trace.end == found.end {
            self.skips.record(found);
        } else if !T::automaton().only_changes_mode(found.kind) {
            self.skips.commit(self.place);
        }
        item
    }

    /// The next item. Each call gets its own copy of the usual path, since an item that a call
    /// returns goes through memory, which costs a third more time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<S>(
        &mut self,
        state: &mut S,
        cache: &mut impl Buffering,
    ) -> Option<Item<T, T::Error>>
    where
        T: Scan<'src, S>,
    {
        let mut found = self.find_quickly(cache);
        if let Some(token) = self.take_plain(found) {
            return Some(Ok((token, found.span())));
        }
        // With the kind a constant, only the one action is inlined.
        if let Some(kind) = T::NAME_KIND
            && found.kind == kind
        {
            if let item @ Some(_) = self.take(Match { kind, ..found }, state) {
                return item;
            }
            found = Match::empty_skip(self.place.pos);
        }
        // A call would be much of the time that a short input takes.
        if found.start >= self.input.raw().len() && !T::EOF_RULES && self.place.modes.depth() == 0 {
            (self.place.pos, self.place.finished) = (self.input.raw().len(), true);
            return None;
        }
        crate::pick::by_words(self.next_slowly(Packed::new(found), state, cache))
    }

    /// The next item, given a match that is not plain. The actions are inlined here.
    #[inline(never)]
    pub fn next_slowly<S>(
        &mut self,
        found: Packed,
        state: &mut S,
        cache: &mut impl Buffering,
    ) -> Option<Item<T, T::Error>>
    where
        T: Scan<'src, S>,
    {
        let mut found = found.get();
        loop {
            if found.kind == kind::NONE {
                found = self.find_carefully(found.start)?;
            } else if let item @ Some(_) = self.take(found, state) {
                return item;
            } else {
                found = self.find_quickly(cache);
            }
            if let Some(token) = self.take_plain(found) {
                return Some(Ok((token, found.span())));
            }
        }
    }
}
