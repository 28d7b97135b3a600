//! A machine word at a time, for any processor. A test's result is the top bit of each byte.

pub type Lanes = usize;

pub const LANE_BITS: u32 = 8;

pub const GATHER: Option<fn([Lanes; 4]) -> u64> = None;

pub use core::convert::identity as arrange;

const ONES: usize = usize::MAX / 0xFF;
const TOP: usize = ONES * 0x80;

#[inline(always)]
pub fn from_bytes(bytes: [u8; size_of::<usize>()]) -> Lanes {
    usize::from_le_bytes(bytes)
}

#[inline(always)]
pub fn bits(lanes: Lanes) -> u64 {
    (lanes & TOP) as u64
}

#[inline(always)]
pub fn and(a: Lanes, b: Lanes) -> Lanes {
    a & b
}

#[inline(always)]
pub fn or(a: Lanes, b: Lanes) -> Lanes {
    a | b
}

#[inline(always)]
pub fn not(lanes: Lanes) -> Lanes {
    !lanes
}

/// Adding to the low seven bits of each byte carries into its top bit, and no further.
#[inline(always)]
fn at_least(lanes: Lanes, low: u8) -> Lanes {
    let carries = (lanes & !TOP) + ONES * (0x80 - (low & 0x7F) as usize);
    if low < 0x80 { carries | lanes } else { carries & lanes }
}

#[inline(always)]
pub fn is(lanes: Lanes, byte: u8) -> Lanes {
    !at_least(lanes ^ (ONES * byte as usize), 1)
}

#[inline(always)]
pub fn within(lanes: Lanes, low: u8, high: u8) -> Lanes {
    let below = if high == 0xFF { usize::MAX } else { !at_least(lanes, high + 1) };
    if low <= high { at_least(lanes, low) & below } else { at_least(lanes, low) | below }
}
