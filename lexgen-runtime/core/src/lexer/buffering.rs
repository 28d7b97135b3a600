//! Whether a lexer scans ahead. Everything else about the two sorts of lexer is the same code.

use crate::language::Language;
use crate::tables::Match;

/// A cache of matches. A lexer asks its cache before it asks its scanners.
pub trait Buffering {
    /// An empty cache for an input of `len` bytes, for a lexer that may take over from this cache's.
    fn successor(&self, len: usize) -> Self;

    /// The next match from `pos`, if the cache has it. If `DROPS_SKIPS`, there may be plain skips before
    /// that match. A cache must be asked in only one of those two ways.
    fn find<T: Language, const DROPS_SKIPS: bool>(
        &mut self,
        mode: T::Mode,
        bytes: &[u8],
        pos: usize,
    ) -> Option<Match>;
}

/// The cache of a lexer that scans nothing ahead.
pub struct Unbuffered;

impl Buffering for Unbuffered {
    #[inline(always)]
    fn successor(&self, _: usize) -> Self {
        Self
    }

    #[inline(always)]
    fn find<T: Language, const DROPS_SKIPS: bool>(
        &mut self,
        _: T::Mode,
        _: &[u8],
        _: usize,
    ) -> Option<Match> {
        None
    }
}
