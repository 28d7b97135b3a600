//! Finds the next match of a language, with whichever scanner can settle it.
//!
//! Lexers, streams and documents each own a [`Finder`]. They first call `quickly`, which runs the block
//! masks and the generated scanner. If that gives the kind `NONE`, they call `carefully` or `resume`,
//! which run the table-driven scanner.

use crate::language::{Language, ModesOf, has_after, row};
use crate::scan::{attempt::Attempt, failures::Failures, masks::Masks, room::Room};
use crate::tables::{Match, automaton::Automaton, kind};
use core::task::Poll;

/// What earlier matches have shown about the input. No result depends on it, only the time taken.
///
/// `A` is a language's `StateSet`. One finder must serve one language and one input.
#[derive(Clone, Copy)]
pub(crate) struct Finder<A: Room> {
    masks: Masks,
    failures: Failures<A::Words>,
}

impl<A: Room> Finder<A> {
    /// A function and not a constant: a constant would be copied in full, including the unused
    /// failure record.
    #[inline(always)]
    pub fn new() -> Self {
        Self { masks: Masks::none(false), failures: Failures::none() }
    }

    #[inline(always)]
    pub fn fork(&self) -> Option<Self> {
        self.failures.is_empty().then(|| Self { masks: self.masks, ..Self::new() })
    }

    /// The next match from the masks or the generated scanner. If its kind is `NONE`, the caller must ask the
    /// table-driven scanner at the match's start.
    #[inline(always)]
    pub fn quickly<T: Language, const DROPS_SKIPS: bool>(
        &mut self,
        modes: &ModesOf<T>,
        bytes: &[u8],
        pos: usize,
    ) -> Match {
        if has_after!(T) {
            self.masks.previous = modes.previous();
        }
        T::scan::<DROPS_SKIPS>(modes.current(), &mut self.masks, bytes, pos)
    }

    /// The same, for a language with one mode and no `after` guard.
    #[inline(always)]
    pub fn quickly_in_main<T: Language>(&mut self, bytes: &[u8], pos: usize) -> Match {
        T::scan::<true>(T::MAIN, &mut self.masks, bytes, pos)
    }

    /// The match at `start` from the table-driven scanner, given the [`row`] of the modes. `bytes` is the whole input,
    /// and goes on past `start`.
    #[inline(never)]
    pub fn carefully<T: Language>(&mut self, row: usize, bytes: &[u8], start: usize) -> Match {
        let mut attempt = Attempt::new(T::automaton(), row, bytes, start);
        match self.resume(T::automaton(), &mut attempt, bytes, start, true) {
            Poll::Ready(found) => found,
            Poll::Pending => unreachable!("only incomplete input suspends an attempt"),
        }
    }

    /// Goes on with an attempt of the table-driven scanner, on input that may be incomplete.
    pub fn resume(
        &mut self,
        automaton: &Automaton,
        attempt: &mut Attempt<A>,
        bytes: &[u8],
        start: usize,
        complete: bool,
    ) -> Poll<Match> {
        let result = attempt.resume(automaton, bytes, start, complete, &mut self.failures);
        if self.failures.is_empty() == self.masks.is_paused() {
            self.forget_masks();
        }
        result
    }

    #[cfg(feature = "alloc")]
    pub fn knows_failures(&self) -> bool {
        !self.failures.is_empty()
    }

    /// Drops the masks. While failures are known, this also pauses the quicker scanners, since only the
    /// table-driven scanner can use the record of failures.
    #[inline(always)]
    pub fn forget_masks(&mut self) {
        self.masks = Masks::none(!self.failures.is_empty());
    }

    /// Prepares for a stream to drop the first `count` of its `bytes`.
    pub fn forget(&mut self, automaton: &Automaton, bytes: &[u8], count: usize) {
        self.failures.catch_up(automaton, bytes, count);
        self.failures.shift(count);
        self.forget_masks();
    }
}

/// The match at the end of input: that of an `eof` rule, an error for a mode that is still pushed, or none.
#[inline(always)]
pub(crate) fn at_end<T: Language>(modes: &ModesOf<T>, bytes: &[u8]) -> Option<Match> {
    let (automaton, end) = (T::automaton(), bytes.len());
    let rule = if T::EOF_RULES {
        automaton.eof_kind(automaton.modes.start(row::<T>(modes), bytes, end))
    } else {
        kind::NONE
    };
    let kind = match rule {
        kind::NONE if modes.depth() > 0 => kind::UNTERMINATED,
        kind::NONE | kind::SKIP => return None,
        kind => kind,
    };
    Some(Match { kind, start: end, end })
}
