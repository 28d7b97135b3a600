//! Diagnostics, and the short list of them that a client gets.

use crate::positions::{Position, Range, expressible};
use lexgen_runtime::parsing::{SyntaxError, TokenKind};
use lexgen_runtime::{ColumnUnit, Error, ErrorKind, Span};
use serde::Serialize;
use std::fmt::Display;

/// How many diagnostics a file shows from its lexer, and how many from each function. A client gets the whole list
/// after each keystroke.
const MOST: usize = 500;

/// A message about a range of bytes in a document.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Diagnostic {
    start: usize,
    end: usize,
    severity: Severity,
    message: String,
}

/// The numbers are the protocol's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Severity {
    Error = 1,
    Warning = 2,
    Information = 3,
}

impl Diagnostic {
    /// An error.
    pub fn error(span: Span, message: impl Display) -> Self {
        Self::new(span, Severity::Error, message)
    }

    /// A warning.
    pub fn warning(span: Span, message: impl Display) -> Self {
        Self::new(span, Severity::Warning, message)
    }

    fn new(span: Span, severity: Severity, message: impl Display) -> Self {
        Self { start: span.start, end: span.end, severity, message: message.to_string() }
    }

    /// Stands at the first diagnostic that is left out.
    fn cap(start: usize, count: usize) -> Self {
        let message =
            format!("only the first {MOST} problems are shown, and {count} more begin here");
        Self::new(start..start, Severity::Information, message)
    }
}

impl<E: Display> From<Error<E>> for Diagnostic {
    fn from(error: Error<E>) -> Self {
        Self::error(error.span(), error.kind())
    }
}

impl<K: TokenKind, E: Display> From<SyntaxError<K, E>> for Diagnostic {
    fn from(error: SyntaxError<K, E>) -> Self {
        Self::error(error.span(), &error)
    }
}

/// The first few of a lexer's errors. Errors that touch and say the same become one.
pub fn of_lexer<E: Display>(errors: &[Error<E>]) -> Vec<Diagnostic> {
    let is_one = |a: &Error<E>, b: &Error<E>| {
        a.span().end == b.span().start
            && match (a.kind(), b.kind()) {
                // Text that is not in the language at all has such an error for each character.
                (ErrorKind::Unexpected, ErrorKind::Unexpected) => true,
                (a, b) => a.to_string() == b.to_string(),
            }
    };
    let (mut list, mut left) = (Vec::new(), errors);
    for run in errors.chunk_by(is_one).take(MOST) {
        list.push(Diagnostic::error(
            run[0].span().start..run[run.len() - 1].span().end,
            run[0].kind(),
        ));
        left = &left[run.len()..];
    }
    list.extend(left.first().map(|it| Diagnostic::cap(it.span().start, left.len())));
    list
}

/// Adds the first few of a function's diagnostics to a list. A parser repeats the lexer's errors, which are left out.
pub fn add(list: &mut Vec<Diagnostic>, mut more: Vec<Diagnostic>) {
    list.sort();
    more.retain(|new| {
        let before = &list[..list.partition_point(|old| old.start <= new.start)];
        !before
            .iter()
            .rev()
            .take_while(|old| old.end >= new.end)
            .any(|old| old.message == new.message)
    });
    let cap = more.get(MOST).map(|it| Diagnostic::cap(it.start, more.len() - MOST));
    list.extend(more.into_iter().take(MOST).chain(cap));
}

/// A diagnostic as the protocol has it.
#[derive(Serialize)]
pub struct Published<'a> {
    range: Range,
    severity: u8,
    source: &'a str,
    message: String,
}

/// The diagnostics of a text, in the order of their places.
pub fn publish<'a>(
    mut list: Vec<Diagnostic>,
    text: &[u8],
    unit: ColumnUnit,
    source: &'a str,
) -> Vec<Published<'a>> {
    for diagnostic in &mut list {
        Span { start: diagnostic.start, end: diagnostic.end } =
            expressible(text, diagnostic.start..diagnostic.end);
    }
    list.sort();
    // Two errors of a byte lexer may lie in one character.
    list.dedup();

    // All the positions come from one pass over the text.
    let mut offsets: Vec<_> = list.iter().flat_map(|it| [it.start, it.end]).collect();
    offsets.sort_unstable();
    let positions = offsets.iter().scan((0, Position::default()), |(last, position), &offset| {
        (*position, *last) = (position.after(text, *last..offset, unit), offset);
        Some(*position)
    });
    let positions: Vec<_> = positions.collect();
    let position = |offset| positions[offsets.partition_point(|&it| it < offset)];
    let published =
        list.into_iter().map(|Diagnostic { start, end, severity, message }| Published {
            range: Range { start: position(start), end: position(end) },
            severity: severity as u8,
            source,
            message,
        });
    published.collect()
}
