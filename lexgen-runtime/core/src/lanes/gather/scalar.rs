//! Gathering on any processor.

use super::bits::{SET_BITS, other_than};
use super::{BLOCK, Batch, PIECE, Passes};
use crate::lanes::mark::{Mark, NO_BOUNDARY, to_kind};

/// For each byte, how many of its bits are set. Baseline x86-64 has no instruction for that.
const BIT_COUNTS: &[u8; 256] = &{
    let (mut table, mut byte) = ([0; 256], 0_usize);
    while byte < 256 {
        (table[byte], byte) = (byte.count_ones() as u8, byte + 1);
    }
    table
};

/// For each eight marks of a piece, eight copies of the first one's offset. Loading a vector takes
/// fewer instructions than filling one.
const FIRST_OFFSETS: &[[u16; 8]; PIECE / 8] = &{
    let (mut table, mut at) = ([[0; 8]; PIECE / 8], 0);
    while at < PIECE / 8 {
        (table[at], at) = ([at as u16 * 8; 8], at + 1);
    }
    table
};

pub(super) struct Scalar;

impl Passes for Scalar {
    #[inline(never)]
    unsafe fn add<M: Mark>(batch: &mut Batch, piece: &[[M; BLOCK]], offset: u32) {
        let Batch { kinds, spans, lists: [ends, ..], dropped, .. } = batch;
        let mut count = 0;
        for (block, firsts) in piece.iter().zip(FIRST_OFFSETS.as_chunks::<8>().0) {
            for (bits, first) in
                other_than(block, NO_BOUNDARY).to_le_bytes().into_iter().zip(firsts)
            {
                let set = &SET_BITS[usize::from(bits)];
                let offsets: [u16; 8] = core::array::from_fn(|at| first[at] + set[at]);
                // SAFETY: the list has room for each mark of a piece, and for a block more.
                unsafe { ends.as_mut_ptr().add(count).cast::<[u16; 8]>().write(offsets) };
                count += usize::from(BIT_COUNTS[usize::from(bits)]);
            }
        }

        // Each match is written, and the next one overwrites it if it is left out.
        let (mut len, mut start, dropped) = (batch.len, batch.boundary, usize::from(*dropped));
        for &end in &ends[..count] {
            // SAFETY: the list holds offsets in the piece, and the batch has room for a piece's matches.
            unsafe {
                let mark = *piece.as_flattened().get_unchecked(usize::from(end));
                let end = offset + u32::from(end);
                *kinds.get_unchecked_mut(len) = to_kind(mark.into());
                *spans.get_unchecked_mut(len) = [start, end];
                // The dropped mark is the least, and this comparison takes one instruction fewer.
                (len, start) = (len + usize::from(dropped < mark.into()), end);
            }
        }
        (batch.len, batch.boundary) = (len, start);
    }
}
