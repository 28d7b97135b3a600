//! NEON, on 64-bit ARM. It has no instruction that takes one bit from each byte.

#![expect(unsafe_code, reason = "the intrinsics are unsafe to call")]

use core::arch::aarch64 as arch;

pub type Lanes = arch::uint8x16_t;

pub const LANE_BITS: u32 = 4;

pub const GATHER: Option<fn([Lanes; 4]) -> u64> = Some(gather);

/// Each byte keeps a bit of its own, and three rounds of adding neighbours bring them together.
#[inline(always)]
fn gather([a, b, c, d]: [Lanes; 4]) -> u64 {
    let own = from_bytes([1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
    let all = add_pairs(add_pairs(and(a, own), and(b, own)), add_pairs(and(c, own), and(d, own)));
    low_half(add_pairs(all, all))
}

#[inline(always)]
pub fn from_bytes(bytes: [u8; 16]) -> Lanes {
    // SAFETY: the sizes are equal, and every bit pattern is a valid vector.
    unsafe { core::mem::transmute(bytes) }
}

intrinsics! {
    // A narrowing shift keeps half of each byte.
    fn bits(lanes: Lanes) -> u64 = arch::vget_lane_u64::<0>(arch::vreinterpret_u64_u8(
        arch::vshrn_n_u16::<4>(arch::vreinterpretq_u16_u8(lanes)),
    ));
    fn add_pairs(a: Lanes, b: Lanes) -> Lanes = arch::vpaddq_u8(a, b);
    fn low_half(lanes: Lanes) -> u64 = arch::vgetq_lane_u64::<0>(arch::vreinterpretq_u64_u8(lanes));
    fn and(a: Lanes, b: Lanes) -> Lanes = arch::vandq_u8(a, b);
    fn or(a: Lanes, b: Lanes) -> Lanes = arch::vorrq_u8(a, b);
    fn not(lanes: Lanes) -> Lanes = arch::vmvnq_u8(lanes);
    fn is(lanes: Lanes, byte: u8) -> Lanes = arch::vceqq_u8(lanes, arch::vdupq_n_u8(byte));
    fn within(lanes: Lanes, low: u8, high: u8) -> Lanes = arch::vcleq_u8(
        arch::vsubq_u8(lanes, arch::vdupq_n_u8(low)),
        arch::vdupq_n_u8(high.wrapping_sub(low)),
    );
}
