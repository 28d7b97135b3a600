//! The fused automaton, laid out so that a step takes few instructions.
//!
//! An *entry* is one transition in 32 bits: the mark is in the low bits, and the next state is above
//! the mark. A step takes the last entry and a byte, and loads the next entry.

#![expect(unsafe_code, reason = "a bounds check would add half as much again to each step")]

use super::fuse::{Fused, Transition};
use super::mark::Mark;
use alloc::vec::Vec;

/// A narrow table takes 1 KiB for each state, so a larger automaton is quicker in a wide table.
const MOST_NARROW_STATES: usize = 1024;

#[expect(
    clippy::large_enum_variant,
    reason = "there is one table for each mode, and it never moves"
)]
pub(super) enum Table {
    Narrow(Narrow),
    Wide(Wide),
}

impl Table {
    /// A narrow table where that is possible and `may_be_narrow`, and otherwise a wide one.
    pub fn new(fused: &Fused, may_be_narrow: bool) -> Self {
        let marks_fit = fused.transitions.iter().all(|it| it.mark <= u8::MAX.into());
        if may_be_narrow && marks_fit && fused.state_count() <= MOST_NARROW_STATES {
            Self::Narrow(Narrow::new(fused))
        } else {
            Self::Wide(Wide::new(fused))
        }
    }
}

/// An entry that came from a table. Only this module makes one, so its state exists in that table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Entry(u32);

impl Entry {
    #[inline(always)]
    pub fn mark<M: Mark>(self) -> M {
        M::truncate(self.0)
    }

    fn new<M: Mark>(Transition { next, mark }: Transition) -> Self {
        Self(u32::from(next) << (8 * size_of::<M>()) | u32::from(mark))
    }
}

pub(super) trait Layout {
    type Mark: Mark;

    /// The entry from which a new match begins after a byte.
    fn start_after(&self, byte: u8) -> Entry;

    /// The entry for the next byte.
    ///
    /// # Safety
    ///
    /// `entry` must have come from this table.
    unsafe fn step(&self, entry: Entry, byte: u8) -> Entry;
}

fn starts<M: Mark>(fused: &Fused) -> [Entry; 256] {
    fused.starts_after.map(|next| Entry::new::<M>(Transition { next, mark: 0 }))
}

/// Marks of one byte, and a row of 256 entries for each state. The byte of input replaces the mark to
/// give the next index, so a step on x86-64 is two loads and a store.
pub(super) struct Narrow {
    entries: Vec<Entry>,
    starts: [Entry; 256],
}

impl Narrow {
    fn new(fused: &Fused) -> Self {
        let mut entries = Vec::with_capacity(fused.state_count() * 256);
        let mut by_column = [Entry(0); 256];
        for row in fused.transitions.chunks(fused.column_count) {
            by_column.iter_mut().zip(row).for_each(|(entry, &it)| *entry = Entry::new::<u8>(it));
            entries.extend(fused.columns.iter().map(|&column| by_column[usize::from(column)]));
        }
        Self { entries, starts: starts::<u8>(fused) }
    }
}

impl Layout for Narrow {
    type Mark = u8;

    #[inline(always)]
    fn start_after(&self, byte: u8) -> Entry {
        self.starts[usize::from(byte)]
    }

    #[inline(always)]
    unsafe fn step(&self, entry: Entry, byte: u8) -> Entry {
        // SAFETY: the entry is this table's. `Table::new` made sure that its mark is below 256, so without the low
        // byte the entry is 256 times a state. `entries` has a row of 256 for each state.
        unsafe { *self.entries.get_unchecked(entry.0 as usize & !0xFF | usize::from(byte)) }
    }
}

/// Marks of two bytes, and a column of entries for each class of bytes.
pub(super) struct Wide {
    entries: Vec<Entry>,
    /// Where each byte's column begins in `entries`.
    columns: [u32; 256],
    starts: [Entry; 256],
}

impl Wide {
    fn new(fused: &Fused) -> Self {
        let mut entries = Vec::with_capacity(fused.transitions.len());
        for column in 0..fused.column_count {
            let transitions = fused.transitions[column..].iter().step_by(fused.column_count);
            entries.extend(transitions.map(|&it| Entry::new::<u16>(it)));
        }
        let columns = fused.columns.map(|column| u32::from(column) * fused.state_count() as u32);
        Self { entries, columns, starts: starts::<u16>(fused) }
    }
}

impl Layout for Wide {
    type Mark = u16;

    #[inline(always)]
    fn start_after(&self, byte: u8) -> Entry {
        self.starts[usize::from(byte)]
    }

    #[inline(always)]
    unsafe fn step(&self, entry: Entry, byte: u8) -> Entry {
        let index = self.columns[usize::from(byte)] + (entry.0 >> 16);
        // SAFETY: the entry is this table's, so its high half is a state. `columns` holds the start of a column in
        // `entries`, and each column has an entry for each state.
        unsafe { *self.entries.get_unchecked(index as usize) }
    }
}
