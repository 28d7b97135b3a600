//! What keeps longest-match scanning linear.
//!
//! With the rules `=+>` and `=`, every attempt on `=====…` runs to the end before it settles for
//! one `=`. After the first, we know that its state leads to no longer match from there. That
//! knowledge moves through the input like any other state, and an attempt that arrives in the same
//! state at the same place can stop. So no state is explored in vain twice at one position.

use super::automaton::{Automaton, DEAD};
use crate::language::Array;

/// The states from which nothing more will match, at one position. `A` is an empty array for
/// specifications that cannot overshoot without bound, and then all of this compiles to nothing.
#[derive(Clone, Copy)]
pub(crate) struct Failures<A>(A);

impl<A: Array<u64>> Failures<A> {
    pub fn new() -> Self {
        Self(A::filled(0))
    }

    pub fn is_empty(&self) -> bool {
        self.0.as_ref().iter().all(|&word| word == 0)
    }

    pub fn contains(&self, state: usize) -> bool {
        self.0.as_ref().get(state / 64).is_some_and(|word| word >> (state % 64) & 1 != 0)
    }

    pub fn insert(&mut self, state: usize) {
        if let Some(word) = self.0.as_mut().get_mut(state / 64) {
            *word |= u64::from(state != DEAD) << (state % 64);
        }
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

    /// Moves on over `bytes`.
    pub fn pass(&mut self, automaton: &Automaton, bytes: &[u8]) {
        let mut pos = 0;
        while !self.is_empty()
            && let Some((class, len)) = automaton.classes.at(bytes, pos)
        {
            self.step(automaton, class);
            pos += len;
        }
    }
}
