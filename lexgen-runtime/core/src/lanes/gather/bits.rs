//! Sets of marks, as one bit for each mark.

use super::BLOCK;
use crate::lanes::mark::Mark;
use crate::vector::{Vector, WIDTH};

/// For each byte, the numbers of its set bits from the lowest.
pub(super) const SET_BITS: &[[u16; 8]; 256] = &{
    let (mut table, mut byte) = ([[0; 8]; 256], 0);
    while byte < 256 {
        let (mut rest, mut index) = (byte as u8, 0);
        while rest != 0 {
            table[byte][index] = rest.trailing_zeros() as u16;
            (rest, index) = (rest & (rest - 1), index + 1);
        }
        byte += 1;
    }
    table
};

/// A bit for each mark of a block that is not `value`.
#[inline(always)]
pub(super) fn other_than<M: Mark>(block: &[M; BLOCK], value: u16) -> u64 {
    // The compiler makes vector code of this loop, which leaves a zero for each mark that is `value`.
    let mut bytes = [0; BLOCK];
    for (byte, &mark) in bytes.iter_mut().zip(block) {
        let mark: u16 = mark.into();
        *byte = if size_of::<M>() == 1 { (mark ^ value) as u8 } else { u8::from(mark != value) };
    }
    if let Some(gather) = Vector::GATHER {
        let (parts, _) = bytes.as_chunks::<WIDTH>();
        let [a, b, c, d] = Vector::four([&parts[0], &parts[1], &parts[2], &parts[3]]);
        return !gather([a.is(0), b.is(0), c.is(0), d.is(0)]);
    }
    const LOW: u64 = u64::from_ne_bytes([0x7F; 8]);
    bytes.as_chunks().0.iter().rev().fold(0, |bits, &word| {
        let word = u64::from_le_bytes(word);
        let tops = (((word & LOW) + LOW) | word) & !LOW;
        // The product has the top bit of each byte in its own top byte.
        bits << 8 | tops.wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}
