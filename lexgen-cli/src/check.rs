//! `lexgen check`, and its report on a `lexer!` with no mistakes.

use crate::logos::version::{Release, Version};
use crate::source::{Checked, Specification};
use crate::{Failure, logos};
use lexgen_compiler::internal::{Compiled, Effect, Machine, Obstacle, Overlap, obstacles};
use std::io::{self, Write};

/// Checks the logos enums that the arguments mean, if there are any, and else a `lexer!`.
pub fn check(
    specification: &Specification,
    logos: Option<Release>,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let mut files = specification.open()?;
    let enums = specification.logos_enums(&mut files)?;
    if enums.is_empty() {
        return Ok(report(&specification.compile_from(files)?, out)?);
    }
    let version = logos.map_or_else(|| Version::of(files.path()), Version::Known);
    logos::check(&enums, version, &files, out)
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn report(checked: &Checked, out: &mut dyn Write) -> io::Result<()> {
    let Compiled { grammar, automaton, precedence, machine, .. } = &checked.compiled;
    let warnings = checked.warn();
    let live = |machine: &Machine| machine.dfa.state_count() - 1;
    let (states, scanned) =
        (live(&Machine::with_keywords(automaton, precedence)), live(machine.for_scanners()));
    let (rules, modes) = (count(grammar.rules.len(), "rule"), count(grammar.modes.len(), "mode"));
    write!(out, "ok: {rules}, {modes}, {}", count(states, "state"))?;
    if scanned < states {
        write!(out, " ({scanned} once keywords are hashed)")?;
    }
    if warnings.stopped {
        write!(out, "\nthe search for warnings stopped at its limit, so there may be more slips")?;
    }
    writeln!(out, "\n{} settled", count(precedence.overlaps.len(), "overlap"))?;
    for Overlap { winner, loser, reason, example, .. } in &precedence.overlaps {
        let is_outrun = warnings.list.iter().any(|it| {
            (it.name, it.rule, it.other) == ("outrun_opener", Some(*loser), Some(*winner))
        });
        let but =
            if is_outrun { "; but it loses to longer matches, as the warning shows" } else { "" };
        let (winner, loser) = (checked.describe(*winner), checked.describe(*loser));
        writeln!(out, "  {winner} beats {loser} on {example}: {reason}{but}")?;
    }
    let waits = |&rule: &usize| {
        grammar.rules[rule].effect.is_some_and(|it| grammar.effects[it].reads_ahead)
    };
    let waiting: Vec<_> = (0..grammar.rules.len()).filter(waits).collect();
    if !waiting.is_empty() {
        writeln!(
            out,
            "{} may read past the token, so a stream waits for more input",
            count(waiting.len(), "action")
        )?;
        waiting.into_iter().try_for_each(|rule| writeln!(out, "  {}", checked.describe(rule)))?;
        writeln!(
            out,
            "  help: where one looks at its token alone, mark the rule `#[lexgen(local)]`"
        )?;
    }
    report_far_sighted(checked, out)?;
    report_obstacles(checked, out)
}

/// Lists the actions that make a `Document` lex more than what is near an edit.
fn report_far_sighted(checked: &Checked, out: &mut dyn Write) -> io::Result<()> {
    let grammar = &checked.compiled.grammar;
    let reason = |rule: usize| {
        let reason = match grammar.effects[grammar.rules[rule].effect?] {
            Effect { takes_remainder: true, looks_back: true, .. } => {
                "calls `remainder()`, and `before()` or `span()`, so any edit affects its token"
            }
            Effect { takes_remainder: true, .. } => {
                "calls `remainder()`, so any later edit affects its token"
            }
            Effect { looks_back: true, .. } => {
                "calls `before()` or `span()`, so any earlier edit affects its token"
            }
            Effect { is_opaque: true, .. } => {
                "hands `lex` to other code, which matters only if that makes such a call"
            }
            _ => return None,
        };
        Some((checked.describe(rule), reason))
    };
    let all: Vec<_> = (0..grammar.rules.len()).filter_map(reason).collect();
    if all.is_empty() {
        return Ok(());
    }
    let actions = count(all.len(), "action");
    writeln!(
        out,
        "{actions} may call `remainder()`, `before()` or `span()`, so a `Document` lexes more after an edit"
    )?;
    all.iter().try_for_each(|(rule, reason)| writeln!(out, "  {rule} {reason}"))?;
    writeln!(out, "  help: a guard or a capture depends only on the text that it matches")
}

fn report_obstacles(checked: &Checked, out: &mut dyn Write) -> io::Result<()> {
    let obstacles = obstacles(&checked.compiled);
    if obstacles.is_empty() {
        return Ok(());
    }
    let verb = if obstacles.len() == 1 { "keeps" } else { "keep" };
    writeln!(out, "{} {verb} names off the fast path", count(obstacles.len(), "rule"))?;
    for Obstacle { rule, names, letters, example } in obstacles {
        let (rule, names) = (checked.describe(rule), checked.describe(names));
        let letters = as_class(letters.as_bytes());
        writeln!(
            out,
            "  {rule} matches {example}, which slows {names} where that begins with {letters}"
        )?;
    }
    writeln!(
        out,
        "  help: if such names are common, match a name and tell the two apart afterwards"
    )
}

/// Letters as a regex class, such as `[a-cx]`.
fn as_class(letters: &[u8]) -> String {
    let ranges = letters.chunk_by(|a, b| a + 1 == *b).map(|run| match *run {
        [first, _, .., last] => format!("{}-{}", char::from(first), char::from(last)),
        _ => String::from_utf8_lossy(run).into(),
    });
    format!("`[{}]`", ranges.collect::<String>())
}
