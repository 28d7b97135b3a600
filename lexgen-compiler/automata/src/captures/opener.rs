//! Where the opener of a delimited token ends. A match has only a start and an end, and the rule's
//! captures and its body are measured from the opener.

use super::bounds::{Bound, Paths};
use super::extraction::{charge, charge_for_table};
use crate::automata::{
    Automaton,
    alphabet::Alphabet,
    dfa::{DEAD, Dfa},
    minimize::merge_classes,
};
use crate::budget::{Budget, TooLarge};
use crate::grammar::Rule;

/// How to find the length of a rule's opener.
pub enum Opener {
    /// The opener always has this many bytes.
    Fixed(usize),
    /// The opener's last byte is at this bound, which counts from the start.
    LastAt(Bound),
    /// The opener has to be matched again, by this automaton.
    Varying(Dfa, Alphabet),
}

impl Opener {
    pub(super) fn new(
        automaton: &Automaton,
        rule: &Rule,
        budget: &Budget,
    ) -> Result<Self, TooLarge> {
        let grammar = &*automaton.grammar;
        let (dfa, alphabet) =
            merge_classes(&automaton.of_pattern(&rule.pattern, budget)?.0, &automaton.alphabet);
        // A rule that matches nothing is reported with the conflicts.
        if dfa.state_count() == 1 {
            return Ok(Self::Fixed(0));
        }
        charge(automaton, &dfa)?;
        let [paths, _] = Paths::both(&dfa, &alphabet, grammar.text);
        let ends: Vec<_> = (0..dfa.state_count() as u32).filter(|&it| dfa.label(it) != 0).collect();
        let length = |&state: &u32| paths.distances[state as usize];
        if let Some(len) =
            length(&ends[0]).filter(|&len| ends.iter().all(|it| length(it) == Some(len)))
        {
            return Ok(Self::Fixed(len));
        }
        // If no opener begins with another opener, then the opener ends at the first match, whatever the guards say.
        let is_final = |&state: &u32| dfa.row(state).iter().all(|&next| next == DEAD);
        if ends.iter().all(is_final)
            && paths.only_bytes_lead_to(&ends)
            && let Some(bound) = paths.bound(&|_, edge| dfa.label(edge.to) != 0)
        {
            return Ok(Self::LastAt(bound));
        }
        charge_for_table(grammar, &alphabet);
        Ok(Self::Varying(dfa, alphabet))
    }
}
