//! Finds the next match with the block masks or the generated scanner, whichever settles it first.
//!
//! Generated code implements [`Generated`] for each mode, and calls [`scan`]. The usual case takes a few
//! instructions, which are inlined in the caller. Every other case is in a function of its own. Those functions
//! return in registers and end in tail calls, so they add little to the usual case. A small automaton is the
//! exception, and is inlined whole.
//!
//! The masks are left out while they [rest](super::rest), and in an [unoptimised](super::profile) build.

use super::direct::{DEFER, Scanner, ScannerAfter};
use super::masks::{BLOCK, Bits, Classifier, Masks};
use super::profile::is_optimised;
use super::rest::Misses;
use crate::tables::blocks::{Blocks, RESTART, UNPROVED};
use crate::tables::{Match, Packed, kind, table::ByByte};
use crate::text::{at_line_start, steps};
use crate::vector::{Vector, WIDTH, window};

/// One mode's generated code.
pub trait Generated {
    /// The generated scanner. It may give `DEFER` at a token that is listed in `SINGLES`.
    const SCAN: Scanner = |_, _| DEFER;
    /// Whether the mode has `after` guards, so that `SCAN_AFTER` takes the place of `SCAN`.
    const HAS_AFTER: bool = false;
    /// The generated scanner of such a mode.
    const SCAN_AFTER: ScannerAfter = |_, _, _| DEFER;
    /// The kind of each byte that is always a token by itself, and `SKIP` for each that can be dropped
    /// by itself.
    const SINGLES: Option<ByByte> = None;
    /// The tables that say which pieces are tokens, and the tests for word bytes and spaces.
    const BLOCKS: Option<(&'static Blocks, Classifier)> = None;
    /// Whether the automaton is small enough to copy into each caller, and never overshoots. It
    /// then does all the work, and has no blocks.
    const IS_SMALL: bool = false;
    /// Whether rustc optimises the lexer's crate.
    const IS_OPTIMISED: bool = true;
}

/// Runs the generated scanner. This is no function, since an unoptimised build would copy the arguments.
macro_rules! generated {
    ($mode:ty, $masks:ident, $bytes:ident, $pos:ident) => {
        if <$mode>::HAS_AFTER {
            <$mode>::SCAN_AFTER($bytes, $pos, $masks.previous)
        } else {
            <$mode>::SCAN($bytes, $pos)
        }
    };
}

/// The next match. If `DROPS_SKIPS`, it may pass over plain skips first.
#[inline(always)]
pub fn scan<M: Generated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Match {
    if !is_optimised!(M) {
        return unoptimised::<M, DROPS_SKIPS>(masks, bytes, pos);
    }
    if M::IS_SMALL {
        return in_place::<M, DROPS_SKIPS>(masks, bytes, pos);
    }
    let (Some((blocks, _)), Some(_)) = (M::BLOCKS, Vector::GATHER) else {
        return if masks.is_paused() {
            Match::undecided(pos)
        } else {
            without_masks::<M, DROPS_SKIPS>(masks, bytes, pos)
        };
    };
    let is_ours = match blocks.tests {
        Some(tests) => tests == masks.tests(),
        None => true,
    };
    match masks.piece(pos, DROPS_SKIPS && blocks.skips_spaces) {
        Some(piece) if is_ours => settle::<M>(masks, blocks, bytes, pos, piece),
        _ if masks.misses.is_resting() => {
            unlikely();
            without_masks::<M, DROPS_SKIPS>(masks, bytes, pos)
        }
        _ => next_block::<M, DROPS_SKIPS>(masks, bytes, pos).get(),
    }
}

/// Like [`scan`], but behind a call, for a lexer with too many modes to inline them all.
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

/// Does what `without_masks` and `direct` do together. Unoptimised, even an inlined call copies each of its arguments,
/// so this is one flat loop.
#[inline(always)]
fn unoptimised<M: Generated, const DROPS_SKIPS: bool>(
    masks: &Masks,
    bytes: &[u8],
    mut start: usize,
) -> Match {
    const NO_SINGLES: ByByte = ByByte(&[kind::NONE.to_le_bytes(); 256]);
    let singles = const { if let Some(singles) = M::SINGLES { singles.0 } else { NO_SINGLES.0 } };
    while start < bytes.len() {
        steps::count(1);
        let [low, high] = singles[bytes[start] as usize];
        match low as u16 | (high as u16) << 8 {
            kind::SKIP if DROPS_SKIPS => start += 1,
            kind::SKIP | kind::NONE if masks.is_paused() => break,
            kind::SKIP | kind::NONE => match generated!(M, masks, bytes, start) {
                (kind::NONE, _) => break,
                (kind::SKIP, end) if DROPS_SKIPS => start = end,
                (kind, end) => return Match { kind, start, end },
            },
            kind => return Match { kind, start, end: start + 1 },
        }
    }
    Match::undecided(start)
}

/// Runs a small automaton in the caller. Each of its exits then has a constant kind, so the compiler
/// goes straight to the token.
#[inline(always)]
fn in_place<M: Generated, const DROPS_SKIPS: bool>(
    masks: &Masks,
    bytes: &[u8],
    mut start: usize,
) -> Match {
    loop {
        match generated!(M, masks, bytes, start) {
            (kind::NONE, _) => return Match::undecided(start),
            (kind::SKIP, end) if DROPS_SKIPS => start = end,
            (kind, end) => return Match { kind, start, end },
        }
    }
}

/// Takes spaces and one-byte tokens from the table of singles, and leaves the rest to the generated scanner.
#[inline(always)]
fn without_masks<M: Generated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    mut pos: usize,
) -> Match {
    loop {
        if pos >= bytes.len() {
            return Match::undecided(pos);
        }
        match single::<M>(bytes[pos]) {
            kind::SKIP if DROPS_SKIPS => pos += 1,
            kind::SKIP | kind::NONE => return direct::<M>(masks, bytes, pos).get(),
            kind => return Match { kind, start: pos, end: pos + 1 },
        }
    }
}

#[inline(always)]
fn single<M: Generated>(byte: u8) -> u16 {
    let Some(singles) = M::SINGLES else { return kind::NONE };
    steps::count(1);
    singles.get(byte)
}

/// Makes a match of a piece, or hands the piece to a slower step if it may not be a whole token.
#[inline(always)]
fn settle<M: Generated>(
    masks: &mut Masks,
    blocks: &Blocks,
    bytes: &[u8],
    pos: usize,
    (start, end): (usize, usize),
) -> Match {
    steps::count(1);
    if start >= end || end >= bytes.len() || (blocks.mid_line && at_line_start(bytes, pos)) {
        unlikely();
        return direct::<M>(masks, bytes, pos).get();
    }
    let first = blocks.entry(bytes[start]);
    let (kind, hazards) = (first.kind(), first.hazards());
    if hazards & blocks.entry(bytes[end]).raises() != 0 {
        let from = if hazards & RESTART == 0 { start } else { pos };
        unlikely();
        return direct::<M>(masks, bytes, from).get();
    }
    if blocks.lengths(bytes[start]) >> ((end - start - 1) % BLOCK) & 1 != 0 {
        return second_look::<M>(masks, bytes, start, end).get();
    }
    Match { kind, start, end }
}

/// Settles a piece that may be a keyword, or whose length the generator has proved nothing about.
#[cold]
#[inline(never)]
fn second_look<M: Generated>(masks: &mut Masks, bytes: &[u8], start: usize, end: usize) -> Packed {
    if let Some((blocks @ Blocks { keywords: Some(keywords), .. }, _)) = M::BLOCKS
        && start < bytes.len()
        && blocks.lengths(bytes[start]) & UNPROVED == 0
    {
        let kind = keywords.look_up(bytes, start, end, blocks.entry(bytes[start]).kind());
        return Packed::new(Match { kind, start, end });
    }
    direct::<M>(masks, bytes, start)
}

#[cold]
#[inline(never)]
fn next_block<M: Generated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    if masks.is_paused() || masks.were_wasted(pos) || window::<BLOCK>(bytes, pos).is_none() {
        return no_whole_block::<M, DROPS_SKIPS>(masks, bytes, pos);
    }
    start_block::<M, DROPS_SKIPS, true>(masks, bytes, pos)
}

/// Goes on where the masks are paused or should rest, or where the input has no whole block left.
#[inline(never)]
fn no_whole_block<M: Generated, const DROPS_SKIPS: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    if masks.is_paused() {
        return Packed::new(Match::undecided(pos));
    } else if pos + WIDTH > bytes.len() {
        masks.rest(Misses::AT_END);
    } else if masks.were_wasted(pos) {
        masks.rest(Misses::RESTING);
    } else {
        return start_block::<M, DROPS_SKIPS, false>(masks, bytes, pos);
    }
    Packed::new(without_masks::<M, DROPS_SKIPS>(masks, bytes, pos))
}

#[inline(always)]
fn start_block<M: Generated, const DROPS_SKIPS: bool, const IS_WHOLE: bool>(
    masks: &mut Masks,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    steps::count(4);
    if let Some((blocks, classify)) = M::BLOCKS
        && let Some(bits) = if IS_WHOLE {
            Bits::whole(bytes, pos, classify)
        } else {
            Bits::rest(bytes, pos, classify)
        }
    {
        let skips_spaces = DROPS_SKIPS && blocks.skips_spaces;
        masks.enter(pos, bits, blocks.tests.unwrap_or(0), skips_spaces);
        if let Some(piece) = masks.piece(pos, skips_spaces) {
            return Packed::new(settle::<M>(masks, blocks, bytes, pos, piece));
        }
    }
    direct::<M>(masks, bytes, pos)
}

/// Tells the compiler that the caller's branch is the unlikely one.
#[cold]
#[inline(always)]
fn unlikely() {}

/// Runs the generated scanner for one match, even if that match is a skip. With a loop over skips here,
/// the compiler would load the constants of all the scanner's states at the start of every call.
///
/// The masks must not be paused.
#[inline(never)]
fn direct<M: Generated>(masks: &mut Masks, bytes: &[u8], start: usize) -> Packed {
    if start >= bytes.len() {
        return Packed::new(Match::undecided(start));
    }
    match generated!(M, masks, bytes, start) {
        (kind::NONE, _) => match single::<M>(bytes[start]) {
            kind::SKIP | kind::NONE => Packed::new(Match::undecided(start)),
            kind => Packed::new(Match { kind, start, end: start + 1 }),
        },
        (kind, end) => {
            if M::BLOCKS.is_some() {
                masks.misses.count(end - start);
            }
            Packed::new(Match { kind, start, end })
        }
    }
}
