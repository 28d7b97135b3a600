//! A collision-free table of keywords, as the runtime's `tables/keywords.rs` reads it.
//!
//! A few keywords get a multiplier that separates them by itself. More than that are hashed into
//! buckets too, and each bucket is displaced until its keys find free slots.

use crate::machine::Keyword;
use std::collections::HashSet;

const KEY: usize = 16;

/// The log of the largest table worth having in order to do without displacements.
const DIRECT_BITS: u32 = 8;
const DIRECT_TRIES: usize = 2000;
const DISPLACED_TRIES: usize = 16;

/// The keywords of one mode.
pub struct KeywordTable {
    /// The function from a key to its slot.
    pub hash: Hash,
    /// By bucket, how far its keys are moved.
    pub displacements: Vec<usize>,
    /// By slot, the 16 bytes of its key.
    pub keys: Vec<u8>,
    /// By slot, 16 bytes that mark the letters that match in either case.
    pub folds: Vec<u8>,
    /// By slot, the kind of its keyword.
    pub kinds: Vec<usize>,
    /// By first byte, a bit for the length of each keyword, modulo 16.
    pub lengths: Vec<u16>,
    /// The text, whether it ignores case, and the kind of each keyword too long for a key.
    pub long: Vec<(Vec<u8>, bool, u16)>,
}

/// A hash by multiplication.
#[derive(Clone, Copy)]
pub struct Hash {
    /// The factor for the whole key.
    pub multiplier: u64,
    /// The factor that mixes in the key's second eight bytes.
    pub second_multiplier: u64,
    /// The log of the number of slots.
    pub slot_bits: u32,
    /// The log of the number of buckets.
    pub bucket_bits: u32,
}

impl Hash {
    /// The slot before displacement, and the bucket.
    fn locate(&self, (low, high): (u64, u64)) -> (usize, usize) {
        let second = high.wrapping_mul(self.second_multiplier).rotate_left(32);
        let hash = (low ^ second).wrapping_mul(self.multiplier);
        let bucket =
            (hash ^ hash >> 32).wrapping_mul(self.multiplier).unbounded_shr(64 - self.bucket_bits);
        ((hash >> (64 - self.slot_bits)) as usize, bucket as usize)
    }

    /// The displacement of each bucket, if every key can have a slot of its own.
    fn displace(&self, keys: &[(u64, u64)]) -> Option<Vec<usize>> {
        let mut taken = vec![false; 1 << self.slot_bits];
        if self.bucket_bits == 0 {
            let mut claim =
                |&key: &(u64, u64)| !std::mem::replace(&mut taken[self.locate(key).0], true);
            return keys.iter().all(&mut claim).then(|| vec![0]);
        }
        let mut buckets = vec![Vec::new(); 1 << self.bucket_bits];
        for (slot, bucket) in keys.iter().map(|&key| self.locate(key)) {
            if buckets[bucket].contains(&slot) {
                return None;
            }
            buckets[bucket].push(slot);
        }
        let mut order: Vec<_> = (0..buckets.len()).collect();
        order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
        let mut displacements = vec![0; buckets.len()];
        for bucket in order {
            let slots = &buckets[bucket];
            let by = (0..taken.len()).find(|by| slots.iter().all(|slot| !taken[slot ^ by]))?;
            slots.iter().for_each(|slot| taken[slot ^ by] = true);
            displacements[bucket] = by;
        }
        Some(displacements)
    }

    /// Tries ever larger tables, with a fixed sequence of multipliers.
    fn search(keys: &[(u64, u64)]) -> (Self, Vec<usize>) {
        let mut seed = 0_u64;
        let mut random = move || {
            seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
            let mixed = (seed ^ seed >> 31).wrapping_mul(0xD6E8_FEB8_6659_FD93);
            (mixed ^ mixed >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93) | 1
        };
        let needs_second = keys.iter().map(|key| key.0).collect::<HashSet<_>>().len() < keys.len();
        let least_bits = (keys.len() + keys.len() / 4 + 1).next_power_of_two().ilog2();
        // A random multiplier separates n keys in m slots about once in e^(n²/2m) tries.
        let direct = (least_bits..=DIRECT_BITS).filter(|bits| keys.len().pow(2) <= 16 << bits);
        let displaced = (least_bits.max(3)..).map(|bits| (bits, bits - 2, DISPLACED_TRIES));
        let shapes = direct.map(|bits| (bits, 0, DIRECT_TRIES)).chain(displaced);
        let mut attempts = shapes.flat_map(|shape| std::iter::repeat_n(shape, shape.2));
        let found = attempts.find_map(|(slot_bits, bucket_bits, _)| {
            let second_multiplier = if needs_second { random() } else { 0 };
            let hash = Self { multiplier: random(), second_multiplier, slot_bits, bucket_bits };
            Some((hash, hash.displace(keys)?))
        });
        found.expect("the attempts are endless")
    }
}

fn padded(text: impl Iterator<Item = u8>, padding: u8) -> [u8; KEY] {
    let mut key = [padding; KEY];
    key.iter_mut().zip(text).for_each(|(slot, byte)| *slot = byte);
    key
}

impl KeywordTable {
    pub(super) fn new(keywords: &[Keyword]) -> Self {
        let (mut short, mut long): (Vec<_>, Vec<_>) =
            keywords.iter().partition(|it| it.text.len() < KEY);
        long.sort_by_key(|keyword| (keyword.text.len(), keyword.text.to_ascii_lowercase()));
        // The table must not be empty. Only long words have this key, and they are not hashed.
        let filler = Keyword { text: vec![b'_'; KEY], nocase: false, effect: 0 };
        short.extend(short.is_empty().then_some(&filler));

        let folding = short.iter().any(|keyword| keyword.nocase);
        let hashed = |keyword: &&Keyword| {
            let text = keyword.text.iter().map(|&byte| if folding { byte | 0x20 } else { byte });
            let key = u128::from_le_bytes(padded(text, 0xFF));
            (key as u64, (key >> 64) as u64)
        };
        let keys: Vec<_> = short.iter().map(hashed).collect();
        let (hash, displacements) = Hash::search(&keys);

        // A free slot repeats some keyword, which is harmless: finding it is right anywhere.
        let mut slots = vec![short[0]; 1 << hash.slot_bits];
        for (&keyword, &key) in short.iter().zip(&keys) {
            let (slot, bucket) = hash.locate(key);
            slots[slot ^ displacements[bucket]] = keyword;
        }
        let fold = |keyword: &&Keyword| {
            let bit =
                |byte: &u8| if keyword.nocase && byte.is_ascii_alphabetic() { 0x20 } else { 0 };
            padded(keyword.text.iter().map(bit), 0)
        };
        let mut lengths = vec![0; 256];
        for Keyword { text, nocase, .. } in keywords {
            for first in [text[0], if *nocase { text[0].to_ascii_uppercase() } else { text[0] }] {
                lengths[usize::from(first)] |= 1 << (text.len() % 16);
            }
        }
        Self {
            lengths,
            hash,
            displacements,
            keys: slots.iter().flat_map(|it| padded(it.text.iter().copied(), 0xFF)).collect(),
            folds: slots.iter().filter(|_| folding).flat_map(fold).collect(),
            kinds: slots.iter().map(|keyword| keyword.effect).collect(),
            long: long.iter().map(|it| (it.text.clone(), it.nocase, it.effect as u16)).collect(),
        }
    }
}
