//! Lines and columns.
//!
//! The scanners count no lines, since most tokens never need a position. A [`Locator`] computes a position
//! from a byte offset on request, for users and for `with_positions`.

use crate::text::Span;
use crate::text::input::{at_line_start, is_continuation};
use crate::text::steps;
use core::fmt;

/// A line and a column, both counted from 1. It displays as `line:column`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line. LF, CRLF and CR each end one.
    pub line: usize,
    /// The column, in the locator's [`ColumnUnit`].
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// What a column counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Unicode scalar values.
    #[default]
    Chars,
    /// Bytes.
    Bytes,
    /// UTF-16 code units, as the Language Server Protocol counts by default.
    Utf16,
}

impl ColumnUnit {
    /// The columns that a byte adds. A character is counted at its first byte.
    #[inline]
    pub(crate) fn width(self, byte: u8) -> usize {
        match self {
            Self::Bytes => 1,
            _ if is_continuation(byte) => 0,
            Self::Utf16 if byte >= 0xF0 => 2,
            _ => 1,
        }
    }
}

/// Finds the lines and columns of byte offsets, with no allocation.
///
/// It continues from the previous offset, so asking in ascending order takes one pass in all.
///
/// ```
/// use lexgen_runtime::{ColumnUnit, Locator};
///
/// let text = "a\r\n😀b";
/// assert_eq!(Locator::new(text).locate(7).to_string(), "2:2");
/// assert_eq!(Locator::new(text).with_unit(ColumnUnit::Utf16).locate(7).to_string(), "2:3");
/// ```
#[derive(Debug, Clone)]
pub struct Locator<'src> {
    bytes: &'src [u8],
    unit: ColumnUnit,
    offset: usize,
    line_start: usize,
    /// The end of the current line, once `line_span` has searched for it.
    line_end: Option<usize>,
    position: Position,
}

impl<'src> Locator<'src> {
    /// Counts columns in characters. Bytes are taken to be UTF-8.
    pub fn new(input: &'src (impl AsRef<[u8]> + ?Sized)) -> Self {
        let position = Position { line: 1, column: 1 };
        Self {
            bytes: input.as_ref(),
            unit: ColumnUnit::Chars,
            offset: 0,
            line_start: 0,
            line_end: None,
            position,
        }
    }

    /// Counts columns in another unit.
    #[must_use]
    pub fn with_unit(self, unit: ColumnUnit) -> Self {
        Self { unit, ..Self::new(self.bytes) }
    }

    /// The position of a byte offset. An offset past the end means the end.
    pub fn locate(&mut self, offset: usize) -> Position {
        let offset = offset.min(self.bytes.len());
        if offset < self.offset {
            *self = self.clone().with_unit(self.unit);
        }
        steps::count(offset - self.offset);
        while self.offset < offset {
            self.position.column += self.unit.width(self.bytes[self.offset]);
            self.offset += 1;
            if at_line_start(self.bytes, self.offset) {
                (self.line_start, self.line_end) = (self.offset, None);
                self.position = Position { line: self.position.line + 1, column: 1 };
            }
        }
        self.position
    }

    /// The span of the line that holds a byte offset, without its line break.
    pub fn line_span(&mut self, offset: usize) -> Span {
        self.locate(offset);
        let end = self.line_end.get_or_insert_with(|| {
            let line = &self.bytes[self.line_start..];
            let len = line.iter().position(|b| matches!(b, b'\n' | b'\r')).unwrap_or(line.len());
            steps::count(len);
            self.line_start + len
        });
        self.line_start..*end
    }
}
