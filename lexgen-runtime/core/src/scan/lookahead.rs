//! Decides `followed_by` guards.
//!
//! A guard's pattern has its own start state in the main automaton. The scanners call this module where a match
//! can end, and it runs the automaton from that start state over the input that follows.

use crate::tables::automaton::{Automaton, Choice, DEAD};
use core::task::Poll;

/// The search for the first choice of a list whose guards all hold.
#[derive(Clone, Copy)]
pub(crate) struct Lookahead {
    choice: Choice,
    guard: usize,
    /// The state and the offset at which that guard ran out of input.
    suspended: Option<(usize, usize)>,
}

/// Whether the pattern of a guard, given by its start state, matches a beginning of `after`. The input ends
/// with `after`.
#[inline]
pub(super) fn follows(automaton: &Automaton, start: usize, after: &[u8]) -> bool {
    Lookahead::new(0).matches(automaton, start, after, true) == Poll::Ready(true)
}

impl Lookahead {
    pub fn new(choices: usize) -> Self {
        Self { choice: Choice(choices), guard: 0, suspended: None }
    }

    /// Continues over `after`, the input after the match.
    pub fn resume(&mut self, automaton: &Automaton, after: &[u8], complete: bool) -> Poll<Choice> {
        while let Some((start, negated)) = self.choice.guard(automaton, self.guard) {
            let fails = match self.matches(automaton, start, after, complete) {
                Poll::Ready(matched) => matched == negated,
                Poll::Pending if self.later_guard_fails(automaton, after) => true,
                Poll::Pending => return Poll::Pending,
            };
            if fails {
                self.suspended = None;
                (self.choice, self.guard) = (self.choice.next(automaton), 0);
            } else {
                self.guard += 1;
            }
        }
        Poll::Ready(self.choice)
    }

    /// Whether the first symbol fails a later guard of the choice. In that case the generated scanner
    /// does not wait for the other guards. This scanner must not wait either, or the sizes of a stream's chunks
    /// would decide when a token comes out.
    fn later_guard_fails(&self, automaton: &Automaton, after: &[u8]) -> bool {
        let Some((class, _)) = automaton.classes.at(after, 0) else { return false };
        let mut later = (self.guard + 1..).map_while(|it| self.choice.guard(automaton, it));
        later.any(|(start, negated)| match automaton.next(start, class) {
            DEAD => !negated,
            next => negated && automaton.info(next).always_accepts(),
        })
    }

    fn matches(
        &mut self,
        automaton: &Automaton,
        start: usize,
        after: &[u8],
        complete: bool,
    ) -> Poll<bool> {
        let (mut state, mut pos) = self.suspended.take().unwrap_or((start, 0));
        while state != DEAD && !automaton.info(state).always_accepts() {
            match automaton.classes.at(after, pos) {
                Some((class, len)) => (state, pos) = (automaton.next(state, class), pos + len),
                None if complete => return Poll::Ready(automaton.at_eof(state).always_accepts()),
                None => {
                    self.suspended = Some((state, pos));
                    return Poll::Pending;
                }
            }
        }
        Poll::Ready(state != DEAD)
    }
}
