//! When a piece of a block is a whole token. `scan/masks.rs` says what a piece is.

use super::{keywords::Keywords, table::pair};

/// Among a first byte's hazards: spaces before it may be part of something else.
pub(crate) const RESTART: u16 = 1;

/// Among a first byte's lengths: those are not proved at all, where otherwise they may be keywords.
pub(crate) const UNPROVED: u64 = 1 << 63;

/// What the generator proved about one mode.
pub struct Blocks {
    /// For each byte, the three numbers of an `Entry` in order, each of 16 bits. Then, for each byte
    /// again, its `lengths`. All are little-endian.
    pub entries: &'static [[u8; 8]],
    /// Literals that the entries leave to a look-up.
    pub keywords: Option<&'static Keywords>,
    /// Whether spaces are dropped unseen.
    pub skips_spaces: bool,
    /// Whether the proof holds in mid-line only. Line breaks are then no spaces.
    pub mid_line: bool,
    /// A number for its tests of bytes, where other modes have different ones.
    pub tests: Option<u16>,
}

/// What a byte says about a piece that begins with it, or that it follows.
#[derive(Clone, Copy)]
pub(crate) struct Entry(&'static [u8; 8]);

impl Blocks {
    #[inline(always)]
    pub(crate) fn entry(&self, byte: u8) -> Entry {
        Entry(&self.entries[byte as usize])
    }

    /// Bit `n` is set if a piece of `n + 1` bytes that begins with this one needs a second look.
    #[inline(always)]
    pub(crate) fn lengths(&self, byte: u8) -> u64 {
        u64::from_le_bytes(self.entries[byte as usize | 256])
    }
}

impl Entry {
    #[inline(always)]
    pub fn kind(self) -> u16 {
        pair::<0, 8>(self.0)
    }

    /// What would make the piece something else, as bits.
    #[inline(always)]
    pub fn hazards(self) -> u16 {
        pair::<2, 8>(self.0)
    }

    /// The hazards that it raises for the piece before it. Every byte raises bit 1.
    #[inline(always)]
    pub fn raises(self) -> u16 {
        pair::<4, 8>(self.0)
    }
}
