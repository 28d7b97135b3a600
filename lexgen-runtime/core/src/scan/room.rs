//! The room that the table-driven scanner needs for one language, as a type that generated code chooses.
//!
//! Every language has an array of words for a set of states. Only a language with a closer that depends on
//! its opener has [`WithClosers`] in place of that array, so no other lexer holds such a search or links its code.
//! Likewise, only a language with a closer that is a pattern has [`WithPatterns`].

use super::{captured_closer::CapturedSearch, pattern_closer::PatternSearch};
use crate::memory::Array;
use crate::tables::automaton::Automaton;
use crate::tables::closers::{CapturedCloser, PatternCloser};
use crate::text::Span;

/// The type of a language's `StateSet`. A second associated type of `Language` would be plainer, but stored
/// source could not define one.
pub trait Room: Copy + Send + Sync + 'static {
    /// The words of a set of states.
    type Words: Array<u64>;

    /// A suspended search for a closer that is no literal.
    type Search: Copy + Default + Send + Sync;

    /// Begins or continues the search for a captured closer, where the opener is the first `opener` of `bytes`. Gives
    /// the end of the token, or `None` if `bytes` run out first.
    fn search(
        search: &mut Self::Search,
        closer: &CapturedCloser,
        bytes: &[u8],
        opener: usize,
        complete: bool,
    ) -> Option<usize>;

    /// The same for a closer that is a pattern. Gives the span of the closer.
    #[inline(always)]
    fn search_pattern(
        _: &mut Self::Search,
        _: &PatternCloser,
        _: &Automaton,
        _bytes: &[u8],
        _opener: usize,
        _complete: bool,
    ) -> Option<Span> {
        None
    }
}

/// Such a language has no captured closer to search for.
impl<const WORDS: usize> Room for [u64; WORDS] {
    type Words = Self;
    type Search = ();

    #[inline(always)]
    fn search((): &mut (), _: &CapturedCloser, _: &[u8], _: usize, _: bool) -> Option<usize> {
        None
    }
}

/// A set of states, for a language whose closers each use at most `CAPTURES` captures. None of those has
/// more than `READINGS` readings at once.
#[derive(Clone, Copy)]
pub struct WithClosers<const WORDS: usize, const CAPTURES: usize, const READINGS: usize>;

impl<const W: usize, const C: usize, const R: usize> Room for WithClosers<W, C, R> {
    type Words = [u64; W];
    type Search = Option<CapturedSearch<C>>;

    #[inline(never)]
    fn search(
        search: &mut Self::Search,
        closer: &CapturedCloser,
        bytes: &[u8],
        opener: usize,
        complete: bool,
    ) -> Option<usize> {
        let begin = || CapturedSearch::after_opener::<R>(closer, bytes, opener);
        search.get_or_insert_with(begin).resume(closer, bytes, complete)
    }
}

/// Like [`WithClosers`], for a language with closers that are patterns. The head or the tail of such a closer has at
/// most `THREADS` partial matches at once.
#[derive(Clone, Copy)]
pub struct WithPatterns<
    const WORDS: usize,
    const CAPTURES: usize,
    const READINGS: usize,
    const THREADS: usize,
>;

impl<const W: usize, const C: usize, const R: usize, const T: usize> Room
    for WithPatterns<W, C, R, T>
{
    type Words = [u64; W];
    type Search = (Option<CapturedSearch<C>>, Option<PatternSearch<C, T>>);

    fn search(
        search: &mut Self::Search,
        closer: &CapturedCloser,
        bytes: &[u8],
        opener: usize,
        complete: bool,
    ) -> Option<usize> {
        WithClosers::<W, C, R>::search(&mut search.0, closer, bytes, opener, complete)
    }

    #[inline(never)]
    fn search_pattern(
        search: &mut Self::Search,
        closer: &PatternCloser,
        automaton: &Automaton,
        bytes: &[u8],
        opener: usize,
        complete: bool,
    ) -> Option<Span> {
        let begin = || PatternSearch::after_opener::<R>(closer, bytes, opener);
        search.1.get_or_insert_with(begin).resume(closer, automaton, bytes, complete)
    }
}
