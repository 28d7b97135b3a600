//! How to find the captures of each rule, and the texts in which that is ambiguous.

mod bounds;
mod closer;
mod extraction;
mod opener;

pub use bounds::{Bound, START};
pub use closer::{Helper, Search};
pub use extraction::Extraction;
pub use opener::Opener;

use crate::automata::{Automaton, too_large};
use crate::budget::{Budget, Culprit, TooLarge};
use crate::grammar::{CloserPattern, Delimiter, Finding, Folded, Grammar, Literals, Part, Rule};

/// What one rule captures.
#[derive(Default)]
pub struct Captures {
    /// An extraction for each capture that is not ambiguous. A delimited rule's captures lie in its opener.
    pub extractions: Vec<Extraction>,
    /// For a delimited rule with a capture or a body: where its opener ends.
    pub opener: Option<Opener>,
    /// For a closer that is a pattern: how to search for it.
    pub search: Option<Search>,
}

impl Captures {
    /// The literals and the captures of a rule's closer, given the text of its opener.
    pub fn needle(&self, grammar: &Grammar, delimiter: &Delimiter, opener: &[u8]) -> Vec<u8> {
        let mut needle = Vec::new();
        let spans: Vec<_> = self.extractions.iter().map(|it| it.find(grammar, opener)).collect();
        for part in &delimiter.close {
            needle.extend_from_slice(match part {
                Part::Literal(text) => text,
                Part::Capture(index) => &opener[spans[*index].clone().unwrap_or_default()],
            });
        }
        needle
    }

    /// The delimiters of a rule that has some, given the text of its opener.
    pub fn literals(&self, grammar: &Grammar, rule: usize, opener: &[u8]) -> Option<Literals> {
        let delimiter = &grammar.delimiters[grammar.rules[rule].delimiter?];
        let [head, tail] = self.search.as_ref().map(|it| it.samples.clone()).unwrap_or_default();
        let folds = delimiter.pattern.as_ref().is_some_and(|it| it.nocase != Folded::default());
        let is_exact = |it: &CloserPattern| it.head.is_none() && it.tail.is_none() && !folds;
        let needle = self.needle(grammar, delimiter, opener);
        Some(Literals {
            open: opener.into(),
            close: [&head[..], &needle, &tail].concat(),
            needle: if folds { Vec::new() } else { needle },
            is_guarded: delimiter.pattern.as_ref().is_some_and(CloserPattern::is_guarded),
            is_exact: delimiter.pattern.as_ref().is_none_or(is_exact),
            escape: delimiter.escape.clone(),
            doubles: delimiter.doubles,
            nests: delimiter.open.is_some(),
        })
    }
}

/// The captures of each rule. An ambiguous capture goes to `findings`.
pub fn analyse(automaton: &Automaton, findings: &mut Vec<Finding>) -> Vec<Captures> {
    let grammar = &*automaton.grammar;
    let of_rule = |(index, rule)| {
        grammar.work.begin(Culprit::Rule(index));
        let mut faults = Vec::new();
        let captures = of_rule(automaton, rule, &mut faults);
        findings.extend(faults.into_iter().map(|message| Finding::new(index, message)));
        captures.map_err(|TooLarge| findings.push(too_large(grammar, index))).unwrap_or_default()
    };
    grammar.rules.iter().enumerate().map(of_rule).collect()
}

fn of_rule(
    automaton: &Automaton,
    rule: &Rule,
    faults: &mut Vec<String>,
) -> Result<Captures, TooLarge> {
    let grammar = &*automaton.grammar;
    let (work, mut captures) = (&grammar.work, Captures::default());
    for capture in rule.captures.iter().take_while(|_| !work.is_spent()) {
        let make = |budget: &Budget| Extraction::new(automaton, capture, budget);
        match grammar.within_limit(make)? {
            Ok(extraction) => captures.extractions.push(extraction),
            Err(ambiguity) => faults.push(ambiguity),
        }
    }
    let is_whole = captures.extractions.len() == rule.captures.len();
    let Some(delimiter) = rule.delimiter.filter(|_| is_whole) else { return Ok(captures) };
    if !rule.captures.is_empty() || rule.body.is_some() {
        let make = |budget: &Budget| Opener::new(automaton, rule, budget);
        captures.opener = Some(grammar.within_limit(make)?);
    }
    let delimiter = &grammar.delimiters[delimiter];
    if let Some(pattern) = &delimiter.pattern {
        match grammar.within_limit(|it| Search::new(automaton, delimiter, pattern, it))? {
            Ok(search) => captures.search = Some(search),
            Err(fault) => faults.push(format!("the closer of `{}` {fault}", rule.name)),
        }
    // Several captures may be meant to take turns, as in `(a as x) | (b as y)`, so only one is checked.
    } else if let [only] = delimiter.captures()[..]
        && delimiter.close.iter().all(|part| part.literal().is_none())
        && (rule.captures[only].is_optional || captures.extractions[only].may_be_empty())
    {
        let name = &rule.captures[only].name;
        faults.push(format!(
            "the closer of `{}` can be empty, since the capture `{name}` can\n\
             help: add a literal to the closer, or make the capture take at least one character",
            rule.name
        ));
    }
    Ok(captures)
}
