//! Decides when the block masks rest.
//!
//! The masks are wasted on a *miss*, which is a match that the generated scanner has to find. In a list of dates,
//! every date is a miss. So after a block that is nearly all misses, the masks *rest*: no block is computed for a
//! while, and the generated scanner finds every match. If the first block after a rest is no better, the next rest is
//! twice as long. No result depends on a rest, only the time taken.
//!
//! All amounts are in bytes of input.

use crate::vector::WIDTH;

/// Each miss also covers this many bytes after its end, such as a space or a line break.
const MARGIN: i32 = 3;

/// A block counts as all misses if those cover this much more than the block, which takes at least three of them. So
/// comments that follow each other start no rest.
const EXCESS: usize = 6;

const SHORTEST_REST: u16 = 256;
const LONGEST_REST: u16 = 4096;

/// The misses of the masks.
#[derive(Clone, Copy)]
pub(super) struct Misses {
    /// What the misses in this block cover. A rest sets it below zero, and lasts until misses have made up for that.
    covered: i32,
    next_rest: u16,
}

impl Misses {
    pub const NONE: Self = Self { covered: 0, next_rest: SHORTEST_REST };

    #[inline(always)]
    pub fn is_resting(&self) -> bool {
        self.covered < 0
    }

    /// Counts a miss of `len` bytes.
    #[inline(always)]
    pub fn count(&mut self, len: usize) {
        self.covered = self.covered.wrapping_add(len as i32).wrapping_add(MARGIN);
    }

    /// Takes in a block that the lexer left after `passed` bytes, which may begin a rest.
    #[inline(always)]
    pub fn leave_block(&mut self, passed: usize) {
        if (self.covered as u32 as usize) < passed.saturating_add(EXCESS) {
            self.next_rest = SHORTEST_REST;
        } else {
            self.covered = -i32::from(self.next_rest);
            self.next_rest = LONGEST_REST.min(2 * self.next_rest);
        }
    }

    #[inline(always)]
    pub fn begin_block(&mut self) {
        self.covered = 0;
    }

    /// Rests for the last bytes of the input, which do not fill a vector.
    #[inline(always)]
    pub fn rest_at_end(&mut self) {
        self.covered = -(WIDTH as i32) * (1 + MARGIN);
    }
}
