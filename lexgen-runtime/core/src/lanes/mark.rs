//! What the lanes write down for each byte.
//!
//! A mark at a byte says that a match ended just before that byte. The mark is the kind of the match
//! plus 3, with wrapping. So `kind::SKIP` is 1, `kind::NONE` is 2, and the marks of a small
//! specification fit in a byte.

use crate::tables::kind;

const OFFSET: u16 = 3;

/// The mark of a byte that goes on with the match before it.
pub(super) const NO_BOUNDARY: u16 = 0;

/// The mark after a plain skip.
pub(super) const AFTER_SKIP: u16 = from_kind(kind::SKIP);

#[inline(always)]
pub(super) const fn from_kind(kind: u16) -> u16 {
    kind.wrapping_add(OFFSET)
}

#[inline(always)]
pub(super) const fn to_kind(mark: u16) -> u16 {
    mark.wrapping_sub(OFFSET)
}

/// How a mark is stored: `u8` or `u16`.
pub(super) trait Mark: Copy + From<u8> + Into<u16> + Into<usize> {
    /// The low bits of a number.
    fn truncate(bits: u32) -> Self;

    /// The same memory as marks of this type.
    fn view(memory: &mut [u16]) -> &mut [Self];
}

impl Mark for u8 {
    #[inline(always)]
    fn truncate(bits: u32) -> Self {
        bits as u8
    }

    #[inline(always)]
    #[expect(unsafe_code, reason = "one allocation serves both widths")]
    fn view(memory: &mut [u16]) -> &mut [Self] {
        // SAFETY: the new slice covers exactly the bytes of `memory`, and takes over its borrow. `u8` needs no
        // alignment, and every bit pattern is valid for both `u8` and `u16`.
        unsafe { core::slice::from_raw_parts_mut(memory.as_mut_ptr().cast(), size_of_val(memory)) }
    }
}

impl Mark for u16 {
    #[inline(always)]
    fn truncate(bits: u32) -> Self {
        bits as u16
    }

    #[inline(always)]
    fn view(memory: &mut [u16]) -> &mut [Self] {
        memory
    }
}
