//! A record of what an action looked at, beyond its own token.
//!
//! A `Document` needs that to know which edits affect a token. A stream needs it after a failed read, to know
//! whether the missing input could have changed the token. A plain lexer has no such record.

use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// One action writes to it at a time. `Cell`s would do, but a `Context` is `Sync`.
#[derive(Default)]
pub(crate) struct Watch {
    reach: AtomicUsize,
    saw_before: AtomicBool,
    saw_offset: AtomicBool,
}

impl Watch {
    /// Notes that the action depends on the byte at `offset`, or on there being none.
    #[inline]
    pub fn note_byte(&self, offset: usize) {
        self.reach.store(self.reach().max(offset.saturating_add(1)), Relaxed);
    }

    /// Notes that the action got all the text before its token.
    #[inline]
    pub fn note_before(&self) {
        self.saw_before.store(true, Relaxed);
    }

    /// Notes that the action learnt where its token is.
    #[inline]
    pub fn note_offset(&self) {
        self.saw_offset.store(true, Relaxed);
    }

    /// The offset after the last byte that was noted. It is past the end of the input if the end was seen.
    #[inline]
    pub fn reach(&self) -> usize {
        self.reach.load(Relaxed)
    }

    #[cfg(feature = "alloc")]
    pub fn saw_before(&self) -> bool {
        self.saw_before.load(Relaxed)
    }

    #[cfg(feature = "alloc")]
    pub fn saw_offset(&self) -> bool {
        self.saw_offset.load(Relaxed)
    }
}
