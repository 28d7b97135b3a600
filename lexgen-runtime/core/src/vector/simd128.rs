//! SIMD128, on WebAssembly.

use core::arch::wasm32 as arch;
pub use core::arch::wasm32::{v128 as Register, v128_and as and, v128_not as not, v128_or as or};

pub const BITS_PER_BYTE: u32 = 1;

pub use super::in_order::{GATHER, arrange};

#[inline(always)]
#[expect(unsafe_code, reason = "there is no safe load")]
pub fn from_bytes(bytes: [u8; 16]) -> Register {
    // SAFETY: the array and the register both have 16 bytes, and every bit pattern is a valid register.
    unsafe { core::mem::transmute(bytes) }
}

#[inline(always)]
pub fn bits(register: Register) -> u64 {
    arch::u8x16_bitmask(register).into()
}

#[inline(always)]
pub fn is(register: Register, byte: u8) -> Register {
    arch::u8x16_eq(register, arch::u8x16_splat(byte))
}

/// A signed comparison, since x86 hosts have no unsigned one.
#[inline(always)]
pub fn within(register: Register, low: u8, high: u8) -> Register {
    let moved = arch::u8x16_add(register, arch::u8x16_splat(0x7F_u8.wrapping_sub(high)));
    arch::i8x16_gt(moved, arch::u8x16_splat(0x7E_u8.wrapping_sub(high.wrapping_sub(low))))
}
