//! The table-driven scanner, which finds one longest match in any circumstances.
//!
//! A `Finder` starts an [`Attempt`] for each match that the quicker scanners leave undecided. The attempt walks
//! the automaton one character at a time, and remembers the last place where a rule matched. When no longer match
//! is possible, the attempt goes back to that place. With the rules `"."` and `"..."`, an attempt on `..x` reads
//! both dots and gives the first.
//!
//! If the input runs out and more may come, the attempt returns `Pending`. A stream keeps the attempt, and
//! resumes it when the next chunk has arrived.

use super::failures::{Failures, States};
use super::{SHORT_OVERSHOOT, delimited::Search, lookahead::Lookahead, room::Room};
use crate::memory::Array;
use crate::tables::automaton::{Automaton, Choice, Closer, DEAD};
use crate::tables::{Match, kind};
use core::task::{Poll, ready};

#[derive(Clone, Copy)]
struct Best {
    choice: Choice,
    state: usize,
    end: usize,
}

/// An attempt to match one token. Offsets count from the token's start.
#[derive(Clone, Copy)]
pub(crate) struct Attempt<A: Room> {
    row: usize,
    state: usize,
    pos: usize,
    best: Option<Best>,
    /// The states that are known to fail at `pos`.
    doomed: States<A::Words>,
    lookahead: Option<Lookahead>,
    /// Present once a `between` or `nested` opener has won.
    closer: Option<Search>,
    /// The search that takes the place of `closer`, if the closer is no literal.
    other: A::Search,
}

impl<A: Room> Attempt<A> {
    pub fn new(automaton: &Automaton, row: usize, bytes: &[u8], start: usize) -> Self {
        let (state, doomed) = (automaton.modes.start(row, bytes, start), States::new());
        let other = A::Search::default();
        Self { row, state, pos: 0, best: None, doomed, lookahead: None, closer: None, other }
    }

    /// Continues the attempt at `start`. If `complete`, the input ends with `bytes`.
    pub fn resume(
        &mut self,
        automaton: &Automaton,
        bytes: &[u8],
        start: usize,
        complete: bool,
        failures: &mut Failures<A::Words>,
    ) -> Poll<Match> {
        let rest = &bytes[start..];
        if self.closer.is_none() {
            failures.catch_up(automaton, bytes, start);
            ready!(self.walk(automaton, rest, complete, |pos, doomed| {
                failures.recall(start + pos, doomed)
            }));
        }
        let Some(best) = self.best else {
            let len = self.pos.max(automaton.classes.at(rest, 0).map_or(1, |(_, len)| len));
            return Poll::Ready(Match { kind: kind::UNEXPECTED, start, end: start + len });
        };
        let kind = best.choice.kind(automaton);
        let delimiter = best.choice.delimiter(automaton);
        let (kind, len) = match (delimiter, automaton.modes.keywords(self.row)) {
            (Some(delimiter), _) => {
                let search = self.closer.get_or_insert(Search::after_opener(best.end));
                let end = match delimiter.closer() {
                    Closer::Literal(literals) => search.resume(&literals, rest, complete),
                    Closer::Captured(closer) => {
                        A::search(&mut self.other, closer, rest, best.end, complete)
                    }
                    Closer::Pattern(closer) => A::search_pattern(
                        &mut self.other,
                        closer,
                        automaton,
                        rest,
                        best.end,
                        complete,
                    )
                    .map(|closer| closer.end),
                };
                match end {
                    Some(end) => (kind, end),
                    None if complete => (delimiter.unterminated(), rest.len()),
                    None => return Poll::Pending,
                }
            }
            (None, Some(keywords)) => (keywords.kind(rest, 0, best.end, kind), best.end),
            (None, None) => (kind, best.end),
        };
        if !A::Words::IS_EMPTY && self.pos - best.end > SHORT_OVERSHOOT {
            failures.learn(automaton, bytes, start, start + best.end, best.state);
        }
        Poll::Ready(Match { kind, start, end: start + len })
    }

    /// Follows the automaton until no longer match is possible.
    fn walk(
        &mut self,
        automaton: &Automaton,
        bytes: &[u8],
        complete: bool,
        recall: impl Fn(usize, &mut States<A::Words>),
    ) -> Poll<()> {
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
            recall(self.pos, &mut self.doomed);
            // With no match yet, the walk goes on: the error will cover all of it.
            if next == DEAD || (self.best.is_some() && self.doomed.contains(self.state)) {
                return Poll::Ready(());
            }
            self.doomed.step(automaton, class);
            self.state = next;
            self.pos += len;
        }
    }
}
