//! Sets of bytes, and the vector comparisons that test for them.

use std::ops::{BitAnd, BitOr, Not};

/// A bit for each value of a byte.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub struct ByteSet(pub [u64; 4]);

/// A test for `low..=high`, which may wrap around, after setting bit 5 if `either_case`.
#[derive(Debug, Clone, Copy)]
pub struct Comparison {
    /// The first byte of the range.
    pub low: u8,
    /// The last byte of the range.
    pub high: u8,
    /// Whether to put letters into lower case first.
    pub either_case: bool,
}

/// A byte passes if any comparison holds or, if `negated`, if none does.
pub struct VectorTest {
    /// The ranges to test.
    pub comparisons: Vec<Comparison>,
    /// Whether the ranges describe the bytes that fail.
    pub negated: bool,
}

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self([0; 4]);
    /// The bytes below 128.
    pub const ASCII: Self = Self([u64::MAX, u64::MAX, 0, 0]);
    /// LF and CR.
    pub const LINE_BREAKS: Self = Self([1 << b'\n' | 1 << b'\r', 0, 0, 0]);

    /// The bytes that pass a test.
    pub fn from_fn(mut test: impl FnMut(u8) -> bool) -> Self {
        let mut set = Self::default();
        (0..=255).for_each(|byte| set.set(byte, test(byte)));
        set
    }

    /// Adds or removes a byte.
    pub fn set(&mut self, byte: u8, present: bool) {
        let (word, bit) = (&mut self.0[byte as usize / 64], byte % 64);
        *word = *word & !(1 << bit) | (present as u64) << bit;
    }

    /// Whether a byte is in the set.
    pub fn contains(self, byte: u8) -> bool {
        self.0[byte as usize / 64] >> (byte % 64) & 1 != 0
    }

    /// How many bytes are in the set.
    pub fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// Whether no byte is in the set.
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// The bytes, ascending.
    pub fn iter(self) -> impl Iterator<Item = u8> {
        (0..=255).filter(move |&byte| self.contains(byte))
    }

    /// The set as inclusive ranges, ascending.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some((_, high)) if *high + 1 == byte => *high = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// The test with the fewest instructions.
    pub fn vector_test(self) -> VectorTest {
        let cost = |test: &VectorTest| -> usize {
            let one =
                |it: &Comparison| 2 + usize::from(it.low != it.high) + usize::from(it.either_case);
            test.comparisons.iter().map(one).sum()
        };
        let tests = [(self, false), (!self, true)].into_iter().filter(|(set, _)| set.len() < 256);
        let tests =
            tests.map(|(set, negated)| VectorTest { comparisons: set.comparisons(), negated });
        tests.min_by_key(cost).expect("a set and its complement are not both full")
    }

    fn comparisons(self) -> Vec<Comparison> {
        let mut ranges = self.ranges();
        if let [(0, _), .., (low, 0xFF)] = ranges[..] {
            ranges[0].0 = low;
            ranges.pop();
        }
        let has_twin = |low: u8, high: u8| {
            low <= high && low >> 5 == high >> 5 && ranges.contains(&(low ^ 0x20, high ^ 0x20))
        };
        let comparison = |&(low, high): &(u8, u8)| {
            let either_case = has_twin(low, high);
            (!either_case || low & 0x20 != 0).then_some(Comparison { low, high, either_case })
        };
        ranges.iter().filter_map(comparison).collect()
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([0, 1, 2, 3].map(|at| self.0[at] | other.0[at]))
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        !(!self | !other)
    }
}
