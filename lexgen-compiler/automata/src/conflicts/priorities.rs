//! The contest as logos holds it: priority alone decides, and a rule need never win.

use super::Precedence;
use super::mode::Mode;
use crate::automata::Automaton;
use std::collections::HashSet;

/// Two rules, by index, that have the highest priority on some text.
pub struct Tie {
    /// The two rules.
    pub rules: [usize; 2],
    /// A shortest such text, in quotes, and what must follow it.
    pub example: String,
}

/// For a grammar with one mode. Rules with the same `origin` are parts of one pattern, and never tie.
pub fn by_priority(automaton: &Automaton, origin: &[usize]) -> (Precedence, Vec<Tie>) {
    let grammar = &*automaton.grammar;
    let (mode, mut seen, mut ties) = (Mode::new(automaton, 0), HashSet::new(), Vec::new());
    for case in mode.cases() {
        let mut top = mode.candidates(case);
        let best = top.iter().map(|&rule| grammar.rules[rule].rank).max();
        top.retain(|&rule| Some(grammar.rules[rule].rank) == best);
        for &rival in top.iter().filter(|&&rule| origin[rule] != origin[top[0]]) {
            if seen.insert((origin[top[0]], origin[rival])) {
                let rules = [top[0], rival];
                ties.push(Tie { rules, example: mode.show(case, &rules) });
            }
        }
    }
    (Precedence::new(grammar), ties)
}
