//! Crochemore and Perrin's two-way search, which finds every occurrence of a needle in linear time and
//! needs no table.
//!
//! Comparing a needle at each position is quadratic if the needle overlaps itself: `aaa…aba` almost
//! matches everywhere in `aaaa…`. The two-way search cuts the needle at a *critical position*, where no
//! shift by less than the needle's period keeps the bytes on both sides of the cut in agreement. It
//! compares the right half first. A mismatch there allows a shift past all that matched, and a whole
//! right half allows a shift by the period. So no byte of the input matches in a right half twice.

use crate::text::steps;
use core::cmp::Ordering;

/// The progress of a search. The needle is a function from an index to a byte, since a closer's bytes
/// lie in several places.
#[derive(Clone, Copy)]
pub(super) struct TwoWay {
    /// The critical position.
    cut: usize,
    /// The shift after the right half has matched.
    shift: usize,
    /// How many bytes at the start of the needle are known to match after that shift.
    overlap: usize,
    /// How many bytes at the start of the needle are known to match in the next window.
    known: usize,
}

impl TwoWay {
    pub fn new(needle: impl Fn(usize) -> u8, len: usize) -> Self {
        let [(cut, period), other] =
            [Ordering::Greater, Ordering::Less].map(|order| last_suffix(&needle, len, order));
        let (cut, period) = other.max((cut, period));
        steps::count(cut);
        if (0..cut).all(|at| at + period < len && needle(at) == needle(at + period)) {
            Self { cut, shift: period, overlap: len - period, known: 0 }
        } else {
            Self { cut, shift: cut.max(len - cut) + 1, overlap: 0, known: 0 }
        }
    }

    /// Whether the next window must be the one that the last shift led to. Otherwise the caller may pass
    /// over windows that cannot match.
    pub fn remembers(&self) -> bool {
        self.known > 0
    }

    /// Whether a window of the input equals the needle, and how far on the next window is. Both have `len` bytes, and
    /// `agrees` compares their bytes at one index.
    pub fn compare(&mut self, agrees: impl Fn(usize) -> bool, len: usize) -> (bool, usize) {
        let differs = |&at: &usize| {
            steps::count(1);
            !agrees(at)
        };
        let known = core::mem::take(&mut self.known);
        if let Some(at) = (self.cut.max(known)..len).find(differs) {
            return (false, at - self.cut + 1);
        }
        self.known = self.overlap;
        ((known..self.cut).find(differs).is_none(), self.shift)
    }
}

/// The start and the period of the suffix that sorts last, if `later` is how a later byte compares with
/// an earlier one.
fn last_suffix(needle: impl Fn(usize) -> u8, len: usize, later: Ordering) -> (usize, usize) {
    let (mut best, mut period, mut rival, mut matched) = (0, 1, 1, 0);
    while rival + matched < len {
        steps::count(1);
        match needle(rival + matched).cmp(&needle(best + matched)) {
            Ordering::Equal if matched + 1 < period => matched += 1,
            Ordering::Equal => (rival, matched) = (rival + period, 0),
            order if order == later => (best, period, rival, matched) = (rival, 1, rival + 1, 0),
            _ => {
                (rival, matched) = (rival + matched + 1, 0);
                period = rival - best;
            }
        }
    }
    (best, period)
}

#[cfg(test)]
mod tests {
    use super::TwoWay;
    use std::vec::Vec;

    /// Every text of `len` letters from an alphabet of `letters`.
    fn texts(letters: usize, len: u32) -> impl Iterator<Item = Vec<u8>> {
        let text =
            move |n: usize| (0..len).map(|at| (n / letters.pow(at) % letters) as u8).collect();
        (0..letters.pow(len)).map(text)
    }

    #[test]
    fn every_occurrence_of_every_short_needle_is_found() {
        for (letters, longest) in [(2, 8), (3, 5)] {
            let input: Vec<_> = texts(letters, longest).flatten().collect();
            for needle in (1..=longest).flat_map(|len| texts(letters, len)) {
                let mut search = TwoWay::new(|at| needle[at], needle.len());
                let (mut found, mut pos) = (Vec::new(), 0);
                while let Some(window) = input.get(pos..pos + needle.len()) {
                    let (is_equal, shift) =
                        search.compare(|at| needle[at] == window[at], needle.len());
                    found.extend(is_equal.then_some(pos));
                    pos += shift;
                }
                let expected = (0..input.len()).filter(|&at| input[at..].starts_with(&needle));
                assert_eq!(found, expected.collect::<Vec<_>>(), "{needle:?}");
            }
        }
    }
}
