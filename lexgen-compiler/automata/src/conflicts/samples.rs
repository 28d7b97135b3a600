//! Examples of each delimited rule, for the warnings about openers.
//!
//! An opener may be a pattern, and the closer may depend on it. The warnings reason about literals, so they
//! look at a few openers of each such rule, chosen to differ in what the other rules make of them.

use crate::automata::{Automaton, examples::Examples};
use crate::budget::{Budget, TooLarge};
use crate::captures::Captures;
use crate::grammar::{Grammar, Literals};

/// How many openers of one rule are tried.
const MOST_SAMPLES: usize = 8;

/// The work charged for each byte of a sample.
const BYTE_COST: usize = 40;

/// A delimited rule, by index, with one of its openers.
pub(crate) type Sample = (usize, Literals);

/// The samples of each mode. If the budget runs out, some samples are missing.
pub fn samples(
    grammar: &Grammar,
    automaton: &Automaton,
    captures: &[Captures],
    budget: &mut Budget,
) -> Vec<Vec<Sample>> {
    let of_mode = |mode: usize| {
        let mut sampler = Sampler { grammar, automaton, captures, mode, samples: Vec::new() };
        let _ = sampler.run(budget);
        sampler.samples
    };
    (0..grammar.modes.len()).map(of_mode).collect()
}

struct Sampler<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    captures: &'a [Captures],
    mode: usize,
    samples: Vec<Sample>,
}

impl Sampler<'_> {
    fn run(&mut self, budget: &mut Budget) -> Result<(), TooLarge> {
        let (grammar, automaton, mut patterns) = (self.grammar, self.automaton, Vec::new());
        for &rule in &grammar.mode_rules[self.mode] {
            match &grammar.rules[rule].literal_opener {
                Some(text) => self.add(rule, text, budget)?,
                None => patterns.extend(grammar.rules[rule].delimiter.map(|_| rule)),
            }
        }
        if patterns.is_empty() || grammar.work.is_spent() {
            return Ok(());
        }
        let start = automaton.unguarded_starts[self.mode];
        let examples = Examples::new(grammar, &automaton.alphabet, &automaton.dfa, start, false);
        for &rule in &patterns {
            budget.spend(examples.states.len())?;
            let matches = |state: &&u32| automaton.tags(**state).contains(&(rule as u32));
            for &state in examples.states.iter().filter(matches).take(MOST_SAMPLES) {
                self.add(rule, &examples.bytes(state), budget)?;
            }
        }
        // An opener that runs into another rule's closer, as `/**` does, need not be among those examples.
        for (_, Literals { open, close, .. }) in self.samples.clone() {
            let mut text = grammar.decode(&open);
            for symbol in grammar.decode(&close) {
                text.push(symbol);
                budget.spend(text.len())?;
                let matching = automaton.tags(automaton.after(start, &text)).iter();
                for rule in
                    matching.map(|&it| it as usize).filter(|it| patterns.binary_search(it).is_ok())
                {
                    self.add(rule, &grammar.encode(text.iter().copied()), budget)?;
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, rule: usize, opener: &[u8], budget: &mut Budget) -> Result<(), TooLarge> {
        let closer =
            self.grammar.rules[rule].delimiter.map(|it| &self.grammar.delimiters[it].close);
        budget.spend(BYTE_COST * opener.len() * closer.map_or(0, Vec::len))?;
        let literals = self.captures[rule].literals(self.grammar, rule, opener);
        self.samples.extend(literals.map(|it| (rule, it)));
        Ok(())
    }
}
