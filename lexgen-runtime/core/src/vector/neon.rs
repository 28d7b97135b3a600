//! NEON, on 64-bit ARM. It has no instruction that takes one bit from each byte.

#![expect(unsafe_code, reason = "the intrinsics are unsafe to call")]

use core::arch::aarch64 as arch;

pub type Register = arch::uint8x16_t;

pub const BITS_PER_BYTE: u32 = 4;

pub const GATHER: Option<fn([Register; 4]) -> u64> = Some(gather);

/// Deals the bytes out in turn, so that four neighbours are at one index of the four vectors.
#[inline(always)]
pub fn arrange([a, b, c, d]: [Register; 4]) -> [Register; 4] {
    let (even, odd) = ([evens(a, b), evens(c, d)], [odds(a, b), odds(c, d)]);
    [evens(even[0], even[1]), evens(odd[0], odd[1]), odds(even[0], even[1]), odds(odd[0], odd[1])]
}

/// Each byte takes a bit from each vector into both its halves, and `bits` keeps one half.
#[inline(always)]
fn gather([a, b, c, d]: [Register; 4]) -> u64 {
    let four = below_2(below_1(d, c), below_1(b, a));
    bits(below_4(four, four))
}

#[inline(always)]
pub fn from_bytes(bytes: [u8; 16]) -> Register {
    // SAFETY: the array and the register both have 16 bytes, and every bit pattern is a valid register.
    unsafe { core::mem::transmute(bytes) }
}

intrinsics! {
    // A narrowing shift keeps half of each byte.
    fn bits(register: Register) -> u64 = arch::vget_lane_u64::<0>(arch::vreinterpret_u64_u8(
        arch::vshrn_n_u16::<4>(arch::vreinterpretq_u16_u8(register)),
    ));
    fn evens(a: Register, b: Register) -> Register = arch::vuzp1q_u8(a, b);
    fn odds(a: Register, b: Register) -> Register = arch::vuzp2q_u8(a, b);
    // That many top bits of `high`, and below them the top bits of `low`.
    fn below_1(high: Register, low: Register) -> Register = arch::vsriq_n_u8::<1>(high, low);
    fn below_2(high: Register, low: Register) -> Register = arch::vsriq_n_u8::<2>(high, low);
    fn below_4(high: Register, low: Register) -> Register = arch::vsriq_n_u8::<4>(high, low);
    fn and(a: Register, b: Register) -> Register = arch::vandq_u8(a, b);
    fn or(a: Register, b: Register) -> Register = arch::vorrq_u8(a, b);
    fn not(register: Register) -> Register = arch::vmvnq_u8(register);
    fn is(register: Register, byte: u8) -> Register = arch::vceqq_u8(register, arch::vdupq_n_u8(byte));
    fn within(register: Register, low: u8, high: u8) -> Register = arch::vcleq_u8(
        arch::vsubq_u8(register, arch::vdupq_n_u8(low)),
        arch::vdupq_n_u8(high.wrapping_sub(low)),
    );
}
