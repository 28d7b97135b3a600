//! The tables that say when a piece of a block is a whole token. `scan/masks.rs` defines blocks and pieces.
//!
//! A piece's first byte gives its usual kind, and its *hazards*: the sorts of following byte that would make
//! the piece part of some other token. Each byte also says which hazards it *raises* when it follows a piece.
//! With the rules `"="` and `"=="`, the byte `=` has a hazard that only another `=` raises. So `quick.rs` takes
//! the piece `=` as a token before any other byte, and asks the generated scanner before an `=`.

use super::{keywords::Keywords, table::pair};

/// A hazard that says that the spaces before the piece may belong to its token, so they are scanned again.
pub(crate) const RESTART: u16 = 1;

/// A flag in a first byte's lengths. With the flag, a piece of a listed length needs the generated scanner.
/// Without the flag, such a piece only has to be looked up among the keywords.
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
    /// A number for this mode's tests for word bytes and spaces. It is `None` if all modes have the same tests.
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

    /// The hazards of a piece that begins with this byte, one bit for each.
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
