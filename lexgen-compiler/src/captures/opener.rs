//! Where the opener of a delimited token ends. A match has only a start and an end, and the rule's
//! captures and its body are measured from the opener.

use super::extraction::{START, charge, charge_for_table, distances, edges_in_bytes};
use crate::automata::{Automaton, alphabet::Alphabet, dfa::Dfa, minimize::merge_classes};
use crate::budget::{Budget, TooLarge};
use crate::grammar::{Grammar, Rule};

pub(crate) enum Opener {
    /// It always has this many bytes.
    Fixed(usize),
    /// It has to be matched again, by this automaton.
    Varying(Dfa, Alphabet),
}

impl Opener {
    pub(super) fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        rule: &Rule,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        let (dfa, alphabet) =
            merge_classes(&automaton.of_pattern(&rule.pattern, budget)?.0, &automaton.alphabet);
        // A rule that matches nothing is reported with the conflicts.
        if dfa.state_count() == 1 {
            return Ok(Self::Fixed(0));
        }
        charge(grammar, automaton, &dfa)?;
        let lengths = distances(&edges_in_bytes(&dfa, &alphabet, grammar.text)[0], [START]);
        let mut ends = lengths.iter().zip(&dfa.labels).filter(|it| *it.1 != 0).map(|it| *it.0);
        Ok(match ends.next().flatten() {
            Some(len) if ends.all(|other| other == Some(len)) => Self::Fixed(len),
            _ => {
                charge_for_table(grammar, &alphabet);
                Self::Varying(dfa, alphabet)
            }
        })
    }
}
