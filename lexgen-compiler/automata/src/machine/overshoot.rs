//! The states that the runtime must be able to remember as failed, in order to stay linear.
//!
//! An attempt *overshoots* when it goes on without bound after its last match and then fails. With
//! the rules `=` and `=+>`, the attempt on `=====` does. The runtime's `scan/failures.rs` records
//! the states of such attempts in a bit set, so the machine numbers those states first, which keeps
//! the set small.

use super::{Choice, Machine};
use crate::automata::dfa::{DEAD, Dfa};
use crate::grammar::Grammar;

impl Machine {
    /// Whether an attempt can go on without bound after its last match, and then fail.
    pub fn overshoots(&self) -> bool {
        self.overshooting > 0
    }

    pub(super) fn put_overshooting_first(&mut self, grammar: &Grammar) {
        let is_overshooting = self.find_overshooting(grammar);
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
    ///
    /// The text of an `up_to` with no guards is as good as a match, since that text ends at the next marker. The
    /// lookaheads of its endings come after the grammar's own.
    fn find_overshooting(&self, grammar: &Grammar) -> Vec<bool> {
        let is_sure =
            |choice: &Choice| choice.guards.iter().all(|it| it.pattern >= grammar.lookaheads.len());
        let is_unsure = |state: u32| state != DEAD && !self.choices(state).iter().any(is_sure);
        let mut is_seen: Vec<_> = self.dfa.labels.iter().map(|&label| label != 0).collect();
        let mut pending: Vec<_> =
            (0..is_seen.len() as u32).filter(|&it| is_seen[it as usize]).collect();
        while let Some(state) = pending.pop() {
            for &next in self.dfa.row(state) {
                if next != DEAD && !std::mem::replace(&mut is_seen[next as usize], true) {
                    pending.push(next);
                }
            }
        }
        self.dfa.leads_to_cycle(is_unsure).into_iter().zip(is_seen).map(|(a, b)| a && b).collect()
    }
}
