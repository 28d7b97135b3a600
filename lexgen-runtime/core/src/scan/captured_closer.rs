//! Finding a closer that depends on its opener, as `]==]` does on `[==[`.
//!
//! The closer is never assembled, since that would need memory of any size. Its parts stay where they are:
//! the literals in the tables, and the captures in the input. Vectors find each place where the closer's
//! first and last bytes stand the right distance apart. A short closer is compared there directly, and a
//! long one by [`TwoWay`], which keeps the search linear.

use super::captures::{capture_span, locate};
use super::two_way::TwoWay;
use crate::tables::closers::{CapturedCloser, Location, Part};
use crate::text::steps;
use crate::vector::{find, find_ends};

/// Comparing up to this many bytes at every position is still linear, and needs no preparation.
const SHORT: usize = 16;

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
        let mut search =
            CapturedSearch::<CAPTURES>::after_opener::<READINGS>(self, rest, pos - start);
        let needle = search.needle(self, rest);
        let (ends, len) = needle.outline();
        // The first candidate is nearly always the closer, and then the search needs none of its state.
        if self.escape.is_none() && (1..=SHORT).contains(&len) {
            let at = find_ends(bytes, pos, ends, len - 1);
            let window = bytes.get(at..at + len)?;
            if len <= 2 || needle.equals(window) {
                return Some(at + len);
            }
            search.pos = at - start;
        }
        Some(start + CapturedSearch::finish(search.captures, search.pos, self, rest)?)
    }
}

/// A search that can go on when more input arrives. Offsets count from the start of the opener.
#[derive(Clone, Copy)]
pub struct CapturedSearch<const CAPTURES: usize> {
    /// The start and the end of each capture.
    captures: [(usize, usize); CAPTURES],
    /// Where the next occurrence of the closer could begin.
    pos: usize,
    /// An occurrence that only an escape could still cancel.
    found: Option<usize>,
    /// Every escape that begins before this offset has been passed, with the byte that it hides.
    unescaped: usize,
    /// For a long closer, once that has had a candidate.
    two_way: Option<TwoWay>,
}

/// The closer for one opener.
#[derive(Clone, Copy)]
struct Needle<'a, const CAPTURES: usize> {
    parts: &'static [Part],
    captures: [&'a [u8]; CAPTURES],
}

impl<'a, const CAPTURES: usize> Needle<'a, CAPTURES> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&self, part: &Part) -> &'a [u8] {
        match *part {
            Part::Literal(text) => text,
            Part::Capture(index) => self.captures[index],
        }
    }

    /// The first byte and the last, and the length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn outline(&self) -> ([u8; 2], usize) {
        let (mut ends, mut len) = ([0; 2], 0);
        for part in self.parts {
            let text = self.text(part);
            if let (Some(&first), Some(&last)) = (text.first(), text.last()) {
                ends = [if len == 0 { first } else { ends[0] }, last];
            }
            len += text.len();
        }
        (ends, len)
    }

    fn byte(&self, mut index: usize) -> u8 {
        for part in self.parts {
            match self.text(part).get(index) {
                Some(&byte) => return byte,
                None => index -= self.text(part).len(),
            }
        }
        0
    }

    /// The parts are a few bytes long, so a loop is quicker than a call of `memcmp`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equals(&self, window: &[u8]) -> bool {
        let mut window = window.iter();
        for part in self.parts {
            for byte in self.text(part) {
                steps::count(1);
                if window.next() != Some(byte) {
                    return false;
                }
            }
        }
        true
    }

    #[cold]
    #[inline(never)]
    fn compare_long(self, two_way: &mut Option<TwoWay>, window: &[u8]) -> (bool, usize) {
        let byte = |index| self.byte(index);
        two_way.get_or_insert_with(|| TwoWay::new(byte, window.len())).compare(byte, window)
    }
}

impl<const CAPTURES: usize> CapturedSearch<CAPTURES> {
    /// The opener is the first `len` of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn after_opener<const READINGS: usize>(
        closer: &CapturedCloser,
        bytes: &[u8],
        len: usize,
    ) -> Self {
        let (opener, mut captures) = (&bytes[..len], [(0, 0); CAPTURES]);
        for (bounds, location) in captures.iter_mut().zip(closer.captures) {
            let span = match *location {
                Location::Between(from, to) => locate(opener, from)..locate(opener, to),
                Location::Searched(marked) => {
                    capture_span::<READINGS>(marked, opener).unwrap_or_default()
                }
            };
            *bounds = (span.start, span.end);
        }
        Self::new(captures, len)
    }

    #[inline(always)]
    fn new(captures: [(usize, usize); CAPTURES], pos: usize) -> Self {
        Self { captures, pos, found: None, unescaped: pos, two_way: None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn needle<'a>(&self, closer: &CapturedCloser, bytes: &'a [u8]) -> Needle<'a, CAPTURES> {
        let captures = self.captures.map(|(start, end)| bytes.get(start..end).unwrap_or_default());
        Needle { parts: closer.parts, captures }
    }

    /// A whole search from `pos`. The caller passes no search, so that it need not have one in memory.
    #[inline(never)]
    fn finish(
        captures: [(usize, usize); CAPTURES],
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
        let needle = self.needle(closer, bytes);
        let (ends, len) = needle.outline();
        if len == 0 {
            return Some(self.pos);
        }
        loop {
            let at = match self.found.take() {
                Some(at) => at,
                None => self.next_occurrence(needle, ends, len, bytes)?,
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

    /// Occurrences may overlap.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_occurrence(
        &mut self,
        needle: Needle<'_, CAPTURES>,
        ends: [u8; 2],
        len: usize,
        bytes: &[u8],
    ) -> Option<usize> {
        loop {
            if !self.two_way.is_some_and(|it| it.remembers()) {
                self.pos = find_ends(bytes, self.pos, ends, len - 1);
            }
            let (at, window) = (self.pos, bytes.get(self.pos..self.pos + len)?);
            let (is_equal, shift) = match len {
                ..=2 => (true, 1),
                3..=SHORT => (needle.equals(window), 1),
                _ => needle.compare_long(&mut self.two_way, window),
            };
            self.pos += shift;
            if is_equal {
                return Some(at);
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
