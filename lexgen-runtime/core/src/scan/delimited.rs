//! Finds the closer of a `between` or `nested` rule, where that closer is a literal.
//!
//! The automaton matches only the opener. The scanner that found the opener then calls this module, which looks
//! for the closer with vectors, passes over escapes, and counts the depth for `nested`.

use crate::tables::automaton::Delimiter;
use crate::vector::{Vector, find, run};

impl Delimiter {
    /// The end of the token whose opener ends at `pos`, if that is certain from `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn end(&self, bytes: &[u8], pos: usize) -> Option<usize> {
        Search::after_opener(pos).resume(self, bytes, false)
    }

    /// Whether `rest` is the start of a doubled closer, and not all of one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_be_doubled(&self, rest: &[u8]) -> bool {
        let second = rest.strip_prefix(self.close).filter(|_| self.escape == Some(self.close));
        second.is_some_and(|it| it.len() < self.close.len() && self.close.starts_with(it))
    }
}

/// A search that can go on when more input arrives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Search {
    pos: usize,
    depth: usize,
}

impl Search {
    #[inline]
    pub fn after_opener(pos: usize) -> Self {
        Self { pos, depth: 1 }
    }

    /// How many closers are still to come.
    #[cfg(feature = "alloc")]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// After `resume` ran out of `bytes`, gives the number at their start that can be part of no
    /// delimiter yet to be found. The search then counts its position from after those bytes.
    #[cfg(feature = "alloc")]
    pub fn forget_settled(&mut self, delimiter: &Delimiter, bytes: &[u8]) -> usize {
        let literals = [delimiter.open, Some(delimiter.close), delimiter.escape];
        let may_begin = |&at: &usize| {
            literals.iter().flatten().any(|it| it.starts_with(&bytes[at..]))
                || delimiter.may_be_doubled(&bytes[at..])
        };
        let settled = (self.pos..bytes.len()).find(may_begin).unwrap_or(bytes.len());
        self.pos = self.pos.saturating_sub(settled);
        settled
    }

    /// The end of the token, or `None` if `bytes` run out first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn resume(&mut self, delimiter: &Delimiter, bytes: &[u8], complete: bool) -> Option<usize> {
        let Delimiter { open, close, escape } = *delimiter;
        if open.is_none() && escape.is_none() {
            let found = find(bytes, self.pos, close);
            self.pos = self.pos.max((bytes.len() + 1).saturating_sub(close.len()));
            return found.map(|at| at + close.len());
        }
        let (a, b, c) = (close[0], open.unwrap_or(close)[0], escape.unwrap_or(close)[0]);
        while self.depth > 0 && self.pos < bytes.len() {
            self.pos = run(bytes, self.pos, |v: Vector| v.is(a) | v.is(b) | v.is(c));
            let rest = &bytes[self.pos..];
            let cut_short = |literal: Option<&[u8]>| {
                literal.is_some_and(|it| it.len() > rest.len() && it.starts_with(rest))
            };
            if rest.is_empty()
                || (!complete && (cut_short(open) || cut_short(Some(close)) || cut_short(escape)))
                || (!complete && delimiter.may_be_doubled(rest))
            {
                return None;
            }
            let length = |literal: Option<&[u8]>| {
                literal.filter(|it| rest.starts_with(it)).map_or(0, <[u8]>::len)
            };
            let hidden = match length(escape) {
                0 => 0,
                len if escape == Some(close) => {
                    2 * len * usize::from(rest[len..].starts_with(close))
                }
                // One byte is enough to skip: no literal begins inside a character.
                len => len + 1,
            };
            match (hidden, length(open), length(Some(close))) {
                (1.., ..) => self.pos += hidden,
                (_, 0, 0) => self.pos += 1,
                // Where one literal begins with the other, the longer counts.
                (_, open, close) if open > close => {
                    (self.pos, self.depth) = (self.pos + open, self.depth + 1)
                }
                (_, _, close) => (self.pos, self.depth) = (self.pos + close, self.depth - 1),
            }
        }
        (self.depth == 0).then_some(self.pos)
    }
}
