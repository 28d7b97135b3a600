//! A machine word at a time, for any processor. A test's result is the top bit of each byte.

pub type Register = usize;

pub const BITS_PER_BYTE: u32 = 8;

pub const GATHER: Option<fn([Register; 4]) -> u64> = None;

pub use core::convert::identity as arrange;

const ONES: usize = usize::MAX / 0xFF;
const TOP: usize = ONES * 0x80;

#[inline(always)]
pub fn from_bytes(bytes: [u8; size_of::<usize>()]) -> Register {
    usize::from_le_bytes(bytes)
}

#[inline(always)]
pub fn bits(register: Register) -> u64 {
    (register & TOP) as u64
}

#[inline(always)]
pub fn and(a: Register, b: Register) -> Register {
    a & b
}

#[inline(always)]
pub fn or(a: Register, b: Register) -> Register {
    a | b
}

#[inline(always)]
pub fn not(register: Register) -> Register {
    !register
}

/// Adding to the low seven bits of each byte carries into its top bit, and no further.
#[inline(always)]
fn at_least(register: Register, low: u8) -> Register {
    let carries = (register & !TOP) + ONES * (0x80 - (low & 0x7F) as usize);
    if low < 0x80 { carries | register } else { carries & register }
}

#[inline(always)]
pub fn is(register: Register, byte: u8) -> Register {
    !at_least(register ^ (ONES * byte as usize), 1)
}

#[inline(always)]
pub fn within(register: Register, low: u8, high: u8) -> Register {
    let below = if high == 0xFF { usize::MAX } else { !at_least(register, high + 1) };
    if low <= high { at_least(register, low) & below } else { at_least(register, low) | below }
}
