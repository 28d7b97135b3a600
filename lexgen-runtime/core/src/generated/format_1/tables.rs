//! The tables that format 1 lays out in its own way.

use crate::tables::automaton::{self, Closer, StoredDelimiter};
use crate::tables::modes::{ModeSet, place};
use crate::tables::{keywords::Keywords, kind};
use crate::text::at_line_start;

/// The literals of a `between` or `nested` rule.
pub struct Delimiter {
    /// The opener, if it nests.
    pub open: Option<&'static [u8]>,
    /// The closer.
    pub close: &'static [u8],
}

impl Delimiter {
    /// The end of the token whose opener ends at `pos`, if that is certain from `bytes`.
    #[inline]
    #[must_use]
    pub fn end(&self, bytes: &[u8], pos: usize) -> Option<usize> {
        self.literals().end(bytes, pos)
    }

    #[inline(always)]
    fn literals(&self) -> automaton::Delimiter {
        automaton::Delimiter { open: self.open, close: self.close, escape: None }
    }
}

impl StoredDelimiter for Delimiter {
    #[inline]
    fn closer(&self) -> Closer {
        Closer::Literal(self.literals())
    }
}

/// A mode's tables for block masks. Only what they say of spaces is read.
pub struct Blocks {
    /// By first byte. Spaces have the kind of a plain skip.
    pub kinds: [u16; 256],
    /// Whether spaces mean something else at a line start.
    pub avoid_line_starts: bool,
    /// Unread.
    pub hazards: [u16; 256],
    /// Unread.
    pub after: [u16; 256],
    /// Unread.
    pub detour_limit: Option<u8>,
}

/// What one mode has of its own.
pub struct ModeTables {
    /// The start states: in mid-line, at a line start, and at the start of input.
    pub starts: [u32; 3],
    /// The first bytes, as a bit set, for which an `input_start` rule makes a difference.
    pub input_start_bytes: [u64; 4],
    /// Whether there is an `eof` rule.
    pub has_eof: bool,
    /// Literals that the automaton leaves to a look-up.
    pub keywords: Option<&'static Keywords>,
    /// Present where the mode has words.
    pub blocks: Option<&'static Blocks>,
}

impl<const N: usize> ModeSet for [ModeTables; N] {
    fn start(&self, mode: usize, bytes: &[u8], pos: usize) -> usize {
        self[mode].starts[place(bytes, pos)] as usize
    }

    fn looks_behind(&self) -> bool {
        false
    }

    fn keywords(&self, mode: usize) -> Option<&Keywords> {
        self[mode].keywords
    }

    fn skips_space(&self, mode: usize, bytes: &[u8], pos: usize) -> bool {
        let (tables, byte) = (&self[mode], usize::from(bytes[pos]));
        let is_special = pos == 0 && tables.input_start_bytes[byte / 64] >> (byte % 64) & 1 != 0;
        tables.blocks.is_some_and(|blocks| {
            blocks.kinds[byte] == kind::SKIP
                && !(blocks.avoid_line_starts && at_line_start(bytes, pos))
        }) && !is_special
    }
}
