//! Gathering with vectors, written once for every processor that can sift one.

use super::bits::other_than;
use super::{BLOCK, Batch, Passes, SEGMENT};
use crate::lanes::mark::{AFTER_SKIP, Mark, NO_BOUNDARY, to_kind};
use core::{array, hint::select_unpredictable, mem::transmute};

/// Spans are widened this many at a time.
const WIDENED: usize = 16;

/// The offsets in a segment, in order.
const OFFSETS: &[u16; SEGMENT] = &{
    let (mut offsets, mut at) = ([0; SEGMENT], 0);
    while at < SEGMENT {
        (offsets[at], at) = (at as u16, at + 1);
    }
    offsets
};

/// An instruction that moves the chosen elements of a vector together.
pub(super) trait Sieve {
    /// The elements in a vector. It divides `BLOCK`, and is at most 32.
    const WIDTH: usize;

    /// Writes `WIDTH` elements to `to`. They begin with those at `from` whose bits are set in `chosen`.
    ///
    /// # Safety
    ///
    /// The processor must have the instruction. Both pointers must have `WIDTH` elements, and `chosen`
    /// at most `WIDTH` bits.
    unsafe fn sift<M: Mark>(chosen: u32, from: *const M, to: *mut u16);
}

/// The bits of each vector in a block, with the offset of that vector.
#[inline(always)]
fn vectors<S: Sieve>(bits: u64) -> impl Iterator<Item = (usize, u32)> {
    let mask = u32::MAX >> (32 - S::WIDTH);
    (0..BLOCK / S::WIDTH).map(move |it| (it * S::WIDTH, (bits >> (it * S::WIDTH)) as u32 & mask))
}

impl<S: Sieve> Passes for S {
    #[inline(always)]
    unsafe fn add<M: Mark>(batch: &mut Batch, segment: &[[M; BLOCK]], offset: u32) {
        const { assert!(S::WIDTH <= 32 && BLOCK.is_multiple_of(S::WIDTH) && WIDENED <= BLOCK) };
        let Batch { kinds, spans, lists: [marks, bounds, starts, ends], .. } = batch;
        // The boundary at `bounds[n + 1]` has the mark at `marks[n]`. The first match starts before
        // the segment, so its start is put right at the end.
        bounds[0] = 0;
        let mut count = 0;
        for (block, offsets) in segment.iter().zip(OFFSETS.as_chunks::<BLOCK>().0) {
            for (at, chosen) in vectors::<S>(other_than(block, NO_BOUNDARY)) {
                // SAFETY: the caller has checked the processor, and `vectors` gives at most `WIDTH` bits. `at + WIDTH`
                // is at most `BLOCK`, which is the length of both sources. `count` is at most `SEGMENT`, and each
                // list has room for `1 + BLOCK` elements more than that.
                unsafe {
                    S::sift(chosen, block.as_ptr().add(at), marks.as_mut_ptr().add(count));
                    S::sift(chosen, offsets.as_ptr().add(at), bounds.as_mut_ptr().add(count + 1));
                }
                count += chosen.count_ones() as usize;
            }
        }

        let mut len = 0;
        for (index, block) in
            marks.as_chunks::<BLOCK>().0[..count.div_ceil(BLOCK)].iter().enumerate()
        {
            let listed = u64::MAX >> ((index + 1) * BLOCK).saturating_sub(count);
            for (at, chosen) in vectors::<S>(other_than(block, AFTER_SKIP) & listed) {
                // SAFETY: the caller has checked the processor, and `vectors` gives at most `WIDTH` bits. The reads stay
                // within `block`, and within the first `SEGMENT + 1` elements of `bounds`. `len` is at most
                // `SEGMENT` and `batch.len` is below `ENOUGH`, so the lists and `kinds` have a block of room left.
                unsafe {
                    let bounds = bounds.as_ptr().add(index * BLOCK + at);
                    S::sift(
                        chosen,
                        block.as_ptr().add(at),
                        kinds.as_mut_ptr().add(batch.len + len),
                    );
                    S::sift(chosen, bounds, starts.as_mut_ptr().add(len));
                    S::sift(chosen, bounds.add(1), ends.as_mut_ptr().add(len));
                }
                len += chosen.count_ones() as usize;
            }
        }

        // The compiler makes good vector code of a span as one number, in loops of constant length.
        let base = u64::from(offset) << 32 | u64::from(offset);
        let kinds = &mut kinds[batch.len..].as_chunks_mut::<WIDENED>().0[..len.div_ceil(WIDENED)];
        let bounds_kept = starts.as_chunks::<WIDENED>().0.iter().zip(ends.as_chunks::<WIDENED>().0);
        let groups = kinds.iter_mut().zip(spans[batch.len..].as_chunks_mut::<WIDENED>().0);
        for ((kinds, spans), (starts, ends)) in groups.zip(bounds_kept) {
            let span = |at| (u64::from(ends[at]) << 32 | u64::from(starts[at])).wrapping_add(base);
            // Every processor with a sieve is little-endian, so the start is the first half of the number.
            // SAFETY: both types are arrays of integers with the same size, so every bit pattern is valid.
            *spans =
                unsafe { transmute::<[u64; WIDENED], [[u32; 2]; WIDENED]>(array::from_fn(span)) };
            *kinds = kinds.map(to_kind);
        }
        if count > 0 {
            let first_start = &mut spans[batch.len][0];
            *first_start =
                select_unpredictable(marks[0] == AFTER_SKIP, *first_start, batch.boundary);
            (batch.len, batch.boundary) = (batch.len + len, offset + u32::from(bounds[count]));
        }
    }
}
