//! Moves through input that is all in memory, one item at a time.
//!
//! A `Lexer` is a [`Cursor`], the user's state and any peeked item. The cursor holds the position and the
//! modes. For each item, the cursor asks its `Finder` for a match and then *takes* the match: it makes the
//! token or runs the action, and moves past the text.

use super::place::LexerPlace;
use super::trail::{Rescanner, Trail, TrailOf};
use crate::item::{Context, Item, Scan, resolve};
use crate::language::{Finder, Language, ModeStack, ModesOf, at_end, has_after, row};
use crate::memory::{Stack, by_words, copy_by_words};
use crate::scan::profile::is_optimised;
use crate::tables::{Match, Packed, kind};
use crate::text::{Sealed, Span};

/// The order of the fields is fixed. If the padding in `place` lies beside fields that start as zeros, the
/// compiler copies a new lexer with slow, overlapping moves.
#[repr(C)]
pub(super) struct Cursor<'src, T: Language> {
    place: LexerPlace<ModesOf<T>>,
    input: &'src T::Input,
    /// The bounds of the last item.
    last: (usize, usize),
    trail: TrailOf<T>,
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
        let place = LexerPlace { pos, modes: ModeStack::new(T::MAIN), finished: false };
        Self {
            input,
            place,
            last: (last.start, last.end),
            trail: Trail::none(),
            finder: Finder::new(),
        }
    }

    #[inline(always)]
    pub fn input(&self) -> &'src T::Input {
        self.input
    }

    #[inline(always)]
    pub fn place(&self) -> &LexerPlace<ModesOf<T>> {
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

    /// Copies of the place and of the last item's span.
    #[inline(always)]
    pub fn progress(&self) -> (LexerPlace<ModesOf<T>>, Span) {
        let (start, end) = copy_by_words(&self.last);
        (copy_by_words(&self.place), start..end)
    }

    /// Whether the lexer may meet a skip whose action has run.
    #[inline(always)]
    fn has_trail(&self) -> bool {
        T::Stack::SKIP_ACTIONS && self.trail.reaches(self.place.pos)
    }

    /// A quick copy, for cloning a lexer that has not peeked. It leaves out the trail and the record of failures,
    /// which are most of a cursor's size. Gives `None` if the copy would need either of them.
    #[inline(always)]
    pub fn fork(&self) -> Option<Self> {
        if self.has_trail() {
            return None;
        }
        Some(Self { trail: Trail::none(), finder: self.finder.fork()?, ..*self })
    }

    /// A cursor for another language, at this cursor's position.
    #[inline(always)]
    pub fn morph<Other: Language<Input = T::Input>>(&self) -> Cursor<'src, Other> {
        let mut other = Cursor::new(self.input, self.place.pos, self.span());
        if Other::Stack::SKIP_ACTIONS && self.has_trail() {
            other.trail = self.trail.morph::<T, Other>();
        }
        other
    }

    /// Goes on after `span`, as though that were the last item.
    #[inline(always)]
    pub fn continue_after(&mut self, span: Span) {
        (self.last, self.place.pos) = ((span.start, span.end), span.end);
    }

    /// Goes on at `pos`. After a move `backwards` the trail is cleared, so the actions of skips run again.
    #[inline(always)]
    pub fn restart(&mut self, pos: usize, backwards: bool) {
        if T::Stack::SKIP_ACTIONS && backwards {
            self.trail = Trail::none();
        }
        self.place.finished = false;
        self.place.modes.set_previous(0);
        self.continue_after(pos..pos);
    }

    /// Goes on in other modes. What the finder knows of the input stays true, and keeps the time linear.
    pub fn resume(&mut self, modes: ModesOf<T>) {
        (self.place.modes, self.place.finished) = (modes, false);
        self.trail = Trail::none();
    }

    /// Prepares for `find`, which also gives skips. The masks that `next` made have no pieces for spaces.
    #[inline(always)]
    pub fn stop_dropping_skips(&mut self) {
        self.finder.forget_masks();
    }

    /// Tells the trail that a peek begins, which may later be undone.
    #[inline(always)]
    pub fn begin_peek(&mut self) {
        if T::Stack::SKIP_ACTIONS {
            self.trail.begin_peek();
        }
    }

    /// Finds an item in such a way that the skips before it can be taken back.
    #[inline(always)]
    pub fn in_trial<S, V>(&mut self, state: &mut S, find: impl FnOnce(&mut Self, &mut S) -> V) -> V
    where
        T: Scan<'src, S>,
    {
        if !T::Stack::SKIP_ACTIONS {
            return find(self, state);
        }
        let (pos, mut before) = (self.place.pos, None);
        if self.has_trail() {
            let (trail, _, rescanner) = self.parts(state);
            trail.settle(pos, rescanner);
            before = Some(self.trail);
        }
        self.trail.begin_trial(pos);
        let item = find(self, state);
        self.trail.end_trial();
        if let Some(before) = &mut before {
            self.trail.rewind(before);
        }
        item
    }

    #[inline(always)]
    fn parts<'a, S>(
        &'a mut self,
        state: &'a mut S,
    ) -> (&'a mut TrailOf<T>, &'a mut LexerPlace<ModesOf<T>>, Rescanner<'a, 'src, T, S>) {
        let Self { trail, place, input, finder, .. } = self;
        (trail, place, Rescanner { input: *input, finder, state })
    }

    /// Takes a peek back. The detours of its skips stand, unless they end after `limit`.
    #[inline]
    pub fn undo_peek(&mut self, before: LexerPlace<ModesOf<T>>, last: Span, limit: Option<usize>) {
        (self.place, self.last) = (before, (last.start, last.end));
        if T::Stack::SKIP_ACTIONS && self.trail.reaches(before.pos) {
            self.trail.undo(&mut self.place, limit);
        }
    }

    /// After a peek has been taken back whole, goes over its next skip again, and runs no action.
    /// Returns `false` at the peeked item, which starts at `goal`.
    pub fn retrace<S>(&mut self, goal: usize, state: &mut S) -> bool
    where
        T: Scan<'src, S>,
    {
        if self.place.pos == self.input.raw().len() {
            return false;
        }
        let (trail, place, mut rescanner) = self.parts(state);
        let found = rescanner.find(place);
        if !(T::Stack::SKIP_ACTIONS && trail.pass_if_first(found, place)) {
            if place.pos >= goal {
                return false;
            }
            rescanner.pass(found, place);
        }
        // A trail that ran out of room may have lost a detour.
        place.pos = place.pos.min(goal);
        true
    }

    /// The next match, or one of the kind `NONE`. There may be plain skips before it.
    #[inline(always)]
    pub fn find_quickly(&mut self) -> Match {
        self.finder.quickly::<T, true>(&self.place.modes, self.input.raw(), self.place.pos)
    }

    /// The match at `start`, which the generated scanner left undecided.
    #[inline(always)]
    fn find_undecided(&mut self, start: usize) -> Option<Match> {
        let bytes = self.input.raw();
        if start < bytes.len() {
            // An inlined lexer has no failures to remember, and its address must not reach a call.
            let finder = if T::IS_INLINED { &mut Finder::new() } else { &mut self.finder };
            Some(finder.carefully::<T>(row::<T>(&self.place.modes), bytes, start))
        } else if self.place.finished {
            None
        } else {
            (self.place.pos, self.place.finished) = (bytes.len(), true);
            at_end::<T>(&self.place.modes, bytes)
        }
    }

    /// The next match, even if that is a plain skip.
    #[inline(always)]
    pub fn find(&mut self) -> Option<Match> {
        let found =
            self.finder.quickly::<T, false>(&self.place.modes, self.input.raw(), self.place.pos);
        if found.kind == kind::NONE { self.find_undecided(found.start) } else { Some(found) }
    }

    /// If the match is plain, makes its token and moves past the match.
    #[inline(always)]
    pub fn take_plain<S>(&mut self, found: Match) -> Option<T>
    where
        T: Scan<'src, S>,
    {
        let token = T::plain(found.kind, self.input, found.span());
        if let Some(token) = &token {
            self.continue_after(found.span());
            if has_after!(T) {
                self.place.modes.set_previous(T::__group(token));
            }
        }
        token
    }

    /// Goes on after a skip that needs nothing done.
    #[inline(always)]
    pub fn pass(&mut self, skip: Match) {
        self.place.pos = skip.end;
    }

    /// Does the work of a match that is not plain, and moves past it. Gives `None` for a skip.
    #[inline(always)]
    pub fn take<S>(&mut self, found: Match, state: &mut S) -> Option<Item<T, T::Error>>
    where
        T: Scan<'src, S>,
    {
        if found.kind == kind::SKIP {
            self.pass(found);
            return None;
        }
        if T::Stack::SKIP_ACTIONS && self.trail.reaches(found.start) {
            let (trail, place, rescanner) = self.parts(state);
            if trail.pass_if_run(found, place, rescanner) {
                return None;
            }
        }
        let mut lex = Context::new(self.input, None, found.span(), state, &mut self.place.modes);
        let item = resolve(found.kind, &mut lex);
        let footprint = lex.footprint();
        self.place.pos = footprint.end;
        if footprint.kept {
            self.place.finished = false;
        }
        if item.is_some() {
            self.last = (found.start, footprint.end);
        } else if T::Stack::SKIP_ACTIONS {
            self.trail.note::<T>(found, footprint, &self.place);
        }
        item
    }

    /// The next item. Each call gets its own copy of the usual path, since an item that a call
    /// returns goes through memory, which costs a third more time.
    #[inline(always)]
    pub fn next<S>(&mut self, state: &mut S) -> Option<Item<T, T::Error>>
    where
        T: Scan<'src, S>,
    {
        if T::IS_INLINED && is_optimised!(T) {
            return self.next_inlined(state);
        }
        let mut found = self.find_quickly();
        // This is `take_plain` written out, which saves an unoptimised build several copies of the token.
        if let Some(token) = T::plain(found.kind, self.input, found.start..found.end) {
            (self.last, self.place.pos) = ((found.start, found.end), found.end);
            if has_after!(T) {
                self.place.modes.set_previous(T::__group(&token));
            }
            return Some(Ok((token, found.start..found.end)));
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
        if const { T::STEERING_KINDS[1] > 0 }
            && is_optimised!(T)
            && (T::STEERING_KINDS[0]..T::STEERING_KINDS[1]).contains(&found.kind)
        {
            // Such a kind is never a skip.
            return self.take(found, state);
        }
        // The end of input is handled here, since a call would be much of a short input's time.
        if found.start >= self.input.raw().len() && !T::EOF_RULES && self.place.modes.depth() == 0 {
            (self.place.pos, self.place.finished) = (self.input.raw().len(), true);
            return None;
        }
        by_words(self.next_slowly(Packed::new(found), state))
    }

    /// The next item of a lexer that is copied whole into each caller.
    #[inline(always)]
    fn next_inlined<S>(&mut self, state: &mut S) -> Option<Item<T, T::Error>>
    where
        T: Scan<'src, S>,
    {
        loop {
            let mut found = self.find_quickly();
            if found.kind == kind::NONE {
                found = self.find_undecided(found.start)?;
            }
            if let Some(token) = self.take_plain(found) {
                return Some(Ok((token, found.span())));
            }
            if let item @ Some(_) = self.take(found, state) {
                return item;
            }
        }
    }

    /// The next item, given a match that is not plain. The actions are inlined here.
    #[inline(never)]
    pub fn next_slowly<S>(&mut self, found: Packed, state: &mut S) -> Option<Item<T, T::Error>>
    where
        T: Scan<'src, S>,
    {
        self.next_after(found, state, |_| {})
    }

    /// Like `next_slowly`, but `before_action` sees the state before each action runs.
    #[inline(always)]
    pub fn next_after<S>(
        &mut self,
        found: Packed,
        state: &mut S,
        mut before_action: impl FnMut(&S),
    ) -> Option<Item<T, T::Error>>
    where
        T: Scan<'src, S>,
    {
        let mut found = found.get();
        loop {
            if found.kind == kind::NONE {
                found = self.find_undecided(found.start)?;
            } else {
                before_action(state);
                if let item @ Some(_) = self.take(found, state) {
                    return item;
                }
                found = self.find_quickly();
            }
            if let Some(token) = self.take_plain(found) {
                return Some(Ok((token, found.span())));
            }
        }
    }
}
