//! Patterns as text again, for an editor and for messages that show a changed pattern.

use super::{Delimited, Guard, Pattern, PatternKind};
use lexgen_automata::grammar::quote_bytes;

/// How tightly the outermost operator of a pattern binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Combine,
    Sequence,
    Repeat,
    Atom,
}

/// A string literal, or a byte string if the bytes are not UTF-8.
pub fn literal(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(_) => quote_bytes(bytes),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}

impl std::fmt::Display for Pattern {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.print(Binding::Choice, true))
    }
}

impl std::fmt::Display for Guard {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let not = |negated: &bool| if *negated { "!" } else { "" };
        match self {
            Self::FollowedBy(pattern, it) => write!(f, "{}followed_by({pattern})", not(it)),
            Self::PrecededBy(pattern, it) => write!(f, "{}preceded_by({pattern})", not(it)),
            Self::After(names, it) => {
                let names: Vec<_> = names.iter().map(ToString::to_string).collect();
                write!(f, "{}after({})", not(it), names.join(" | "))
            }
            Self::LineStart => f.write_str("line_start"),
            Self::InputStart => f.write_str("input_start"),
        }
    }
}

/// This leaves out `unterminated`, which is Rust code and no part of the pattern.
impl std::fmt::Display for Delimited {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { open, close, guards, escape, body, nests, .. } = self;
        let word = if *nests { "nested" } else { "between" };
        write!(f, "{word}({open}, {}", close.with_guards(guards))?;
        escape.iter().try_for_each(|it| write!(f, ", escape = {it}"))?;
        body.iter().try_for_each(|it| write!(f, ", body = {it}"))?;
        f.write_str(")")
    }
}

impl Pattern {
    /// The text of the pattern, and then of any guards.
    pub fn with_guards(&self, guards: &[Guard]) -> String {
        let guards: Vec<_> = guards.iter().map(ToString::to_string).collect();
        if guards.is_empty() {
            self.to_string()
        } else {
            format!("{self} if {}", guards.join(" && "))
        }
    }

    /// The text of the pattern, in a form that `- other` can follow.
    pub fn as_minuend(&self) -> String {
        self.print(Binding::Combine, true)
    }

    /// The text of the pattern without its captures, in a form that another pattern can follow.
    pub fn as_prefix(&self) -> String {
        self.print(Binding::Sequence, false)
    }

    /// The text, in parentheses if the pattern binds less tightly than `least`.
    fn print(&self, least: Binding, has_captures: bool) -> String {
        let join = |parts: &[Self], least: Binding, operator: &str| {
            parts
                .iter()
                .map(|part| part.print(least, has_captures))
                .collect::<Vec<_>>()
                .join(operator)
        };
        let whole = |part: &Self| part.print(Binding::Choice, has_captures);
        let (binding, text) = match &self.kind {
            PatternKind::Choice(parts) => (Binding::Choice, join(parts, Binding::Combine, " | ")),
            PatternKind::Sequence(parts) => (Binding::Sequence, join(parts, Binding::Repeat, " ")),
            PatternKind::Combine(operands) => {
                let parts = operands.iter().map(|(is_wanted, part)| {
                    format!(
                        " {} {}",
                        if *is_wanted { '&' } else { '-' },
                        part.print(Binding::Sequence, has_captures)
                    )
                });
                (Binding::Combine, parts.collect::<String>().split_off(" & ".len()))
            }
            PatternKind::Repeat { body, min, max } => {
                (Binding::Repeat, body.print(Binding::Atom, has_captures) + &repetition(*min, *max))
            }
            PatternKind::Literal(bytes) => (Binding::Atom, literal(bytes)),
            PatternKind::NoCase(part) => (Binding::Atom, format!("nocase({})", whole(part))),
            PatternKind::UpTo(parts) => {
                let escape = parts.escape.iter().map(|it| format!(", escape = {}", whole(it)));
                let escape: String = escape.collect();
                (Binding::Atom, format!("up_to({}{escape})", whole(&parts.marker)))
            }
            PatternKind::Regex(regex) if !has_captures => {
                (Binding::Atom, format!("re({})", regex_literal(&without_names(regex))))
            }
            PatternKind::Regex(regex) => (Binding::Atom, format!("re({})", regex_literal(regex))),
            PatternKind::Any => (Binding::Atom, "any".into()),
            PatternKind::Eof => (Binding::Atom, "eof".into()),
            PatternKind::Name(name) => (Binding::Atom, name.to_string()),
            PatternKind::Until(end) => (Binding::Atom, format!("until({})", whole(end))),
            PatternKind::Capture(part, _) if !has_captures => return part.print(least, false),
            PatternKind::Capture(part, name) => {
                (Binding::Atom, format!("({} as {name})", whole(part)))
            }
            PatternKind::Delimited(parts) => (Binding::Atom, parts.to_string()),
        };
        if binding < least { format!("({text})") } else { text }
    }
}

fn repetition(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    }
}

/// A regex with each `(?<name>` and `(?P<name>` made into a plain `(`.
fn without_names(regex: &str) -> String {
    let mut parts = regex.split('(');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let is_escaped = plain.chars().rev().take_while(|&it| it == '\\').count() % 2 == 1;
        let name = part.strip_prefix("?<").or(part.strip_prefix("?P<")).filter(|_| !is_escaped);
        plain.push('(');
        plain += name.and_then(|it| it.split_once('>')).map_or(part, |(_, rest)| rest);
    }
    plain
}

/// A string literal for a regex. It is raw where that spares doubling the backslashes.
pub fn regex_literal(regex: &str) -> String {
    let is_raw =
        regex.contains('\\') && !regex.contains("\"#") && !regex.contains(char::is_control);
    match (is_raw, regex.contains('"')) {
        (true, true) => format!("r#\"{regex}\"#"),
        (true, false) => format!("r\"{regex}\""),
        (false, _) => format!("{regex:?}"),
    }
}
