//! Which rule wins where several match the same text, and the faults that this brings to light.

mod mode;
mod openers;
mod outrun;
#[cfg(feature = "logos")]
mod priorities;
mod report;
mod situations;
mod specificity;

pub(crate) use openers::stolen_closers;
pub(crate) use outrun::{Outrun, outrun_openers};
#[cfg(feature = "logos")]
pub(crate) use priorities::by_priority;

use crate::automata::Automaton;
use crate::budget::Culprit;
use crate::grammar::{Finding, Grammar, Rank};
use crate::sorting::sort_by_numbers;
use std::cmp::Reverse;
use std::fmt;

/// How ties are settled.
pub struct Precedence {
    /// By rule: its rank, then how many rules match strictly more than it does. A more specific
    /// rule has more such rules, so the greatest key among the rules that apply is the winner's.
    keys: Vec<(Rank, usize)>,
    /// Each pair of rules that match some text in common, with a winner.
    pub overlaps: Vec<Overlap>,
}

/// Two rules that match the same text, by index.
pub struct Overlap {
    /// The rule that wins.
    pub winner: usize,
    /// The rule that loses.
    pub loser: usize,
    /// Why.
    pub reason: Reason,
    /// Whether the winner matches a strict subset, even if that is not why it wins.
    pub is_more_specific: bool,
    /// A shortest such text, in quotes, and what must surround it.
    pub example: String,
}

/// Why one rule beats another on the same text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// The loser is inherited by the winner's mode.
    Inherited,
    /// The loser is an `error` rule.
    ErrorRule,
    /// The winner has a higher priority.
    Priority,
    /// The winner matches a strict subset.
    Specificity,
    /// It makes no difference.
    SameEffect,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Inherited => "a mode's own rules beat those that it inherits",
            Self::ErrorRule => "`error` rules lose to all others",
            Self::Priority => "it has a higher priority",
            Self::Specificity => "it is more specific",
            Self::SameEffect => "both have the same effect",
        })
    }
}

impl Precedence {
    /// Orders rules so that the first whose guards hold is the winner.
    pub fn order(&self, rules: &[u32]) -> Vec<usize> {
        let mut rules: Vec<_> = rules.iter().map(|&rule| rule as usize).collect();
        rules.sort_by_key(|&rule| Reverse(self.keys[rule]));
        rules
    }

    /// Why `winner` beats `loser`, given that it does.
    pub fn reason(&self, grammar: &Grammar, winner: usize, loser: usize) -> Reason {
        let (winner, loser) = (&grammar.rules[winner], &grammar.rules[loser]);
        match (winner.rank, loser.rank) {
            (a, b) if a.generation != b.generation => Reason::Inherited,
            (a, b) if a.is_not_error != b.is_not_error => Reason::ErrorRule,
            (a, b) if a != b => Reason::Priority,
            _ if winner.acts_like(loser) => Reason::SameEffect,
            _ => Reason::Specificity,
        }
    }
}

pub(crate) fn check(
    grammar: &Grammar,
    automaton: &Automaton,
    findings: &mut Vec<Finding>,
) -> Precedence {
    let keys = grammar.rules.iter().map(|rule| (rule.rank, 0)).collect();
    let mut precedence = Precedence { keys, overlaps: Vec::new() };
    for index in 0..grammar.modes.len() {
        grammar.work.begin(Culprit::Mode(index));
        let mode = (!grammar.work.is_spent()).then(|| mode::Mode::new(grammar, automaton, index));
        if let Some(mode) = mode.filter(|_| !grammar.work.is_spent()) {
            mode.check(&mut precedence, findings);
        }
    }
    sort_by_numbers(findings, |finding| [finding.rule, 0]);
    precedence
}
