//! The record of failed attempts, which keeps longest-match scanning linear.
//!
//! With the rules `=+>` and `=`, an attempt on `=====…` reads to the end of the run before it settles for one
//! `=`. If every attempt did that, the time would be quadratic.
//!
//! The first attempt proves that its state after one `=` leads to no longer match from that position. The
//! table-driven scanner records the state and the position. It then moves the recorded state through the input,
//! in step with later attempts. A later attempt that is in the recorded state at the same position must fail
//! too, so that attempt stops at once.
//!
//! The record is a fact about the input, and stays true wherever the lexer goes. A recorded state can only be
//! moved forwards, so the record has room for two positions. A lexer that goes back, as when a peeked item is
//! dropped, uses the second position for what it learns there.

use crate::memory::Array;
use crate::tables::automaton::{Automaton, DEAD};

/// A set of states.
#[derive(Clone, Copy)]
pub(crate) struct States<A>(A);

impl<A: Array<u64>> States<A> {
    #[inline(always)]
    pub fn new() -> Self {
        Self(A::filled(0))
    }

    fn is_empty(&self) -> bool {
        self.0.as_ref().iter().all(|&word| word == 0)
    }

    pub fn contains(&self, state: usize) -> bool {
        self.0.as_ref().get(state / 64).is_some_and(|word| word >> (state % 64) & 1 != 0)
    }

    fn insert(&mut self, state: usize) {
        if let Some(word) = self.0.as_mut().get_mut(state / 64) {
            *word |= u64::from(state != DEAD) << (state % 64);
        }
    }

    fn add(&mut self, other: &Self) {
        self.0.as_mut().iter_mut().zip(other.0.as_ref()).for_each(|(word, more)| *word |= more);
    }

    /// Moves on by one symbol.
    pub fn step(&mut self, automaton: &Automaton, class: usize) {
        let before = core::mem::replace(self, Self::new());
        for (index, mut word) in before.0.as_ref().iter().copied().enumerate() {
            while word != 0 {
                self.insert(automaton.next(index * 64 + word.trailing_zeros() as usize, class));
                word &= word - 1;
            }
        }
    }
}

/// The states from which nothing more will match, at one position.
#[derive(Clone, Copy)]
struct Known<A> {
    at: usize,
    states: States<A>,
}

impl<A: Array<u64>> Known<A> {
    fn move_to(&mut self, automaton: &Automaton, bytes: &[u8], pos: usize) {
        while self.at < pos
            && !self.states.is_empty()
            && let Some((class, len)) = automaton.classes.at(bytes, self.at)
        {
            self.states.step(automaton, class);
            self.at += len;
        }
        self.at = self.at.max(pos);
    }

    /// Adds what is known at an earlier position, after moving that knowledge up to this position.
    fn with(mut self, mut earlier: Self, automaton: &Automaton, bytes: &[u8]) -> Self {
        earlier.move_to(automaton, bytes, self.at);
        self.states.add(&earlier.states);
        self
    }
}

/// All the failures that are known. If no attempt of a specification can overshoot without bound, `A` is an
/// empty array and this whole module compiles to nothing.
#[derive(Clone, Copy)]
pub(crate) struct Failures<A>(Option<[Known<A>; 2]>);

impl<A: Array<u64>> Failures<A> {
    #[inline(always)]
    pub fn none() -> Self {
        Self(None)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        A::IS_EMPTY || self.0.is_none()
    }

    /// Adds the states that are known to fail at `pos` to `states`.
    #[inline]
    pub fn recall(&self, pos: usize, states: &mut States<A>) {
        for known in self.0.iter().flatten().filter(|known| known.at == pos) {
            states.add(&known.states);
        }
    }

    /// Moves each record that lies before `pos` up to `pos`, and forgets the records once they are empty.
    pub fn catch_up(&mut self, automaton: &Automaton, bytes: &[u8], pos: usize) {
        let Some(both) = &mut self.0 else { return };
        both.iter_mut().for_each(|known| known.move_to(automaton, bytes, pos));
        if both.iter().all(|known| known.states.is_empty()) {
            self.0 = None;
        }
    }

    /// Records that `state` fails at `at`, as an attempt from `start` found.
    pub fn learn(
        &mut self,
        automaton: &Automaton,
        bytes: &[u8],
        start: usize,
        at: usize,
        state: usize,
    ) {
        let mut new = Known { at, states: States::new() };
        new.states.insert(state);
        let [near, far] = self.0.unwrap_or([new; 2]);
        let mut all = [near, far, new];
        all.sort_unstable_by_key(|known| known.at);
        let [a, b, c] = all;
        // There is room for only two of the three records, so one is merged into the next. A record at
        // `start` is the best one to give up, since this attempt has already used it.
        self.0 = Some(if a.at == b.at || (a.at <= start && b.at < c.at) {
            [b.with(a, automaton, bytes), c]
        } else {
            [a, c.with(b, automaton, bytes)]
        });
    }

    /// Adjusts the positions after a stream dropped its first `bytes` bytes. No position lies in those bytes.
    pub fn shift(&mut self, bytes: usize) {
        self.0.iter_mut().flatten().for_each(|known| known.at -= bytes);
    }
}
