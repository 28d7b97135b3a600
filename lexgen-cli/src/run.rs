//! `lexgen run`.

use crate::output::remark;
use crate::source::Checked;
use crate::{Failure, source};
use lexgen_compiler::internal::{
    Anchor, Compiled, Effect, Fault, Reason, Simulation, Step, quote_bytes,
};
use lexgen_runtime::{Encoding, ErrorKind, Locator, ModeError};
use serde_json::{Map, Value, json};
use std::io::Write;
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

/// Whether a rule of the lexer takes the byte-order mark that a text begins with.
fn takes_mark(compiled: &Compiled, bytes: &[u8]) -> bool {
    let is_marked = str::from_utf8(bytes).is_ok_and(|text| text.starts_with('\u{FEFF}'));
    is_marked
        && Simulation::new(compiled.stages(), bytes).next().is_some_and(|step| step.rule.is_some())
}

/// How the compiled lexer can get past a byte-order mark.
fn mark_help(compiled: &Compiled, encoding: Encoding) -> &'static str {
    let is_anchored = compiled.grammar.rules.iter().any(|rule| rule.anchor != Anchor::Anywhere);
    match (encoding == Encoding::Utf8, is_anchored) {
        (false, _) => "pass the file through `lexgen_runtime::decode`",
        (true, false) => {
            "add `skip \"\\u{FEFF}\" if input_start;`, or pass the file through `lexgen_runtime::decode`"
        }
        (true, true) => {
            "pass the file through `lexgen_runtime::decode`, which drops the mark; after a rule has taken the \
             mark, `line_start` and `input_start` do not hold"
        }
    }
}

/// The input as the lexer gets it.
fn input(options: &Options, compiled: &Compiled) -> Result<Vec<u8>, Failure> {
    let (bytes, is_text) = (source::read(&options.input)?, compiled.grammar.text);
    match (Encoding::from_mark(&bytes), is_text) {
        (Some((encoding, _)), true) if takes_mark(compiled, &bytes) => {
            if compiled.grammar.rules.iter().any(|rule| rule.anchor == Anchor::LineStart) {
                remark(format_args!(
                    "note: the input has a byte-order mark, which a rule takes as it does in the compiled lexer\n\
                     help: {}",
                    mark_help(compiled, encoding)
                ));
            }
            return Ok(bytes);
        }
        (Some((encoding, _)), true) => remark(format_args!(
            "note: the input is {encoding} with a byte-order mark, which the compiled lexer would not get past; \
             this command drops the mark, and offsets refer to the decoded text\n\
             help: {}",
            mark_help(compiled, encoding)
        )),
        (Some((encoding, _)), false) => remark(format_args!(
            "warning: the input is {encoding} with a byte-order mark, and this lexer reads its bytes as they \
             are; save it as UTF-8 with no mark, or pass it through `lexgen_runtime::decode`"
        )),
        (None, false) => {
            let suspicion = lexgen_runtime::decode(&bytes)
                .err()
                .filter(|_| bytes.iter().take(4).any(|&it| it == 0));
            suspicion
                .filter(|it| it.offset() == 0)
                .inspect(|it| remark(format_args!("warning: {it}")));
        }
        (None, true) => {}
    }
    if is_text { Ok(source::decode(&options.input, &bytes)?.into_bytes()) } else { Ok(bytes) }
}

/// What was not done for a match, and what that may have changed.
fn note(effect: &Effect) -> Option<&'static str> {
    match effect {
        Effect { reads_ahead: true, .. } => {
            Some("action not run; it may consume more or change the mode")
        }
        Effect { keeps: true, .. } => {
            Some("action not run; it may give text back or change the mode")
        }
        Effect { steers: true, .. } => Some("action not run; it may change the mode"),
        Effect { blames: true, .. } => Some("action not run; it may blame a part of the token"),
        Effect { has_action: true, .. } => Some("action not run"),
        _ => effect.converts.then_some("value not converted"),
    }
}

/// The error that the compiled lexer gives.
fn error_kind(fault: Fault) -> ErrorKind {
    match fault {
        Fault::Unexpected => ErrorKind::Unexpected,
        Fault::Unterminated => ErrorKind::Unterminated,
        Fault::Overflow => ErrorKind::Mode(ModeError::Overflow),
        Fault::Underflow => ErrorKind::Mode(ModeError::Underflow),
    }
}

/// The name and the text of each capture of a match.
fn captures<'a>(
    compiled: &'a Compiled,
    step: &Step,
    input: &'a [u8],
) -> Vec<(&'a str, Option<&'a [u8]>)> {
    let Some(rule) = step.rule else { return Vec::new() };
    // The captures of a delimited rule lie in its opener.
    let text = &input[step.span.start..step.matches[&rule].1];
    let found = compiled.captures[rule].extractions.iter().map(|capture| {
        (capture.name.as_str(), capture.find(&compiled.grammar, text).map(|span| &text[span]))
    });
    let body = compiled.grammar.rules[rule].body.as_deref().zip(step.body.clone());
    found.chain(body.map(|(name, span)| (name, Some(&input[span])))).collect()
}

/// Escapes whatever would break a row or steer a terminal.
fn on_one_line(text: &str) -> String {
    let escape = |c: char| match c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') {
        true => c.escape_debug().to_string(),
        false => c.to_string(),
    };
    text.chars().map(escape).collect()
}

pub fn run(checked: &Checked, options: &Options, out: &mut dyn Write) -> Result<(), Failure> {
    let (compiled, grammar) = (&checked.compiled, &checked.compiled.grammar);
    checked.warn();
    let input = input(options, compiled)?;
    let (mut locator, mut result) = (Locator::new(&input), Ok(()));
    for step in Simulation::new(compiled.stages(), &input) {
        let effect = step.effect.map(|effect| &grammar.effects[effect]);
        let (kind, message) = match (step.error, step.effect.zip(effect)) {
            (Some(fault), _) => ("error", Some(error_kind(fault).to_string())),
            (_, Some((index, effect))) if effect.is_error => {
                ("error", Some(compiled.error_value(index)))
            }
            (_, Some((_, effect))) => (effect.name.as_str(), None),
            (None, None) if options.explain => ("skip", None),
            (None, None) => continue,
        };
        let note = effect.filter(|_| step.error.is_none()).and_then(note);
        if message.is_some() {
            result = Err(Failure::Mistakes);
        }
        let (position, text) =
            (locator.locate(step.span.start).to_string(), &input[step.span.clone()]);
        let reasons = if options.explain { explain(checked, &step, &input) } else { Vec::new() };
        let captures = captures(compiled, &step, &input).into_iter();
        if options.json {
            let by_name = |value: fn(&[u8]) -> Value| -> Map<_, _> {
                captures.clone().map(|(name, text)| (name.into(), text.map(value).into())).collect()
            };
            let mut row = json!({
                "kind": kind, "start": step.span.start, "end": step.span.end, "text": String::from_utf8_lossy(text),
                "position": position, "message": message, "note": note, "explanation": reasons,
                "captures": by_name(|text| String::from_utf8_lossy(text).into()),
            });
            // A JSON string cannot hold a byte that is not UTF-8.
            if !grammar.text {
                row["bytes"] = text.into();
                row["capture_bytes"] = by_name(|bytes| bytes.into()).into();
            }
            writeln!(out, "{row}")?;
        } else {
            let captures = captures
                .map(|(name, text)| format!("{name}={}", text.map_or("none".into(), quote_bytes)));
            let remarks: Vec<_> = message
                .iter()
                .map(|it| on_one_line(it))
                .chain(captures)
                .chain(note.map(|note| format!("({note})")))
                .collect();
            let row =
                format!("{position:<8} {kind:<14} {:<20} {}", quote_bytes(text), remarks.join(" "));
            writeln!(out, "{}", row.trim_end())?;
            reasons.iter().try_for_each(|reason| writeln!(out, "           {reason}"))?;
        }
    }
    result
}

fn explain(checked: &Checked, step: &Step, input: &[u8]) -> Vec<String> {
    let grammar = &checked.compiled.grammar;
    let mode = if step.mode == 0 {
        String::new()
    } else {
        format!(" in the mode `{}`", grammar.modes[step.mode])
    };
    let verdict = match step.rule {
        None => format!("no rule matches{mode}"),
        Some(rule) if step.matches.len() == 1 => {
            format!("only {} matches{mode}", checked.describe(rule))
        }
        Some(rule) => format!("{} wins{mode}", checked.describe(rule)),
    };
    let losers = step.matches.iter().filter(|(rule, _)| Some(**rule) != step.rule);
    let reasons = losers.map(|(&rule, &(holds, end))| {
        let (loser, text) = (checked.describe(rule), quote_bytes(&input[step.span.start..end]));
        match step.rule.filter(|_| holds) {
            None if grammar.rules[rule].up_to.is_some() => {
                format!("{loser} matches {text}, but cannot end there")
            }
            None => format!("{loser} matches {text}, but its guard fails"),
            Some(winner) if end < step.matches[&winner].1 => {
                format!("over {loser}, whose match {text} is shorter")
            }
            Some(winner) => {
                let level = step.matches.iter().filter(|it| *it.1 == (true, end));
                let others: Vec<_> = level.map(|it| *it.0).collect();
                format!("over {loser}, because {}", Reason::of(grammar, winner, rule, &others))
            }
        }
    });
    [verdict].into_iter().chain(reasons).collect()
}
