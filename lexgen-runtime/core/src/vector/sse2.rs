//! SSE2, on 32-bit and 64-bit x86.

#![expect(unsafe_code, reason = "the intrinsics are unsafe to call")]

#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;

pub type Register = arch::__m128i;

pub const BITS_PER_BYTE: u32 = 1;

pub use super::in_order::{GATHER, arrange};

#[inline(always)]
pub fn from_bytes(bytes: [u8; 16]) -> Register {
    // SAFETY: the array and the register both have 16 bytes, and every bit pattern is a valid register.
    unsafe { core::mem::transmute(bytes) }
}

intrinsics! {
    // Unoptimised, an array of bytes is filled by a call.
    fn splat(byte: u8) -> Register = {
        let half = u64::MAX / 0xFF * byte as u64;
        core::mem::transmute::<[u64; 2], Register>([half, half])
    };
    fn bits(register: Register) -> u64 = arch::_mm_movemask_epi8(register) as u16 as u64;
    fn and(a: Register, b: Register) -> Register = arch::_mm_and_si128(a, b);
    fn or(a: Register, b: Register) -> Register = arch::_mm_or_si128(a, b);
    fn not(register: Register) -> Register = arch::_mm_xor_si128(register, splat(0xFF));
    fn is(register: Register, byte: u8) -> Register = arch::_mm_cmpeq_epi8(register, splat(byte));
    // The addition moves the range to the top of the signed bytes, where one comparison finds it.
    fn within(register: Register, low: u8, high: u8) -> Register = arch::_mm_cmpgt_epi8(
        arch::_mm_add_epi8(register, splat(0x7F_u8.wrapping_sub(high))),
        splat(0x7E_u8.wrapping_sub(high.wrapping_sub(low))),
    );
}
