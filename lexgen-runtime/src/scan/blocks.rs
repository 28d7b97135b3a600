//! An accelerator: token boundaries from bit masks of 64 bytes.
//!
//! Each byte is a word byte, a space, or neither. A *piece* is a run of word bytes, a run of spaces,
//! or one other byte. The generator proves for which first bytes, and before which following bytes,
//! a piece is a whole token. Those take one path with no branch on their kind. The rest go
//! to the generated scanner.
//!
//! The masks describe the input and not the lexer's progress, so they are only a cache: seeking,
//! peeking and consuming need not know of them.

use super::direct::Scanner;
use crate::input::at_line_start;
use crate::steps;
use crate::tables::{Match, Packed, keywords::Keywords, kind, table::pair};
use crate::vector::{Vector, WIDTH, window};

const BLOCK: usize = 64;

/// Among a first byte's hazards: spaces before it may be part of something else.
const RESTART: u16 = 1;

/// What the generator proved about one mode.
pub struct Blocks {
    /// For each byte, the fields of an `Entry` in order, each of 16 bits and little-endian.
    pub entries: &'static [u8; 256 * 8],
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
struct Entry {
    kind: u16,
    /// What would make the piece something else, as bits.
    hazards: u16,
    /// The hazards that it raises for the piece before it. Every byte raises bit 1.
    raises: u16,
    /// A bit for the length of each keyword that begins with it, modulo 16.
    lengths: u16,
}

impl Blocks {
    #[inline(always)]
    fn entry(&self, byte: u8) -> Entry {
        let (all, at) = (self.entries, byte as usize * 8);
        Entry {
            kind: pair(all, at),
            hazards: pair(all, at + 2),
            raises: pair(all, at + 4),
            lengths: pair(all, at + 6),
        }
    }
}

/// One bit for each byte of the block at `base`.
#[derive(Clone, Copy)]
pub struct Masks {
    base: usize,
    /// Every byte but the spaces.
    solid: u64,
    /// The last byte of each piece that is not dropped. One that reaches the edge has none.
    lasts: u64,
    tests: u16,
    /// Whether every match is for the tables. There is then no block.
    is_paused: bool,
}

impl Masks {
    /// Of no block.
    pub(crate) const NONE: Self =
        Self { base: usize::MAX / 2, solid: 0, lasts: 0, tests: 0, is_paused: false };

    pub(crate) const PAUSED: Self = Self { is_paused: true, ..Self::NONE };

    #[inline(always)]
    pub(crate) fn is_paused(&self) -> bool {
        self.is_paused
    }

    /// The start and the end of the next piece.
    #[inline(always)]
    fn piece(&self, pos: usize, skips_spaces: bool) -> Option<(usize, usize)> {
        let offset = pos.wrapping_sub(self.base);
        if offset >= BLOCK || self.lasts >> offset == 0 {
            return None;
        }
        let skipped =
            if skips_spaces { (self.solid >> offset).trailing_zeros() as usize } else { 0 };
        Some((pos + skipped, pos + (self.lasts >> offset).trailing_zeros() as usize + 1))
    }
}

/// One mode's generated code, which block masks are to speed up.
pub trait Accelerated {
    /// What was proved.
    const BLOCKS: &'static Blocks;
    /// For what masks cannot settle.
    const SCAN: Scanner;

    /// Tests for word bytes, and for spaces.
    fn classify(bytes: Vector) -> (Vector, Vector);
}

/// The next match, which is no plain skip if `DROPS_SKIPS`.
///
/// The usual case is a few instructions that need no register saved. All else is in tail calls.
#[inline(always)]
pub fn scan_by_blocks<M: Accelerated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    if const { Vector::GATHER.is_none() } {
        return scan_directly::<DROPS_SKIPS>(masks, bytes, pos, M::SCAN);
    }
    let is_ours = match M::BLOCKS.tests {
        Some(tests) => tests == masks.tests,
        None => true,
    };
    match masks.piece(pos, DROPS_SKIPS && M::BLOCKS.skips_spaces) {
        Some(piece) if is_ours => settle::<M, DROPS_SKIPS>(masks, bytes, pos, piece),
        _ => next_block::<M, DROPS_SKIPS>(masks, bytes, pos),
    }
}

#[inline(always)]
fn settle<M: Accelerated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
    (start, end): (usize, usize),
) -> Packed {
    steps::count(1);
    let blocks = M::BLOCKS;
    if start >= bytes.len() || end >= bytes.len() || (blocks.mid_line && at_line_start(bytes, pos))
    {
        return detour::<M, DROPS_SKIPS>(masks, bytes, pos);
    }
    let Entry { kind, hazards, lengths, .. } = blocks.entry(bytes[start]);
    if hazards & blocks.entry(bytes[end]).raises != 0 {
        return detour::<M, DROPS_SKIPS>(
            masks,
            bytes,
            if hazards & RESTART == 0 { start } else { pos },
        );
    }
    if const { M::BLOCKS.keywords.is_some() } && lengths as u32 >> ((end - start) % 16) & 1 != 0 {
        return keyword::<M>(kind, bytes, start, end);
    }
    Packed::new(Match { kind, start, end })
}

#[cold]
#[inline(never)]
fn keyword<M: Accelerated>(kind: u16, bytes: &[u8], start: usize, end: usize) -> Packed {
    let kind = M::BLOCKS.keywords.map_or(kind, |keywords| keywords.kind(bytes, start, end, kind));
    Packed::new(Match { kind, start, end })
}

#[cold]
#[inline(never)]
fn next_block<M: Accelerated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    let (Some(gather), Some(block), false) =
        (Vector::GATHER, window::<BLOCK>(bytes, pos), masks.is_paused)
    else {
        return detour::<M, DROPS_SKIPS>(masks, bytes, pos);
    };
    steps::count(4);
    let (parts, _) = block.as_chunks::<WIDTH>();
    let (a, b) = (M::classify(Vector::new(parts[0])), M::classify(Vector::new(parts[1])));
    let (c, d) = (M::classify(Vector::new(parts[2])), M::classify(Vector::new(parts[3])));
    let (words, spaces) = (gather([a.0, b.0, c.0, d.0]), gather([a.1, b.1, c.1, d.1]));
    let skips_spaces = DROPS_SKIPS && M::BLOCKS.skips_spaces;
    let inner = words & words >> 1 | if skips_spaces { spaces } else { spaces & spaces >> 1 };
    *masks = Masks {
        base: pos,
        solid: !spaces,
        lasts: !inner << 1 >> 1,
        tests: M::BLOCKS.tests.unwrap_or(0),
        is_paused: false,
    };
    match masks.piece(pos, skips_spaces) {
        Some(piece) => settle::<M, DROPS_SKIPS>(masks, bytes, pos, piece),
        None => detour::<M, DROPS_SKIPS>(masks, bytes, pos),
    }
}

#[cold]
#[inline(never)]
fn detour<M: Accelerated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    scan_directly::<DROPS_SKIPS>(masks, bytes, pos, M::SCAN)
}

/// The next match from a generated scanner alone, which is no plain skip if `DROPS_SKIPS`.
#[inline(always)]
pub fn scan_directly<const DROPS_SKIPS: bool>(
    masks: &Masks,
    bytes: &[u8],
    mut start: usize,
    scan: Scanner,
) -> Packed {
    if masks.is_paused {
        return Packed::undecided(start);
    }
    loop {
        match scan(bytes, start) {
            (kind::SKIP, end) if DROPS_SKIPS => start = end,
            (kind::NONE, _) => return Packed::undecided(start),
            (kind, end) => return Packed::new(Match { kind, start, end }),
        }
    }
}
