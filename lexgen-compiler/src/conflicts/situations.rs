//! Everything around a match that guards can tell apart.
//!
//! A rule matches a set of texts in a set of situations. That makes "more specific" one question
//! of subsets, for patterns and guards alike.

use super::examples::Examples;
use crate::automata::Automaton;
use crate::grammar::{Context, Grammar, Rule};

/// A kind of position, and a kind of following text.
#[derive(Clone, Copy)]
pub(super) struct Situation {
    pub context: Context,
    /// A state of the automaton for all the mode's lookaheads, after all of the following text.
    pub after: u32,
}

pub(super) struct Situations<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    followers: Examples<'a>,
    /// One for each possible outcome of the guards. The first is in mid-line at the end of input.
    pub all: Vec<Situation>,
    pub contexts: Vec<Context>,
}

impl<'a> Situations<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, mode: usize) -> Self {
        let followers = Examples::new(grammar, automaton, automaton.joint_starts[mode], false);
        let is_used = |context: &Context| {
            *context == Context::Anywhere
                || grammar.rules.iter().any(|rule| rule.mode == mode && rule.context == *context)
        };
        let contexts: Vec<_> = Context::ALL.into_iter().filter(is_used).collect();
        let eof = automaton.alphabet.eof();
        let mut outcomes = std::collections::BTreeSet::new();
        let is_new =
            |after: &&u32| outcomes.insert(automaton.dfa.label(automaton.dfa.next(**after, eof)));
        let distinct: Vec<_> = followers.states.iter().filter(is_new).collect();
        let all = contexts
            .iter()
            .flat_map(|&context| distinct.iter().map(move |&&after| Situation { context, after }));
        Self { grammar, automaton, all: all.collect(), followers, contexts }
    }

    /// Whether a rule's guards hold.
    pub fn admits(&self, situation: Situation, rule: &Rule) -> bool {
        let Automaton { dfa, alphabet, .. } = self.automaton;
        let matched = self.automaton.tags(dfa.next(situation.after, alphabet.eof()));
        rule.context <= situation.context
            && rule.guards.iter().all(|guard| {
                let tag = (self.grammar.rules.len() + guard.lookahead) as u32;
                matched.contains(&tag) != guard.negated
            })
    }

    /// Whether `b`'s guards hold wherever `a`'s do.
    pub fn implies(&self, a: &Rule, b: &Rule) -> bool {
        !b.is_guarded() || self.all.iter().all(|&it| !self.admits(it, a) || self.admits(it, b))
    }

    /// The words after an example that say where it stands, as far as `rules` care.
    pub fn show(&self, situation: Situation, rules: &[&Rule]) -> String {
        let context = match situation.context {
            _ if rules.iter().all(|rule| rule.context == Context::Anywhere) => "",
            Context::Anywhere => " in mid-line",
            Context::LineStart => " at a line start",
            Context::InputStart => " at the start of input",
        };
        if rules.iter().all(|rule| rule.guards.is_empty()) {
            return context.into();
        }
        format!("{context} before {}", self.followers.show(situation.after))
    }
}
