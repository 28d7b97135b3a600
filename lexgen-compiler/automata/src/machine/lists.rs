//! Labels that say what to do with a match, in place of labels that say which rules match.

use super::Choice;
use crate::automata::{Automaton, dfa::Dfa, minimize::minimize};
use crate::conflicts::Precedence;
use crate::grammar::{Grammar, Rule};
use std::collections::HashMap;

/// The distinct lists of choices so far. A machine's label is an index into them.
pub(super) struct Lists<'a> {
    grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    precedence: &'a Precedence,
    pub all: Vec<Vec<Choice>>,
    /// By list: whether a match may be a keyword instead.
    pub hosts_keywords: Vec<bool>,
    numbers: HashMap<Vec<Choice>, usize>,
}

impl<'a> Lists<'a> {
    pub fn new(automaton: &'a Automaton, precedence: &'a Precedence) -> Self {
        let grammar = &*automaton.grammar;
        let numbers = HashMap::from([(Vec::new(), 0)]);
        let (all, hosts_keywords) = (vec![Vec::new()], vec![false]);
        Self { grammar, automaton, precedence, all, hosts_keywords, numbers }
    }

    /// The label for a label of the automaton, without the rules that `is_hashed`.
    fn label(&mut self, own: u32, is_hashed: &dyn Fn(usize) -> bool) -> u32 {
        let tags = self.automaton.of_label(own).0;
        if tags.iter().any(|&tag| tag as usize >= self.grammar.rules.len()) {
            return self
                .number(vec![Choice { effect: None, delimiter: None, guards: Vec::new() }], false);
        }
        let mut rules = self.precedence.order(tags);
        rules.retain(|&rule| !is_hashed(rule));
        self.number(self.choices(own, &rules), rules.len() < tags.len())
    }

    /// The label for a list. `hosts` says whether a match may be a keyword instead.
    pub fn number(&mut self, list: Vec<Choice>, hosts: bool) -> u32 {
        let number = *self.numbers.entry(list).or_insert_with_key(|list| {
            self.all.push(list.clone());
            self.hosts_keywords.push(false);
            self.all.len() - 1
        });
        self.hosts_keywords[number] |= hosts;
        number as u32
    }

    /// The minimal automaton without the rules that `is_hashed`, and its start states: those of the
    /// modes, and then those of the lookaheads.
    pub fn minimal(&mut self, is_hashed: &dyn Fn(usize) -> bool) -> (Dfa, Vec<u32>) {
        let automaton = self.automaton;
        let by_label: Vec<_> = automaton.all_labels().map(|it| self.label(it, is_hashed)).collect();
        let labels: Vec<_> =
            automaton.dfa.labels.iter().map(|&label| by_label[label as usize]).collect();
        let mut starts = [automaton.starts.as_flattened(), &automaton.lookahead_starts].concat();
        (minimize(&Dfa { labels, ..automaton.dfa.clone() }, &mut starts), starts)
    }

    /// The list for some rules of a label, which are in order of precedence.
    fn choices(&self, label: u32, rules: &[usize]) -> Vec<Choice> {
        let mut list: Vec<Choice> = Vec::new();
        for &index in rules {
            let Rule { effect, delimiter, .. } = self.grammar.rules[index];
            for guards in self.automaton.conditions(label, index) {
                let is_last = guards.is_empty();
                // A guard is not worth testing where the outcome is the same without it.
                while is_last
                    && list.pop_if(|it| (it.effect, it.delimiter) == (effect, delimiter)).is_some()
                {
                }
                list.push(Choice { effect, delimiter, guards });
                if is_last {
                    return list;
                }
            }
        }
        list
    }
}
