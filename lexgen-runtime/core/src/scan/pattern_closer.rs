//! Finds a closer that is a pattern, such as `" "* tag if line_start`.
//!
//! The token ends at the first place where a match of the closer ends and its guards hold. Trying the closer at each
//! place in turn would take quadratic time. So the search follows all the partial matches at once, as *threads*.
//!
//! The closer is a head, a needle and a tail. The needle can be of any length, so no automaton reads it. The search
//! has two positions, which are a needle's length apart:
//!
//! 1. The search finds the next occurrence of the needle.
//! 2. It moves the head's threads up to the start of that occurrence, and begins a thread at each place on the way.
//! 3. If a thread has matched the head there, that thread jumps over the needle and joins the tail's threads.
//! 4. The tail's threads move on, until one has matched and the guards hold.
//!
//! Neither position ever goes back. Offsets count from the start of the opener.

use super::lookahead::Lookahead;
use super::needle::{Bounds, Needle, Occurrences, bounds};
use super::runs::run_singly;
use super::threads::{Thread, Threads};
use crate::tables::automaton::Automaton;
use crate::tables::closers::{Literal, PatternCloser};
use crate::tables::kind;
use crate::text::Span;
use core::task::{Poll, ready};

/// A search that can go on when more input arrives. Each step of it may be repeated after running out of input.
#[derive(Clone, Copy)]
pub struct PatternSearch<const CAPTURES: usize, const THREADS: usize> {
    captures: Bounds<CAPTURES>,
    occurrences: Occurrences,
    /// An occurrence of the needle that the head has yet to reach.
    found: Option<usize>,
    head: Threads<THREADS>,
    head_pos: usize,
    /// No closer can begin before this offset, other than those that have a thread.
    unseen: usize,
    /// How many closers are still to come at `unseen`.
    depth: usize,
    tail: Threads<THREADS>,
    tail_pos: usize,
    /// The test of the guards at `tail_pos`, if that ran out of input.
    lookahead: Option<Lookahead>,
}

/// What one call of `resume` works on.
#[derive(Clone, Copy)]
struct Scene<'a, const CAPTURES: usize> {
    closer: &'a PatternCloser,
    automaton: &'a Automaton,
    needle: Needle<'a, CAPTURES>,
    bytes: &'a [u8],
    /// Whether the input ends with `bytes`.
    complete: bool,
}

impl<const CAPTURES: usize> Scene<'_, CAPTURES> {
    /// The length of a literal if it stands at `pos`, and otherwise 0.
    fn literal_at(&self, literal: Option<Literal>, pos: usize) -> Poll<usize> {
        let Some(Literal { text, nocase }) = literal else { return Poll::Ready(0) };
        let len = text.len().min(self.bytes.len() - pos);
        let (expected, there) = (&text[..len], &self.bytes[pos..pos + len]);
        let agrees = if nocase { expected.eq_ignore_ascii_case(there) } else { expected == there };
        match agrees {
            true if len == text.len() => Poll::Ready(len),
            true if !self.complete => Poll::Pending,
            _ => Poll::Ready(0),
        }
    }

    fn is_needle_at(&self, pos: usize) -> Poll<bool> {
        let (needle, rest) = (&self.needle, &self.bytes[pos..]);
        let may_be = rest.first().is_none_or(|&it| needle.fold(it) == needle.fold(needle.ends[0]));
        if may_be && rest.len() < needle.len && !self.complete {
            return Poll::Pending;
        }
        Poll::Ready(needle.begins(rest))
    }

    /// Whether the guards that look behind let a closer begin at `pos`.
    fn may_begin_at(&self, pos: usize) -> Poll<bool> {
        match self.closer.contexts {
            None => Poll::Ready(true),
            // After a CR, the next byte decides whether a line begins.
            Some(_) if pos == self.bytes.len() && !self.complete => Poll::Pending,
            Some((modes, allowed)) => Poll::Ready(allowed[modes.context(self.bytes, pos)] != 0),
        }
    }

    /// Whether a closer that ends at `end` counts. Where an opener begins at the same place, the longer counts.
    fn counts(&self, thread: &Thread, end: usize) -> bool {
        self.literal_at(self.closer.open, thread.start)
            .map(|len| len == 0 || end - thread.start > len)
            == Poll::Ready(true)
    }

    /// The first place from `pos` on at which something can begin, or else `limit`.
    fn skip_idle(&self, pos: usize, limit: usize) -> usize {
        run_singly(self.closer.idle, &self.bytes[..limit], pos)
    }
}

impl<const CAPTURES: usize, const THREADS: usize> PatternSearch<CAPTURES, THREADS> {
    /// The opener is the first `len` of `bytes`.
    pub(super) fn after_opener<const READINGS: usize>(
        closer: &PatternCloser,
        bytes: &[u8],
        len: usize,
    ) -> Self {
        Self {
            captures: bounds::<CAPTURES, READINGS>(&closer.needle, &bytes[..len]),
            occurrences: Occurrences::from(len),
            found: None,
            head: Threads::NONE,
            head_pos: len,
            unseen: len,
            depth: 1,
            tail: Threads::NONE,
            tail_pos: len,
            lookahead: None,
        }
    }

    /// The span of the closer, or `None` if `bytes` run out first.
    pub(super) fn resume(
        &mut self,
        closer: &PatternCloser,
        automaton: &Automaton,
        bytes: &[u8],
        complete: bool,
    ) -> Option<Span> {
        let needle = Needle::new(&closer.needle, self.captures, bytes, closer.nocase);
        match self.run(&Scene { closer, automaton, needle, bytes, complete }) {
            Poll::Ready(start) => start.map(|start| start..self.tail_pos),
            Poll::Pending => None,
        }
    }

    /// Gives the start of the closer, which ends at `tail_pos`.
    fn run(&mut self, scene: &Scene<'_, CAPTURES>) -> Poll<Option<usize>> {
        let Scene { closer, bytes, complete, .. } = *scene;
        loop {
            ready!(self.jump_needle(scene));
            let end = self.tail_pos;
            if let Some(thread) = self.tail.first_match(closer.tail, |it| scene.counts(it, end))
                && ready!(self.guards_hold(scene))
            {
                if thread.depth == 1 {
                    return Poll::Ready(Some(thread.start));
                }
                (self.head, self.tail, self.depth) =
                    (Threads::NONE, Threads::NONE, thread.depth - 1);
                (self.head_pos, self.unseen) = (end, end);
                continue;
            }
            match scene.automaton.classes.at(bytes, end) {
                Some((_, len)) => {
                    self.tail.step(closer.tail, bytes, end);
                    self.tail_pos += len;
                }
                None if complete => return self.at_end(scene),
                None => return Poll::Pending,
            }
        }
    }

    /// The start of a closer that needs the end of input.
    fn at_end(&mut self, scene: &Scene<'_, CAPTURES>) -> Poll<Option<usize>> {
        let (closer, end) = (scene.closer, scene.bytes.len());
        self.tail.step_over_eof(closer.tail);
        let matched =
            self.tail.first_match(closer.tail, |it| it.depth == 1 && scene.counts(it, end));
        let is_eof = closer.or_eof && ready!(scene.may_begin_at(end));
        let start = matched.map(|it| it.start).or(is_eof.then_some(end));
        self.guards_hold(scene).map(|hold| start.filter(|_| hold))
    }

    fn guards_hold(&mut self, scene: &Scene<'_, CAPTURES>) -> Poll<bool> {
        let Scene { closer, automaton, bytes, complete, .. } = *scene;
        let lookahead = self.lookahead.get_or_insert(Lookahead::new(closer.guards));
        let choice = ready!(lookahead.resume(automaton, &bytes[self.tail_pos..], complete));
        self.lookahead = None;
        Poll::Ready(choice.kind(automaton) != kind::NONE)
    }

    /// If the needle ends at `tail_pos` and the head matches before it, adds a thread to the tail. While the tail has no
    /// thread, `tail_pos` first moves on to where one could begin.
    fn jump_needle(&mut self, scene: &Scene<'_, CAPTURES>) -> Poll<()> {
        let Scene { closer, needle, bytes, complete, .. } = scene;
        let is_idle = self.tail.is_empty();
        let at = if needle.len == 0 {
            if is_idle && closer.needle.parts.is_empty() {
                self.tail_pos = scene.skip_idle(self.tail_pos, bytes.len());
                if self.tail_pos == bytes.len() && !complete {
                    return Poll::Pending;
                }
            }
            self.tail_pos
        } else {
            let within = if is_idle { bytes } else { &bytes[..self.tail_pos] };
            match self.found.or_else(|| self.occurrences.next(needle, within)) {
                Some(at) => *self.found.insert(at),
                None if is_idle && !complete => return Poll::Pending,
                None => {
                    self.tail_pos = within.len();
                    return Poll::Ready(());
                }
            }
        };
        self.tail_pos = at + needle.len;
        ready!(self.move_head(scene, at));
        let matched = self.head.first_match(closer.head, |_| self.head_pos == at);
        self.found = None;
        if let Some(Thread { start, depth, .. }) = matched {
            self.tail.begin(start, depth);
        }
        Poll::Ready(())
    }

    /// Moves the head's threads up to the occurrence of the needle at `at`.
    fn move_head(&mut self, scene: &Scene<'_, CAPTURES>, at: usize) -> Poll<()> {
        let Scene { closer, automaton, needle, bytes, .. } = scene;
        while self.head_pos < at {
            if self.head.is_empty() {
                self.head_pos = scene.skip_idle(self.head_pos, at);
            }
            if let Some((_, len)) = automaton.classes.at(&bytes[..at], self.head_pos) {
                ready!(self.visit(scene));
                self.head.step(closer.head, bytes, self.head_pos);
                self.head_pos += len;
            }
        }
        if closer.doubles && self.unseen <= at && ready!(scene.is_needle_at(at + needle.len)) {
            self.unseen = at + 2 * needle.len;
        }
        self.visit(scene)
    }

    /// Begins a thread at `head_pos`, unless an escape hides that place, and counts an opener there.
    fn visit(&mut self, scene: &Scene<'_, CAPTURES>) -> Poll<()> {
        let pos = self.head_pos;
        if pos < self.unseen {
            return Poll::Ready(());
        }
        let escape = ready!(scene.literal_at(scene.closer.escape, pos));
        if escape > 0 {
            // One byte is enough to hide: nothing begins inside a character.
            self.unseen = pos + escape + 1;
            return Poll::Ready(());
        }
        let opener = ready!(scene.literal_at(scene.closer.open, pos));
        if ready!(scene.may_begin_at(pos)) {
            self.head.begin(pos, self.depth);
        }
        (self.unseen, self.depth) = (pos + opener.max(1), self.depth + usize::from(opener > 0));
        Poll::Ready(())
    }
}
