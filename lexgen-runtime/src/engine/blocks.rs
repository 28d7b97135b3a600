//! The block scanner: token boundaries from bit masks, 64 bytes at a time.
//!
//! Each byte is a word byte, a space, or neither. A *piece* is a run of word bytes, or one byte
//! that is neither. The generator proves for which first bytes, and before which following bytes, a
//! piece is a whole token. Those take one path with no branch on their kind or length, and the
//! position of the next does not wait for them. The rest go to the generated scanner.

use super::batch::{Batch, Match};
use super::keywords::Keywords;
use super::scanner::{Filler, Scanner, at_line_start, fill};
use super::steps;
use super::vector::{Vector, WIDTH};

const BLOCK: usize = 64;

/// What the last block is padded with. Its entry in [`Blocks::after`] covers the end of input.
const PADDING: u8 = 0xFF;

/// How many batches do without masks before they get another try.
const REST: u8 = 63;

/// What the generator proved about one mode.
pub struct Blocks {
    /// A piece's kind, by its first byte. Spaces have the kind of a plain skip.
    pub kinds: [u16; 256],
    /// By a piece's first byte, the hazards that would make it something else, as bits. Bit 0 is
    /// no hazard: it says that a keyword begins with the byte.
    pub hazards: [u16; 256],
    /// By the byte after a piece, the hazards that it raises. Every byte raises bit 1.
    pub after: [u16; 256],
    /// Whether spaces mean something else at a line start. Line breaks are then never settled
    /// here, so a line start can only come where the generated scanner left off.
    pub avoid_line_starts: bool,
    /// If a batch needs the generated scanner more often than this, the masks cost more than they
    /// saved, and the next few batches do without.
    pub detour_limit: Option<u8>,
}

/// Tests for word bytes, and for spaces.
type Classifier = fn(Vector) -> (Vector, Vector);

/// The pieces of a block that are still to come, one bit for each byte.
struct Masks {
    starts: u64,
    /// The byte after each piece. A piece that reaches the edge has none, and waits for the next
    /// block.
    ends: u64,
    /// Every byte but the spaces.
    solid: u64,
}

impl Masks {
    /// Of 64 bytes, or of fewer that fill a vector: then the last loads overlap.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(bytes: &[u8], classify: Classifier) -> Self {
        steps::count(1);
        let (mut words, mut spaces) = (0, 0);
        for at in (0..BLOCK / WIDTH).map(|index| (index * WIDTH).min(bytes.len() - WIDTH)) {
            if let Some(vector) = Vector::load(bytes, at) {
                let (word, space) = classify(vector);
                words |= u64::from(word.bits()) << at;
                spaces |= u64::from(space.bits()) << at;
            }
        }
        let (solid, joined) = (!spaces, words & words << 1);
        Self { starts: solid & !joined, ends: solid << 1 & !joined, solid }
    }

    /// Drops what comes before `offset`, which may be inside a run of word bytes.
    #[inline]
    fn skip_to(&mut self, offset: usize) {
        let here = 1_u64 << offset;
        self.starts = (self.starts | (self.solid & here)) & here.wrapping_neg();
        self.ends &= here.wrapping_neg() << 1;
    }
}

/// Like [`fill`], but `scan` only gets what masks cannot settle.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill_by_blocks(
    batch: &mut Batch,
    bytes: &[u8],
    certain: usize,
    keywords: Option<&Keywords>,
    blocks: &Blocks,
    classify: Classifier,
    scan: Scanner,
) {
    if blocks.detour_limit.is_some() && batch.without_masks > 0 {
        batch.without_masks -= 1;
        return fill(batch, bytes, certain, keywords, scan);
    }
    let (mut pos, mut detours) = (batch.resume, 0);
    let mut filler = Filler::new(batch, bytes, certain);
    let mut padded = [PADDING; BLOCK];
    'fill: while let Some(rest @ [_, ..]) = bytes.get(pos..) {
        let base = pos;
        let (block, mut masks) = match rest.first_chunk::<BLOCK>() {
            Some(block) => (block, Masks::new(block, classify)),
            None => {
                pad(&mut padded, rest);
                // Loading vectors from the copy would wait for it to reach the cache.
                let source = if rest.len() >= WIDTH { rest } else { &padded[..WIDTH] };
                let mut masks = Masks::new(source, classify);
                // The padding is a piece that never ends. So is the last, if more input may come.
                let is_complete = u32::from(certain == bytes.len());
                masks.ends &= (1_u64 << rest.len() << is_complete).wrapping_sub(1);
                (&padded, masks)
            }
        };
        loop {
            if !(blocks.avoid_line_starts && at_line_start(bytes, pos)) {
                let stuck = settle(blocks, block, base, &mut masks, &mut filler);
                pos = base + masks.starts.trailing_zeros() as usize;
                if !stuck && pos != base {
                    continue 'fill;
                }
            }
            detours += 1_usize;
            if !filler.step(&mut pos, scan) {
                break 'fill;
            }
            if pos - base >= BLOCK {
                continue 'fill;
            }
            masks.skip_to(pos - base);
        }
    }
    filler.finish(pos, keywords);
    if blocks.detour_limit.is_some_and(|limit| detours > limit.into()) {
        batch.without_masks = REST;
    }
}

/// Copies less than a block. Overlapping copies of a fixed size avoid the unpredictable branches
/// of `memcpy`, which would be much of the time for a short input.
#[inline]
fn pad(block: &mut [u8; BLOCK], rest: &[u8]) {
    *block = [PADDING; BLOCK];
    match rest.len().checked_sub(16) {
        Some(last) => [0, 16, 32, 48].map(|at| last.min(at)).into_iter().for_each(|at| {
            block[at..at + 16].copy_from_slice(&rest[at..at + 16]);
        }),
        None => block[..rest.len()].copy_from_slice(rest),
    }
}

/// Adds pieces to the batch. Returns whether it stopped before one that ends within the block.
#[cfg_attr(not(debug_assertions), inline(always))]
fn settle(
    blocks: &Blocks,
    block: &[u8; BLOCK],
    base: usize,
    masks: &mut Masks,
    filler: &mut Filler<'_>,
) -> bool {
    // There is a start for each end. Testing for it shows the compiler that it is in range.
    while masks.ends != 0 && masks.starts != 0 {
        steps::count(1);
        let start = masks.starts.trailing_zeros() as usize;
        let end = masks.ends.trailing_zeros() as usize;
        let first = usize::from(block[start]);
        let hazards = blocks.hazards[first];
        if hazards & blocks.after[usize::from(block[end])] != 0 || filler.is_full() {
            return true;
        }
        let found = Match { kind: blocks.kinds[first], start: base + start, end: base + end };
        filler.push(found, hazards & 1 != 0);
        masks.starts &= masks.starts - 1;
        masks.ends &= masks.ends - 1;
    }
    false
}
