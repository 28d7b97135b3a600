//! The next match from a mode's generated code, by the quickest way that settles it.
//!
//! The usual case is a few instructions, which are inlined in the caller. All else is behind calls
//! that return in registers, and pass their work on in tail calls.

use super::direct::Scanner;
use super::masks::{BLOCK, Bits, Classifier, Masks};
use crate::input::at_line_start;
use crate::steps;
use crate::tables::blocks::{Blocks, RESTART};
use crate::tables::{Match, Packed, keywords::Keywords, kind, table::ByByte};
use crate::vector::{Vector, WIDTH, window};

/// One mode's generated code.
pub trait Generated {
    /// The automaton, which leaves the singles undecided.
    const SCAN: Scanner;
    /// The kind of each byte that is always a token by itself.
    const SINGLES: Option<ByByte> = None;
    /// What was proved about pieces, and the tests that find them.
    const BLOCKS: Option<(&'static Blocks, Classifier)> = None;
}

/// The next match, which is no plain skip if `DROPS_SKIPS`.
#[inline(always)]
pub fn scan<M: Generated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Match {
    let (Some((blocks, _)), Some(_)) = (M::BLOCKS, Vector::GATHER) else {
        return without_masks::<M, DROPS_SKIPS>(masks, bytes, pos);
    };
    let is_ours = match blocks.tests {
        Some(tests) => tests == masks.tests(),
        None => true,
    };
    match masks.piece(pos, DROPS_SKIPS && blocks.skips_spaces) {
        Some(piece) if is_ours => settle::<M, DROPS_SKIPS>(masks, blocks, bytes, pos, piece),
        _ if pos + WIDTH > bytes.len() => without_masks::<M, DROPS_SKIPS>(masks, bytes, pos),
        _ => next_block::<M, DROPS_SKIPS>(masks, bytes, pos).get(),
    }
}

/// The same behind a call, for a lexer with too many modes to inline them all.
#[inline(always)]
pub fn scan_apart<M: Generated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Match {
    #[inline(never)]
    fn apart<M: Generated, const DROPS_SKIPS: bool>(
        masks: &mut Masks,
        bytes: &[u8],
        pos: usize,
    ) -> Packed {
        Packed::new(scan::<M, DROPS_SKIPS>(masks, bytes, pos))
    }
    apart::<M, DROPS_SKIPS>(masks, bytes, pos).get()
}

#[inline(always)]
fn without_masks<M: Generated, const DROPS_SKIPS: bool>(
    masks: &Masks,
    bytes: &[u8],
    pos: usize,
) -> Match {
    match single::<M>(bytes, pos) {
        Some(found) => found,
        None => direct::<M, DROPS_SKIPS>(masks, bytes, pos).get(),
    }
}

/// A token of one byte, or what the end of input leaves undecided.
#[inline(always)]
fn single<M: Generated>(bytes: &[u8], start: usize) -> Option<Match> {
    if start >= bytes.len() {
        return Some(Packed::undecided(start).get());
    }
    let Some(singles) = M::SINGLES else { return None };
    steps::count(1);
    match singles.get(bytes[start]) {
        kind::NONE => None,
        kind => Some(Match { kind, start, end: start + 1 }),
    }
}

#[inline(always)]
fn settle<M: Generated, const DROPS_SKIPS: bool>(
    masks: &Masks,
    blocks: &Blocks,
    bytes: &[u8],
    pos: usize,
    (start, end): (usize, usize),
) -> Match {
    steps::count(1);
    if start >= end || end >= bytes.len() || (blocks.mid_line && at_line_start(bytes, pos)) {
        return detour::<M, DROPS_SKIPS>(masks, bytes, pos).get();
    }
    let first = blocks.entry(bytes[start]);
    let (kind, hazards) = (first.kind(), first.hazards());
    if hazards & blocks.entry(bytes[end]).raises() != 0 {
        let from = if hazards & RESTART == 0 { start } else { pos };
        return detour::<M, DROPS_SKIPS>(masks, bytes, from).get();
    }
    if let Some(Keywords { .. }) = blocks.keywords
        && first.lengths() as u32 >> ((end - start) % 16) & 1 != 0
    {
        return keyword::<M>(kind, bytes, start, end).get();
    }
    Match { kind, start, end }
}

#[cold]
#[inline(never)]
fn keyword<M: Generated>(kind: u16, bytes: &[u8], start: usize, end: usize) -> Packed {
    let kind = match M::BLOCKS {
        Some((Blocks { keywords: Some(keywords), .. }, _)) => {
            keywords.kind(bytes, start, end, kind)
        }
        _ => kind,
    };
    Packed::new(Match { kind, start, end })
}

#[cold]
#[inline(never)]
fn next_block<M: Generated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    if window::<BLOCK>(bytes, pos).is_none() {
        return last_block::<M, DROPS_SKIPS>(masks, bytes, pos);
    }
    start_block::<M, DROPS_SKIPS, true>(masks, bytes, pos)
}

#[inline(never)]
fn last_block<M: Generated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    start_block::<M, DROPS_SKIPS, false>(masks, bytes, pos)
}

#[inline(always)]
fn start_block<M: Generated, const DROPS_SKIPS: bool, const IS_WHOLE: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    steps::count(4);
    if !masks.is_paused()
        && let Some((blocks, classify)) = M::BLOCKS
        && let Some(bits) = if IS_WHOLE {
            Bits::whole(bytes, pos, classify)
        } else {
            Bits::rest(bytes, pos, classify)
        }
    {
        let skips_spaces = DROPS_SKIPS && blocks.skips_spaces;
        *masks = Masks::new(pos, bits, blocks.tests.unwrap_or(0), skips_spaces);
        if let Some(piece) = masks.piece(pos, skips_spaces) {
            return Packed::new(settle::<M, DROPS_SKIPS>(masks, blocks, bytes, pos, piece));
        }
    }
    direct::<M, DROPS_SKIPS>(masks, bytes, pos)
}

/// Marks the branch that calls it as the unlikely one.
#[cold]
#[inline(always)]
fn detour<M: Generated, const DROPS_SKIPS: bool>(
    masks: &Masks,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    direct::<M, DROPS_SKIPS>(masks, bytes, pos)
}

#[inline(never)]
fn direct<M: Generated, const DROPS_SKIPS: bool>(
    masks: &Masks,
    bytes: &[u8],
    mut start: usize,
) -> Packed {
    if masks.is_paused() {
        return Packed::undecided(start);
    }
    loop {
        let (kind, end) = M::SCAN(bytes, start);
        match kind {
            kind::SKIP if DROPS_SKIPS => start = end,
            kind::NONE => {}
            _ => return Packed::new(Match { kind, start, end }),
        }
        match single::<M>(bytes, start) {
            Some(found) => return Packed::new(found),
            None if kind == kind::NONE => return Packed::undecided(start),
            None => {}
        }
    }
}
