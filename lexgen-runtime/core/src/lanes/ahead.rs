//! The matches that the lanes have found, and a lexer's place among them.
//!
//! `Lexer::fill` and documents ask an [`Ahead`] for the match at their position. `Ahead` answers from the matches
//! that it holds, traces a new window if `pace` says that one will pay, or leaves the match to the usual scanners.

use super::gather::{GROUP, MOST_INPUT};
use super::pace::{Account, LEAST_INPUT, Pace, Plan};
use super::registry::{self, Source};
use super::table::Table;
use super::tuning::{count_served, settings};
use super::{trace::WINDOW, window::Window};
use crate::language::Language;
use crate::tables::kind;
use crate::text::Span;
use alloc::boxed::Box;

/// A position at which no lexer ever is.
const NOWHERE: usize = usize::MAX;

/// A window that has been traced, and that the lexer has not left.
struct Open {
    table: &'static Table,
    /// The end of the match before the batch, or else the start of the window.
    origin: usize,
    /// The index in the batch up to which `account` has counted the matches served.
    counted: usize,
    account: Account,
}

/// A cache of matches, which serves one language and one input.
pub(crate) struct Ahead {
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
    source: fn() -> Source,
    /// Whether the language has more than one mode.
    has_modes: bool,
    mode: usize,
    bytes: &'a [u8],
    pos: usize,
}

impl<'a> Question<'a> {
    #[inline(always)]
    pub fn new<T: Language>(mode: T::Mode, bytes: &'a [u8], pos: usize) -> Self {
        let (has_modes, mode) = (size_of::<T::Mode>() > 0, T::mode_index(mode));
        Self { source: Source::of::<T>, has_modes, mode, bytes, pos }
    }
}

/// The next matches, with no plain skips. The last match is followed by one of the kind `NONE`, and then by the
/// rest of a group, which means nothing.
pub(crate) struct Upcoming<'a> {
    pub kinds: &'a [u16],
    pub spans: &'a [[u32; 2]],
}

impl Ahead {
    /// For an input of `len` bytes.
    #[inline]
    pub fn new(len: usize) -> Self {
        // The first match is often a long comment, which is best left out of the sample.
        let is_short = len < LEAST_INPUT && settings().forced_window.is_none();
        let patience = if is_short { u32::MAX } else { 1 };
        let (expected, pace) = (NOWHERE, Pace::new());
        Self { expected, next: 0, mode: 0, strayed: 0, patience, window: None, open: None, pace }
    }

    /// Whether to leave this question to the usual scanners. If not, `reconsider` must be called next.
    #[inline(always)]
    pub fn declines(&mut self, question: Question<'_>) -> bool {
        if question.has_modes {
            self.strayed |= question.mode ^ self.mode;
        }
        let is_over;
        (self.patience, is_over) = self.patience.overflowing_sub(1);
        !is_over
    }

    /// The matches that answer the question and those after it, if they are at hand.
    #[inline(always)]
    pub fn upcoming(
        &self,
        Question { has_modes, mode, pos, .. }: Question<'_>,
    ) -> Option<Upcoming<'_>> {
        let is_here = pos == self.expected && (!has_modes || mode == self.mode);
        let batch = &self.window.as_ref().filter(|_| is_here)?.batch;
        let range = self.next..batch.len + GROUP;
        Some(Upcoming { kinds: &batch.kinds[range.clone()], spans: &batch.spans[range] })
    }

    /// Moves past the first `count` of the upcoming matches.
    #[inline(always)]
    pub fn pass(&mut self, count: usize) {
        if let Some(window) = &self.window
            && count > 0
        {
            self.next += count;
            self.expected = window.batch.get(self.next - 1).end;
        }
    }

    /// Leaves the window's memory to the next lexer.
    #[inline(always)]
    pub fn release(&mut self) {
        if let Some(window) = self.window.take() {
            window.release();
        }
    }

    /// Either makes the answer the upcoming match, or decides how many questions to decline.
    #[inline(never)]
    pub fn reconsider(&mut self, question: Question<'_>) {
        let Question { source, mode, bytes, pos, .. } = question;
        let left = bytes.len().min(MOST_INPUT).saturating_sub(pos);
        self.patience = 1;
        if self.open.is_none()
            && let Some(len) = self.plan(mode, pos, left)
        {
            self.open = self.trace(source(), bytes, pos..pos + len);
            if self.open.is_none() {
                self.pace.settle(Account::new(len, 0));
            }
        }
        match self.search(mode, pos) {
            Lookup::Found => self.patience = 0,
            Lookup::Missed => {}
            Lookup::Over => self.close(left),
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
    fn trace(&mut self, source: Source, bytes: &[u8], span: Span) -> Option<Open> {
        let table = registry::table(source, self.mode, settings().may_be_narrow)?;
        self.window = self.window.take().or_else(Window::acquire);
        let Window { trace, batch, .. } = self.window.as_deref_mut()?;
        let (origin, before, bytes) = (span.start, bytes[span.start - 1], &bytes[span]);
        let mended = match table {
            Table::Narrow(table) => trace.run(table, before, bytes),
            Table::Wide(table) => trace.run(table, before, bytes),
        };
        batch.restart(origin as u32);
        self.next = 0;
        Some(Open { table, origin, counted: 0, account: Account::new(bytes.len(), mended) })
    }

    /// Looks for the match from `pos` in the open window.
    fn search(&mut self, mode: usize, pos: usize) -> Lookup {
        let (Some(open), Some(Window { trace, batch, .. })) =
            (&mut self.open, self.window.as_deref_mut())
        else {
            return Lookup::Missed;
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
                return Lookup::Over;
            }
        }

        let index = batch.first_ending_after(pos, self.next);
        let found = batch.get(index);
        let before = index.checked_sub(1).map_or(open.origin, |it| batch.get(it).end);
        if mode == self.mode && (pos == before || pos == found.start) && found.kind != kind::NONE {
            (self.expected, self.next, open.counted) = (pos, index, index);
            return Lookup::Found;
        }
        // The usual scanners will probably end where this match does.
        (self.expected, self.next, open.counted) = (found.end, index + 1, index + 1);
        open.account.miss(mode == self.mode);
        if open.account.is_hopeless() { Lookup::Over } else { Lookup::Missed }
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

enum Lookup {
    /// The answer is the upcoming match.
    Found,
    /// There is no answer now, but there may be one later.
    Missed,
    /// The window is of no more use.
    Over,
}
