//! The offsets at which a document's lines begin.
//!
//! A document updates this list at each edit, so that converting an offset to a position reads only one line.

use super::edit::Edit;
use crate::memory::splice;
use crate::text::{ColumnUnit, Input, Position, at_line_start, is_continuation};
use crate::vector::run;
use alloc::vec::Vec;

#[derive(Clone)]
pub(super) struct Lines {
    /// The offset of each line but the first, ascending.
    starts: Vec<usize>,
}

/// The offset of the first CR or LF from `pos` on, or else the length of `bytes`.
fn line_break(bytes: &[u8], pos: usize) -> usize {
    run(bytes, pos, |v| v.is(b'\n') | v.is(b'\r'))
}

impl Lines {
    /// For an empty text.
    pub fn new() -> Self {
        Self { starts: Vec::new() }
    }

    /// `bytes` is the text after the edit. Whether a line begins at an offset depends on the bytes on both
    /// sides of it, so the two ends of the edit are looked at again. That covers a CRLF that is split or joined.
    pub fn update(&mut self, bytes: &[u8], edit: Edit) {
        let first = self.starts.partition_point(|&start| start < edit.start);
        let after = self.starts.partition_point(|&start| start <= edit.old_end);
        self.starts[after..].iter_mut().for_each(|start| *start = start.wrapping_add(edit.shift()));
        let (edited, mut new) = (&bytes[..edit.new_end], Vec::new());
        let mut pos = line_break(edited, edit.start.saturating_sub(1));
        while pos < edited.len() {
            new.extend(at_line_start(bytes, pos + 1).then_some(pos + 1));
            pos = line_break(edited, pos + 1);
        }
        splice(&mut self.starts, first..after, new);
    }

    /// The start of a line, counted from 0.
    fn start(&self, line: usize) -> Option<usize> {
        line.checked_sub(1).map_or(Some(0), |index| self.starts.get(index).copied())
    }

    pub fn position(&self, bytes: &[u8], offset: usize, unit: ColumnUnit) -> Position {
        let offset = offset.min(bytes.len());
        let line = self.starts.partition_point(|&start| start <= offset);
        let before = &bytes[self.start(line).unwrap_or(0)..offset];
        Position {
            line: line + 1,
            column: 1 + before.iter().map(|&it| unit.width(it)).sum::<usize>(),
        }
    }

    pub fn offset<I: Input + ?Sized>(
        &self,
        text: &I,
        position: Position,
        unit: ColumnUnit,
    ) -> usize {
        let bytes = text.raw();
        let Some(start) = self.start(position.line.saturating_sub(1)) else { return bytes.len() };
        let (mut columns, mut offset) = (position.column.saturating_sub(1), start);
        while let Some(&byte) = bytes.get(offset).filter(|it| !matches!(it, b'\n' | b'\r'))
            && let Some(left) = columns.checked_sub(unit.width(byte))
        {
            (columns, offset) = (left, offset + 1);
        }
        while I::TEXT && bytes.get(offset).is_some_and(|&byte| is_continuation(byte)) {
            offset -= 1;
        }
        offset
    }
}
