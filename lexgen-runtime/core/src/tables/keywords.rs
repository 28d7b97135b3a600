//! Telling keywords from the rule that also matches them, with a perfect hash and no branch.
//!
//! The key of a word is its first 16 bytes, with `0xFF` after its end. The generator's
//! `plan/perfect_hash.rs` chooses the constants, and computes slots in the same way.

use super::table::Table;
use crate::vector::{sixteen, windows};

/// The bytes in a key. Keywords of this length or more are in a sorted list instead.
const KEY: usize = 16;

/// By a word's length, the `0xFF`s that follow it in its key.
const PADDING: &[[u64; 2]; KEY] = &{
    let (mut padding, mut len) = ([[0; 2]; KEY], 0);
    while len < KEY {
        let all = u128::MAX << (8 * len);
        (padding[len], len) = ([all as u64, (all >> 64) as u64], len + 1);
    }
    padding
};

/// The keywords of one mode.
pub struct Keywords {
    /// The hash's multiplier.
    pub multiplier: u64,
    /// The multiplier of a key's second half; 0 where the first half is enough.
    pub second_multiplier: u64,
    /// The log of the number of slots.
    pub slot_bits: u32,
    /// The log of the number of displacements; 0 where the table needs none.
    pub bucket_bits: u32,
    /// What each bucket's keys are moved by.
    pub displacements: Table,
    /// The key in each slot, in lower case where case is ignored.
    pub keys: &'static [u8],
    /// For each key, `0x20` at the letters whose case is ignored. Empty if there are none.
    pub folds: &'static [u8],
    /// The kind in each slot.
    pub kinds: Table,
    /// Sorted by length, then by text in lower case.
    pub long: &'static [LongKeyword],
}

/// A keyword that does not fit in a key.
pub struct LongKeyword {
    /// Its text.
    pub text: &'static [u8],
    /// Whether ASCII case is ignored.
    pub nocase: bool,
    /// Its kind.
    pub kind: u16,
}

/// A keyword of any length.
#[cfg(feature = "alloc")]
#[derive(Hash)]
pub(crate) struct Spelling {
    /// In lower case if `nocase`.
    pub text: &'static [u8],
    pub nocase: bool,
    pub kind: u16,
}

#[cfg(feature = "alloc")]
impl Spelling {
    /// Whether the keyword may have `byte` at `offset`.
    pub fn has_at(&self, offset: usize, byte: u8) -> bool {
        let byte = if self.nocase { byte.to_ascii_lowercase() } else { byte };
        self.text.get(offset) == Some(&byte)
    }
}

/// The 16 bytes at `pos`, which are there.
#[inline(always)]
fn halves(bytes: &[u8], pos: usize) -> [u64; 2] {
    match windows(bytes, pos) {
        Some([low, high]) => [u64::from_le_bytes(*low), u64::from_le_bytes(*high)],
        None => [0; 2],
    }
}

impl Keywords {
    /// The kind of the word at `start..end`, which is `otherwise` unless it is a keyword.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn kind(&self, bytes: &[u8], start: usize, end: usize, otherwise: u16) -> u16 {
        // In byte input, a word may end in what looks like the padding of a key.
        if bytes[end - 1] == 0xFF { otherwise } else { self.look_up(bytes, start, end, otherwise) }
    }

    /// The same, for a word that does not end in `0xFF`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn look_up(&self, bytes: &[u8], start: usize, end: usize, otherwise: u16) -> u16 {
        if end - start >= KEY {
            return if self.long.is_empty() {
                otherwise
            } else {
                self.long_kind(&bytes[start..end]).unwrap_or(otherwise)
            };
        }
        let raw = sixteen(bytes, start);
        match self.probe([raw as u64, (raw >> 64) as u64], end - start) {
            (true, slot) => self.kinds.get(slot) as u16,
            (false, _) => otherwise,
        }
    }

    /// Every keyword.
    #[cfg(feature = "alloc")]
    pub(crate) fn spellings(&self) -> impl Iterator<Item = Spelling> {
        // A spare slot holds a copy of some keyword, or else a key with no padding.
        let short = self.keys.chunks(KEY).enumerate().filter_map(|(slot, key)| {
            let [low, high] = halves(key, 0);
            let len = key.iter().position(|&byte| byte == 0xFF);
            let text = &key[..len.filter(|_| self.slot(low, high) == slot)?];
            let nocase = halves(self.folds, slot * KEY) != [0; 2];
            Some(Spelling { text, nocase, kind: self.kinds.get(slot) as u16 })
        });
        let long = self.long.iter();
        short.chain(long.map(|&LongKeyword { text, nocase, kind }| Spelling { text, nocase, kind }))
    }

    /// Whether a word of under 16 bytes is a keyword, and its slot, given 16 bytes from its start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn probe(&self, raw: [u64; 2], len: usize) -> (bool, usize) {
        let padding = &PADDING[len % KEY];
        let (low, high) = (raw[0] | padding[0], raw[1] | padding[1]);
        let slot = self.slot(low, high);
        let key = halves(self.keys, slot * KEY);
        let fold = if self.folds.is_empty() { [0; 2] } else { halves(self.folds, slot * KEY) };
        ((low | fold[0]) ^ key[0] | (high | fold[1]) ^ key[1] == 0, slot)
    }

    #[inline(always)]
    fn slot(&self, low: u64, high: u64) -> usize {
        let fold = if self.folds.is_empty() { 0 } else { u64::from_le_bytes([0x20; 8]) };
        let second = (high | fold).wrapping_mul(self.second_multiplier).rotate_left(32);
        let hash = ((low | fold) ^ second).wrapping_mul(self.multiplier);
        let slot = (hash >> (64 - self.slot_bits)) as usize;
        if self.bucket_bits == 0 {
            return slot;
        }
        let bucket = (hash ^ hash >> 32).wrapping_mul(self.multiplier) >> (64 - self.bucket_bits);
        (slot ^ self.displacements.get(bucket as usize)) & ((1 << self.slot_bits) - 1)
    }

    #[inline(never)]
    fn long_kind(&self, word: &[u8]) -> Option<u16> {
        let lower = u8::to_ascii_lowercase;
        let found = self.long.binary_search_by(|LongKeyword { text, .. }| {
            let by_text = || text.iter().map(lower).cmp(word.iter().map(lower));
            text.len().cmp(&word.len()).then_with(by_text)
        });
        let keyword = &self.long[found.ok()?];
        (keyword.nocase || keyword.text == word).then_some(keyword.kind)
    }
}
