//! Slips that two rules make together, in a specification that has no mistakes.

use super::{Slip, Warning, WrittenRule, locate};
use lexgen_automata::automata::Automaton;
use lexgen_automata::budget::Budget;
use lexgen_automata::captures::Captures;
use lexgen_automata::conflicts::{Outrun, Precedence, outrun_openers, samples, stolen_closers};
use lexgen_automata::grammar::{Finding, Pattern, quote_bytes};
use lexgen_syntax::literal;

/// The slips that the specification does not allow. A slip between two rules may be allowed on either.
pub(crate) fn all(
    written: &[WrittenRule],
    automaton: &Automaton,
    captures: &[Captures],
    precedence: &Precedence,
) -> Vec<Warning> {
    let budget = &Budget::for_warnings(automaton.grammar.max_states);
    let samples = samples(automaton, captures, budget);
    let outrun = outrun_openers(automaton, precedence, &samples, budget).into_iter();
    let outrun = outrun.map(|it| (Slip::OutrunOpener, describe(&it, written, automaton)));
    let stolen =
        stolen_closers(automaton, &samples, budget).into_iter().map(|it| (Slip::StolenCloser, it));
    let is_allowed = |(slip, finding): &(Slip, Finding)| {
        let mut rules = finding.related.iter().map(|(rule, _)| *rule).chain([finding.rule]);
        rules.any(|rule| written[rule].allowed.contains(slip))
    };
    let between_rules = outrun.chain(stolen).filter(|it| !is_allowed(it));
    between_rules
        .map(|(slip, finding)| {
            let rules = finding.related.as_ref().map(|(other, _)| (finding.rule, *other));
            Warning::new(slip, locate(finding, written)).between(rules)
        })
        .collect()
}

fn describe(outrun: &Outrun, written: &[WrittenRule], automaton: &Automaton) -> Finding {
    let grammar = &automaton.grammar;
    let Outrun { rule, delimited, delimiter, ref input, len } = *outrun;
    let (open, close) = (literal(&delimiter.open), literal(&delimiter.close));
    let form = if delimiter.nests { "nested" } else { "between" };
    let opener = match grammar.rules[delimited].literal_opener {
        Some(_) => open.clone(),
        None => written[delimited].pattern.as_prefix(),
    };
    let help = if let Pattern::UpTo(_) = *grammar.rules[rule].pattern {
        format!("add the opener to the marker of `up_to`: `| {opener}`")
    } else if grammar.rules[rule].up_to.is_some() {
        format!(
            "write the rule with a repeat in place of `up_to`, and subtract what begins with the opener: `- ({opener} any*)`"
        )
    } else if outrun.leaves_something(automaton) {
        let pattern = written[rule].pattern.as_minuend();
        format!("subtract what begins with the opener: `{pattern} - ({opener} any*)`")
    } else {
        format!(
            "all that this rule matches begins with the opener, so make it a `{form}` with a longer \
             opener, or make it end at the closer"
        )
    };
    let message = format!(
        "`{}` can take the opener of `{form}({open}, {close})`, since the longest match wins\n\
         on {} it takes {}, which is not where the delimited `{}` would end\n\
         help: {help}",
        grammar.rules[rule].name,
        quote_bytes(input),
        quote_bytes(&input[..len]),
        grammar.rules[delimited].name,
    );
    Finding::new(rule, message).also(delimited, "only its opener competes")
}
