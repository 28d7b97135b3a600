//! Finding a closer that depends on its opener, as `]==]` does on `[==[`.
//!
//! Such a closer is one [`Needle`]. This module adds the escapes, and a quick way for the usual case.

use super::needle::{Bounds, Needle, Occurrences, SHORT, bounds};
use crate::tables::closers::CapturedCloser;
use crate::vector::{find, find_ends};

impl CapturedCloser {
    /// The end of the token whose opener is `bytes[start..pos]`, if that is certain from `bytes`.
    ///
    /// The closer has at most `CAPTURES` captures, and none has more than `READINGS` readings at once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn end<const CAPTURES: usize, const READINGS: usize>(
        &self,
        bytes: &[u8],
        start: usize,
        pos: usize,
    ) -> Option<usize> {
        let rest = bytes.get(start..)?;
        let mut from = pos - start;
        let captures = bounds::<CAPTURES, READINGS>(self, &rest[..from]);
        let needle @ Needle { ends, len, .. } = Needle::new(self, captures, rest, false);
        // The first candidate is nearly always the closer, and then the search needs none of its state.
        if self.escape.is_none() && (1..=SHORT).contains(&len) {
            let at = find_ends(bytes, pos, ends, len - 1);
            let window = bytes.get(at..at + len)?;
            if len <= 2 || needle.begins(window) {
                return Some(at + len);
            }
            from = at - start;
        }
        Some(start + CapturedSearch::finish(captures, from, self, rest)?)
    }
}

/// A search that can go on when more input arrives. Offsets count from the start of the opener.
#[derive(Clone, Copy)]
pub struct CapturedSearch<const CAPTURES: usize> {
    captures: Bounds<CAPTURES>,
    occurrences: Occurrences,
    /// An occurrence that only an escape could still cancel.
    found: Option<usize>,
    /// Every escape that begins before this offset has been passed, with the byte that it hides.
    unescaped: usize,
}

impl<const CAPTURES: usize> CapturedSearch<CAPTURES> {
    /// The opener is the first `len` of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn after_opener<const READINGS: usize>(
        closer: &CapturedCloser,
        bytes: &[u8],
        len: usize,
    ) -> Self {
        Self::new(bounds::<CAPTURES, READINGS>(closer, &bytes[..len]), len)
    }

    #[inline(always)]
    fn new(captures: Bounds<CAPTURES>, pos: usize) -> Self {
        Self { captures, occurrences: Occurrences::from(pos), found: None, unescaped: pos }
    }

    /// A whole search from `pos`. The caller passes no search, so that it need not have one in memory.
    #[inline(never)]
    fn finish(
        captures: Bounds<CAPTURES>,
        pos: usize,
        closer: &CapturedCloser,
        bytes: &[u8],
    ) -> Option<usize> {
        Self::new(captures, pos).resume(closer, bytes, false)
    }

    /// The end of the token, or `None` if `bytes` run out first.
    pub(super) fn resume(
        &mut self,
        closer: &CapturedCloser,
        bytes: &[u8],
        complete: bool,
    ) -> Option<usize> {
        let needle @ Needle { len, .. } = Needle::new(closer, self.captures, bytes, false);
        if len == 0 {
            return Some(self.occurrences.pos);
        }
        loop {
            let at = match self.found.take() {
                Some(at) => at,
                None => self.occurrences.next(&needle, bytes)?,
            };
            let Some(escape) = closer.escape else { return Some(at + len) };
            match self.is_escaped(at, escape, bytes, complete) {
                Some(false) => return Some(at + len),
                Some(true) => {}
                None => {
                    self.found = Some(at);
                    return None;
                }
            }
        }
    }

    /// Whether the byte at `at` is part of an escape or is hidden by one, if `bytes` are enough to tell.
    fn is_escaped(
        &mut self,
        at: usize,
        escape: &[u8],
        bytes: &[u8],
        complete: bool,
    ) -> Option<bool> {
        let near = &bytes[..bytes.len().min(at + escape.len())];
        while self.unescaped <= at {
            let Some(found) = find(near, self.unescaped, escape) else {
                self.unescaped = self.unescaped.max((near.len() + 1).saturating_sub(escape.len()));
                let is_cut_short = (self.unescaped..=at).any(|it| escape.starts_with(&near[it..]));
                return (complete || !is_cut_short).then_some(false);
            };
            // One byte is enough to skip: no closer begins inside a character.
            self.unescaped = found + escape.len() + 1;
        }
        Some(true)
    }
}
