//! Gathering on any processor.

use super::bits::{SET_BITS, other_than};
use super::{BLOCK, Batch, Passes, SEGMENT};
use crate::lanes::mark::{AFTER_SKIP, Mark, NO_BOUNDARY, to_kind};

/// For each byte, how many of its bits are set. Baseline x86-64 has no instruction for that.
const BIT_COUNTS: &[u8; 256] = &{
    let (mut table, mut byte) = ([0; 256], 0_usize);
    while byte < 256 {
        (table[byte], byte) = (byte.count_ones() as u8, byte + 1);
    }
    table
};

/// For each eight marks of a segment, eight copies of the first one's offset. Loading a vector takes
/// fewer instructions than filling one.
const FIRST_OFFSETS: &[[u16; 8]; SEGMENT / 8] = &{
    let (mut table, mut at) = ([[0; 8]; SEGMENT / 8], 0);
    while at < SEGMENT / 8 {
        (table[at], at) = ([at as u16 * 8; 8], at + 1);
    }
    table
};

const _: () = assert!(BLOCK == 8 * 8 && AFTER_SKIP == NO_BOUNDARY + 1);

pub(super) struct Scalar;

impl Passes for Scalar {
    #[inline(never)]
    unsafe fn add<M: Mark>(batch: &mut Batch, segment: &[[M; BLOCK]], offset: u32) {
        let Batch { kinds, spans, lists: [ends, ..], .. } = batch;
        let mut count = 0;
        for (block, firsts) in segment.iter().zip(FIRST_OFFSETS.as_chunks::<8>().0) {
            for (bits, first) in
                other_than(block, NO_BOUNDARY).to_le_bytes().into_iter().zip(firsts)
            {
                let set = &SET_BITS[usize::from(bits)];
                let offsets: [u16; 8] = core::array::from_fn(|at| first[at] + set[at]);
                // SAFETY: `count` is at most the number of marks so far, which is below `SEGMENT`. The list has room for
                // a block more than that, and this writes eight elements. `[u16; 8]` is aligned as `u16` is.
                unsafe { ends.as_mut_ptr().add(count).cast::<[u16; 8]>().write(offsets) };
                count += usize::from(BIT_COUNTS[usize::from(bits)]);
            }
        }

        // Each match is written, and the next one overwrites it if it is left out.
        let (mut len, mut start) = (batch.len, batch.boundary);
        for &end in &ends[..count] {
            // SAFETY: the first `count` elements of `ends` are offsets of marks in `segment`, from the loop above.
            // `len` began below `ENOUGH` and rises at most once for each of those, so it stays below `CAPACITY`.
            unsafe {
                let mark = *segment.as_flattened().get_unchecked(usize::from(end));
                let end = offset + u32::from(end);
                *kinds.get_unchecked_mut(len) = to_kind(mark.into());
                *spans.get_unchecked_mut(len) = [start, end];
                // No boundary has a lower mark than a skip, and `<` takes one instruction fewer than `!=`.
                (len, start) = (len + usize::from(usize::from(AFTER_SKIP) < mark.into()), end);
            }
        }
        (batch.len, batch.boundary) = (len, start);
    }
}
