//! SIMD128, on WebAssembly.

use core::arch::wasm32 as arch;
pub use core::arch::wasm32::{v128 as Lanes, v128_and as and, v128_not as not, v128_or as or};

pub const LANE_BITS: u32 = 1;

pub use super::in_order::{GATHER, arrange};

#[inline(always)]
#[expect(unsafe_code, reason = "there is no safe load")]
pub fn from_bytes(bytes: [u8; 16]) -> Lanes {
    // SAFETY: the sizes are equal, and every bit pattern is a valid vector.
    unsafe { core::mem::transmute(bytes) }
}

#[inline(always)]
pub fn bits(lanes: Lanes) -> u64 {
    arch::u8x16_bitmask(lanes).into()
}

#[inline(always)]
pub fn is(lanes: Lanes, byte: u8) -> Lanes {
    arch::u8x16_eq(lanes, arch::u8x16_splat(byte))
}

/// A signed comparison, since x86 hosts have no unsigned one.
#[inline(always)]
pub fn within(lanes: Lanes, low: u8, high: u8) -> Lanes {
    let moved = arch::u8x16_add(lanes, arch::u8x16_splat(0x7F_u8.wrapping_sub(high)));
    arch::i8x16_gt(moved, arch::u8x16_splat(0x7E_u8.wrapping_sub(high.wrapping_sub(low))))
}
