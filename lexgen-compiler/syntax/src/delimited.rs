//! The arguments of `between`, `nested` and `up_to`.

use super::cursor::{Cursor, Parsed};
use super::pattern::{group_contents, pattern};
use super::{Action, Delimited, Pattern, PatternKind, Role, UpTo, guards::guards};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Ident, Span};

pub(super) fn delimited(cursor: &mut Cursor, nests: bool) -> Parsed<PatternKind> {
    let open = pattern(cursor)?;
    cursor.punct(",", "`,` and the closer")?;
    cursor.pattern_role = Role::Closer;
    let (close, guards) = (pattern(cursor)?, guards(cursor)?);
    let (escape, body, unterminated) = (None, None, None);
    let mut parts = Box::new(Delimited { open, close, guards, escape, body, unterminated, nests });
    while eat_comma(cursor) {
        let span = cursor.span();
        if eat_option(cursor, "escape") {
            set_once(&mut parts.escape, pattern(cursor)?, span)?;
        } else if eat_option(cursor, "body") {
            let name = cursor.name(Role::Capture, "a name, as in `body = text`")?;
            set_once(&mut parts.body, name, span)?;
        } else if eat_option(cursor, "unterminated") {
            set_once(&mut parts.unterminated, error_value(cursor)?, span)?;
        } else {
            return Err(cursor.expected(
                "`)`, an escape as in `escape = \"\\\\\"`, `body = name`, or `unterminated = error`",
            ));
        }
    }
    Ok(PatternKind::Delimited(parts))
}

pub(super) fn up_to(cursor: &mut Cursor, word: Ident) -> Parsed<PatternKind> {
    let first = cursor.span();
    let marker = Pattern { kind: group_contents(cursor)?, place: cursor.since(first) };
    let mut parts = Box::new(UpTo { word, marker, escape: None, is_repeated: false });
    while eat_comma(cursor) {
        let span = cursor.span();
        if !eat_option(cursor, "escape") {
            return Err(cursor.expected("`)`, or an escape as in `escape = \"\\\\\"`"));
        }
        set_once(&mut parts.escape, pattern(cursor)?, span)?;
    }
    Ok(PatternKind::UpTo(parts))
}

/// Takes a comma, and says whether an option follows.
fn eat_comma(cursor: &mut Cursor) -> bool {
    let has_comma = cursor.eat_punct(",");
    if has_comma {
        cursor.note(Role::Argument);
    }
    has_comma && !cursor.is_empty()
}

fn eat_option(cursor: &mut Cursor, name: &str) -> bool {
    cursor.is_punct(1, "=") && cursor.eat_word(name) && cursor.eat_punct("=")
}

fn set_once<T>(option: &mut Option<T>, value: T, span: Span) -> Parsed<()> {
    match option.replace(value) {
        Some(_) => Err(Diagnostic::new(span, "this option is given twice").help("remove one")),
        None => Ok(()),
    }
}

/// A comma can stand inside an expression, as in `Error::<A, B>::Open`. So the value ends only at a comma that is
/// last, or that another option follows.
fn error_value(cursor: &mut Cursor) -> Parsed<Action> {
    let span = cursor.span();
    let is_over =
        |it: &Cursor| it.is_punct(0, ",") && (it.peek(1).is_none() || it.is_punct(2, "="));
    let tokens = std::iter::from_fn(|| if is_over(cursor) { None } else { cursor.next() });
    let action = Action::new(span, tokens.collect(), false, true);
    cursor.outline.edit(|entry| entry.unterminated = Some(action.clone()));
    if action.tokens.is_empty() {
        return Err(cursor.expected("the error, as in `unterminated = \"no closing quote\"`"));
    }
    Ok(action)
}
