//! Finds one match. A match is a span and a *kind*, which is a number that says what to do with the text.
//! Nothing here runs an action or builds a token.
//!
//! Three scanners share the work. Each passes on to the next whatever it cannot settle:
//!
//! 1. [`masks`] finds most names and punctuation marks.
//! 2. The generated scanner, which is made of the steps in [`direct`] and [`runs`], finds nearly all other tokens.
//! 3. [`attempt`] walks the automaton's tables, and can find any match.
//!
//! [`quick`] runs the first two scanners, and `Finder` falls back on the third.

pub(crate) mod attempt;
mod captured_closer;
pub(crate) mod captures;
pub(crate) mod delimited;
pub(crate) mod direct;
pub(crate) mod failures;
pub(crate) mod lookahead;
pub(crate) mod masks;
mod needle;
mod pattern_closer;
pub(crate) mod profile;
pub(crate) mod quick;
mod rest;
pub(crate) mod room;
pub(crate) mod runs;
mod threads;
mod two_way;

/// An attempt *overshoots* when it reads past the match that it finally gives. An overshoot of up to this
/// many bytes is simply scanned again, which is still linear and is cheaper than recording the failure.
const SHORT_OVERSHOOT: usize = 32;

/// How many bytes after the end of a match the masks, a generated scanner or the lanes can depend on.
///
/// They go at most `SHORT_OVERSHOOT` bytes further, and look at one more character. The search for a closer may
/// also have compared an opener or an escape that is longer than the closer.
#[cfg(feature = "alloc")]
pub(crate) fn quick_reach(automaton: &crate::tables::automaton::Automaton) -> usize {
    use crate::tables::automaton::Closer;
    let literals = automaton.delimiters.iter().flat_map(|it| match it.closer() {
        Closer::Literal(delimiter) => [delimiter.open, delimiter.escape],
        Closer::Captured(closer) => [None, closer.escape],
        // Only the table-driven scanner searches for such a closer.
        Closer::Pattern(_) => [None, None],
    });
    SHORT_OVERSHOOT + automaton.lookahead + literals.flatten().map(<[u8]>::len).max().unwrap_or(0)
}
