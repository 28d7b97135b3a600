//! The scanners without a `Lexer` around them, for the crate lexgen-logos.
//!
//! That crate requires this exact version, so anything here may change in any release.

use crate::language::{Finder, Language};
use crate::scan::{attempt::Attempt, profile::is_optimised};
use crate::tables::automaton::DEAD;
use crate::tables::kind;
use core::task::Poll;

pub use crate::memory::pick::by_words;
pub use crate::tables::kind::{NONE, SKIP, UNEXPECTED};
pub use crate::tables::{Match, Packed};

/// Finds matches in the mode `Main` of one language, in one input.
///
/// The type does not name the language, since logos's traits have no place for it. So the record of
/// failures has one size, with room for the 511 states that the compiler numbers first.
#[derive(Clone, Copy)]
pub struct Matcher(Finder<[u64; 8]>);

impl Matcher {
    /// A matcher that knows nothing of its input yet.
    #[inline(always)]
    #[expect(clippy::new_without_default, reason = "its one caller needs none")]
    pub fn new() -> Self {
        Self(Finder::new())
    }

    /// A quick copy, if the record of failures is empty as it nearly always is. That record is most
    /// of the size.
    #[inline(always)]
    pub fn fork(&self) -> Option<Self> {
        self.0.fork().map(Self)
    }

    /// From the generated scanner, past any plain skips. The kind `NONE` says to ask the tables at
    /// the match's start. More input could only change a match that reaches the end of `bytes`.
    #[inline(always)]
    pub fn quickly<L: Language>(&mut self, bytes: &[u8], pos: usize) -> Match {
        self.0.quickly_in_main::<L>(bytes, pos)
    }

    /// From the tables, at a `start` before the end of `bytes`. If the input is not `complete`, the
    /// result is `None` where more input could change the match.
    #[inline(never)]
    pub fn carefully<L: Language>(
        &mut self,
        bytes: &[u8],
        start: usize,
        complete: bool,
    ) -> Option<Match> {
        let mut attempt = Attempt::new(L::automaton(), 0, bytes, start);
        match self.0.resume(L::automaton(), &mut attempt, bytes, start, complete) {
            Poll::Ready(found) => Some(found),
            Poll::Pending => None,
        }
    }
}

/// Whether a language runs the code for an optimised build.
#[inline(always)]
pub fn is_optimised<L: Language>() -> bool {
    is_optimised!(L)
}

/// Whether a token could go on after the text of `found` with a symbol whose class passes `test`.
pub fn could_go_on<L: Language>(bytes: &[u8], found: Match, test: impl Fn(usize) -> bool) -> bool {
    debug_assert_eq!(found.kind, kind::UNEXPECTED);
    let automaton = L::automaton();
    let (mut state, mut pos) = (automaton.modes.start(0, bytes, found.start), found.start);
    while let Some((class, len)) = automaton.classes.at(&bytes[..found.end], pos) {
        (state, pos) = (automaton.next(state, class), pos + len);
    }
    (0..automaton.class_count - 1).any(|class| test(class) && automaton.next(state, class) != DEAD)
}
