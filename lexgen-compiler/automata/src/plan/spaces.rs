//! Proofs that spaces can be dropped without running the automaton over them.

use super::Bytewise;
use crate::automata::dfa::DEAD;
use crate::byte_set::ByteSet;
use crate::machine::Choice;
use std::collections::{HashMap, HashSet};

const SKIP: Choice = Choice { effect: None, delimiter: None, guards: Vec::new() };

/// Runs of some bytes that hold only plain skips.
pub(super) struct Gaps {
    pub spaces: ByteSet,
    /// The bytes before which a run may be part of something else.
    pub exceptions: ByteSet,
}

impl Bytewise<'_> {
    /// The bytes that may be skipped one by one, whatever follows. Each must be a plain skip that can
    /// only grow into a plain skip, and only as an attempt that began after it would.
    pub(super) fn lone_spaces(&self, starts: &[u32]) -> ByteSet {
        let machine = self.machine;
        let only_skips =
            |state: u32| machine.choices(state).is_empty() || machine.choices(state) == [SKIP];
        let mut known = HashMap::new();
        let mut is_space = |state: u32| {
            *known.entry(state).or_insert_with(|| {
                let restarts = |(class, &next): (usize, &u32)| {
                    next == DEAD || starts.iter().all(|&it| machine.dfa.next(it, class) == next)
                };
                machine.choices(state) == [SKIP]
                    && machine.dfa.row(state).iter().enumerate().all(restarts)
                    && machine.dfa.reachable(&[state]).into_iter().all(only_skips)
            })
        };
        ByteSet::from_fn(|byte| {
            byte.is_ascii() && starts.iter().all(|&it| is_space(self.after(it, byte)))
        })
    }

    /// Finds spaces whose runs can be dropped whole. Every match that begins in such a run is a plain skip that ends
    /// in the run, unless one of the `exceptions` follows the run.
    pub(super) fn gaps(&self, starts: &[u32], allowed: ByteSet) -> Option<Gaps> {
        let machine = self.machine;
        // The opener of a line comment is a skip too, but goes on over nearly everything.
        let mut known = HashMap::new();
        let mut is_skip = |state: u32| {
            *known.entry(state).or_insert_with(|| {
                let onward = ByteSet::ASCII & !self.leading(state, DEAD);
                machine.choices(state).last() == Some(&SKIP) && onward.len() < 32
            })
        };
        let spaces = allowed
            & ByteSet::from_fn(|byte| {
                byte.is_ascii() && starts.iter().all(|&it| is_skip(self.after(it, byte)))
            });
        let onward = |state: u32| spaces.iter().map(move |byte| self.after(state, byte));
        let mut pending: Vec<_> = starts.iter().flat_map(|&start| onward(start)).collect();
        let (mut seen, mut exceptions) = (HashSet::from([DEAD]), ByteSet::EMPTY);
        while let Some(state) = pending.pop() {
            if !seen.insert(state) {
                continue;
            }
            let only_skips = self.bytes_where(|class| {
                machine.decide(state, class).is_some_and(|it| {
                    it.is_none_or(|it| it.effect.is_none() && it.delimiter.is_none())
                })
            });
            if !(spaces & !only_skips).is_empty() {
                return None;
            }
            let ends = self.leading(state, DEAD);
            exceptions = exceptions | (!(only_skips & ends) & !spaces);
            pending.extend(onward(state));
        }
        (!spaces.is_empty()).then_some(Gaps { spaces, exceptions })
    }
}
