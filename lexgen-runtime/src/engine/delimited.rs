//! Finding the closer of a `between` or `nested` rule.

use super::steps;
use super::vector::{Vector, WIDTH};

/// The literals of such a rule. Neither is empty.
pub struct Delimiter {
    /// The opener, if it nests.
    pub open: Option<&'static [u8]>,
    /// The closer.
    pub close: &'static [u8],
}

impl Delimiter {
    /// The end of the token whose opener ends at `pos`, if that is certain from `bytes`.
    #[inline]
    pub fn end(&self, bytes: &[u8], pos: usize) -> Option<usize> {
        match self.open {
            None => find(bytes, pos, self.close).map(|at| at + self.close.len()),
            Some(_) => Search::after_opener(pos).resume(self, bytes, false),
        }
    }
}

/// A search that can go on when more input arrives.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    pos: usize,
    depth: usize,
}

impl Search {
    pub fn after_opener(pos: usize) -> Self {
        Self { pos, depth: 1 }
    }

    /// The end of the token, or `None` if `bytes` run out first.
    pub fn resume(&mut self, delimiter: &Delimiter, bytes: &[u8], complete: bool) -> Option<usize> {
        let close = delimiter.close;
        let Some(open) = delimiter.open else {
            let found = find(bytes, self.pos, close);
            self.pos = self.pos.max((bytes.len() + 1).saturating_sub(close.len()));
            return found.map(|at| at + close.len());
        };
        while self.depth > 0 {
            let first_byte = |v: Vector| v.is(open[0]) | v.is(close[0]);
            self.pos = super::scanner::run(bytes, self.pos, first_byte);
            let rest = &bytes[self.pos..];
            let cut_short =
                |literal: &[u8]| literal.len() > rest.len() && literal.starts_with(rest);
            if rest.is_empty() || (!complete && (cut_short(open) || cut_short(close))) {
                return None;
            }
            // Where one literal begins with the other, the longer counts.
            let opens = rest.starts_with(open);
            if rest.starts_with(close) && !(opens && open.len() > close.len()) {
                (self.pos, self.depth) = (self.pos + close.len(), self.depth - 1);
            } else if opens {
                (self.pos, self.depth) = (self.pos + open.len(), self.depth + 1);
            } else {
                self.pos += 1;
            }
        }
        Some(self.pos)
    }
}

/// The first occurrence of `needle` from `pos` on. Testing its two ends together passes quickly
/// over comments that are decorated with one of them.
#[inline]
pub(crate) fn find(bytes: &[u8], mut pos: usize, needle: &[u8]) -> Option<usize> {
    let (Some(&first), Some(&last)) = (needle.first(), needle.last()) else { return Some(pos) };
    while let Some(firsts) = Vector::load(bytes, pos)
        && let Some(lasts) = Vector::load(bytes, pos + needle.len() - 1)
    {
        steps::count(WIDTH);
        let mut candidates = (firsts.is(first) & lasts.is(last)).bits();
        while candidates != 0 {
            let at = pos + candidates.trailing_zeros() as usize;
            if needle.len() <= 2 || bytes[at..].starts_with(needle) {
                return Some(at);
            }
            candidates &= candidates - 1;
        }
        pos += WIDTH;
    }
    let rest = bytes.get(pos..)?;
    steps::count(rest.len());
    rest.windows(needle.len()).position(|window| window == needle).map(|at| pos + at)
}
