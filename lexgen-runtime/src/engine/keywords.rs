//! Telling keywords from the rule that also matches them, with a perfect hash and no branch.
//!
//! The key of a word is its first 16 bytes, with `0xFF` after its end. The generator's
//! `plan/perfect_hash.rs` chooses the constants, and computes slots in the same way.

use super::automaton::Table;

/// The bytes in a key. Keywords of this length or more are in a sorted list instead.
pub(crate) const KEY: usize = 16;

/// From `KEY - len` on, this is the padding of a word of `len` bytes.
const PADDING: &[u8] = [[0; KEY], [0xFF; KEY]].as_flattened();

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

#[inline]
fn halves(bytes: &[u8]) -> (u64, u64) {
    let halves = bytes[..KEY].as_chunks().0;
    (u64::from_le_bytes(halves[0]), u64::from_le_bytes(halves[1]))
}

impl Keywords {
    /// The kind of the word at `start..end`, if it is a keyword.
    pub(crate) fn find(&self, bytes: &[u8], start: usize, end: usize) -> Option<u16> {
        let (is_keyword, kind) = self.probe(bytes, start, end);
        is_keyword.then_some(kind)
    }

    /// Whether the word is a keyword, and a kind that is its own if so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn probe(&self, bytes: &[u8], start: usize, end: usize) -> (bool, u16) {
        let len = end - start;
        if !self.long.is_empty() && len >= KEY {
            return self.probe_long(&bytes[start..end]);
        }
        let raw = halves(&super::vector::sixteen(bytes, start));
        let padding = halves(&PADDING[KEY.saturating_sub(len)..]);
        let (low, high) = (raw.0 | padding.0, raw.1 | padding.1);
        let slot = self.slot(low, high);
        let key = halves(&self.keys[slot * KEY..]);
        let fold = if self.folds.is_empty() { (0, 0) } else { halves(&self.folds[slot * KEY..]) };
        let difference = ((low | fold.0) ^ key.0) | ((high | fold.1) ^ key.1);
        (difference == 0, self.kinds.get(slot) as u16)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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
    fn probe_long(&self, word: &[u8]) -> (bool, u16) {
        let lower = u8::to_ascii_lowercase;
        let found = self.long.binary_search_by(|LongKeyword { text, .. }| {
            let by_text = || text.iter().map(lower).cmp(word.iter().map(lower));
            text.len().cmp(&word.len()).then_with(by_text)
        });
        let keyword = found.map(|at| &self.long[at]);
        keyword.map_or((false, 0), |it| (it.nocase || it.text == word, it.kind))
    }
}
