//! `lexgen check`, for a specification with no mistakes.

use lexgen_compiler::internal::{Compiled, Machine, Overlap};
use std::io::{self, Write};

/// A rule's name and line, since several rules may share a name.
pub fn describe(compiled: &Compiled, rule: usize) -> String {
    format!(
        "`{}` (line {})",
        compiled.grammar.rules[rule].name,
        compiled.place(rule).first.start().line
    )
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn report(compiled: &Compiled, out: &mut dyn Write) -> io::Result<()> {
    let Compiled { grammar, automaton, precedence, machine, .. } = compiled;
    let live = |machine: &Machine| machine.dfa.state_count() - 1;
    let (states, scanned) =
        (live(&Machine::with_keywords(grammar, automaton, precedence)), live(machine));
    let (rules, modes) = (count(grammar.rules.len(), "rule"), count(grammar.modes.len(), "mode"));
    write!(out, "ok: {rules}, {modes}, {}", count(states, "state"))?;
    if scanned < states {
        write!(out, " ({scanned} once keywords are hashed)")?;
    }
    writeln!(out, "\n{} settled", count(precedence.overlaps.len(), "overlap"))?;
    for Overlap { winner, loser, reason, example } in &precedence.overlaps {
        let (winner, loser) = (describe(compiled, *winner), describe(compiled, *loser));
        writeln!(out, "  {winner} beats {loser} on {example}: {reason}")?;
    }
    Ok(())
}
