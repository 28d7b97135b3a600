//! The matches that the lanes have found, and a lexer's place among them.
//!
//! A buffered lexer and `fill` ask an [`Ahead`] for the match at their position. `Ahead` answers from the matches
//! that it holds, traces a new window if `pace` says that one will pay, or leaves the match to the usual scanners.

use super::gather::{Batch, CAPACITY, MOST_INPUT};
use super::pace::{Account, Consumer, LEAST_INPUT, Pace, Plan};
use super::registry::{self, Key};
use super::table::Table;
use super::tuning::{count_served, settings};
use super::{trace::WINDOW, window::Window};
use crate::span::Span;
use crate::tables::{Match, automaton::Automaton, kind};
use alloc::boxed::Box;

/// A position at which no lexer ever is.
const NOWHERE: usize = usize::MAX;

/// `fill` takes this many matches at a time.
pub(crate) const GROUP: usize = 8;

/// A window that has been traced, and that the lexer has not left.
struct Open {
    table: &'static Table,
    /// The end of the match before the batch, or else the start of the window.
    origin: usize,
    /// The index in the batch up to which `account` has counted the matches served.
    counted: usize,
    account: Account,
}

/// The cache of a [`Buffered`](crate::Buffered) lexer. It serves one language and one input.
pub struct Ahead {
    /// The position from which the next match is the one at the index `next` of the batch.
    expected: usize,
    next: usize,
    /// The index of the mode that is being traced or sampled.
    mode: usize,
    /// Not 0 if the lexer has been in another mode since the last plan.
    strayed: usize,
    /// How many more questions go unanswered before the next call of `reconsider`.
    patience: u32,
    window: Option<Box<Window>>,
    open: Option<Open>,
    pace: Pace,
}

/// What the lexer wants to know: the next match in `mode` from the offset `pos` of `bytes`.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub automaton: fn() -> &'static Automaton,
    /// Whether the language has more than one mode.
    pub has_modes: bool,
    pub mode: usize,
    pub bytes: &'a [u8],
    pub pos: usize,
    /// Whether to pass over plain skips. It must not change while a window is open.
    pub drops_skips: bool,
}

impl Ahead {
    /// For an input of `len` bytes.
    #[inline]
    pub(crate) fn new(len: usize, consumer: Consumer) -> Self {
        // The first match is often a long comment, which is best left out of the sample.
        let is_short = len < LEAST_INPUT && settings().forced_window.is_none();
        let patience = if is_short { u32::MAX } else { 1 };
        let (expected, pace) = (NOWHERE, Pace::new(consumer));
        Self { expected, next: 0, mode: 0, strayed: 0, patience, window: None, open: None, pace }
    }

    /// An empty cache that knows what this one has learnt about the pace. An open window counts as lost,
    /// or a parser that keeps going back to clones would trace a new window each time.
    #[inline]
    pub(crate) fn emptied(&self, len: usize) -> Self {
        Self {
            pace: if self.open.is_some() { self.pace.abandoned() } else { self.pace.restarted(1) },
            ..Self::new(len, Consumer::Iterator)
        }
    }

    /// The batch, if its match at `next` is the answer or has the kind `NONE`.
    #[inline(always)]
    fn batch_for(&self, Question { has_modes, mode, pos, .. }: Question<'_>) -> Option<&Batch> {
        let is_here = pos == self.expected && (!has_modes || mode == self.mode);
        if is_here { Some(&self.window.as_ref()?.batch) } else { None }
    }

    /// The answer, if it is the upcoming match.
    #[inline(always)]
    pub(crate) fn answer(&mut self, question: Question<'_>) -> Option<Match> {
        let found = self.batch_for(question)?.get(self.next % CAPACITY);
        if found.kind == kind::NONE {
            return None;
        }
        (self.expected, self.next) = (found.end, self.next + 1);
        Some(found)
    }

    /// Whether to leave this question to the usual scanners. If not, `reconsider` must be called next.
    #[inline(always)]
    pub(crate) fn declines(&mut self, question: Question<'_>) -> bool {
        if question.has_modes {
            self.strayed |= question.mode ^ self.mode;
        }
        let is_over;
        (self.patience, is_over) = self.patience.overflowing_sub(1);
        !is_over
    }

    /// The kinds and the spans of the next matches, if those are at hand. The last match is followed by
    /// one of the kind `NONE`, and then by the rest of a group, which means nothing.
    #[inline(always)]
    pub(crate) fn upcoming(&self, question: Question<'_>) -> Option<(&[u16], &[[u32; 2]])> {
        let batch = self.batch_for(question)?;
        let range = self.next..batch.len + GROUP;
        Some((&batch.kinds[range.clone()], &batch.spans[range]))
    }

    /// Moves past the first `count` of the upcoming matches.
    #[inline(always)]
    pub(crate) fn pass(&mut self, count: usize) {
        if let Some(window) = &self.window
            && count > 0
        {
            self.next += count;
            self.expected = window.batch.get(self.next - 1).end;
        }
    }

    /// Leaves the window's memory to the next lexer of this thread.
    #[inline(always)]
    pub(crate) fn release(&mut self) {
        if let Some(window) = self.window.take() {
            window.release();
        }
    }

    /// Either makes the answer the upcoming match, or decides how many questions to decline.
    #[inline(never)]
    pub(crate) fn reconsider(&mut self, question: Question<'_>) {
        let Question { automaton, mode, bytes, pos, drops_skips, .. } = question;
        let left = bytes.len().min(MOST_INPUT).saturating_sub(pos);
        self.patience = 1;
        if self.open.is_none()
            && let Some(len) = self.plan(mode, pos, left)
        {
            self.open = self.trace(automaton(), bytes, pos..pos + len, drops_skips);
            if self.open.is_none() {
                self.pace.settle(Account::new(len, 0));
            }
        }
        match self.search(mode, pos) {
            Search::Found => self.patience = 0,
            Search::Missed => {}
            Search::Over => self.close(left),
        }
    }

    /// The length of the window to trace at `pos`, if there is to be one.
    fn plan(&mut self, mode: usize, pos: usize, left: usize) -> Option<usize> {
        let plan = match settings().forced_window {
            Some(len) => Plan::Trace(len.min(WINDOW).min(left)),
            None => self.pace.plan(pos, left, self.strayed != 0),
        };
        (self.mode, self.strayed) = (mode, 0);
        match plan {
            // A window cannot begin the input, where `input_start` holds.
            Plan::Trace(len) => (pos > 0 && len > 0).then_some(len),
            Plan::Wait(matches) => {
                self.patience = matches;
                None
            }
        }
    }

    /// Opens a window, if there is a table and memory for one.
    fn trace(
        &mut self,
        automaton: &'static Automaton,
        bytes: &[u8],
        span: Span,
        drops_skips: bool,
    ) -> Option<Open> {
        let may_be_narrow = settings().may_be_narrow;
        let table = registry::table(Key { automaton, mode: self.mode, may_be_narrow })?;
        self.window = self.window.take().or_else(Window::acquire);
        let Window { trace, batch } = self.window.as_deref_mut()?;
        let (origin, before, bytes) = (span.start, bytes[span.start - 1], &bytes[span]);
        let mended = match table {
            Table::Narrow(table) => trace.run(table, before, bytes),
            Table::Wide(table) => trace.run(table, before, bytes),
        };
        batch.restart(origin as u32, drops_skips);
        self.next = 0;
        Some(Open { table, origin, counted: 0, account: Account::new(bytes.len(), mended) })
    }

    /// Looks for the match from `pos` in the open window.
    fn search(&mut self, mode: usize, pos: usize) -> Search {
        let (Some(open), Some(Window { trace, batch })) =
            (&mut self.open, self.window.as_deref_mut())
        else {
            return Search::Missed;
        };
        open.account.serve(self.next - open.counted);
        loop {
            open.origin = match batch.len.checked_sub(1).map(|last| batch.get(last).end) {
                Some(end) if end > pos => break,
                end => end.unwrap_or(open.origin),
            };
            self.next = 0;
            let has_more = match open.table {
                Table::Narrow(_) => batch.advance::<u8>(trace, settings().limit),
                Table::Wide(_) => batch.advance::<u16>(trace, settings().limit),
            };
            // The match that runs past the window may be long, so the usual scanners take it.
            if !has_more {
                return Search::Over;
            }
        }

        let index = batch.first_ending_after(pos, self.next);
        let found = batch.get(index);
        let before = index.checked_sub(1).map_or(open.origin, |it| batch.get(it).end);
        if mode == self.mode && (pos == before || pos == found.start) && found.kind != kind::NONE {
            (self.expected, self.next, open.counted) = (pos, index, index);
            return Search::Found;
        }
        // The usual scanners will probably end where this match does.
        (self.expected, self.next, open.counted) = (found.end, index + 1, index + 1);
        open.account.miss(mode == self.mode);
        if open.account.is_hopeless() { Search::Over } else { Search::Missed }
    }

    /// Leaves the open window, with `left` bytes of input to go.
    fn close(&mut self, left: usize) {
        if let Some(Open { account, .. }) = self.open.take() {
            count_served(account.served());
            self.pace.settle(account);
        }
        self.expected = NOWHERE;
        if left < LEAST_INPUT {
            self.release();
        }
    }
}

enum Search {
    /// The answer is the upcoming match.
    Found,
    /// There is no answer now, but there may be one later.
    Missed,
    /// The window is of no more use.
    Over,
}
