//! Running a scanner of format 1 for one match.

use super::tables::Blocks;
use crate::scan::direct;
use crate::tables::{Match, automaton::Automaton, keywords::Keywords, kind};
use crate::vector::Vector;

/// What a scanner found at one position: a kind, and the end of the match.
#[derive(Clone, Copy)]
pub enum Step {
    /// A token.
    Token(u16, usize),
    /// A token that may be a keyword instead.
    Word(u16, usize),
    /// The same, for one that changes the mode or the position.
    Last(u16, usize),
    /// A plain skip.
    Skip(usize),
    /// Something for the table-driven scanner.
    Defer,
}

type Scanner = fn(&[u8], usize) -> Step;

/// Completes `found`. These scanners know nothing of `input_start`, nor of the end of input.
#[inline]
pub fn fill(found: &mut Match, bytes: &[u8], _: usize, keywords: Option<&Keywords>, scan: Scanner) {
    if found.start == 0 || found.start >= bytes.len() {
        return;
    }
    (found.kind, found.end) = match scan(bytes, found.start) {
        Step::Token(kind, end) => (kind, end),
        Step::Word(kind, end) | Step::Last(kind, end) => {
            (keywords.map_or(kind, |it| it.kind(bytes, found.start, end, kind)), end)
        }
        Step::Skip(end) => (kind::SKIP, end),
        Step::Defer => return,
    };
}

/// The same. The scanner is whole without this format's masks, which go unused.
#[inline]
pub fn fill_by_blocks(
    found: &mut Match,
    bytes: &[u8],
    certain: usize,
    keywords: Option<&Keywords>,
    _: &Blocks,
    _: fn(Vector) -> (Vector, Vector),
    scan: Scanner,
) {
    fill(found, bytes, certain, keywords, scan);
}

/// Ends a match at `pos` with the first of some choices whose guards hold.
#[must_use]
pub fn choose(automaton: &Automaton, choices: usize, bytes: &[u8], pos: usize) -> Step {
    direct::choose(automaton, choices, bytes, pos)
        .map_or(Step::Defer, |(kind, end)| Step::Word(kind, end))
}
