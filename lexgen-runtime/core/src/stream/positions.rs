//! Lines and columns for a stream, which has to count them before it drops its input.

use crate::text::{ColumnUnit, Position};

/// Whether a stream gives each item a position. One that does not counts nothing.
pub trait Positioning {
    /// An item as the stream gives it.
    type With<I>;

    /// Counts the input up to the offset `to` of the buffer `bytes`. The buffer begins at `base` in the input.
    fn pass(&mut self, bytes: &[u8], base: usize, to: usize);

    /// Gives an item its position. `place` gives the offset at which the item begins in the input, and the buffer.
    /// It is a closure because merely borrowing the item would keep that item out of registers.
    fn attach<'buf, I>(
        &mut self,
        item: I,
        base: usize,
        place: impl FnOnce(&I) -> (usize, &'buf [u8]),
    ) -> Self::With<I>;
}

/// The last parameter of a stream that gives no positions.
pub struct Unpositioned;

impl Positioning for Unpositioned {
    type With<I> = I;

    #[inline(always)]
    fn pass(&mut self, _: &[u8], _: usize, _: usize) {}

    #[inline(always)]
    fn attach<'buf, I>(
        &mut self,
        item: I,
        _: usize,
        _: impl FnOnce(&I) -> (usize, &'buf [u8]),
    ) -> I {
        item
    }
}

/// The last type parameter of a [`Stream`](crate::Stream) or a `Reader` after `with_positions`.
#[derive(Debug)]
pub struct Positioned {
    /// How much of the input has been counted.
    offset: usize,
    /// How many lines have ended, not counting a CR that is the last byte so far.
    lines: usize,
    /// The length of the line so far in each of `UNITS`, so that the unit can change at any time.
    columns: [usize; UNITS.len()],
    is_after_cr: bool,
    /// An index into `UNITS`.
    unit: usize,
}

const UNITS: [ColumnUnit; 3] = [ColumnUnit::Chars, ColumnUnit::Bytes, ColumnUnit::Utf16];

impl Positioned {
    /// The offset `offset` of the input is at line 1 and column 1.
    pub(super) fn new(offset: usize) -> Self {
        Self { offset, lines: 0, columns: [0; UNITS.len()], is_after_cr: false, unit: 0 }
    }

    pub(super) fn set_unit(&mut self, unit: ColumnUnit) {
        self.unit = UNITS.iter().position(|it| *it == unit).unwrap_or(0);
    }

    fn end_line(&mut self) {
        (self.lines, self.columns, self.is_after_cr) = (self.lines + 1, [0; UNITS.len()], false);
    }
}

impl Positioning for Positioned {
    type With<I> = (I, Position);

    fn pass(&mut self, bytes: &[u8], base: usize, to: usize) {
        for &byte in bytes.get(self.offset.saturating_sub(base)..to).unwrap_or_default() {
            if self.is_after_cr && byte != b'\n' {
                self.end_line();
            }
            self.columns
                .iter_mut()
                .zip(UNITS)
                .for_each(|(column, unit)| *column += unit.width(byte));
            self.is_after_cr = byte == b'\r';
            if byte == b'\n' {
                self.end_line();
            }
        }
        self.offset = self.offset.max(base.saturating_add(to));
    }

    fn attach<'buf, I>(
        &mut self,
        item: I,
        base: usize,
        place: impl FnOnce(&I) -> (usize, &'buf [u8]),
    ) -> (I, Position) {
        let (start, bytes) = place(&item);
        let at = start.saturating_sub(base);
        self.pass(bytes, base, at);
        // The byte after a CR may be yet to come, so the count itself waits for that byte.
        let position = match self.is_after_cr && bytes.get(at) != Some(&b'\n') {
            true => Position { line: self.lines + 2, column: 1 },
            false => Position { line: self.lines + 1, column: self.columns[self.unit] + 1 },
        };
        (item, position)
    }
}
