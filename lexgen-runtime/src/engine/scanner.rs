//! The loop around a generated scanner, and the steps that such a scanner is made of.

use super::automaton::{Automaton, Classes};
use super::batch::{Batch, CAPACITY, Match};
use super::vector::{Vector, WIDTH};
use super::{keywords::Keywords, kind, lookahead::Lookahead, steps};
use core::task::Poll;

/// What a generated scanner found at one position: a kind, and the end of the match.
#[derive(Clone, Copy)]
pub enum Step {
    /// A token.
    Token(u16, usize),
    /// A token that may be a keyword instead, or whose action may turn out to redirect the lexer.
    Word(u16, usize),
    /// Like `Word`, but known to change the mode or the position, so the batch ends with it.
    Last(u16, usize),
    /// A plain skip.
    Skip(usize),
    /// Something for the table-driven scanner.
    Defer,
}

/// A generated scanner. As a constant pointer it is inlined at each use, which a closure is not.
pub(super) type Scanner = fn(&[u8], usize) -> Step;

/// Fills a batch by calling `scan` for each match. A match that ends after `certain` may depend on
/// input that has not arrived, and is deferred.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill(
    batch: &mut Batch,
    bytes: &[u8],
    certain: usize,
    keywords: Option<&Keywords>,
    scan: Scanner,
) {
    let mut pos = batch.resume;
    let mut filler = Filler::new(batch, bytes, certain);
    while filler.step(&mut pos, scan) {}
    filler.finish(pos, keywords);
}

/// A batch being filled. It is always inlined, so its fields are registers.
pub(super) struct Filler<'a> {
    batch: &'a mut Batch,
    bytes: &'a [u8],
    certain: usize,
    tail: usize,
    /// A bit for each match that may be a keyword, the newest lowest. Looking them up afterwards
    /// spares the other matches both the work and a branch.
    words: u64,
}

impl<'a> Filler<'a> {
    #[inline]
    pub fn new(batch: &'a mut Batch, bytes: &'a [u8], certain: usize) -> Self {
        Self { tail: batch.tail, batch, bytes, certain, words: 0 }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.tail >= CAPACITY
    }

    #[inline]
    pub fn push(&mut self, found: Match, may_be_keyword: bool) {
        self.batch.set(self.tail, found);
        self.tail += 1;
        self.words = self.words * 2 + u64::from(may_be_keyword);
    }

    /// Takes one match from a generated scanner. Returns whether the batch can go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self, pos: &mut usize, scan: Scanner) -> bool {
        let start = *pos;
        if self.is_full() || start >= self.bytes.len() {
            return false;
        }
        let (kind, end, may_be_keyword, goes_on) = match scan(self.bytes, start) {
            Step::Token(kind, end) if end <= self.certain => (kind, end, false, true),
            Step::Word(kind, end) if end <= self.certain => {
                (kind, end, true, !self.batch.has_redirected(kind))
            }
            Step::Last(kind, end) if end <= self.certain => (kind, end, true, false),
            Step::Skip(end) if end <= self.certain => {
                *pos = end;
                return true;
            }
            _ => {
                self.batch.deferred = true;
                return false;
            }
        };
        self.push(Match { kind, start, end }, may_be_keyword);
        *pos = end;
        goes_on
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(mut self, pos: usize, keywords: Option<&Keywords>) {
        self.batch.resume = pos;
        while let Some(keywords) = keywords
            && self.words != 0
        {
            let slot = self.tail - 1 - self.words.trailing_zeros() as usize;
            let Match { start, end, .. } = self.batch.get(slot);
            let (is_keyword, kind) = keywords.probe(self.bytes, start, end);
            // A miss writes to the last slot. Any plainer choice compiles to a branch.
            self.batch.set_kind(slot | usize::from(!is_keyword).wrapping_neg(), kind);
            self.words &= self.words - 1;
        }
        self.batch.set_kind(CAPACITY, kind::NONE);
        self.batch.close(self.tail);
    }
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

/// The position of the first byte from `pos` on for which `stop` holds, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(bytes: &[u8], mut pos: usize, stop: impl Fn(Vector) -> Vector) -> usize {
    while let Some(vector) = Vector::load(bytes, pos) {
        steps::count(1);
        let stops = stop(vector).bits();
        if stops != 0 {
            return pos + stops.trailing_zeros() as usize;
        }
        steps::count(WIDTH);
        pos += WIDTH;
    }
    let passed = stop(Vector::load_last(bytes, pos)).bits().trailing_zeros() as usize;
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
