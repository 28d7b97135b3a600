//! Everything around a match that guards can tell apart.
//!
//! A rule matches a set of texts in a set of situations. That makes "more specific" one question
//! of subsets, for patterns and guards alike.

use crate::automata::{Automaton, behind::Before, examples::Examples};
use crate::grammar::{Anchor, Grammar, Guard, Rule};
use std::collections::HashSet;

/// The work of testing one rule's guards in one situation.
const GUARD_COST: usize = 3;

/// A kind of preceding text, and a kind of following text.
#[derive(Clone, Copy)]
pub(super) struct Situation {
    pub before: Before,
    /// A state of the automaton for all the mode's lookaheads, after all of the following text.
    pub after: u32,
}

pub(super) struct Situations<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    followers: Examples<'a>,
    /// A situation for each possible outcome of the guards. The first situation is in mid-line at the end of input.
    pub all: Vec<Situation>,
    pub befores: Vec<Before>,
}

/// The symbols of a following text for each outcome of a mode's `followed_by` guards.
pub fn followers(automaton: &Automaton, mode: usize) -> Vec<Vec<u32>> {
    let Situations { grammar, followers, all, befores, .. } = Situations::new(automaton, mode);
    let distinct = all.iter().filter(|it| it.before == befores[0]);
    distinct.map(|it| grammar.decode(&followers.bytes(it.after))).collect()
}

impl<'a> Situations<'a> {
    pub fn new(automaton: &'a Automaton, mode: usize) -> Self {
        let grammar = &*automaton.grammar;
        let followers = automaton.examples(automaton.joint_starts[mode], false);
        let rules = grammar.mode_rules[mode].iter().map(|&rule| &grammar.rules[rule]);
        let guarded: Vec<_> = rules.filter(|rule| rule.is_guarded()).collect();
        let (mut befores, mut admitted) = (automaton.behind.possible.clone(), HashSet::new());
        let cost = GUARD_COST * guarded.len() * befores.len();
        befores.truncate(if grammar.work.spend(cost).is_ok() { usize::MAX } else { 1 });
        befores.retain(|&it| {
            admitted.insert(
                guarded.iter().map(|rule| automaton.behind.admits(it, rule)).collect::<Vec<_>>(),
            )
        });
        let eof = automaton.alphabet.eof();
        let mut outcomes = HashSet::new();
        let is_new =
            |after: &&u32| outcomes.insert(automaton.dfa.label(automaton.dfa.next(**after, eof)));
        let distinct: Vec<_> = followers.states.iter().filter(is_new).collect();
        let cost = befores.len().saturating_mul(distinct.len());
        befores.truncate(if grammar.work.spend(cost).is_ok() { usize::MAX } else { 1 });
        let all = befores
            .iter()
            .flat_map(|&before| distinct.iter().map(move |&&after| Situation { before, after }));
        Self { grammar, automaton, all: all.collect(), followers, befores }
    }

    /// Whether the guards that are written on a rule hold.
    pub fn admits(&self, situation: Situation, rule: &Rule) -> bool {
        self.guards_hold(situation, &rule.guards)
            && self.automaton.behind.admits(situation.before, rule)
    }

    /// Whether a rule matches the texts of a state that has its tag. For `up_to`, that takes more than its guards.
    pub fn matches(&self, situation: Situation, state: u32, index: usize) -> bool {
        let (rule, label) = (&self.grammar.rules[index], self.automaton.dfa.label(state));
        let ends = || {
            self.automaton.conditions(label, index).iter().any(|it| self.guards_hold(situation, it))
        };
        self.admits(situation, rule) && (rule.up_to.is_none() || ends())
    }

    fn guards_hold(&self, situation: Situation, guards: &[Guard]) -> bool {
        let Automaton { dfa, alphabet, .. } = self.automaton;
        let matched = self.automaton.tags(dfa.next(situation.after, alphabet.eof()));
        self.grammar.work.add(GUARD_COST + guards.len() * (1 + matched.len() / 8));
        guards.iter().all(|guard| {
            let tag = (self.grammar.rules.len() + guard.pattern) as u32;
            matched.contains(&tag) != guard.negated
        })
    }

    /// The words after an example that say where it stands, as far as `rules` care.
    pub fn show(&self, Situation { before, after }: Situation, rules: &[&Rule]) -> String {
        let looks_behind = rules.iter().any(|rule| !rule.behind.is_empty());
        let mut words = String::from(match before.anchor {
            Anchor::InputStart if looks_behind => " at the start of input",
            _ if rules.iter().all(|rule| rule.anchor == Anchor::Anywhere) => "",
            Anchor::Anywhere => " in mid-line",
            Anchor::LineStart => " at a line start",
            Anchor::InputStart => " at the start of input",
        });
        if looks_behind && before.anchor != Anchor::InputStart {
            words += &format!(" after {}", self.automaton.show_before(before));
        }
        if rules.iter().any(|rule| rule.after.is_some()) {
            words += &self.grammar.show_previous(before.previous);
        }
        if rules.iter().any(|rule| rule.looks_ahead()) {
            words += &format!(" before {}", self.followers.show(after));
        }
        words
    }
}
