//! The formats of the tables that generated code fills in. Users check such code in, so a field
//! never changes its meaning.

pub(crate) mod automaton;
pub(crate) mod blocks;
pub(crate) mod classes;
pub(crate) mod closers;
pub(crate) mod helper;
pub(crate) mod keywords;
pub(crate) mod modes;
pub(crate) mod roles;
pub(crate) mod table;

use crate::text::Span;

/// The kinds of match that belong to the runtime. Those below them are the specification's.
pub(crate) mod kind {
    /// No match has been decided, so the table-driven scanner must be asked.
    pub const NONE: u16 = 0xFFFF;
    /// A skip with no action and no transition.
    pub const SKIP: u16 = 0xFFFE;
    /// Text that no rule matches.
    pub const UNEXPECTED: u16 = 0xFFFD;
    /// An opener with no closer, or the end of input inside a pushed mode.
    pub const UNTERMINATED: u16 = 0xFFFC;
}

/// Some text, and what to do with it.
#[derive(Clone, Copy)]
pub struct Match {
    pub(crate) kind: u16,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Match {
    /// Leaves the match at `pos` to the tables.
    #[inline(always)]
    pub(crate) fn undecided(pos: usize) -> Self {
        Self { kind: kind::NONE, start: pos, end: pos }
    }

    /// A match that has no effect, after which lexing goes on at `pos`.
    #[inline(always)]
    pub fn empty_skip(pos: usize) -> Self {
        Self { kind: kind::SKIP, start: pos, end: pos }
    }

    /// What to do with the text.
    #[inline(always)]
    pub fn kind(&self) -> u16 {
        self.kind
    }

    /// Where the text is.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }
}

/// A [`Match`] in two registers, for returning from a call.
#[derive(Clone, Copy)]
pub struct Packed {
    end: usize,
    /// The length, and below it the kind.
    rest: u64,
}

impl Packed {
    /// Packs a match.
    #[inline(always)]
    pub fn new(Match { kind, start, end }: Match) -> Self {
        Self { end, rest: (end.wrapping_sub(start) as u64) << 16 | kind as u64 }
    }

    /// Unpacks the match.
    #[inline(always)]
    pub fn get(self) -> Match {
        Match {
            kind: self.rest as u16,
            start: self.end.wrapping_sub((self.rest >> 16) as usize),
            end: self.end,
        }
    }
}
