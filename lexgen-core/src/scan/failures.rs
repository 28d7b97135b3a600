//! What keeps longest-match scanning linear.
//!
//! With the rules `=+>` and `=`, every attempt on `=====…` runs to the end before it settles for
//! one `=`. After the first, we know that its state leads to no longer match from there. That
//! knowledge moves through the input like any other state, and an attempt that arrives in the same
//! state at the same place can stop. So no state is explored in vain twice at one position.
//!
//! It is knowledge of the input, and stays true wherever the lexer goes. It can only move forwards,
//! so it is kept at two positions: a lexer that goes back, as when a peeked item is dropped, then
//! has room for what it learns behind what it knew.

use crate::array::Array;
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

    /// Takes in what is known at an earlier position.
    fn with(mut self, mut earlier: Self, automaton: &Automaton, bytes: &[u8]) -> Self {
        earlier.move_to(automaton, bytes, self.at);
        self.states.add(&earlier.states);
        self
    }
}

/// All that is known. `A` is an empty array for specifications that cannot overshoot without bound,
/// and then all of this compiles to nothing.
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

    /// Brings what lies behind `pos` up to it.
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
        // Two must become one. What lies at `start` has served, and is the cheapest to move.
        self.0 = Some(if a.at == b.at || (a.at <= start && b.at < c.at) {
            [b.with(a, automaton, bytes), c]
        } else {
            [a, c.with(b, automaton, bytes)]
        });
    }

    /// Adjusts the positions after a stream dropped its first `bytes` bytes, which they are past.
    pub fn shift(&mut self, bytes: usize) {
        self.0.iter_mut().flatten().for_each(|known| known.at -= bytes);
    }
}
