//! SSE2, on 32-bit and 64-bit x86.

#![expect(unsafe_code, reason = "the intrinsics are unsafe to call")]

#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;

pub type Lanes = arch::__m128i;

pub const LANE_BITS: u32 = 1;

pub use super::in_order::{GATHER, arrange};

#[inline(always)]
pub fn from_bytes(bytes: [u8; 16]) -> Lanes {
    // SAFETY: the sizes are equal, and every bit pattern is a valid vector.
    unsafe { core::mem::transmute(bytes) }
}

intrinsics! {
    // Unoptimised, an array of bytes is filled by a call.
    fn splat(byte: u8) -> Lanes = {
        let half = u64::MAX / 0xFF * byte as u64;
        core::mem::transmute::<[u64; 2], Lanes>([half, half])
    };
    fn bits(lanes: Lanes) -> u64 = arch::_mm_movemask_epi8(lanes) as u16 as u64;
    fn and(a: Lanes, b: Lanes) -> Lanes = arch::_mm_and_si128(a, b);
    fn or(a: Lanes, b: Lanes) -> Lanes = arch::_mm_or_si128(a, b);
    fn not(lanes: Lanes) -> Lanes = arch::_mm_xor_si128(lanes, splat(0xFF));
    fn is(lanes: Lanes, byte: u8) -> Lanes = arch::_mm_cmpeq_epi8(lanes, splat(byte));
    // The addition moves the range to the top of the signed bytes, where one comparison finds it.
    fn within(lanes: Lanes, low: u8, high: u8) -> Lanes = arch::_mm_cmpgt_epi8(
        arch::_mm_add_epi8(lanes, splat(0x7F_u8.wrapping_sub(high))),
        splat(0x7E_u8.wrapping_sub(high.wrapping_sub(low))),
    );
}
