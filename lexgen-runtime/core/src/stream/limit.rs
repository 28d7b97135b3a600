//! How long a stream's tokens may be, and how far an action may read.
//!
//! Without a limit, an unclosed comment would make the buffer grow until the input ends. `Progress` asks a
//! [`Limit`] for both bounds.

use crate::text::Span;

/// How far past a token of the greatest allowed length the scanner may look: one character.
pub(super) const SLACK: usize = 4;

/// What a fixed buffer holds beside a token: the character before it, the one after it, and the
/// next, which shows that a token is too long.
const OVERHEAD: usize = 16;

/// A buffer of up to this many bytes is cheap to move for every token.
const SMALL: usize = 256;

pub(super) struct Limit {
    bytes: usize,
    /// The greatest limit that the buffer allows. Added to an offset within it, this cannot overflow.
    room: usize,
    /// The last result of `reach`.
    reached: usize,
}

impl Limit {
    /// The greatest limit that a buffer allows. `fixed_size` is `None` for a buffer that can grow.
    pub fn new(fixed_size: Option<usize>) -> Self {
        let room = fixed_size.map_or(usize::MAX / 2, |size| size.saturating_sub(OVERHEAD));
        Self { bytes: room, room, reached: 0 }
    }

    #[inline(always)]
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn set(&mut self, bytes: usize) {
        (self.bytes, self.reached) = (bytes.min(self.room), 0);
    }

    /// The offset up to which an action that reads ahead may extend its token.
    ///
    /// The offset is usually the token's start plus the limit. But a fixed buffer that is hardly larger than
    /// the limit would then have to be moved for every such token. So the last offset is used again for as long
    /// as it lies at least seven eighths of the buffer after the token's start. The result depends only on the
    /// tokens, and not on how the input was cut into chunks.
    #[inline]
    pub fn reach(&mut self, token: Span) -> usize {
        let least = if self.room <= SMALL { self.room } else { self.room - self.room / 8 };
        if self.reached < token.end
            || self.reached < token.start.saturating_add(least.min(self.bytes))
        {
            self.reached = token.start.saturating_add(self.bytes);
        }
        self.reached
    }

    /// Adjusts to a buffer that dropped its first `bytes` bytes.
    pub fn shift(&mut self, bytes: usize) {
        self.reached = self.reached.saturating_sub(bytes);
    }
}
