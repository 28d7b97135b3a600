//! Undoing a peek, without running any skip's action twice.
//!
//! `peek` runs the actions of the skips before the item that it finds. That run is a *trial*. If the
//! caller then moves the lexer or changes its mode, the item is dropped and its text is lexed afresh.
//! The lexer may then meet some of the same matches again, and some that are new. The cursor asks the
//! [`Trail`] which is which.
//!
//! A trial can run any number of actions, and a lexer allocates nothing, so the trail cannot list them.
//! The trail holds a few *stretches* instead. A stretch names one match and the place after that match.
//! Scanning on from that place, in the modes of that place, finds the other matches again.
//!
//! Suppose that a skip counts line breaks, and that a trial goes over `⏎/*⏎*/⏎x`. The stretch is the
//! line break 0..1, the place 1 in the mode `Main`, and the end 7. The caller then enters a mode with no
//! comments:
//!
//! | The lexer meets | The stretch has | So the action |
//! |---|---|---|
//! | the line break 0..1 | that as its first match | is left out |
//! | the line break 3..4 | a comment at 1..6, which goes past it | runs |
//! | the line break 6..7 | the same match after the comment | is left out |
//!
//! An action that moves the lexer or changes its mode is a *detour*. No scan can find out where a detour
//! went, so each detour begins a stretch, and a lexer that meets it again goes straight to the place
//! after it.

use super::place::LexerPlace;
use crate::item::{Context, Footprint, Scan, resolve};
use crate::language::{Finder, Language, ModeStack, ModesOf, is_same_type, row};
use crate::memory::{Array, Stack, copy_by_words};
use crate::tables::Match;
use crate::text::Sealed;
use core::any::Any;

/// How many stretches a trail holds. `docs/guarantees.md` says what happens with more.
const ROOM: usize = 4;

pub(super) type TrailOf<T> = Trail<<T as Language>::Mode, <T as Language>::Stack>;

/// The skips whose actions have run, and which the lexer may meet again. `M` is the type of a mode,
/// and `A` is the array of pushed modes.
#[derive(Clone, Copy)]
pub(super) struct Trail<M: Copy + Send + Sync + 'static, A: Stack<M>> {
    /// No action has run for a match that starts at this offset or after it.
    horizon: usize,
    /// While a trial runs, the offset at which it began.
    trial_start: Option<usize>,
    /// Whether the latest peek needed a trial, which a token with no action does not.
    has_trial: bool,
    /// One `Option` if some skip has an action, so that making a lexer writes one tag for all of this.
    records: A::Room<Option<Records<M, A>>>,
}

#[derive(Clone, Copy)]
struct Records<M, A> {
    stretches: [Option<Stretch<M, A>>; ROOM],
    /// How many stretches have been begun.
    count: usize,
    /// The index of the stretch that the running trial is adding to.
    open: Option<usize>,
    /// The place after the last detour of the latest trial.
    standing: Option<LexerPlace<ModeStack<M, A>>>,
}

/// Matches that follow each other, all of them skips, whose actions have run.
#[derive(Clone, Copy)]
struct Stretch<M, A> {
    /// Its value of `Records::count`, so an older stretch has a lower number.
    number: usize,
    first: Match,
    effect: Effect,
    visit: Visit,
    /// The place after `first`. Once the lexer is past that, this follows the lexer along the stretch.
    rest: LexerPlace<ModeStack<M, A>>,
    /// The end of the last match.
    end: usize,
}

/// What an action did to the lexer. All but `None` make it a detour.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    None,
    Moved,
    Steered,
}

/// Where the first match of a stretch lies for the lexer. Offsets cannot tell: after `keep(0)` the same
/// match comes a second time, and its action must then run a second time.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Ahead,
    /// The latest trial went over it, and that trial may be undone.
    Tried,
    Behind,
}

/// What is needed to scan text again.
pub(super) struct Rescanner<'a, 'src, T: Language, S> {
    pub input: &'src T::Input,
    pub finder: &'a mut Finder<T::StateSet>,
    /// It is never touched, but a transition is made through a `Context`, which needs one.
    pub state: &'a mut S,
}

impl<'src, T: Scan<'src, S>, S> Rescanner<'_, 'src, T, S> {
    /// The match at a place before the end of input.
    pub fn find(&mut self, place: &LexerPlace<ModesOf<T>>) -> Match {
        self.finder.carefully::<T>(row::<T>(&place.modes), self.input.raw(), place.pos)
    }

    /// Moves a place over a skip that is no detour. No action runs.
    pub fn pass(&mut self, skip: Match, place: &mut LexerPlace<ModesOf<T>>) {
        if T::automaton().only_changes_mode(skip.kind) {
            let lex =
                &mut Context::new(self.input, None, skip.span(), self.state, &mut place.modes);
            resolve::<T, S>(skip.kind, lex);
        }
        place.pos = skip.end;
    }

    /// Moves a stretch on to its first match that starts at `pos` or after it.
    fn catch_up(&mut self, stretch: &mut Stretch<T::Mode, T::Stack>, pos: usize) {
        while stretch.rest.pos < pos && pos < stretch.end {
            let skip = self.find(&stretch.rest);
            self.pass(skip, &mut stretch.rest);
        }
    }
}

fn is_same(a: Match, b: Match) -> bool {
    (a.kind, a.start, a.end) == (b.kind, b.start, b.end)
}

impl<M: Copy + Eq + Send + Sync + 'static, A: Stack<M>> Trail<M, A> {
    #[inline(always)]
    pub fn none() -> Self {
        Self { horizon: 0, trial_start: None, has_trial: false, records: Array::filled(None) }
    }

    /// Whether an action may have run for a match that starts at `pos` or after it.
    #[inline(always)]
    pub fn reaches(&self, pos: usize) -> bool {
        pos < self.horizon
    }

    #[inline(always)]
    fn records(&mut self) -> Option<&mut Records<M, A>> {
        self.records.as_mut().first_mut()?.as_mut()
    }

    fn stretches(&mut self) -> impl Iterator<Item = &mut Stretch<M, A>> {
        self.records().into_iter().flat_map(|records| &mut records.stretches).flatten()
    }

    /// Says that a peek begins, which may turn out to need no trial.
    #[inline(always)]
    pub fn begin_peek(&mut self) {
        self.has_trial = false;
    }

    /// Begins a trial at `pos`. If the trail reaches `pos`, `settle` must come first.
    #[inline(always)]
    pub fn begin_trial(&mut self, pos: usize) {
        (self.trial_start, self.has_trial) = (Some(pos), true);
        if !self.reaches(pos) {
            self.records = Array::filled(None);
        }
    }

    #[inline(always)]
    pub fn end_trial(&mut self) {
        self.trial_start = None;
    }

    /// Says that the lexer has come to `pos` for good.
    pub fn settle<'src, T: Scan<'src, S, Mode = M, Stack = A>, S>(
        &mut self,
        pos: usize,
        mut rescanner: Rescanner<'_, 'src, T, S>,
    ) {
        let Some(records) = self.records() else { return };
        (records.open, records.standing) = (None, None);
        for stretch in self.stretches() {
            rescanner.catch_up(stretch, pos);
            if stretch.visit == Visit::Tried {
                stretch.visit = Visit::Behind;
            }
        }
    }

    /// Takes the stretches back to where they were `before` a trial, since the lexer may go back too.
    pub fn rewind(&mut self, before: &mut Self) {
        for old in before.stretches() {
            if let Some(stretch) = self.stretches().find(|it| it.number == old.number) {
                stretch.rest = old.rest;
            }
        }
    }

    /// Says that the lexer has gone back to `place`, where it was before the latest peek. If the last
    /// detour of that peek ends by `limit`, the detours stand, and `place` moves to just after them.
    pub fn undo(&mut self, place: &mut LexerPlace<ModeStack<M, A>>, limit: Option<usize>) {
        let Some(records) = self.has_trial.then(|| self.records()).flatten() else { return };
        let standing = records.standing.filter(|standing| Some(standing.pos) <= limit);
        *place = standing.unwrap_or(*place);
        for stretch in self.stretches().filter(|it| it.visit == Visit::Tried) {
            if stretch.effect == Effect::None || standing.is_none() {
                stretch.visit = Visit::Ahead;
            }
        }
    }

    /// If the action of a match has run, moves `place` past the match and returns `true`.
    #[cold]
    pub fn pass_if_run<'src, T: Scan<'src, S, Mode = M, Stack = A>, S>(
        &mut self,
        found: Match,
        place: &mut LexerPlace<ModeStack<M, A>>,
        mut rescanner: Rescanner<'_, 'src, T, S>,
    ) -> bool {
        if !T::automaton().may_skip(found.kind) {
            return false;
        }
        if self.pass_if_first(found, place) {
            return true;
        }
        // A `choose` is asked again, since it may give a token this time.
        let has_run = !T::automaton().chooses(found.kind)
            && !T::automaton().only_changes_mode(found.kind)
            && self.stretches().filter(|it| found.start < it.end).any(|stretch| {
                rescanner.catch_up(stretch, found.start);
                stretch.rest.pos == found.start && is_same(rescanner.find(&stretch.rest), found)
            });
        if has_run {
            place.pos = found.end;
        }
        has_run
    }

    /// If a match begins a stretch, moves `place` as its action did and returns `true`.
    pub fn pass_if_first(&mut self, found: Match, place: &mut LexerPlace<ModeStack<M, A>>) -> bool {
        let Some(Records { stretches, open, standing, .. }) = self.records() else {
            return false;
        };
        let ahead = stretches.iter_mut().flatten().filter(|it| it.visit == Visit::Ahead);
        let Some(stretch) = ahead.filter(|it| is_same(it.first, found)).min_by_key(|it| it.number)
        else {
            return false;
        };
        (place.pos, place.finished) = (stretch.rest.pos, stretch.rest.finished);
        stretch.visit = Visit::after(place);
        if stretch.effect == Effect::Steered {
            let previous = place.modes.previous();
            place.modes = stretch.rest.modes;
            place.modes.set_previous(previous);
        }
        if stretch.effect != Effect::None {
            (*open, *standing) = (None, Some(*place));
        }
        true
    }

    /// Says that a match was a skip, and that the lexer is now at `place`.
    #[inline(always)]
    pub fn note<T: Language>(
        &mut self,
        skip: Match,
        footprint: Footprint,
        place: &LexerPlace<ModeStack<M, A>>,
    ) {
        // A lexer can come to the end of input again without a peek, and without going back.
        if self.trial_start.is_none() && !place.finished {
            return;
        }
        let effect = match footprint {
            _ if T::automaton().only_changes_mode(skip.kind) => return,
            Footprint { steered: true, .. } => Effect::Steered,
            Footprint { end, kept, .. } if end != skip.end || (kept && end == skip.start) => {
                Effect::Moved
            }
            _ if T::automaton().chooses(skip.kind) => return,
            _ => Effect::None,
        };
        self.record(skip, effect, place);
    }

    #[inline(never)]
    fn record(&mut self, skip: Match, effect: Effect, place: &LexerPlace<ModeStack<M, A>>) {
        self.horizon = self.horizon.max(skip.start + 1);
        let Some(room) = self.records.as_mut().first_mut() else { return };
        let records = room.get_or_insert_with(|| Records {
            stretches: [None; ROOM],
            count: 0,
            open: None,
            standing: None,
        });
        if effect != Effect::None {
            records.standing = Some(*place);
        }
        let open = records.open.filter(|_| !place.finished && self.trial_start.is_some());
        let floor = self.trial_start.unwrap_or(skip.start);
        let is_free =
            |slot: &Option<Stretch<M, A>>| slot.as_ref().is_none_or(|it| it.is_behind(floor));
        let free = records.stretches.iter().position(is_free);
        match open.and_then(|open| records.stretches[open].as_mut()) {
            Some(open) if effect == Effect::None => open.end = skip.end,
            // With no room, two detours and the skips between them become one detour.
            Some(open) if open.effect != Effect::None && free.is_none() => {
                let keeps_modes = open.rest.modes.is_like(&place.modes);
                open.effect = open.effect.max(if keeps_modes { effect } else { Effect::Steered });
                (open.rest, open.end) = (*place, place.pos);
            }
            _ => {
                let age = |&slot: &usize| records.stretches[slot].as_ref().map(|it| it.number);
                let slot = free.or_else(|| (0..ROOM).min_by_key(age)).unwrap_or(0);
                let (number, visit) = (records.count, Visit::after(place));
                records.stretches[slot] = Some(Stretch {
                    number,
                    first: skip,
                    effect,
                    visit,
                    rest: copy_by_words(place),
                    end: place.pos,
                });
                (records.count, records.open) = (number + 1, Some(slot));
            }
        }
    }

    /// The trail for a lexer that changes from the enum `T` to the enum `U`. Another enum has other
    /// actions, none of which has run.
    #[cold]
    pub fn morph<T: Language, U: Language>(&self) -> TrailOf<U> {
        let same =
            (self as &dyn Any).downcast_ref::<TrailOf<U>>().filter(|_| is_same_type::<T, U>());
        same.copied().unwrap_or_else(Trail::none)
    }
}

impl<M, A> Stretch<M, A> {
    /// Whether a lexer that never goes back before `pos` can meet none of the stretch's matches.
    fn is_behind(&self, pos: usize) -> bool {
        self.end <= pos && (self.first.start < pos || self.visit == Visit::Behind)
    }
}

impl Visit {
    /// For a match that has brought the lexer to `place`. The end of input always stays ahead.
    fn after<M>(place: &LexerPlace<M>) -> Self {
        if place.finished { Self::Ahead } else { Self::Tried }
    }
}
