//! Positions as the protocol has them: a line and a column, both counted from 0.
//!
//! Every text here came from the client, and so is UTF-8, even if its lexer reads bytes.

use lexgen_runtime::{ColumnUnit, Span};
use memchr::{memchr2, memchr2_iter, memrchr2};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

impl Position {
    /// The position at the end of a part of a text, if this is the position at the part's start.
    pub fn after(self, text: &[u8], part: Span, unit: ColumnUnit) -> Self {
        let part = &text[part];
        let Some(last) = memrchr2(b'\n', b'\r', part) else {
            return Self { line: self.line, character: self.character + width(part, unit) };
        };
        let breaks =
            memchr2_iter(b'\n', b'\r', part).filter(|&at| !part[at..].starts_with(b"\r\n"));
        Self { line: self.line + breaks.count(), character: width(&part[last + 1..], unit) }
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The columns of some bytes. A character is counted at its first byte.
pub fn width(bytes: &[u8], unit: ColumnUnit) -> usize {
    if unit == ColumnUnit::Bytes || bytes.is_ascii() {
        return bytes.len();
    }
    let pairs = bytes.iter().filter(|&&byte| unit == ColumnUnit::Utf16 && byte >= 0xF0).count();
    bytes.iter().filter(|&&byte| !is_continuation(byte)).count() + pairs
}

/// The offset of a column in the line that begins at `start`, or `None` if that is inside a character. A column past
/// the end of the line means that end.
pub fn offset_in_line(
    text: &[u8],
    start: usize,
    mut column: usize,
    unit: ColumnUnit,
) -> Option<usize> {
    let end = start + memchr2(b'\n', b'\r', &text[start..]).unwrap_or(text.len() - start);
    let mut offset = start;
    // A minified file is one long line, so the steps are long at first.
    for step in [256, 1] {
        while offset < end {
            let next = end_of_character(text, end.min(offset + step));
            let Some(left) = column.checked_sub(width(&text[offset..next], unit)) else { break };
            (offset, column) = (next, left);
        }
    }
    (column == 0 || offset == end).then_some(offset)
}

/// The first offset from this one on that is not inside a character.
pub fn end_of_character(text: &[u8], offset: usize) -> usize {
    (offset..text.len()).find(|&at| !is_continuation(text[at])).unwrap_or(text.len())
}

/// The nearest span whose ends the protocol can express. It grows to whole characters, and an end between CR and LF
/// moves to the end of that line.
pub fn expressible(text: &[u8], span: Span) -> Span {
    let (mut start, end) = (span.start.min(span.end).min(text.len()), span.start.max(span.end));
    while text.get(start).is_some_and(|&byte| is_continuation(byte)) {
        start -= 1;
    }
    let outside_break = |at: usize| at - usize::from(at > 0 && text[at - 1..].starts_with(b"\r\n"));
    outside_break(start)..outside_break(end_of_character(text, end))
}
