//! The states that the runtime must be able to remember as failed, in order to stay linear.
//!
//! An attempt *overshoots* when it goes on without bound after its last match and then fails. With
//! the rules `=` and `=+>`, the attempt on `=====` does. The runtime's `scan/failures.rs` records
//! the states of such attempts in a bit set, so the machine numbers those states first, which keeps
//! the set small.

use super::Machine;
use crate::automata::dfa::{DEAD, Dfa};

impl Machine {
    /// Whether an attempt can go on without bound after its last match, and then fail.
    pub fn overshoots(&self) -> bool {
        self.overshooting > 0
    }

    pub(super) fn put_overshooting_first(&mut self) {
        let is_overshooting = self.find_overshooting();
        let states = || 1..self.dfa.state_count() as u32;
        let mut order = vec![DEAD];
        order.extend(states().filter(|&state| is_overshooting[state as usize]));
        if order.len() == 1 {
            return;
        }
        self.overshooting = order.len();
        order.extend(states().filter(|&state| !is_overshooting[state as usize]));

        let mut numbers = vec![DEAD; order.len()];
        order.iter().zip(0..).for_each(|(&state, number)| numbers[state as usize] = number);
        let rows = order.iter().flat_map(|&state| self.dfa.row(state));
        self.dfa = Dfa {
            classes: self.dfa.classes,
            transitions: rows.map(|&to| numbers[to as usize]).collect(),
            labels: order.iter().map(|&state| self.dfa.label(state)).collect(),
        };
        let starts = self.starts.as_flattened_mut().iter_mut().chain(&mut self.lookahead_starts);
        starts.for_each(|start| *start = numbers[*start as usize]);
    }

    /// By state: whether it is a match or follows one, and begins an endless path on which no
    /// state is sure to be a match.
    fn find_overshooting(&self) -> Vec<bool> {
        let count = self.dfa.state_count();
        let is_unsure: Vec<_> =
            (0..count as u32).map(|it| it != DEAD && !self.always_accepts(it)).collect();
        let mut is_seen: Vec<_> = self.dfa.labels.iter().map(|&label| label != 0).collect();
        let mut pending: Vec<_> = (0..count).filter(|&state| is_seen[state]).collect();
        let (mut exits, mut sources) = (vec![0_usize; count], vec![Vec::new(); count]);
        while let Some(state) = pending.pop() {
            for &next in self.dfa.row(state as u32) {
                let next = next as usize;
                if is_unsure[next] {
                    exits[state] += 1;
                    sources[next].push(state);
                    pending.extend((!std::mem::replace(&mut is_seen[next], true)).then_some(next));
                }
            }
        }
        // Removing the states that lead nowhere, again and again, leaves those that reach a cycle.
        pending.extend((0..count).filter(|&state| exits[state] == 0));
        while let Some(state) = pending.pop() {
            for &source in &sources[state] {
                exits[source] -= 1;
                pending.extend((exits[source] == 0).then_some(source));
            }
        }
        exits.into_iter().map(|exits| exits > 0).collect()
    }
}
