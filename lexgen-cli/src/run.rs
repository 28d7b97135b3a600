//! `lexgen run`.

use crate::check::describe;
use crate::simulate::{Simulation, Step};
use crate::{Failure, source};
use lexgen_compiler::internal::{Compiled, quote_bytes};
use lexgen_runtime::{Encoding, Locator};
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Options {
    /// The file to lex
    #[arg(default_value = "-")]
    input: PathBuf,
    /// Show skipped text too, and for each match the rules that lost and why
    #[arg(long)]
    explain: bool,
    /// Print one JSON object a line, with byte offsets
    #[arg(long)]
    json: bool,
}

pub fn run(compiled: &Compiled, options: &Options, out: &mut dyn Write) -> Result<(), Failure> {
    let (grammar, mut input) = (&compiled.grammar, source::read(&options.input)?);
    if grammar.text {
        if let Some((encoding, _)) = Encoding::from_mark(&input) {
            writeln!(
                io::stderr(),
                "note: the input is {encoding} with a byte-order mark; offsets refer to the decoded text"
            )?;
        }
        input = source::decode(&options.input, &input)?.into_bytes();
    }
    let (mut locator, mut result) = (Locator::new(&input), Ok(()));
    for step in Simulation::new(compiled, &input) {
        let effect = step.rule.and_then(|rule| Some(&grammar.effects[grammar.rules[rule].effect?]));
        let (kind, message) = match (step.error, step.rule.zip(effect)) {
            (Some(error), _) => ("error", Some(error.to_string())),
            (_, Some((rule, effect))) if effect.is_error => {
                ("error", Some(compiled.error_value(rule)))
            }
            (_, Some((_, effect))) => (effect.name.as_str(), None),
            (None, None) if options.explain => ("skip", None),
            (None, None) => continue,
        };
        let note = effect.filter(|_| step.error.is_none()).and_then(|effect| match effect {
            _ if effect.has_action && effect.reads_ahead => {
                Some("action not run; it may consume more or change the mode")
            }
            _ if effect.has_action && effect.redirects && effect.transition.is_none() => {
                Some("action not run; it may change the mode")
            }
            _ if effect.has_action => Some("action not run"),
            _ => effect.converts.then_some("value not converted"),
        });
        if message.is_some() {
            result = Err(Failure::Mistakes);
        }
        let (position, text) =
            (locator.locate(step.span.start).to_string(), &input[step.span.clone()]);
        let reasons = if options.explain { explain(compiled, &step, &input) } else { Vec::new() };
        if options.json {
            let (start, end, text) =
                (step.span.start, step.span.end, String::from_utf8_lossy(text));
            let row = serde_json::json!({
                "kind": kind, "start": start, "end": end, "text": text, "position": position,
                "message": message, "note": note, "explanation": reasons,
            });
            writeln!(out, "{row}")?;
        } else {
            let remarks: Vec<_> =
                message.into_iter().chain(note.map(|note| format!("({note})"))).collect();
            let row =
                format!("{position:<8} {kind:<14} {:<20} {}", quote_bytes(text), remarks.join(" "));
            writeln!(out, "{}", row.trim_end())?;
            reasons.iter().try_for_each(|reason| writeln!(out, "           {reason}"))?;
        }
    }
    result
}

fn explain(compiled: &Compiled, step: &Step, input: &[u8]) -> Vec<String> {
    let Compiled { grammar, precedence, .. } = compiled;
    let mode = if step.mode == 0 {
        String::new()
    } else {
        format!(" in the mode `{}`", grammar.modes[step.mode])
    };
    let verdict = match step.rule {
        None => format!("no rule matches{mode}"),
        Some(rule) if step.matches.len() == 1 => {
            format!("only {} matches{mode}", describe(compiled, rule))
        }
        Some(rule) => format!("{} wins{mode}", describe(compiled, rule)),
    };
    let losers = step.matches.iter().filter(|(rule, _)| Some(**rule) != step.rule);
    let reasons = losers.map(|(&rule, &(holds, end))| {
        let (loser, text) = (describe(compiled, rule), quote_bytes(&input[step.span.start..end]));
        match step.rule.filter(|_| holds) {
            None => format!("{loser} matches {text}, but its guard fails"),
            Some(winner) if end < step.matches[&winner].1 => {
                format!("over {loser}, whose match {text} is shorter")
            }
            Some(winner) => {
                format!("over {loser}, because {}", precedence.reason(grammar, winner, rule))
            }
        }
    });
    [verdict].into_iter().chain(reasons).collect()
}
