//! The partial matches of one part of a closer, all moved through the input together.
//!
//! Two threads in the same state have the same future, so only the one that began first is kept. The compiler
//! therefore knows how many threads there can be. A part with no automaton matches only the empty text.

use crate::tables::{automaton::DEAD, helper::Helper};
use crate::text::steps;

#[derive(Clone, Copy)]
pub(super) struct Thread {
    state: usize,
    /// Where the closer would begin.
    pub start: usize,
    /// How many closers were still to come there.
    pub depth: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Threads<const N: usize> {
    all: [Thread; N],
    len: usize,
}

impl<const N: usize> Threads<N> {
    pub const NONE: Self = Self { all: [Thread { state: DEAD, start: 0, depth: 0 }; N], len: 0 };

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Adds a thread that has read nothing of this part.
    pub fn begin(&mut self, start: usize, depth: usize) {
        self.add(Thread { state: Helper::START, start, depth });
    }

    fn add(&mut self, new: Thread) {
        steps::count(self.len);
        match self.all[..self.len].iter_mut().find(|it| it.state == new.state) {
            Some(old) if new.start < old.start => *old = new,
            None if new.state != DEAD => (self.all[self.len], self.len) = (new, self.len + 1),
            _ => {}
        }
    }

    /// Moves on by the symbol at `pos`.
    pub fn step(&mut self, part: Option<&Helper>, bytes: &[u8], pos: usize) {
        let class = part.filter(|_| self.len > 0).and_then(|it| it.classes.at(bytes, pos));
        self.follow(part.zip(class.map(|(class, _)| class)));
    }

    pub fn step_over_eof(&mut self, part: Option<&Helper>) {
        self.follow(part.map(|it| (it, it.class_count - 1)));
    }

    fn follow(&mut self, step: Option<(&Helper, usize)>) {
        let count = core::mem::take(&mut self.len);
        let Some((part, class)) = step else { return };
        for index in 0..count {
            self.add(Thread { state: part.next(self.all[index].state, class), ..self.all[index] });
        }
    }

    /// Of the threads that have matched the whole part and pass a test, the one that began first.
    pub fn first_match(
        &self,
        part: Option<&Helper>,
        test: impl Fn(&Thread) -> bool,
    ) -> Option<Thread> {
        let has_matched = |it: &&Thread| part.is_none_or(|part| part.labels.get(it.state) != 0);
        let matches = self.all[..self.len].iter().filter(has_matched);
        matches.filter(|it| test(it)).min_by_key(|it| it.start).copied()
    }
}
