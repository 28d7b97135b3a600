//! The minimal automaton, which knows only what to do with a match and leaves keywords to a table.

mod keywords;
mod overshoot;

pub(crate) use keywords::Keyword;

use crate::automata::Automaton;
use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::minimize::{merge_classes, minimize};
use crate::conflicts::Precedence;
use crate::grammar::{Context, Grammar, Guard};
use std::collections::HashMap;

/// One thing that a match may be.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Choice {
    /// The index of its effect, or `None` for a plain skip.
    pub effect: Option<usize>,
    /// The index of its delimiters.
    pub delimiter: Option<usize>,
    /// What must follow.
    pub guards: Vec<Guard>,
}

/// The automaton that generated code runs.
pub struct Machine {
    /// The classes that it tells apart.
    pub alphabet: Alphabet,
    /// Its labels are indices into `lists`.
    pub dfa: Dfa,
    /// The first choice of a list whose guards hold is taken. Only the last can be unguarded.
    pub(crate) lists: Vec<Vec<Choice>>,
    /// By list: whether a match may be a keyword instead.
    pub(crate) hosts_keywords: Vec<bool>,
    /// By mode.
    pub(crate) keywords: Vec<Vec<Keyword>>,
    /// The automaton that finds the group of the character before a match, if any guard asks.
    pub(crate) behind: Option<(Dfa, Alphabet)>,
    /// The kinds of position and the groups that can occur together.
    pub(crate) contexts: Vec<(Context, usize)>,
    /// By group, and then by mode: the start states in mid-line, at a line start, and at the start of
    /// input.
    pub starts: Vec<[u32; 3]>,
    /// By lookahead. One has matched when it reaches a state with a choice.
    pub lookahead_starts: Vec<u32>,
    /// The runtime's record of failures needs room for the states below this number.
    pub(crate) overshooting: usize,
}

impl Machine {
    pub(crate) fn build(grammar: &Grammar, automaton: &Automaton, precedence: &Precedence) -> Self {
        let (keywords, is_keyword) = keywords::extract(grammar, automaton, precedence);
        Self::new(grammar, automaton, precedence, keywords, &is_keyword)
    }

    /// The minimal automaton with the keywords spelled out in its states.
    pub fn with_keywords(
        grammar: &Grammar,
        automaton: &Automaton,
        precedence: &Precedence,
    ) -> Self {
        let keywords = grammar.modes.iter().map(|_| Vec::new()).collect();
        Self::new(grammar, automaton, precedence, keywords, &vec![false; grammar.rules.len()])
    }

    fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        precedence: &Precedence,
        keywords: Vec<Vec<Keyword>>,
        is_keyword: &[bool],
    ) -> Self {
        let (mut lists, mut hosts_keywords) = (vec![Vec::new()], vec![false]);
        let mut numbers = HashMap::from([(Vec::new(), 0)]);
        let mut relabel = |tags: &[u32]| {
            let (list, hosts) = if tags.iter().any(|&tag| tag as usize >= grammar.rules.len()) {
                (vec![Choice { effect: None, delimiter: None, guards: Vec::new() }], false)
            } else {
                let mut rules = precedence.order(tags);
                rules.retain(|&rule| !is_keyword[rule]);
                (choices(grammar, &rules), rules.len() < tags.len())
            };
            let number = *numbers.entry(list).or_insert_with_key(|list| {
                lists.push(list.clone());
                hosts_keywords.push(false);
                lists.len() - 1
            });
            hosts_keywords[number] |= hosts;
            number as u32
        };
        let by_label: Vec<_> = automaton.all_tags().map(&mut relabel).collect();
        let labels = automaton.dfa.labels.iter().map(|&label| by_label[label as usize]).collect();

        let mut starts = [automaton.starts.as_flattened(), &automaton.lookahead_starts].concat();
        let dfa = minimize(&Dfa { labels, ..automaton.dfa.clone() }, &mut starts);
        let (dfa, alphabet) = merge_classes(&dfa, &automaton.alphabet);
        let lookahead_starts = starts.split_off(3 * automaton.starts.len());
        let starts = starts.as_chunks().0.to_vec();
        let behind = (automaton.behind.group_count() > 1)
            .then(|| merge_classes(&automaton.behind.dfa, &automaton.alphabet));
        let contexts = automaton.behind.possible.clone();
        let mut machine = Self {
            alphabet,
            dfa,
            lists,
            hosts_keywords,
            keywords,
            behind,
            contexts,
            starts,
            lookahead_starts,
            overshooting: 0,
        };
        machine.put_overshooting_first();
        machine
    }

    /// What a match that ends in a state may be, best first.
    pub fn choices(&self, state: u32) -> &[Choice] {
        &self.lists[self.dfa.label(state) as usize]
    }

    /// Whether a state is a match whatever follows.
    pub(crate) fn always_accepts(&self, state: u32) -> bool {
        self.choices(state).last().is_some_and(|choice| choice.guards.is_empty())
    }

    /// The choice in a state, given only the next symbol's class. The outer `None` means that this
    /// takes more lookahead, and the inner one that nothing matches.
    pub(crate) fn decide(&self, state: u32, class: usize) -> Option<Option<&Choice>> {
        let holds = |guard: &Guard| {
            let next = self.dfa.next(self.lookahead_starts[guard.lookahead], class);
            let matched = self.always_accepts(next);
            (matched || next == DEAD || class == self.alphabet.eof())
                .then_some(matched != guard.negated)
        };
        for choice in self.choices(state) {
            if !choice.guards.iter().any(|guard| holds(guard) == Some(false)) {
                return choice.guards.iter().all(|it| holds(it).is_some()).then_some(Some(choice));
            }
        }
        Some(None)
    }
}

/// The list for some rules in order of precedence.
fn choices(grammar: &Grammar, rules: &[usize]) -> Vec<Choice> {
    let mut list: Vec<Choice> = Vec::new();
    for rule in rules.iter().map(|&rule| &grammar.rules[rule]) {
        let (effect, delimiter, guards) = (rule.effect, rule.delimiter, rule.guards.clone());
        let is_last = guards.is_empty();
        // A guard is not worth testing where the outcome is the same without it.
        while is_last
            && list.pop_if(|it| (it.effect, it.delimiter) == (effect, delimiter)).is_some()
        {
        }
        list.push(Choice { effect, delimiter, guards });
        if is_last {
            break;
        }
    }
    list
}
