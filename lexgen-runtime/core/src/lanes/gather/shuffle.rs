//! Sifting eight elements with a shuffle of bytes. Each processor supplies the shuffle.

use super::{Batch, Trace, bits::SET_BITS, sieve::Sieve};
use crate::lanes::mark::Mark;

type Bytes = [u8; 16];

/// For elements of one byte and of two, and for each choice among eight of them: the index of the byte
/// that goes to each place. An index of 0x80 gives a zero on every processor.
const SHUFFLES: &[[Bytes; 256]; 2] = &{
    let (mut tables, mut at) = ([[[0; 16]; 256]; 2], 0);
    while at < 256 * 8 {
        let (chosen, place) = (at / 8, at % 8 * 2);
        let element = SET_BITS[chosen][at % 8] as u8;
        (tables[0][chosen][place], tables[0][chosen][place + 1]) = (element, 0x80);
        (tables[1][chosen][place], tables[1][chosen][place + 1]) = (element * 2, element * 2 + 1);
        at += 1;
    }
    tables
};

/// The vector type and the instruction of each processor that has a shuffle.
macro_rules! processors {
    ($(if $condition:meta => $arch:ident::{$vector:ident, $instruction:ident}, $is_available:expr;)*) => {
        $(
            #[cfg($condition)]
            pub(super) fn is_available() -> bool {
                $is_available
            }

            #[cfg($condition)]
            #[inline(always)]
            unsafe fn shuffle(bytes: Bytes, indices: Bytes) -> Bytes {
                use core::arch::$arch::{$instruction, $vector};
                use core::mem::transmute;
                // SAFETY: the caller has checked that the processor has the instruction. `Bytes` and the vector
                // both have 16 bytes, and every bit pattern is valid for both.
                unsafe {
                    let [bytes, indices] = transmute::<[Bytes; 2], [$vector; 2]>([bytes, indices]);
                    transmute::<$vector, Bytes>($instruction(bytes, indices))
                }
            }
        )*

        #[cfg(not(any($($condition),*)))]
        pub(super) fn is_available() -> bool {
            false
        }

        #[cfg(not(any($($condition),*)))]
        unsafe fn shuffle(_: Bytes, _: Bytes) -> Bytes {
            unreachable!("this processor has no shuffle")
        }
    };
}

processors! {
    if all(target_arch = "x86_64", target_feature = "sse2")
        => x86_64::{__m128i, _mm_shuffle_epi8}, has_features!("avx2", "bmi1", "bmi2", "popcnt");
    if all(target_arch = "aarch64", target_endian = "little", target_feature = "neon")
        => aarch64::{uint8x16_t, vqtbl1q_u8}, true;
    if all(target_arch = "wasm32", target_feature = "simd128")
        => wasm32::{v128, u8x16_swizzle}, true;
}

struct Shuffle;

impl Sieve for Shuffle {
    const WIDTH: usize = 8;

    #[inline(always)]
    unsafe fn sift<M: Mark>(chosen: u32, from: *const M, to: *mut u16) {
        let (mut bytes, indices) =
            ([0; 16], SHUFFLES[size_of::<M>() - 1][usize::from(chosen as u8)]);
        // SAFETY: the caller has checked the processor. `from` has eight elements of at most two bytes, which fit in
        // `bytes`. `to` has eight `u16`s, which are the 16 bytes that are written, and `Bytes` needs no alignment.
        unsafe {
            from.cast::<u8>().copy_to_nonoverlapping(bytes.as_mut_ptr(), size_of::<[M; 8]>());
            to.cast::<Bytes>().write(shuffle(bytes, indices));
        }
    }
}

/// # Safety
///
/// `is_available` must be true.
#[cfg_attr(
    all(target_arch = "x86_64", target_feature = "sse2"),
    target_feature(enable = "avx2,bmi1,bmi2,popcnt")
)]
pub(super) unsafe fn gather<M: Mark>(batch: &mut Batch, trace: &mut Trace) {
    // SAFETY: `Shuffle` needs the features that `is_available` tests, and the caller has called that function.
    unsafe { batch.gather::<M, Shuffle>(trace) }
}
