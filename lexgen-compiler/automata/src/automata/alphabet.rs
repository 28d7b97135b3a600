//! Classes of symbols that no pattern tells apart.
//!
//! With the rules `"if"` and `\p{L}+`, the million code points fall into four classes: `i`, `f`,
//! the other letters, and the rest. One more class, the last, stands for the end of input.

use crate::budget::TooLarge;
use crate::grammar::Grammar;

/// The work for each range of each set, and for each piece that other sets cut those ranges into.
const RANGE_COST: usize = 20;
const PIECE_COST: usize = 6;

/// A partition of the symbols.
#[derive(Clone)]
pub struct Alphabet {
    /// The first symbol of each run of symbols in one class, ascending from 0, with that class.
    runs: Vec<(u32, u32)>,
    last_symbol: u32,
    /// The number of classes, with the end of input.
    pub count: usize,
    /// The most readable symbol of each class, with how unreadable it is. Classes are numbered in
    /// this order, so that a search in class order finds readable examples.
    samples: Vec<(u8, u32)>,
}

/// The unreadability from which a symbol needs an escape.
const UNPRINTABLE: u8 = 6;

fn unreadability(symbol: u32, text: bool) -> u8 {
    match char::from_u32(symbol).filter(|c| text || c.is_ascii()) {
        Some('a'..='z') => 0,
        Some('0'..='9') => 1,
        Some('A'..='Z') => 2,
        Some('!'..='~') => 3,
        Some(' ') => 4,
        Some(c) if c.escape_debug().len() == 1 => 5,
        Some('\n' | '\t') => UNPRINTABLE,
        _ => UNPRINTABLE + 1,
    }
}

/// Whether a set is like the cases of `s`, which are two ASCII letters and one other character.
fn is_folded_letter(set: &[(u32, u32)]) -> bool {
    matches!(set, [(..0x80, _), (..0x80, _), (first @ 0x80.., last)] if first == last)
}

impl Alphabet {
    /// The alphabet of a grammar, and the classes that make up each of the grammar's sets.
    pub fn new(grammar: &Grammar) -> Result<(Self, Vec<Vec<u32>>), TooLarge> {
        grammar.work.spend(RANGE_COST * grammar.sets.iter().map(Vec::len).sum::<usize>())?;
        let last_symbol = if grammar.text { char::MAX.into() } else { 0xFF };
        // Each ASCII symbol is cut off by itself, to be considered as a sample.
        let mut cuts: Vec<u32> = (0..=0x80).chain([0xA1]).collect();
        cuts.extend(grammar.sets.iter().flatten().flat_map(|&(first, last)| [first, last + 1]));
        cuts.sort_unstable();
        cuts.dedup();
        cuts.retain(|&cut| cut <= last_symbol);
        let pieces = |&(first, last): &(u32, u32)| {
            cuts.partition_point(|&cut| cut < first)..cuts.partition_point(|&cut| cut <= last)
        };
        let set_pieces: Vec<Vec<_>> =
            grammar.sets.iter().map(|set| set.iter().map(pieces).collect()).collect();

        let pieces: usize = set_pieces.iter().flatten().map(ExactSizeIterator::len).sum();
        grammar.work.spend(PIECE_COST.saturating_mul(pieces))?;

        // The keyword `(?i)ask` does not tell `s` from `ſ`. But the hash of keywords has only the spellings in ASCII, so
        // the scanners have to tell those apart.
        let folds = grammar.text && grammar.sets.iter().any(|set| is_folded_letter(set));
        let mut classes: Vec<_> =
            cuts.iter().map(|&cut| usize::from(folds && cut >= 0x80)).collect();

        // Each set splits every class that it touches: the pieces inside the set move to a new class.
        let mut moved_to = vec![0; 2];
        for ranges in &set_pieces {
            let first_new = moved_to.len();
            for piece in ranges.iter().cloned().flatten() {
                let old = classes[piece];
                if moved_to[old] < first_new {
                    moved_to[old] = moved_to.len();
                    moved_to.push(0);
                }
                classes[piece] = moved_to[old];
            }
        }

        let mut order: Vec<_> = (0..cuts.len()).collect();
        order.sort_by_key(|&piece| unreadability(cuts[piece], grammar.text));
        let (mut numbers, mut samples) = (vec![u32::MAX; moved_to.len()], Vec::new());
        for piece in order {
            if numbers[classes[piece]] == u32::MAX {
                numbers[classes[piece]] = samples.len() as u32;
                samples.push((unreadability(cuts[piece], grammar.text), cuts[piece]));
            }
        }
        let class_of = |piece: usize| numbers[classes[piece]];
        let set_classes = set_pieces.into_iter().map(|ranges| {
            let mut classes: Vec<_> = ranges.into_iter().flatten().map(class_of).collect();
            classes.sort_unstable();
            classes.dedup();
            classes
        });
        let mut runs: Vec<_> =
            (0..cuts.len()).map(|piece| (cuts[piece], class_of(piece))).collect();
        runs.dedup_by_key(|(_, class)| *class);
        Ok((Self { runs, last_symbol, count: samples.len() + 1, samples }, set_classes.collect()))
    }

    /// Merges classes. `merged` has the new number of each old class, and new numbers first appear in ascending order.
    pub fn merge(&self, merged: &[u32]) -> Self {
        let mut runs: Vec<_> =
            self.runs.iter().map(|&(at, class)| (at, merged[class as usize])).collect();
        runs.dedup_by_key(|(_, class)| *class);
        let mut samples = Vec::new();
        for (&sample, &class) in self.samples.iter().zip(merged) {
            samples.extend((class as usize == samples.len()).then_some(sample));
        }
        Self { runs, last_symbol: self.last_symbol, count: samples.len() + 1, samples }
    }

    /// The class of the end of input.
    pub fn eof(&self) -> usize {
        self.count - 1
    }

    /// The class of a symbol.
    pub fn class(&self, symbol: u32) -> usize {
        self.runs[self.runs.partition_point(|&(first, _)| first <= symbol) - 1].1 as usize
    }

    /// The first symbol, the last symbol and the class of each run, ascending.
    pub fn runs(&self) -> impl Iterator<Item = (u32, u32, usize)> {
        let lasts = self.runs.iter().skip(1).map(|&(next, _)| next - 1).chain([self.last_symbol]);
        self.runs.iter().zip(lasts).map(|(&(first, class), last)| (first, last, class as usize))
    }

    /// By class: whether it has a symbol in a range.
    pub(crate) fn classes_with(&self, symbols: std::ops::Range<u32>) -> Vec<bool> {
        let mut classes = vec![false; self.count];
        for (first, last, class) in self.runs() {
            classes[class] |= first < symbols.end && last >= symbols.start;
        }
        classes
    }

    /// A symbol of the class, unless that is the end of input.
    pub fn sample(&self, class: usize) -> Option<u32> {
        self.samples.get(class).map(|&(_, symbol)| symbol)
    }

    pub(crate) fn is_printable(&self, class: usize) -> bool {
        self.samples.get(class).is_some_and(|&(unreadability, _)| unreadability < UNPRINTABLE)
    }
}
