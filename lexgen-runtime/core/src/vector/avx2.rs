//! Passing over long text with AVX2, where the processor turns out to have it.
//!
//! Everything else keeps to 16 bytes, since tokens are short and a test for the feature is not free. The body
//! of a raw string can be long, and there the wider loads pay for the test and the call.

#![expect(unsafe_code, reason = "the intrinsics need a feature that is only known at run time")]

use super::window;
use crate::text::steps;
use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_or_si256,
    _mm256_set1_epi8,
};

const STRIDE: usize = 64;

/// Like `find_ends`, but it may stop early: at once without AVX2, and otherwise near the end of `bytes`.
#[cold]
#[inline(never)]
pub(super) fn towards_ends(bytes: &[u8], pos: usize, ends: [u8; 2], gap: usize) -> usize {
    if !std::is_x86_feature_detected!("avx2") {
        return pos;
    }
    // SAFETY: `search` needs only AVX2, and the test above has found that feature.
    unsafe { search(bytes, pos, ends, gap) }
}

#[target_feature(enable = "avx2")]
fn search(bytes: &[u8], mut pos: usize, [first, last]: [u8; 2], gap: usize) -> usize {
    let (first, last) = (_mm256_set1_epi8(first as i8), _mm256_set1_epi8(last as i8));
    while let Some(lasts) = window::<STRIDE>(bytes, pos + gap)
        && let Some(firsts) = window::<STRIDE>(bytes, pos)
    {
        steps::count(1);
        // SAFETY: `STRIDE` bytes have the size of two registers, and every bit pattern is a valid register.
        let [[a, b], [c, d]] = unsafe {
            core::mem::transmute::<[[u8; STRIDE]; 2], [[__m256i; 2]; 2]>([*firsts, *lasts])
        };
        let low = _mm256_and_si256(_mm256_cmpeq_epi8(a, first), _mm256_cmpeq_epi8(c, last));
        let high = _mm256_and_si256(_mm256_cmpeq_epi8(b, first), _mm256_cmpeq_epi8(d, last));
        if _mm256_movemask_epi8(_mm256_or_si256(low, high)) != 0 {
            let (low, high) = (_mm256_movemask_epi8(low) as u32, _mm256_movemask_epi8(high) as u32);
            return pos + (u64::from(high) << 32 | u64::from(low)).trailing_zeros() as usize;
        }
        steps::count(STRIDE);
        pos += STRIDE;
    }
    pos
}
