//! Examples of each delimited rule, for the warnings about openers.
//!
//! An opener may be a pattern, and the closer may depend on it. The warnings reason about literals, so they
//! look at a few openers of each such rule, chosen to differ in what the other rules make of them.

use crate::automata::Automaton;
use crate::budget::{Budget, TooLarge};
use crate::captures::Captures;
use crate::grammar::Literals;

/// How many openers of one rule are tried.
const MOST_SAMPLES: usize = 8;

/// The work charged for each byte of a sample.
const BYTE_COST: usize = 40;

/// A delimited rule, by index, with one of its openers.
pub(crate) type Sample = (usize, Literals);

/// The samples of each mode. If the budget runs out, some samples are missing.
pub fn samples(automaton: &Automaton, captures: &[Captures], budget: &Budget) -> Vec<Vec<Sample>> {
    let of_mode = |mode: usize| {
        let mut sampler = Sampler { automaton, captures, budget, samples: Vec::new() };
        let _ = sampler.run(mode);
        sampler.samples
    };
    (0..automaton.grammar.modes.len()).map(of_mode).collect()
}

struct Sampler<'a> {
    automaton: &'a Automaton,
    captures: &'a [Captures],
    budget: &'a Budget,
    samples: Vec<Sample>,
}

impl Sampler<'_> {
    fn run(&mut self, mode: usize) -> Result<(), TooLarge> {
        let (automaton, grammar) = (self.automaton, &self.automaton.grammar);
        let mut patterns = Vec::new();
        for &rule in &grammar.mode_rules[mode] {
            match &grammar.rules[rule].literal_opener {
                Some(text) => self.add(rule, text)?,
                None => patterns.extend(grammar.rules[rule].delimiter.map(|_| rule)),
            }
        }
        if patterns.is_empty() || grammar.work.is_spent() {
            return Ok(());
        }
        let start = automaton.unguarded_starts[mode];
        let examples = automaton.examples(start, false);
        for &rule in &patterns {
            self.budget.spend(examples.states.len())?;
            let matches = |state: &&u32| automaton.tags(**state).contains(&(rule as u32));
            for &state in examples.states.iter().filter(matches).take(MOST_SAMPLES) {
                self.add(rule, &examples.bytes(state))?;
            }
        }
        // An opener that runs into another rule's closer, as `/**` does, need not be among those examples.
        for (_, Literals { open, close, .. }) in self.samples.clone() {
            let mut text = grammar.decode(&open);
            for symbol in grammar.decode(&close) {
                text.push(symbol);
                self.budget.spend(text.len())?;
                let tags = automaton.tags(automaton.after(start, &text));
                for &rule in
                    tags.iter().filter(|&&it| patterns.binary_search(&(it as usize)).is_ok())
                {
                    self.add(rule as usize, &grammar.encode(text.iter().copied()))?;
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, rule: usize, opener: &[u8]) -> Result<(), TooLarge> {
        let grammar = &self.automaton.grammar;
        let parts =
            grammar.rules[rule].delimiter.map_or(0, |it| grammar.delimiters[it].close.len().max(1));
        self.budget.spend(BYTE_COST * opener.len() * parts)?;
        let literals = self.captures[rule].literals(grammar, rule, opener);
        self.samples.extend(literals.map(|it| (rule, it)));
        Ok(())
    }
}
