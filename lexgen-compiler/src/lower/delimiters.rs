//! The parts of `between` and `nested`.

use super::composition::{Lowered, check_name, twice};
use super::patterns::Patterns;
use lexgen_automata::grammar::{Delimiter, Part};
use lexgen_syntax::diagnostic::{Diagnostic, Place};
use lexgen_syntax::{Delimited, Origin, Pattern, PatternKind};

/// Lowers a rule's `pattern`, whose arguments come next. Gives the opener, and the index of the rule's delimiter.
/// `origin` is where the rule is written.
pub(super) fn lower(
    patterns: &mut Patterns<'_>,
    pattern: &Pattern,
    Delimited { open, close, escape, body, nests }: &Delimited,
    origin: Origin,
    errors: &mut Vec<Diagnostic>,
) -> Option<(Lowered, usize)> {
    if let PatternKind::Name(name) = &pattern.kind {
        patterns.note_use(name);
    }
    let opener = patterns.lower(open, errors)?;
    let nesting = match nests {
        true => Some(literal(patterns, open, "the opener of `nested`", errors)?),
        false => None,
    };
    let close = closer(patterns, close, &opener, errors)?;
    let escape = match escape {
        Some(escape) => {
            patterns.lower(escape, errors)?;
            Some(literal(patterns, escape, "an escape", errors)?)
        }
        None => None,
    };
    let is_captured = close.iter().any(|part| matches!(part, Part::Capture(_)));
    let delimiter =
        Delimiter { open: nesting, close, escape, owner: is_captured.then_some(origin) };
    let fault = if opener.has_eof {
        Some(Diagnostic::new(open.place, "an opener cannot hold `eof`").help("remove it"))
    } else if let Some(body) = body {
        let name = body.to_string();
        let is_taken = opener.captures.iter().any(|it| it.name == name);
        let misuse = check_name(&name).err().or(is_taken.then(|| twice(&name)));
        misuse.map(|(message, help)| Diagnostic::new(body.span(), message).help(help))
    } else {
        None
    };
    match fault.or_else(|| contradiction(&delimiter, pattern.place)) {
        Some(error) => {
            errors.push(error);
            None
        }
        None => Some((opener, patterns.add_delimiter(delimiter))),
    }
}

fn contradiction(
    Delimiter { open, close, escape, .. }: &Delimiter,
    place: Place,
) -> Option<Diagnostic> {
    let Some(Part::Literal(first)) = close.first() else { return None };
    if escape.as_ref().is_some_and(|escape| first.starts_with(escape)) {
        let help = "where a doubled quote stands for one, write a pattern: \
                    `\"'\" (any - \"'\" | \"''\")* \"'\"`";
        let message = "the closer begins with the escape, so it could never close";
        return Some(Diagnostic::new(place, message).help(help));
    }
    (open.as_ref() == Some(first)).then(|| {
        Diagnostic::new(place, "`nested` cannot tell an opener from an identical closer")
            .help("use `between`")
    })
}

/// The text of a part that must be a literal. `what` names that part in a message.
fn literal(
    patterns: &Patterns<'_>,
    pattern: &Pattern,
    what: &str,
    errors: &mut Vec<Diagnostic>,
) -> Option<Vec<u8>> {
    let text = patterns.exact_text(pattern).filter(|text| !text.is_empty());
    if text.is_none() {
        let error = Diagnostic::new(pattern.place, format!("{what} must be a non-empty literal"));
        errors.push(error.help("write a rule for each literal, or use a mode"));
    }
    text
}

/// The closer's parts, with neighbouring literals joined. A capture hides a `let` of the same name.
fn closer(
    patterns: &mut Patterns<'_>,
    whole: &Pattern,
    opener: &Lowered,
    errors: &mut Vec<Diagnostic>,
) -> Option<Vec<Part>> {
    let mut parts = Vec::new();
    add_parts(patterns, whole, opener, &mut parts, errors)?;
    if parts.is_empty() {
        let error = Diagnostic::new(whole.place, "the closer is empty");
        errors.push(error.help("write the text that ends the token"));
        return None;
    }
    Some(parts)
}

fn add_parts(
    patterns: &mut Patterns<'_>,
    pattern: &Pattern,
    opener: &Lowered,
    parts: &mut Vec<Part>,
    errors: &mut Vec<Diagnostic>,
) -> Option<()> {
    if let PatternKind::Sequence(pieces) = &pattern.kind {
        return pieces.iter().try_for_each(|it| add_parts(patterns, it, opener, parts, errors));
    }
    patterns.spend(opener.captures.len())?;
    if let PatternKind::Name(name) = &pattern.kind {
        if let Some(index) = opener.captures.iter().position(|it| name == &it.name) {
            parts.push(Part::Capture(index));
            return Some(());
        }
        if !patterns.is_defined(name) {
            let message =
                format!("`{name}` is neither a capture of the opener nor a named pattern");
            let help = format!("write `(pattern as {name})` in the opener");
            errors.push(Diagnostic::new(name.span(), message).help(help));
            return None;
        }
    }
    // Another kind of part is refused as it stands, since it may hold a capture's name.
    if matches!(pattern.kind, PatternKind::Name(_) | PatternKind::Literal { .. }) {
        patterns.lower(pattern, errors)?;
    }
    let Some(text) = patterns.exact_text(pattern) else {
        let message = "a closer must be a sequence of literals and of the opener's captures";
        let help = "for other patterns, write `open until(close)`";
        errors.push(Diagnostic::new(pattern.place, message).help(help));
        return None;
    };
    match parts.last_mut() {
        Some(Part::Literal(last)) => last.extend(text),
        _ => parts.extend((!text.is_empty()).then_some(Part::Literal(text))),
    }
    Some(())
}
