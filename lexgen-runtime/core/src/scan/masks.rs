//! The fastest scanner, which finds the bounds of tokens from bit masks.
//!
//! A *block* is 64 bytes of input. A few vector instructions sort each byte of a block into a word byte, a
//! space or neither. A *mask* is a `u64` with one bit for each byte of the block. A *piece* is a run of word
//! bytes, a run of spaces, or one other byte. Here are the masks of a lexer that drops spaces:
//!
//! ```text
//! input   let x=10;
//! solid   111.11111    every byte but the spaces
//! lasts   ..1.11.11    the last byte of each piece
//! ```
//!
//! From offset 3, the next bit of `solid` is at 4, and so is the next bit of `lasts`. So the next piece is `x`,
//! at 4..5. Finding a piece takes two counts of zeros, and no branch on the sort of token.
//!
//! `quick` asks for each piece, and looks in `tables/blocks.rs` to see whether the piece is a whole token. The
//! masks describe the input and not the lexer's progress, so they are only a cache. Seeking, peeking and
//! consuming need not know of them.

use super::rest::Misses;
use crate::vector::{Vector, WIDTH, window, windows};

pub(super) const BLOCK: usize = 64;

/// Tests for word bytes, and for spaces.
pub type Classifier = fn(Vector) -> (Vector, Vector);

/// No mode has tests with this number.
const PAUSED: u16 = u16::MAX;

/// One bit for each byte of the block at `base`.
#[derive(Clone, Copy)]
pub struct Masks {
    base: usize,
    /// Every byte but the spaces.
    solid: u64,
    /// The last byte of each piece that is not dropped. A piece that reaches the block's end has no bit,
    /// since it may go on in the next block.
    lasts: u64,
    /// Which tests for word bytes and spaces made these masks. Modes with other tests cannot use them.
    /// It is [`PAUSED`] if every match must go to the table-driven scanner. Paused masks cover no input.
    tests: u16,
    pub(super) misses: Misses,
    /// The group of the previous token. It is set before each scan, and only travels with the masks because stored
    /// source passes nothing else on to the scanners.
    pub(crate) previous: u16,
}

/// The word bytes and the spaces among the first `len` bytes of a block.
pub(super) struct Bits {
    words: u64,
    spaces: u64,
    len: usize,
}

impl Bits {
    /// The bits of the block at `pos`, if 64 bytes are left there.
    #[inline(always)]
    pub fn whole(bytes: &[u8], pos: usize, classify: Classifier) -> Option<Self> {
        let [a, b, c, d] = windows(bytes, pos)?;
        Self::new([a, b, c, d], classify)
    }

    /// The bits of the last bytes of the input, from `pos` on. Gives `None` if they do not fill a vector.
    #[inline(always)]
    pub fn rest(bytes: &[u8], pos: usize, classify: Classifier) -> Option<Self> {
        let rest = bytes.get(pos..)?;
        let (first, last) = (rest.first_chunk()?, rest.last_chunk()?);
        let part = |index: usize| window(rest, index * WIDTH).unwrap_or(last);
        let Self { words, spaces, .. } = Self::new([first, part(1), part(2), last], classify)?;
        // The last vector overlaps the others, and its bits move to where its bytes are.
        let at = (rest.len() - WIDTH) % BLOCK;
        let align = |bits: u64| bits & !(u64::MAX << at) | bits >> (BLOCK - WIDTH) << at;
        Some(Self { words: align(words), spaces: align(spaces), len: rest.len() })
    }

    #[inline(always)]
    fn new(parts: [&[u8; WIDTH]; 4], classify: Classifier) -> Option<Self> {
        let gather = Vector::GATHER?;
        let [a, b, c, d] = Vector::four(parts);
        let (a, b, c, d) = (classify(a), classify(b), classify(c), classify(d));
        let (words, spaces) = (gather([a.0, b.0, c.0, d.0]), gather([a.1, b.1, c.1, d.1]));
        Some(Self { words, spaces, len: BLOCK })
    }
}

impl Masks {
    /// Masks that cover no input, so the next scan computes a block.
    #[inline(always)]
    pub(crate) fn none(is_paused: bool) -> Self {
        let tests = if is_paused { PAUSED } else { 0 };
        Self { base: usize::MAX / 2, solid: 0, lasts: 0, tests, misses: Misses::NONE, previous: 0 }
    }

    /// Whether the block, which the lexer has left at `pos`, was nearly all misses.
    #[inline(always)]
    pub(super) fn were_wasted(&self, pos: usize) -> bool {
        self.misses.cover(pos.wrapping_sub(self.base))
    }

    /// Gives up the block, and begins a rest.
    #[inline(always)]
    pub(super) fn rest(&mut self, rest: Misses) {
        (self.lasts, self.misses) = (0, rest);
    }

    /// Takes up the block at `base`.
    #[inline(always)]
    pub(super) fn enter(&mut self, base: usize, bits: Bits, tests: u16, skips_spaces: bool) {
        let Bits { words, spaces, len } = bits;
        let inner = words & words >> 1 | if skips_spaces { spaces } else { spaces & spaces >> 1 };
        self.lasts = !inner & !(u64::MAX << (len - 1));
        (self.base, self.solid, self.tests) = (base, !spaces, tests);
        self.misses = Misses::NONE;
    }

    #[inline(always)]
    pub(crate) fn is_paused(&self) -> bool {
        self.tests == PAUSED
    }

    #[inline(always)]
    pub(super) fn tests(&self) -> u16 {
        self.tests
    }

    /// The start and the end of the next piece.
    #[inline(always)]
    pub(super) fn piece(&self, pos: usize, skips_spaces: bool) -> Option<(usize, usize)> {
        let offset = pos.wrapping_sub(self.base);
        if offset >= BLOCK || self.lasts >> offset == 0 {
            return None;
        }
        let skipped =
            if skips_spaces { (self.solid >> offset).trailing_zeros() as usize } else { 0 };
        Some((pos + skipped, pos + (self.lasts >> offset).trailing_zeros() as usize + 1))
    }
}
