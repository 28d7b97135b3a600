//! Sifting 32 elements with one instruction of AVX-512.
//!
//! This is assembly because the intrinsics need Rust 1.89, which is later than our minimum. The assembly
//! takes pointers of 64 bits, so the x32 target does without this module.

use super::{Batch, Trace, sieve::Sieve};
use crate::lanes::mark::Mark;
use core::arch::asm;

pub(super) fn is_available() -> bool {
    has_features!("avx512bw", "avx512vbmi2")
}

struct Compress;

impl Sieve for Compress {
    const WIDTH: usize = 32;

    #[inline(always)]
    unsafe fn sift<M: Mark>(chosen: u32, from: *const M, to: *mut u16) {
        // The registers from 16 up are the ones that do not slow later SSE code. Compressing straight
        // to memory would be microcode on Zen 4.
        macro_rules! compress_after {
            ($load:literal) => {
                asm!(
                    "kmovd k1, {chosen:e}",
                    $load,
                    "vpcompressw zmm16 {{k1}}, zmm16",
                    "vmovdqu16 [{to}], zmm16",
                    chosen = in(reg) chosen,
                    from = in(reg) from,
                    to = in(reg) to,
                    out("k1") _,
                    out("zmm16") _,
                    options(nostack, preserves_flags),
                )
            };
        }
        // SAFETY: the caller has checked the processor. The load reads 32 elements of the size of `M` at `from`, and
        // the store writes 32 `u16`s at `to`, which is what the caller provides. Neither needs alignment. The
        // assembly changes no flag and no register but the two that it declares.
        unsafe {
            if size_of::<M>() == 1 {
                compress_after!("vpmovzxbw zmm16, [{from}]");
            } else {
                compress_after!("vmovdqu16 zmm16, [{from}]");
            }
        }
    }
}

/// # Safety
///
/// `is_available` must be true, here and in `shuffle`.
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) unsafe fn gather<M: Mark>(batch: &mut Batch, trace: &mut Trace) {
    // SAFETY: `Compress` needs the features that the two `is_available` functions test, and the caller has called both.
    unsafe { batch.gather::<M, Compress>(trace) }
}
