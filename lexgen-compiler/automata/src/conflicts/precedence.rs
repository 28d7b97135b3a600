//! The order in which rules that match the same text are tried.
//!
//! A rule *hides* the rules that its mode inherits, and any other rule hides a fallback. Among the rules that nothing
//! hides, the rank decides, and then specificity. Where each mode has one parent, that is a plain sort. In a mode with
//! several parents it is not, since a hidden rule may outrank a third rule that beats the rule which hides it.

use crate::grammar::{Grammar, Lineage, Rank};
use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt;

/// How ties are settled.
pub struct Precedence {
    /// The key of each rule.
    keys: Vec<Key>,
    /// The lineage of each mode. The list is empty unless some mode has several parents.
    lineages: Vec<Lineage>,
    /// For each mode with rules from several parents: the degree of each rule among that mode's rules.
    merged: Vec<HashMap<usize, usize>>,
    /// Each pair of rules that match some text in common, with a winner.
    pub overlaps: Vec<Overlap>,
}

/// Along one line of inheritance, the greatest key among the rules that apply is the winner's.
#[derive(Clone, Copy)]
struct Key {
    mode: usize,
    /// How many modes that mode inherits from.
    generation: usize,
    rank: Rank,
    /// How many rules of that mode match strictly more. A more specific rule has more such rules.
    degree: usize,
}

/// Two rules that match the same text, by index.
pub struct Overlap {
    /// The rule that wins.
    pub winner: usize,
    /// The rule that loses.
    pub loser: usize,
    /// Why the winner wins.
    pub reason: Reason,
    /// Whether the winner matches a strict subset, even if that is not why it wins.
    pub is_more_specific: bool,
    /// A shortest such text, in quotes, and what must surround it.
    pub example: String,
}

/// Why one rule beats another on the same text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// The loser has `#[lexgen(fallback)]`.
    Fallback,
    /// The loser is inherited by the mode of another rule that matches.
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
            Self::Fallback => "a `fallback` rule loses every tie",
            Self::Inherited => "a mode's own rules beat those that it inherits",
            Self::ErrorRule => "`error` rules lose to all but inherited and `fallback` rules",
            Self::Priority => "it has a higher priority",
            Self::Specificity => "it is more specific",
            Self::SameEffect => "both have the same effect",
        })
    }
}

impl Reason {
    /// Why `winner` beats `loser`, given that it does. In a mode with several parents, one of the `others`
    /// that match may be what hides the loser.
    pub fn of(grammar: &Grammar, winner: usize, loser: usize, others: &[usize]) -> Self {
        let hides = |&rule: &usize| {
            let (rule, loser) = (&grammar.rules[rule], &grammar.rules[loser]);
            grammar.lineages[rule.mode].inherits(loser.mode)
                && rule.rank.is_not_fallback == loser.rank.is_not_fallback
        };
        let is_hidden = hides(&winner) || others.iter().any(hides);
        let (winner, loser) = (&grammar.rules[winner], &grammar.rules[loser]);
        match (winner.rank, loser.rank) {
            (a, b) if a.is_not_fallback != b.is_not_fallback => Self::Fallback,
            _ if is_hidden => Self::Inherited,
            (a, b) if a.is_not_error != b.is_not_error => Self::ErrorRule,
            (a, b) if a != b => Self::Priority,
            _ if winner.acts_like(loser) => Self::SameEffect,
            _ => Self::Specificity,
        }
    }
}

/// Those of `rules` that no other of `rules` hides. `standing` gives the mode and the rank of a rule.
pub(super) fn unhidden(
    lineages: &[Lineage],
    rules: &[usize],
    standing: &dyn Fn(usize) -> (usize, Rank),
) -> Vec<usize> {
    let (mode, is_ordinary) =
        (|rule| standing(rule).0, |rule: &usize| standing(*rule).1.is_not_fallback);
    let has_ordinary = rules.iter().any(is_ordinary);
    let rules: Vec<_> =
        rules.iter().copied().filter(|it| is_ordinary(it) == has_ordinary).collect();
    let mut heirs: Vec<usize> = Vec::new();
    for own in rules.iter().map(|&rule| mode(rule)) {
        if !heirs.iter().any(|&heir| heir == own || lineages[heir].inherits(own)) {
            heirs.retain(|&heir| !lineages[own].inherits(heir));
            heirs.push(own);
        }
    }
    rules.iter().copied().filter(|&rule| heirs.contains(&mode(rule))).collect()
}

impl Precedence {
    /// A precedence in which no rule is yet known to be more specific than another.
    pub(super) fn new(grammar: &Grammar) -> Self {
        let keys = grammar.rules.iter().map(|rule| {
            let generation = grammar.lineages[rule.mode].ancestors.len();
            Key { mode: rule.mode, generation, rank: rule.rank, degree: 0 }
        });
        let is_merged = grammar.lineages.iter().any(|it| it.is_merged);
        let lineages = if is_merged { grammar.lineages.clone() } else { Vec::new() };
        Self { keys: keys.collect(), lineages, merged: Vec::new(), overlaps: Vec::new() }
    }

    /// Says how specific the rules of a mode are among themselves.
    pub(super) fn learn(
        &mut self,
        grammar: &Grammar,
        mode: usize,
        degree: impl Fn(usize) -> usize,
    ) {
        let rules = grammar.mode_rules[mode].iter().copied();
        for rule in rules.clone().filter(|&rule| grammar.rules[rule].mode == mode) {
            self.keys[rule].degree = degree(rule);
        }
        if grammar.lineages[mode].is_merged {
            self.merged.push(rules.map(|rule| (rule, degree(rule))).collect());
        }
    }

    /// Orders some rules of one mode so that the first whose guards hold is the winner.
    pub fn order(&self, rules: &[u32]) -> Vec<usize> {
        let mut rules: Vec<_> = rules.iter().map(|&rule| rule as usize).collect();
        let has_all = |it: &&HashMap<_, _>| rules.iter().all(|rule| it.contains_key(rule));
        let Some(degrees) = self.merged.iter().find(has_all) else {
            rules.sort_by_key(|&rule| {
                let Key { generation, rank, degree, .. } = self.keys[rule];
                Reverse((rank.is_not_fallback, generation, rank, degree))
            });
            return rules;
        };
        let mut order = Vec::new();
        let key = |rule: &usize| (self.keys[*rule].rank, degrees[rule], Reverse(*rule));
        let standing = |rule: usize| (self.keys[rule].mode, self.keys[rule].rank);
        while let Some(best) =
            unhidden(&self.lineages, &rules, &standing).into_iter().max_by_key(key)
        {
            rules.retain(|&rule| rule != best);
            order.push(best);
        }
        order
    }

    /// The work of ordering `count` rules of a mode with several parents.
    pub(super) fn merged_cost(&self, count: usize) -> usize {
        count.saturating_mul(self.merged.len() + count.saturating_mul(count + 20))
    }
}
