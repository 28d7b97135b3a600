//! A longer opener that takes part of a shorter one's closer, as `/**` does in `/**/`.

use crate::automata::Automaton;
use crate::budget::Budget;
use crate::grammar::{Delimiter, Finding, Grammar, quote_bytes};

/// The work charged for comparing two delimited rules.
const PAIR_COST: usize = 2;

/// If the budget runs out, those found so far.
pub(crate) fn stolen_closers(
    grammar: &Grammar,
    automaton: &Automaton,
    budget: &mut Budget,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (mode, rules) in grammar.mode_rules.iter().enumerate() {
        let delimited = |&index: &usize| {
            Some((
                index,
                &grammar.rules[index],
                &grammar.delimiters[grammar.rules[index].delimiter?],
            ))
        };
        let all: Vec<_> = rules.iter().filter_map(delimited).collect();
        if budget.spend(rules.len() + PAIR_COST * all.len() * all.len()).is_err() {
            break;
        }
        for (&(short, own, inner), &(long, other, outer)) in
            all.iter().flat_map(|a| all.iter().map(move |b| (a, b)))
        {
            let Some(rest) = stolen(inner, outer) else { continue };
            if [own.mode, other.mode].contains(&mode)
                && automaton.guards_hold(other, &grammar.decode(rest))
            {
                let message = format!(
                    "{} opens `{}`, although it is a whole `{}`\nhelp: add `if !followed_by({})` to `{1}`",
                    quote_bytes(&[&outer.open, rest].concat()),
                    other.name,
                    own.name,
                    quote_bytes(rest),
                );
                findings.push(Finding {
                    rule: long,
                    message,
                    related: Some((short, "its opener is shorter".into())),
                });
            }
        }
    }
    findings
}

/// If the closer of `short` can begin inside the opener of `long`: the rest of that closer.
fn stolen<'a>(short: &'a Delimiter, long: &Delimiter) -> Option<&'a [u8]> {
    let extra = long.open.strip_prefix(&short.open[..])?;
    (0..extra.len())
        .find_map(|at| short.close.strip_prefix(&extra[at..]).filter(|rest| !rest.is_empty()))
}
