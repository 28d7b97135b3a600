//! The table-driven scanner: one longest match, suspended whenever the input runs out.

use super::automaton::{Automaton, Choice, DEAD, ModeTables};
use super::{delimited::Search, failures::Failures, kind, lookahead::Lookahead};
use crate::language::Array;
use core::task::{Poll, ready};

/// Rescanning up to this many bytes a token is still linear, and cheaper than tracking them.
const SHORT_OVERSHOOT: usize = 32;

#[derive(Clone, Copy)]
struct Best {
    choice: Choice,
    state: usize,
    end: usize,
}

/// An attempt to match one token. Offsets count from the token's start.
#[derive(Clone, Copy)]
pub(crate) struct Attempt<A> {
    state: usize,
    pos: usize,
    best: Option<Best>,
    /// The known failures, as of `pos`.
    failures: Failures<A>,
    lookahead: Option<Lookahead>,
    /// Present once a `between` or `nested` opener has won.
    closer: Option<Search>,
}

impl<A: Array<u64>> Attempt<A> {
    pub fn new(state: usize, failures: Failures<A>) -> Self {
        Self { state, pos: 0, best: None, failures, lookahead: None, closer: None }
    }

    /// Continues over `bytes`, which begin with the token. Gives the match's kind and length, and
    /// then brings `known` from the token's start to its end.
    pub fn resume(
        &mut self,
        automaton: &Automaton,
        mode: &ModeTables,
        bytes: &[u8],
        complete: bool,
        known: &mut Failures<A>,
    ) -> Poll<(u16, usize)> {
        if self.closer.is_none() {
            ready!(self.walk(automaton, bytes, complete));
        }
        let Some(best) = self.best else {
            let len = self.pos.max(automaton.classes.at(bytes, 0).map_or(1, |(_, len)| len));
            known.pass(automaton, &bytes[..len]);
            return Poll::Ready((kind::UNEXPECTED, len));
        };
        let kind = best.choice.kind(automaton);
        let (kind, len) = match (best.choice.delimiter(automaton), mode.keywords) {
            (Some(delimiter), _) => {
                let search = self.closer.get_or_insert(Search::after_opener(best.end));
                match search.resume(delimiter, bytes, complete) {
                    Some(end) => (kind, end),
                    None if complete => (kind::UNTERMINATED, bytes.len()),
                    None => return Poll::Pending,
                }
            }
            (None, Some(keywords)) => (keywords.find(bytes, 0, best.end).unwrap_or(kind), best.end),
            (None, None) => (kind, best.end),
        };
        known.pass(automaton, &bytes[..best.end]);
        if self.pos - best.end > SHORT_OVERSHOOT {
            known.insert(best.state);
        }
        known.pass(automaton, &bytes[best.end..len]);
        Poll::Ready((kind, len))
    }

    /// Follows the automaton until no longer match is possible.
    fn walk(&mut self, automaton: &Automaton, bytes: &[u8], complete: bool) -> Poll<()> {
        loop {
            let info = automaton.info(self.state);
            let (next, class, len) = match automaton.classes.at(bytes, self.pos) {
                Some((class, len)) => (automaton.next(self.state, class), class, len),
                None if complete || info.is_final() => (DEAD, 0, 0),
                None => return Poll::Pending,
            };
            if info.choices() != 0 && !automaton.info(next).always_accepts() {
                let lookahead = self.lookahead.get_or_insert(Lookahead::new(info.choices()));
                let choice = ready!(lookahead.resume(automaton, &bytes[self.pos..], complete));
                self.lookahead = None;
                if choice.kind(automaton) != kind::NONE {
                    self.best = Some(Best { choice, state: self.state, end: self.pos });
                }
            }
            // With no match yet, the walk goes on: the error will cover all of it.
            if next == DEAD || (self.best.is_some() && self.failures.contains(self.state)) {
                return Poll::Ready(());
            }
            self.failures.step(automaton, class);
            self.state = next;
            self.pos += len;
        }
    }
}
