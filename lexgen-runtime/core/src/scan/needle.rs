//! Finds each occurrence of a *needle*, which is a text made of literals and of the opener's captures.
//!
//! The needle is never assembled, since that would need memory of any size. Its parts stay where they are:
//! the literals in the tables, and the captures in the input. Vectors find each place where the needle's
//! first and last bytes stand the right distance apart. A short needle is compared there directly, and a
//! long one by [`TwoWay`], which keeps the search linear.

use super::captures::{capture_span, locate};
use super::two_way::TwoWay;
use crate::tables::closers::{CapturedCloser, Location, Part};
use crate::text::steps;
use crate::vector::{find_ends, run};

/// Comparing up to this many bytes at every position is still linear, and needs no preparation.
pub(super) const SHORT: usize = 16;

/// The start and the end of each capture, counted from the start of the opener.
pub(super) type Bounds<const CAPTURES: usize> = [(usize, usize); CAPTURES];

/// Finds the captures that a closer repeats. None has more than `READINGS` readings at once.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn bounds<const CAPTURES: usize, const READINGS: usize>(
    closer: &CapturedCloser,
    opener: &[u8],
) -> Bounds<CAPTURES> {
    let mut captures = [(0, 0); CAPTURES];
    for (bounds, location) in captures.iter_mut().zip(closer.captures) {
        let span = match *location {
            Location::Between(from, to) => locate(opener, from)..locate(opener, to),
            Location::Searched(marked) => {
                capture_span::<READINGS>(marked, opener).unwrap_or_default()
            }
        };
        *bounds = (span.start, span.end);
    }
    captures
}

/// The needle for one opener.
#[derive(Clone, Copy)]
pub(super) struct Needle<'a, const CAPTURES: usize> {
    parts: &'static [Part],
    captures: [&'a [u8]; CAPTURES],
    /// Whether ASCII letters match in either case.
    nocase: bool,
    /// The first byte and the last.
    pub ends: [u8; 2],
    pub len: usize,
}

impl<'a, const CAPTURES: usize> Needle<'a, CAPTURES> {
    /// `bytes` begin with the opener.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(
        closer: &CapturedCloser,
        bounds: Bounds<CAPTURES>,
        bytes: &'a [u8],
        nocase: bool,
    ) -> Self {
        let captures = bounds.map(|(start, end)| bytes.get(start..end).unwrap_or_default());
        let mut this = Self { parts: closer.parts, captures, nocase, ends: [0; 2], len: 0 };
        for part in closer.parts {
            let text = this.text(part);
            if let (Some(&first), Some(&last)) = (text.first(), text.last()) {
                this.ends = [if this.len == 0 { first } else { this.ends[0] }, last];
            }
            this.len += text.len();
        }
        this
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&self, part: &Part) -> &'a [u8] {
        match *part {
            Part::Literal(text) => text,
            Part::Capture(index) => self.captures[index],
        }
    }

    /// A byte in the form in which the needle compares it.
    #[inline(always)]
    pub fn fold(&self, byte: u8) -> u8 {
        if self.nocase { byte.to_ascii_lowercase() } else { byte }
    }

    fn byte(&self, mut index: usize) -> u8 {
        for part in self.parts {
            match self.text(part).get(index) {
                Some(&byte) => return self.fold(byte),
                None => index -= self.text(part).len(),
            }
        }
        0
    }

    /// Whether some bytes begin with the needle. The parts are a few bytes long, so a loop is quicker than `memcmp`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn begins(&self, window: &[u8]) -> bool {
        let mut window = window.iter();
        for part in self.parts {
            for &byte in self.text(part) {
                steps::count(1);
                if window.next().map(|&it| self.fold(it)) != Some(self.fold(byte)) {
                    return false;
                }
            }
        }
        true
    }

    /// The first position from `pos` on at which the needle could begin.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn candidate(&self, bytes: &[u8], pos: usize) -> usize {
        if !self.nocase {
            return find_ends(bytes, pos, self.ends, self.len - 1);
        }
        let [lower, upper] = [self.ends[0].to_ascii_lowercase(), self.ends[0].to_ascii_uppercase()];
        if pos < bytes.len() { run(bytes, pos, |v| v.is(lower) | v.is(upper)) } else { pos }
    }

    #[cold]
    #[inline(never)]
    fn compare_long(self, two_way: &mut Option<TwoWay>, window: &[u8]) -> (bool, usize) {
        let search = two_way.get_or_insert_with(|| TwoWay::new(|at| self.byte(at), self.len));
        search.compare(|at| self.byte(at) == self.fold(window[at]), self.len)
    }
}

/// A search for one occurrence after another, which can go on when more input arrives. Occurrences may overlap.
#[derive(Clone, Copy)]
pub(super) struct Occurrences {
    /// Where the next occurrence could begin.
    pub pos: usize,
    /// For a long needle, once that has had a candidate.
    two_way: Option<TwoWay>,
}

impl Occurrences {
    #[inline(always)]
    pub fn from(pos: usize) -> Self {
        Self { pos, two_way: None }
    }

    /// The next occurrence within `bytes`, of a needle that is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<const CAPTURES: usize>(
        &mut self,
        needle: &Needle<'_, CAPTURES>,
        bytes: &[u8],
    ) -> Option<usize> {
        loop {
            if !self.two_way.is_some_and(|it| it.remembers()) {
                self.pos = needle.candidate(bytes, self.pos);
            }
            let (at, window) = (self.pos, bytes.get(self.pos..self.pos + needle.len)?);
            let (is_equal, shift) = match needle.len {
                ..=SHORT => (needle.begins(window), 1),
                _ => needle.compare_long(&mut self.two_way, window),
            };
            self.pos += shift;
            if is_equal {
                return Some(at);
            }
        }
    }
}
