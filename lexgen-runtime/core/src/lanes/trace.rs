//! Runs the fused automaton over a window of input, and writes a mark for each byte.
//!
//! `ahead` calls this module once for each window. The parent module's example shows the eight lanes, and how a
//! lane that began in the wrong state is mended.

#![expect(unsafe_code, reason = "a step has no bounds check")]

use super::mark::{Mark, NO_BOUNDARY};
use super::table::{Entry, Layout};
use crate::text::steps;
use crate::vector::prefetch;

const LANES: usize = 8;

/// The most bytes in a lane.
const LANE: usize = 2048;

/// The most bytes in a window.
pub(super) const WINDOW: usize = LANES * LANE;

/// Marks are gathered this many at a time, so this many blank ones follow each lane.
pub(super) const BLOCK: usize = 64;

/// The distance between lanes in memory. It is no power of two, or all the lanes would compete for
/// the same few lines of the cache.
const STRIDE: usize = LANE + BLOCK;

/// Mending tests this many bytes at once.
const GROUP: usize = 8;

const _: () = {
    assert!(STRIDE >= LANE + BLOCK, "a lane holds its marks, and a block of blank ones");
    assert!(
        BLOCK.is_multiple_of(GROUP) && STRIDE.is_multiple_of(GROUP),
        "mending reaches each mark, in whole groups"
    );
};

/// The marks of a window.
#[repr(C, align(64))]
pub(super) struct Trace {
    /// Room for marks of either width. A lane first holds a copy of its input, so that all loads and
    /// stores are at constant distances from one pointer. The copy lies one block after the marks that
    /// overwrite it, since a load just beside a pending store may have to wait for that store.
    memory: [u16; LANES * STRIDE],
    /// The bytes in the window.
    len: usize,
}

impl Trace {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The bytes in each lane. The last lanes may have fewer.
    #[inline(always)]
    fn lane_len(&self) -> usize {
        self.len.div_ceil(LANES)
    }

    /// The marks from an offset in the window, up to `most` of them or to the end of their lane. Gives
    /// their number, and whole blocks that hold them. `most` is a multiple of `BLOCK`.
    #[inline(always)]
    pub fn blocks<M: Mark>(&mut self, offset: usize, most: usize) -> (usize, &[[M; BLOCK]]) {
        let (lane, within) = (offset / self.lane_len(), offset % self.lane_len());
        let count = most.min(self.lane_len() - within).min(self.len - offset);
        let marks = &M::view(&mut self.memory)[lane * STRIDE + within..];
        (count, &marks.as_chunks().0[..count.div_ceil(BLOCK)])
    }

    /// Traces the bytes of `window`, where a match begins after the byte `before`. Gives the number of
    /// bytes that had to be mended.
    pub fn run<L: Layout>(&mut self, table: &L, before: u8, window: &[u8]) -> usize {
        self.len = window.len();
        let lane_len = self.lane_len();
        let (lanes, _) = L::Mark::view(&mut self.memory).as_chunks_mut::<STRIDE>();
        let lanes = lanes.first_chunk_mut::<LANES>().expect("the memory has room for each lane");

        let (mut entries, mut before) = ([table.start_after(before); LANES], before);
        for ((lane, entry), bytes) in
            lanes.iter_mut().zip(&mut entries).zip(window.chunks(lane_len))
        {
            lane[BLOCK..].iter_mut().zip(bytes).for_each(|(cell, &byte)| *cell = byte.into());
            (*entry, before) = (table.start_after(before), bytes[bytes.len() - 1]);
        }
        // SAFETY: each of `entries` came from `start_after` of this table.
        let ends = unsafe { step_all(table, &entries, lanes, lane_len, window.as_ptr_range().end) };

        // The first lane began with no guess. Its first mark is for a match before the window.
        lanes[0][0] = 0.into();
        let (mut entry, mut mended) = (ends[0], 0);
        for (index, (lane, bytes)) in lanes.iter_mut().zip(window.chunks(lane_len)).enumerate() {
            if index > 0 {
                // SAFETY: `entry` came from `step_all` or from `mend`, which both give entries of this table.
                let (count, disagreed) = unsafe { mend(table, entry, bytes, lane) };
                (entry, mended) = (disagreed.unwrap_or(ends[index]), mended + count);
            }
            lane[bytes.len()..][..BLOCK].fill(0.into());
        }
        steps::count(window.len() + mended);
        mended
    }
}

/// Replaces the first `len` bytes of each lane with their marks, and gives each lane's last entry.
/// Meanwhile it has the processor fetch the `upcoming` input, which may lie past the end.
///
/// # Safety
///
/// The entries must be the table's.
#[inline(never)]
unsafe fn step_all<L: Layout>(
    table: &L,
    first_entries: &[Entry; LANES],
    lanes: &mut [[L::Mark; STRIDE]; LANES],
    len: usize,
    upcoming: *const u8,
) -> [Entry; LANES] {
    // An array that is passed by value would stay in memory, and be stored to at each step.
    let mut entries = *first_entries;
    for (round, first) in (0..len.min(LANE)).step_by(BLOCK).enumerate() {
        for line in 0..LANES {
            prefetch(upcoming.wrapping_add((round * LANES + line) * BLOCK));
        }
        for at in first..len.min(LANE).min(first + BLOCK) {
            for (entry, lane) in entries.iter_mut().zip(&mut *lanes) {
                let byte: u16 = lane[at + BLOCK].into();
                // SAFETY: each entry is the table's, as the caller gave it or from the step before.
                *entry = unsafe { table.step(*entry, byte as u8) };
                lane[at] = entry.mark();
            }
        }
    }
    core::array::from_fn(|lane| entries[lane])
}

/// Corrects the marks of a lane whose true entry before its first byte is `entry`. Gives the number of
/// bytes read, and the lane's true last entry if the guess never came right.
///
/// # Safety
///
/// The entry must be the table's.
#[inline(always)]
unsafe fn mend<L: Layout>(
    table: &L,
    mut entry: Entry,
    bytes: &[u8],
    marks: &mut [L::Mark],
) -> (usize, Option<Entry>) {
    let is_boundary = |mark: L::Mark| Into::<u16>::into(mark) != NO_BOUNDARY;
    // SAFETY: each entry is the table's, as the caller gave it or from the step before.
    let step = |entry, byte| unsafe { table.step(entry, byte) };
    for (index, (bytes, marks)) in
        bytes.chunks(GROUP).zip(marks.as_chunks_mut::<GROUP>().0).enumerate()
    {
        // Inside a comment or a string most bytes keep the state, and those steps need not wait for
        // each other.
        if let Some(group) = bytes.first_chunk::<GROUP>()
            && group
                .iter()
                .fold(!is_boundary(entry.mark()), |all, &byte| all & (step(entry, byte) == entry))
        {
            *marks = [0.into(); GROUP];
            continue;
        }
        for (&byte, mark) in bytes.iter().zip(marks) {
            entry = step(entry, byte);
            let guessed = core::mem::replace(mark, entry.mark());
            if is_boundary(guessed) & is_boundary(entry.mark()) {
                return (index * GROUP, None);
            }
        }
    }
    (bytes.len(), Some(entry))
}
