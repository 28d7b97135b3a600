//! Matches that are found but not yet handed out.
//!
//! Scanning many at once keeps the scanner's variables in registers whatever the caller does, and
//! leaves `next` only a few loads to inline. Actions still run one by one, as matches are taken.

use super::kind;
use crate::Span;

const SLOTS: usize = 64;

/// How many matches fit. The slot after the last match has the kind `NONE`, so that one test of
/// the kind finds both an empty batch and a match that needs more work.
pub(crate) const CAPACITY: usize = SLOTS - 1;

/// How many bytes a discarded batch may have covered without further consequence.
const TOLERATED_WASTE: usize = 2048;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Match {
    pub kind: u16,
    pub start: usize,
    pub end: usize,
}

impl Match {
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }
}

/// A queue of matches, and where scanning goes on after them.
// With the arrays between plain fields, a new lexer clears them in place. In other orders the
// compiler clears a temporary and copies it, which short inputs notice.
#[derive(Clone)]
#[repr(C)]
pub struct Batch {
    /// The slot of the next match. `CAPACITY` is always an empty one.
    pub(crate) head: usize,
    starts: [usize; SLOTS],
    ends: [usize; SLOTS],
    kinds: [u16; SLOTS],
    pub(crate) tail: usize,
    /// The first slot that was filled, and the end of what was taken before it.
    origin: (usize, usize),
    /// How many matches the next fill may find. It drops when matches are discarded and then
    /// doubles, so a parser that keeps changing the mode wastes no more than it uses.
    quota: usize,
    /// Up to this offset the quota stays at 1, because much was scanned in vain. That way no long
    /// token is scanned in vain twice.
    wasted_until: usize,
    /// A bit for each kind, modulo 64, whose action has moved the lexer or changed its mode.
    redirected: u64,
    pub(crate) resume: usize,
    /// Whether the match at `resume` is for the table-driven scanner.
    pub(crate) deferred: bool,
    /// How many more fills the block scanner sits out.
    pub(crate) without_masks: u8,
}

impl Batch {
    #[inline]
    pub(crate) fn new() -> Self {
        let mut kinds = [0; SLOTS];
        kinds[CAPACITY] = kind::NONE;
        Self {
            head: CAPACITY,
            tail: CAPACITY,
            origin: (CAPACITY, 0),
            quota: CAPACITY,
            wasted_until: 0,
            redirected: 0,
            resume: 0,
            deferred: false,
            without_masks: 0,
            kinds,
            starts: [0; SLOTS],
            ends: [0; SLOTS],
        }
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.head == self.tail
    }

    /// The remainder changes nothing, but spares a bounds check.
    #[inline]
    pub(crate) fn get(&self, slot: usize) -> Match {
        let at = slot % SLOTS;
        Match { kind: self.kinds[at], start: self.starts[at], end: self.ends[at] }
    }

    #[inline]
    pub(crate) fn set(&mut self, slot: usize, found: Match) {
        self.kinds[slot] = found.kind;
        self.starts[slot] = found.start;
        self.ends[slot] = found.end;
    }

    #[inline]
    pub(crate) fn set_kind(&mut self, slot: usize, kind: u16) {
        self.kinds[slot % SLOTS] = kind;
    }

    #[inline]
    pub(crate) fn front(&self) -> Option<Match> {
        (!self.is_empty()).then(|| self.get(self.head))
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Match> {
        let found = self.front()?;
        self.head += 1;
        Some(found)
    }

    /// The end of the last match taken.
    #[inline]
    pub(crate) fn taken(&self) -> usize {
        if self.head == self.origin.0 { self.origin.1 } else { self.get(self.head - 1).end }
    }

    /// Makes room for the quota. Starting late lets scanners stop at the constant `CAPACITY`.
    #[inline]
    pub(crate) fn reset(&mut self) {
        self.origin = (CAPACITY - self.quota, self.taken());
        self.head = self.origin.0;
        self.close(self.head);
        if self.resume >= self.wasted_until {
            self.quota = (self.quota * 2).min(CAPACITY);
        }
    }

    /// Ends the queue before the slot `tail`.
    #[inline]
    pub(crate) fn close(&mut self, tail: usize) {
        self.tail = tail;
        self.set_kind(tail, kind::NONE);
    }

    /// Makes `found` the only match.
    pub(crate) fn put(&mut self, found: Match) {
        (self.origin, self.head) = ((0, self.taken()), 0);
        self.set(0, found);
        self.close(1);
    }

    /// Empties the queue, as though everything before `resume` had been taken.
    #[inline]
    pub(crate) fn discard(&mut self, resume: usize) {
        if !self.is_empty() {
            self.quota = 1;
        }
        if self.resume.saturating_sub(resume) > TOLERATED_WASTE {
            (self.quota, self.wasted_until) = (1, self.wasted_until.max(self.resume));
        }
        (self.head, self.origin) = (self.tail, (self.tail, resume));
        (self.resume, self.deferred) = (resume, false);
    }

    pub(crate) fn note_redirect(&mut self, kind: u16) {
        self.redirected |= 1 << (kind % 64);
    }

    #[inline]
    pub(crate) fn has_redirected(&self, kind: u16) -> bool {
        self.redirected >> (kind % 64) & 1 != 0
    }

    /// The offset of the first text that has not been handed out.
    pub(crate) fn pending(&self) -> usize {
        self.front().map_or(self.resume, |found| found.start)
    }

    /// Adjusts what is pending after a stream dropped its first `bytes` bytes.
    pub(crate) fn shift(&mut self, bytes: usize) {
        self.resume -= bytes;
        self.wasted_until = self.wasted_until.saturating_sub(bytes);
        for at in self.head..self.tail {
            self.starts[at] -= bytes;
            self.ends[at] -= bytes;
        }
    }
}
