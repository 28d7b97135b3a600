//! The loop around a generated scanner, and the steps that such a scanner is made of.

use super::automaton::{Automaton, Classes};
use super::batch::{Batch, CAPACITY, Match};
use super::blocks::{Blocks, Cursor};
use super::vector::{Vector, WIDTH};
use super::{keywords::Keywords, kind, lookahead::Lookahead, steps};
use core::task::Poll;

/// What a generated scanner found at one position: a kind, and the end of the match.
#[derive(Clone, Copy)]
pub enum Step {
    /// A token.
    Token(u16, usize),
    /// A token that may be a keyword instead.
    Word(u16, usize),
    /// Like `Word`, but it may change the mode or the position, so the batch ends with it.
    Last(u16, usize),
    /// A plain skip.
    Skip(usize),
    /// Something for the table-driven scanner.
    Defer,
}

/// Fills a batch by calling `scan` for each match. A match that ends after `certain` may depend on
/// input that has not arrived, and is deferred.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill(
    batch: &mut Batch,
    bytes: &[u8],
    certain: usize,
    keywords: Option<&Keywords>,
    scan: impl Fn(&[u8], usize) -> Step,
) {
    drive(batch, bytes, certain, keywords, |_, _, pos| pos, scan);
}

/// Like [`fill`], but `scan` only gets what the block scanner cannot settle.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill_by_blocks(
    batch: &mut Batch,
    bytes: &[u8],
    certain: usize,
    keywords: Option<&Keywords>,
    blocks: &Blocks,
    classify: impl Fn(Vector) -> (Vector, Vector),
    scan: impl Fn(&[u8], usize) -> Step,
) {
    let mut cursor = Cursor::new();
    drive(
        batch,
        bytes,
        certain,
        keywords,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |batch, tail, pos| cursor.advance(blocks, keywords, &classify, batch, tail, bytes, pos),
        scan,
    );
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn drive(
    batch: &mut Batch,
    bytes: &[u8],
    certain: usize,
    keywords: Option<&Keywords>,
    mut shortcut: impl FnMut(&mut Batch, &mut usize, usize) -> usize,
    scan: impl Fn(&[u8], usize) -> Step,
) {
    let (mut pos, mut tail) = (batch.resume, batch.tail);
    let word = |kind, start, end| keywords.map_or(kind, |all| all.find(bytes, start, end, kind));
    while tail < CAPACITY {
        pos = shortcut(batch, &mut tail, pos);
        if tail >= CAPACITY || pos >= bytes.len() {
            break;
        }
        let (kind, end) = match scan(bytes, pos) {
            Step::Token(kind, end) if end <= certain => (kind, end),
            Step::Word(kind, end) if end <= certain => (word(kind, pos, end), end),
            Step::Skip(end) if end <= certain => {
                pos = end;
                continue;
            }
            Step::Last(kind, end) if end <= certain => {
                batch.set(tail, Match { kind: word(kind, pos, end), start: pos, end });
                (pos, tail) = (end, tail + 1);
                break;
            }
            _ => {
                batch.deferred = true;
                break;
            }
        };
        batch.set(tail, Match { kind, start: pos, end });
        (pos, tail) = (end, tail + 1);
    }
    (batch.resume, batch.tail) = (pos, tail);
}

/// The byte at `pos`.
#[inline]
pub fn byte(bytes: &[u8], pos: usize) -> Option<u8> {
    steps::count(1);
    if pos < bytes.len() { Some(bytes[pos]) } else { None }
}

/// The length of the character that a non-ASCII byte begins.
#[inline]
pub fn char_width(first: u8) -> usize {
    2 + usize::from(first >= 0xE0) + usize::from(first >= 0xF0)
}

/// Whether a line begins at `pos`. None begins between the halves of a CRLF.
#[inline]
pub fn at_line_start(bytes: &[u8], pos: usize) -> bool {
    match bytes.get(pos.wrapping_sub(1)) {
        None | Some(b'\n') => true,
        Some(b'\r') => bytes.get(pos) != Some(&b'\n'),
        Some(_) => false,
    }
}

/// The end of the run of bytes from `pos` that pass `test`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(bytes: &[u8], mut pos: usize, test: impl Fn(Vector) -> Vector) -> usize {
    while let Some(vector) = Vector::load(bytes, pos) {
        steps::count(1);
        let stops = (!test(vector)).bits();
        if stops != 0 {
            return pos + stops.trailing_zeros() as usize;
        }
        steps::count(WIDTH);
        pos += WIDTH;
    }
    let passed = test(Vector::load_last(bytes, pos)).bits().trailing_ones() as usize;
    bytes.len().min(pos + passed)
}

/// The end of the run of non-ASCII characters from `pos` whose classes pass `test`.
#[inline]
pub fn run_chars(
    classes: &Classes,
    bytes: &[u8],
    mut pos: usize,
    test: impl Fn(usize) -> bool,
) -> usize {
    while let Some((class, len)) = classes.non_ascii(bytes, pos)
        && test(class)
    {
        pos += len;
    }
    pos
}

/// Ends a match at `pos` with the first of some choices whose guards hold.
#[inline(never)]
pub fn choose(automaton: &Automaton, choices: usize, bytes: &[u8], pos: usize) -> Step {
    let after = bytes.get(pos..).unwrap_or_default();
    let Poll::Ready(choice) = Lookahead::new(choices).resume(automaton, after, false) else {
        return Step::Defer;
    };
    match choice.kind(automaton) {
        _ if choice.delimiter(automaton).is_some() => Step::Defer,
        kind::NONE => Step::Defer,
        kind::SKIP => Step::Skip(pos),
        kind if automaton.redirects(kind) => Step::Last(kind, pos),
        kind => Step::Word(kind, pos),
    }
}
