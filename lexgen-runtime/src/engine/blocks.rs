//! The block scanner: token boundaries from bit masks, 64 bytes at a time.
//!
//! Each byte is a word byte, a space, or neither. A *piece* is a run of word bytes, or one byte
//! that is neither. The generator proves for which first bytes, and before which following bytes, a
//! piece is a whole token. Those take one path with no branch on their kind or length, and the
//! position of the next does not wait for them. The rest go to the generated scanner.

use super::batch::{Batch, CAPACITY, Match};
use super::keywords::{KEY, Keywords};
use super::scanner::at_line_start;
use super::steps;
use super::vector::{Vector, WIDTH};

const BLOCK: usize = 64;

/// A block, with enough after it to load a key from anywhere inside.
type Window = [u8; BLOCK + KEY];

/// What the generator proved about one mode.
pub struct Blocks {
    /// A piece's kind, by its first byte. Spaces have the kind of a plain skip.
    pub kinds: [u16; 256],
    /// By a piece's first byte, the hazards that would make it something else, as bits.
    pub hazards: [u16; 256],
    /// By the byte after a piece, the hazards that it raises. Every byte raises bit 0.
    pub after: [u16; 256],
    /// Whether spaces mean something else at a line start. Line breaks are then never settled
    /// here, so a line start can only come where the generated scanner left off.
    pub avoid_line_starts: bool,
}

/// The masks of the current block, which outlast a detour through the generated scanner.
pub(crate) struct Cursor<'a> {
    window: &'a Window,
    base: usize,
    /// Where the next block begins: at this one's last byte, or the word that holds it.
    next: usize,
    /// The first byte of each piece before `next`.
    starts: u64,
    /// The last byte of each piece.
    ends: u64,
    /// Every byte but the spaces.
    solid: u64,
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn new() -> Self {
        Self { window: &[0; BLOCK + KEY], base: 0, next: 0, starts: 0, ends: 0, solid: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(
        window: &'a Window,
        base: usize,
        classify: impl Fn(Vector) -> (Vector, Vector),
    ) -> Self {
        steps::count(1);
        let (mut words, mut spaces) = (0, 0);
        for at in (0..BLOCK / WIDTH).map(|index| index * WIDTH) {
            if let Some((word, space)) = Vector::load(window, at).map(&classify) {
                words |= u64::from(word.bits()) << at;
                spaces |= u64::from(space.bits()) << at;
            }
        }
        let solid = !spaces;
        // The last byte always waits for the next block, so the byte after a piece is in this one.
        let unfinished = words.leading_ones().max(1);
        let starts = solid & !(words & words << 1) & u64::MAX.unbounded_shr(unfinished);
        let ends = solid & !(words & words >> 1);
        Self { window, base, next: base + BLOCK - unfinished as usize, starts, ends, solid }
    }

    /// Adds the matches from `pos` on to the batch. Returns the position where the batch is full,
    /// or where the generated scanner is needed.
    #[expect(clippy::too_many_arguments, reason = "inlined, and each must stay in a register")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(
        &mut self,
        blocks: &Blocks,
        keywords: Option<&Keywords>,
        classify: impl Fn(Vector) -> (Vector, Vector),
        batch: &mut Batch,
        tail: &mut usize,
        bytes: &'a [u8],
        pos: usize,
    ) -> usize {
        if blocks.avoid_line_starts && at_line_start(bytes, pos) {
            return pos;
        }
        let mut starts = 0;
        if pos < self.next {
            // The last match may have ended inside a run of word bytes.
            let here = 1_u64 << (pos - self.base);
            starts = (self.starts | (self.solid & here)) & here.wrapping_neg();
        } else {
            self.next = pos;
        }
        loop {
            while starts != 0 {
                steps::count(1);
                let at = starts.trailing_zeros() as usize;
                let len = ((self.ends >> at).trailing_zeros() as usize) % BLOCK + 1;
                let start = self.base + at;
                let first = usize::from(self.window[at]);
                let (kind, hazards) = (blocks.kinds[first], blocks.hazards[first]);
                let after = self.window[(at + len) % BLOCK];
                if hazards & blocks.after[usize::from(after)] != 0 || *tail >= CAPACITY {
                    return start;
                }
                let kind = match keywords {
                    Some(keywords) => keywords.find_padded(&self.window[at..], len, kind),
                    None => kind,
                };
                batch.set(*tail, Match { kind, start, end: start + len });
                *tail += 1;
                starts &= starts - 1;
            }
            let base = self.next;
            let Some(window) = bytes.get(base..).and_then(<[u8]>::first_chunk) else { return base };
            *self = Self::load(window, base, &classify);
            if self.next == base {
                return base;
            }
            starts = self.starts;
        }
    }
}
