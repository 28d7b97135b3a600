//! Deciding `followed_by` guards.

use super::automaton::{Automaton, Choice, DEAD};
use core::task::{Poll, ready};

/// The search for the first choice of a list whose guards all hold.
#[derive(Clone, Copy)]
pub(crate) struct Lookahead {
    choice: Choice,
    guard: usize,
    /// The state and the offset at which that guard ran out of input.
    suspended: Option<(usize, usize)>,
}

impl Lookahead {
    pub fn new(choices: usize) -> Self {
        Self { choice: Choice(choices), guard: 0, suspended: None }
    }

    /// Continues over `after`, the input after the match.
    pub fn resume(&mut self, automaton: &Automaton, after: &[u8], complete: bool) -> Poll<Choice> {
        while let Some((start, negated)) = self.choice.guard(automaton, self.guard) {
            if ready!(self.matches(automaton, start, after, complete)) == negated {
                (self.choice, self.guard) = (self.choice.next(automaton), 0);
            } else {
                self.guard += 1;
            }
        }
        Poll::Ready(self.choice)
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
