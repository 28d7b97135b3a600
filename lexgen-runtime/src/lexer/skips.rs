//! Why a skip's action does not run twice when a peeked item is dropped.
//!
//! The text before that item is lexed afresh, since a new mode may read it differently. Most actions
//! only change the state, and are simply not called again there. One that moved the lexer or changed
//! its mode cannot be left out, so the lexer goes back no further than to just after it.

use crate::tables::Match;

/// `P` is a place to go back to.
#[derive(Clone, Copy)]
pub(super) struct Skips<P> {
    /// The end of the furthest skip whose action has run.
    until: usize,
    /// A bit for each such skip's kind, modulo 64. The generator numbers skips consecutively.
    kinds: u64,
    commitment: Option<P>,
}

/// A match at the end of input is empty, and counts as one byte past it.
#[inline(always)]
fn end(found: Match) -> usize {
    if found.end > found.start { found.end } else { found.start + 1 }
}

impl<P: Copy> Skips<P> {
    #[inline(always)]
    pub fn none() -> Self {
        Self { until: 0, kinds: 0, commitment: None }
    }

    #[inline(always)]
    pub fn without_commitment<Q>(&self) -> Skips<Q> {
        Skips { until: self.until, kinds: self.kinds, commitment: None }
    }

    /// Forgets what going back to `pos` cannot reach.
    #[inline(always)]
    pub fn begin_trial(&mut self, pos: usize) {
        self.commitment = None;
        if self.until <= pos {
            self.kinds = 0;
        }
    }

    #[inline(always)]
    pub fn record(&mut self, found: Match) {
        if end(found) > self.until {
            self.until = end(found);
        }
        self.kinds |= 1 << (found.kind % 64);
    }

    #[inline(always)]
    pub fn has_run(&self, found: Match) -> bool {
        found.start < self.until
            && end(found) <= self.until
            && self.kinds >> (found.kind % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn commit(&mut self, place: P) {
        self.commitment = Some(place);
    }

    #[inline(always)]
    pub fn commitment(&self) -> Option<P> {
        self.commitment
    }
}
