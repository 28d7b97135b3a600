//! The minimal automaton, which knows only what to do with a match and leaves keywords to a table.

mod deferral;
mod keywords;
mod lists;
mod overshoot;

pub use keywords::Keyword;

use crate::automata::Automaton;
use crate::automata::alphabet::Alphabet;
use crate::automata::behind::Before;
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::minimize::merge_classes;
use crate::conflicts::Precedence;
use crate::grammar::Guard;
use keywords::Hashed;
use lists::Lists;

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
#[derive(Clone)]
pub struct Machine {
    /// The classes that it tells apart.
    pub alphabet: Alphabet,
    /// The states. Their labels are indices into `lists`.
    pub dfa: Dfa,
    /// The first choice of a list whose guards hold is taken. Only the last can be unguarded.
    pub lists: Vec<Vec<Choice>>,
    /// By list: whether a match may be a keyword instead.
    pub(crate) hosts_keywords: Vec<bool>,
    /// The keywords of each mode.
    pub keywords: Vec<Vec<Keyword>>,
    /// The automaton that finds the group of the character before a match, if any guard asks.
    pub behind: Option<(Dfa, Alphabet)>,
    /// All that can come before a match.
    pub contexts: Vec<Before>,
    /// The start states in mid-line, at a line start, and at the start of input, in the automaton's order.
    pub starts: Vec<[u32; 3]>,
    /// The start state of each lookahead. A lookahead has matched when it reaches a state with a choice.
    pub lookahead_starts: Vec<u32>,
    /// The runtime's record of failures needs room for the states below this number.
    pub overshooting: usize,
    /// A smaller machine for the generated scanners, if some keywords are hashed in ASCII only. It
    /// has the same alphabet and lists.
    reduced: Option<Box<Self>>,
    /// In such a machine, the state that leaves a match to the tables.
    pub(crate) deferred: Option<u32>,
}

impl Machine {
    /// The work of building a machine from an automaton, and of printing its tables.
    pub fn cost(automaton: &Automaton) -> usize {
        let live = automaton.dfa.transitions.iter().filter(|&&to| to != DEAD).count();
        let tags: usize = automaton
            .all_labels()
            .map(|it| automaton.of_label(it))
            .map(|(tags, endings)| tags.len() + endings.len())
            .sum();
        40 * automaton.dfa.state_count()
            + 3 * automaton.dfa.transitions.len()
            + 5 * live
            + 20 * tags
    }

    /// Keeps only the winners in each state, takes the keywords out, and minimises the rest.
    pub fn build(automaton: &Automaton, precedence: &Precedence) -> Self {
        let (keywords, hashed) = keywords::extract(automaton, precedence);
        Self::new(automaton, precedence, keywords, &hashed)
    }

    /// The minimal automaton with the keywords spelled out in its states.
    pub fn with_keywords(automaton: &Automaton, precedence: &Precedence) -> Self {
        let grammar = &*automaton.grammar;
        let keywords = vec![Vec::new(); grammar.modes.len()];
        Self::new(automaton, precedence, keywords, &vec![Hashed::None; grammar.rules.len()])
    }

    fn new(
        automaton: &Automaton,
        precedence: &Precedence,
        keywords: Vec<Vec<Keyword>>,
        hashed: &[Hashed],
    ) -> Self {
        let mut lists = Lists::new(automaton, precedence);
        let (mut dfa, starts) = lists.minimal(&|rule| hashed[rule] == Hashed::All);
        let reduced = hashed.contains(&Hashed::Ascii).then(|| deferral::reduce(&mut lists, hashed));

        // The two automata share an alphabet, so their classes are merged as those of one table.
        let count = dfa.state_count();
        dfa.transitions.extend(reduced.iter().flat_map(|(it, _)| &it.transitions));
        let (mut dfa, alphabet) = merge_classes(&dfa, &automaton.alphabet);
        let transitions = dfa.transitions.split_off(count * dfa.classes);

        let split = |mut starts: Vec<u32>| {
            let lookahead_starts = starts.split_off(3 * automaton.starts.len());
            (starts.as_chunks().0.to_vec(), lookahead_starts)
        };
        let (starts, lookahead_starts) = split(starts);
        let behind = (automaton.behind.group_count() > 1)
            .then(|| merge_classes(&automaton.behind.dfa, &automaton.alphabet));
        let mut machine = Self {
            alphabet,
            dfa,
            lists: lists.all,
            hosts_keywords: lists.hosts_keywords,
            keywords,
            behind,
            contexts: automaton.behind.possible.clone(),
            starts,
            lookahead_starts,
            overshooting: 0,
            reduced: None,
            deferred: None,
        };
        machine.reduced = reduced.map(|(Dfa { labels, .. }, starts)| {
            let deferred = Some(labels.len() as u32 - 1);
            let dfa = Dfa { classes: machine.dfa.classes, transitions, labels };
            let (starts, lookahead_starts) = split(starts);
            Box::new(Self { dfa, starts, lookahead_starts, deferred, ..machine.clone() })
        });
        machine.put_overshooting_first(&automaton.grammar);
        machine
    }

    /// The machine that the generated scanners are made from. The tables are made from `self`.
    pub fn for_scanners(&self) -> &Self {
        self.reduced.as_deref().unwrap_or(self)
    }

    /// What a match that ends in a state may be, best first.
    pub fn choices(&self, state: u32) -> &[Choice] {
        &self.lists[self.dfa.label(state) as usize]
    }

    /// Whether a state is a match whatever follows.
    pub fn always_accepts(&self, state: u32) -> bool {
        self.choices(state).last().is_some_and(|choice| choice.guards.is_empty())
    }

    /// The choice in a state, given only the next symbol's class. The outer `None` means that this
    /// takes more lookahead, and the inner one that nothing matches.
    pub fn decide(&self, state: u32, class: usize) -> Option<Option<&Choice>> {
        self.decide_by(state, &[class])
    }

    /// The same, given the classes of the next few symbols.
    pub(crate) fn decide_by(&self, state: u32, classes: &[usize]) -> Option<Option<&Choice>> {
        let holds = |guard: &Guard| {
            let start = self.lookahead_starts[guard.pattern];
            let next = classes.iter().fold(start, |state, &class| self.dfa.next(state, class));
            let matched = self.always_accepts(next);
            (matched || next == DEAD || classes.last() == Some(&self.alphabet.eof()))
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
