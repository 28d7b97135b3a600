//! A longer opener that takes part of a shorter one's closer, as `/**` does in `/**/`.

use crate::automata::Automaton;
use crate::grammar::{Delimiter, Finding, Grammar, Rule, quote_bytes};

pub(crate) fn warnings(grammar: &Grammar, automaton: &Automaton) -> Vec<Finding> {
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
        for (&(short, own, inner), &(long, other, outer)) in
            all.iter().flat_map(|a| all.iter().map(move |b| (a, b)))
        {
            let Some(rest) = stolen(inner, outer) else { continue };
            if [own.mode, other.mode].contains(&mode)
                && guards_hold(grammar, automaton, other, rest)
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

/// Whether a rule's guards hold before some text, which is the last.
fn guards_hold(grammar: &Grammar, automaton: &Automaton, rule: &Rule, after: &[u8]) -> bool {
    let Automaton { dfa, alphabet, lookahead_starts, .. } = automaton;
    rule.guards.iter().all(|guard| {
        let classes =
            grammar.decode(after).into_iter().map(|it| alphabet.class(it)).chain([alphabet.eof()]);
        let end =
            classes.fold(lookahead_starts[guard.lookahead], |state, class| dfa.next(state, class));
        (dfa.label(end) != 0) != guard.negated
    })
}
