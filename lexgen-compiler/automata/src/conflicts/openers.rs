//! A longer opener that takes part of a shorter one's closer, as `/**` does in `/**/`.

use super::samples::Sample;
use crate::automata::Automaton;
use crate::budget::Budget;
use crate::grammar::{Finding, Literals, quote_bytes};
use std::collections::HashSet;

/// The work charged for comparing two delimited rules.
const PAIR_COST: usize = 2;

/// A finding for each such pair of rules. `samples` has each mode's samples. If the budget runs out, this gives the
/// findings so far.
pub fn stolen_closers(
    automaton: &Automaton,
    samples: &[Vec<Sample>],
    budget: &Budget,
) -> Vec<Finding> {
    let grammar = &*automaton.grammar;
    let (mut findings, mut reported) = (Vec::new(), HashSet::new());
    for all in samples {
        if budget.spend(PAIR_COST * all.len() * all.len()).is_err() {
            break;
        }
        for (&(short, ref inner), &(long, ref outer)) in
            all.iter().flat_map(|a| all.iter().map(move |b| (a, b)))
        {
            let Some(rest) = stolen(inner, outer) else { continue };
            let (own, other) = (&grammar.rules[short], &grammar.rules[long]);
            // One rule's longest opener is meant to win, as with a fence of three backticks or more.
            if short != long
                && automaton.guards_hold(&other.guards, &grammar.decode(rest))
                && reported.insert((short, long))
            {
                let message = format!(
                    "{} opens `{}`, although it is a whole `{}`\nhelp: add `if !followed_by({})` to `{1}`",
                    quote_bytes(&[&outer.open, rest].concat()),
                    other.name,
                    own.name,
                    quote_bytes(rest),
                );
                findings.push(Finding::new(long, message).also(short, "its opener is shorter"));
            }
        }
    }
    findings
}

/// If the closer of `short` can begin inside the opener of `long`: the rest of that closer.
fn stolen<'a>(short: &'a Literals, long: &Literals) -> Option<&'a [u8]> {
    // Where a closer can be doubled, a longer opener such as `'''` is meant to win.
    let extra =
        long.open.strip_prefix(&short.open[..]).filter(|_| !short.doubles && !short.is_guarded)?;
    (0..extra.len())
        .find_map(|at| short.close.strip_prefix(&extra[at..]).filter(|rest| !rest.is_empty()))
}
