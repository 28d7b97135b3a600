//! Matches that are found but not yet handed out.
//!
//! Scanning many at once keeps the scanner's variables in registers whatever the caller does, and
//! leaves `next` only a few loads to inline. Actions still run one by one, as matches are taken.

use crate::Span;

pub(crate) const CAPACITY: usize = 64;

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
#[derive(Clone)]
pub struct Batch {
    head: usize,
    pub(crate) tail: usize,
    /// How many matches the next fill may find. It drops when matches are discarded and then
    /// doubles, so a parser that keeps changing the mode wastes no more than it uses.
    quota: usize,
    pub(crate) resume: usize,
    /// Whether the match at `resume` is for the table-driven scanner.
    pub(crate) deferred: bool,
    kinds: [u16; CAPACITY],
    starts: [usize; CAPACITY],
    ends: [usize; CAPACITY],
}

impl Batch {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            head: 0,
            tail: 0,
            quota: CAPACITY,
            resume: 0,
            deferred: false,
            kinds: [0; CAPACITY],
            starts: [0; CAPACITY],
            ends: [0; CAPACITY],
        }
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.head == self.tail
    }

    #[inline]
    pub(crate) fn front(&self) -> Option<Match> {
        // The remainder changes nothing, but spares a bounds check.
        let at = self.head % CAPACITY;
        let found = Match { kind: self.kinds[at], start: self.starts[at], end: self.ends[at] };
        (!self.is_empty()).then_some(found)
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Match> {
        let found = self.front()?;
        self.head += 1;
        Some(found)
    }

    /// Makes room for the quota. Starting late lets scanners stop at the constant `CAPACITY`.
    #[inline]
    pub(crate) fn reset(&mut self) {
        self.head = CAPACITY - self.quota;
        self.tail = self.head;
        self.quota = (self.quota * 2).min(CAPACITY);
    }

    #[inline]
    pub(crate) fn set(&mut self, at: usize, found: Match) {
        self.kinds[at] = found.kind;
        self.starts[at] = found.start;
        self.ends[at] = found.end;
    }

    /// Makes `found` the only match.
    pub(crate) fn put(&mut self, found: Match) {
        (self.head, self.tail) = (0, 1);
        self.set(0, found);
    }

    pub(crate) fn discard(&mut self, resume: usize) {
        if !self.is_empty() {
            self.quota = 1;
        }
        (self.head, self.resume, self.deferred) = (self.tail, resume, false);
    }

    /// The offset of the first text that has not been handed out.
    pub(crate) fn pending(&self) -> usize {
        self.front().map_or(self.resume, |found| found.start)
    }

    /// Adjusts the offsets after a stream dropped its first `bytes` bytes.
    pub(crate) fn shift(&mut self, bytes: usize) {
        self.resume -= bytes;
        for at in self.head..self.tail {
            self.starts[at] -= bytes;
            self.ends[at] -= bytes;
        }
    }
}
