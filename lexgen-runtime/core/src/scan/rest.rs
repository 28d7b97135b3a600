//! Decides when the block masks rest.
//!
//! The masks are wasted on a *miss*, which is a match that the generated scanner has to find. In a list of dates,
//! every date is a miss. So after a block that is nearly all misses, the masks *rest*: no block is computed for a
//! while, and the generated scanner finds every match. No result depends on a rest, only the time taken.
//!
//! All amounts are in bytes of input.

use crate::vector::WIDTH;

/// Each miss also covers this many bytes after its end, such as a space or a line break.
const MARGIN: i32 = 3;

/// A block was wasted if its misses cover its length plus more than this. One miss never does, so long comments that
/// follow each other start no rest.
const EXCESS: u32 = 5;

/// The length of a rest. Data pays for one wasted block after each rest, and code that follows data pays for one rest.
const REST: i32 = 768;

/// What the misses in a block cover. A rest sets that below zero, and lasts until misses have made up for it.
#[derive(Clone, Copy)]
pub(super) struct Misses(i32);

impl Misses {
    pub const NONE: Self = Self(0);
    pub const RESTING: Self = Self(-REST);
    /// A rest for the last bytes of the input, which do not fill a vector.
    pub const AT_END: Self = Self(-(WIDTH as i32) * (1 + MARGIN));

    #[inline(always)]
    pub fn is_resting(self) -> bool {
        self.0 < 0
    }

    /// Counts a miss of `len` bytes.
    #[inline(always)]
    pub fn count(&mut self, len: usize) {
        self.0 = self.0.wrapping_add(len as i32).wrapping_add(MARGIN);
    }

    /// Whether the misses cover a block that the lexer has left after `passed` bytes.
    #[inline(always)]
    pub fn cover(self, passed: usize) -> bool {
        (self.0 as u32).saturating_sub(EXCESS) as usize > passed
    }
}
