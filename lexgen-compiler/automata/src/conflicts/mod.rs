//! Which rule wins where several match the same text, and the faults that this brings to light.

mod mode;
mod precedence;
mod priorities;
mod report;
mod situations;
mod specificity;

pub use precedence::{Overlap, Precedence, Reason};
pub use priorities::{Tie, by_priority};
pub use situations::followers;

use crate::automata::Automaton;
use crate::budget::Culprit;
use crate::grammar::Finding;
use mode::{Mode, Record};

/// Orders the rules of each mode. Ties, and rules that can never win, go to `findings`.
pub fn check(automaton: &Automaton, findings: &mut Vec<Finding>) -> Precedence {
    let grammar = &*automaton.grammar;
    let (mut precedence, mut record) = (Precedence::new(grammar), Record::default());
    // Parents come first, so that a tie is reported for the mode in which it arises.
    let mut modes: Vec<_> = (0..grammar.modes.len()).collect();
    modes.sort_by_key(|&mode| match &grammar.lineages[mode] {
        lineage if lineage.recombines || lineage.is_merged => [lineage.ancestors.len(), 0],
        _ => [0, 0],
    });
    for index in modes {
        grammar.work.begin(Culprit::Mode(index));
        let mode = (!grammar.work.is_spent()).then(|| Mode::new(automaton, index));
        if let Some(mode) = mode.filter(|_| !grammar.work.is_spent()) {
            mode.check(&mut precedence, &mut record, findings);
        }
    }
    findings.extend(record.rules_that_never_win());
    findings.sort_by_key(|finding| finding.rule);
    precedence
}
