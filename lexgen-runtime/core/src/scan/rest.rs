//! Decides when the block masks rest.
//!
//! The masks pay for each piece that they settle, and are wasted on a *miss*, which is a match that the generated
//! scanner has to find. In a list of dates, every date is a miss. So after a block with more loss than gain, the masks
//! *rest*: no block is computed for a while, and the generated scanner finds every match. Each further loss makes the
//! next rest longer, and one gain ends the series. No result depends on a rest, only the time taken.
//!
//! All amounts are in bytes of input.

use crate::vector::WIDTH;

/// What a miss costs, beyond its own length. The masks lose if misses are closer together than this.
const MISS: i32 = 7;

/// The losses of the masks.
#[derive(Clone, Copy)]
pub(super) struct Losses {
    /// The cost of the misses in this block. A rest sets it below zero, and lasts until misses have made up for that.
    missed: i32,
    /// The loss of all the blocks since the last gain.
    debt: u8,
}

impl Losses {
    pub const NONE: Self = Self { missed: 0, debt: 0 };

    #[inline(always)]
    pub fn is_resting(&self) -> bool {
        self.missed < 0
    }

    /// Counts a miss of `len` bytes. Only the low bits of a great length count, so a long comment is never a loss.
    #[inline(always)]
    pub fn miss(&mut self, len: usize) {
        self.missed = self.missed.wrapping_add(len as u8 as i32 + MISS);
    }

    /// Takes in a block that the lexer left after `passed` bytes, which may begin a rest.
    #[inline(always)]
    pub fn leave_block(&mut self, passed: usize) {
        let loss = (self.missed as u32 as usize).saturating_sub(passed);
        if loss == 0 {
            self.debt = 0;
        } else {
            self.debt = loss.saturating_add(self.debt.into()).min(u8::MAX.into()) as u8;
            self.missed = -(i32::from(self.debt).pow(2) / 16);
        }
    }

    #[inline(always)]
    pub fn begin_block(&mut self) {
        self.missed = 0;
    }

    /// Rests for the last bytes of the input, which do not fill a vector.
    #[inline(always)]
    pub fn rest_at_end(&mut self) {
        self.missed = -(WIDTH as i32) * (1 + MISS);
    }
}
