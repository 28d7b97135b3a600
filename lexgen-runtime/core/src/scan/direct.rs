//! The steps that a generated scanner is made of.
//!
//! A generated scanner is a mode's automaton written out as Rust code. That code takes the input and an offset,
//! and gives the kind and the end of the match there. It gives [`DEFER`] for a match that it leaves to the
//! table-driven scanner.

use super::{SHORT_OVERSHOOT, lookahead::Lookahead};
use crate::tables::{automaton::Automaton, classes::Classes, kind, table::ByByte};
use crate::text::steps;
use core::task::Poll;

/// A generated scanner. As a constant pointer it is inlined at each use, which a closure is not.
pub type Scanner = fn(&[u8], usize) -> (u16, usize);

/// A generated scanner that is also given the group of the previous token.
pub type ScannerAfter = fn(&[u8], usize, u16) -> (u16, usize);

/// What a generated scanner leaves to the table-driven one.
pub const DEFER: (u16, usize) = (kind::NONE, 0);

/// The byte at `pos`.
#[inline(always)]
pub fn byte(bytes: &[u8], pos: usize) -> Option<u8> {
    steps::count(1);
    if pos < bytes.len() { Some(bytes[pos]) } else { None }
}

/// A test that spares most words the hash. `lengths` has, by first byte, a bit for the length of each
/// keyword, modulo 16.
#[inline(always)]
#[must_use]
pub fn may_be_keyword(lengths: ByByte, bytes: &[u8], start: usize, end: usize) -> bool {
    let bit = end.wrapping_sub(start) & 15;
    start < bytes.len() && lengths.0[bytes[start] as usize][bit >> 3] >> (bit & 7) & 1 != 0
}

/// The length of the character that a non-ASCII byte begins.
#[inline]
pub fn char_width(first: u8) -> usize {
    2 + usize::from(first >= 0xE0) + usize::from(first >= 0xF0)
}

/// The end of the run of non-ASCII characters from `pos` whose classes pass `test`.
#[inline]
pub fn run_chars(
    classes: &Classes,
    bytes: &[u8],
    mut pos: usize,
    test: impl Fn(usize) -> bool,
) -> usize {
    while let Some((class, len)) = classes.non_ascii(bytes, pos)
        && test(class)
    {
        pos += len;
    }
    pos
}

/// The match to go back to if a longer one fails.
///
/// Unoptimised, each inlined call would add to the scanner's stack frame.
pub struct Fallback((u16, usize));

impl Fallback {
    /// No match has been passed yet.
    pub const NONE: Self = Self(DEFER);

    /// Notes a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set(&mut self, kind: u16, end: usize) {
        self.0 = (kind, end);
    }

    /// Notes that there may be a match here, which only the table-driven scanner can decide.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn forget(&mut self) {
        self.0 = DEFER;
    }

    /// The match to give when the scanner fails at `pos`. Two cases are left to the table-driven scanner.
    /// One is a long way back, since that scanner records the failure. The other is a failure within a
    /// character of the end, since a stream may yet get more input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn get(&self, bytes: &[u8], pos: usize) -> Option<(u16, usize)> {
        let (kind, end) = self.0;
        let is_certain = kind != kind::NONE && pos + 4 <= bytes.len();
        if is_certain && pos - end <= SHORT_OVERSHOOT { Some(self.0) } else { None }
    }
}

/// Ends a match at `pos` with the first of some choices whose guards hold, if that is certain.
///
/// A guard that reads far is left to the tables, so that `quick_reach` bounds what a generated scanner sees.
#[inline(never)]
#[must_use]
pub fn choose(
    automaton: &Automaton,
    choices: usize,
    bytes: &[u8],
    pos: usize,
) -> Option<(u16, usize)> {
    let near = bytes.get(pos..bytes.len().min(pos + SHORT_OVERSHOOT))?;
    let Poll::Ready(choice) = Lookahead::new(choices).resume(automaton, near, false) else {
        return None;
    };
    let kind = choice.kind(automaton);
    (kind != kind::NONE && choice.closer(automaton).is_none()).then_some((kind, pos))
}
