//! The matches that have been scanned ahead, and a lexer's place among them.

use super::gather::{Batch, CAPACITY};
use super::pace::{Account, Consumer, LEAST_INPUT, Pace, Plan};
use super::registry::{self, Key};
use super::table::Table;
use super::tuning::{count_served, settings};
use super::{trace::WINDOW, window::Window};
use crate::tables::{Match, Packed, automaton::Automaton, kind};
use alloc::boxed::Box;

/// Spans are gathered in 32 bits, so the lanes serve only the input before this offset.
const REACH: usize = u32::MAX as usize;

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
    /// How many more matches the usual scanners find before there is anything to decide.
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

impl Drop for Ahead {
    #[inline]
    fn drop(&mut self) {
        if let Some(window) = self.window.take() {
            window.release();
        }
    }
}

impl Ahead {
    /// For an input of `len` bytes.
    #[inline]
    pub(crate) fn new(len: usize, consumer: Consumer) -> Self {
        // The first match is often a long comment, which is best left out of the sample.
        let is_short = len < LEAST_INPUT && settings().forced_window.is_none();
        let patience = if is_short { u32::MAX } else { 2 };
        let (expected, pace) = (NOWHERE, Pace::new(consumer));
        Self { expected, next: 0, mode: 0, strayed: 0, patience, window: None, open: None, pace }
    }

    /// The batch, if its match at `next` is the next one from `pos`.
    #[inline(always)]
    fn batch_at(&self, has_modes: bool, mode: usize, pos: usize) -> Option<&Batch> {
        let is_here = pos == self.expected && (!has_modes || mode == self.mode);
        if is_here { Some(&self.window.as_ref()?.batch) } else { None }
    }

    /// The answer, or `None` if the usual scanners must find it.
    #[inline(always)]
    pub(crate) fn answer(&mut self, question: Question<'_>) -> Option<Match> {
        let Question { automaton, has_modes, mode, bytes, pos, drops_skips } = question;
        if let Some(batch) = self.batch_at(has_modes, mode, pos) {
            let found = batch.get(self.next % CAPACITY);
            if found.kind != kind::NONE {
                (self.expected, self.next) = (found.end, self.next + 1);
                return Some(found);
            }
        }
        if has_modes {
            self.strayed |= mode ^ self.mode;
        }
        self.patience -= 1;
        if self.patience > 0 {
            return None;
        }
        let found = self.reconsider(automaton, mode, bytes, pos, drops_skips).get();
        (found.kind != kind::NONE).then_some(found)
    }

    /// The kinds and the spans of the next matches, if those are at hand. The last match is followed by
    /// one of the kind `NONE`, and then by the rest of a group, which means nothing.
    #[inline(always)]
    pub(crate) fn upcoming(&self, question: Question<'_>) -> Option<(&[u16], &[[u32; 2]])> {
        let batch = self.batch_at(question.has_modes, question.mode, question.pos)?;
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

    /// Searches the open window, or else decides whether to open one. The kind `NONE` is no answer.
    #[cold]
    #[inline(never)]
    fn reconsider(
        &mut self,
        automaton: fn() -> &'static Automaton,
        mode: usize,
        bytes: &[u8],
        pos: usize,
        drops_skips: bool,
    ) -> Packed {
        self.patience = 1;
        if self.open.is_none() {
            let left = bytes.len().min(REACH).saturating_sub(pos);
            let plan = match settings().forced_window {
                Some(len) => Plan::Trace(len.min(WINDOW).min(left)),
                None => self.pace.plan(pos, left, self.strayed != 0),
            };
            (self.mode, self.strayed) = (mode, 0);
            match plan {
                // A window cannot begin the input, where `input_start` holds.
                Plan::Trace(len) if pos > 0 && len > 0 => {
                    self.open = self.trace(automaton(), bytes, pos..pos + len, drops_skips);
                    if self.open.is_none() {
                        self.pace.settle(Account { traced: len, ..Account::default() });
                    }
                }
                Plan::Trace(_) => {}
                Plan::Wait(matches) => self.patience = matches,
            }
        }
        Packed::new(self.search(mode, pos).unwrap_or(Match::undecided(pos)))
    }

    /// Opens a window, if there is a table and memory for one.
    fn trace(
        &mut self,
        automaton: &'static Automaton,
        bytes: &[u8],
        span: crate::Span,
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
        let account = Account { traced: bytes.len(), mended, ..Account::default() };
        Some(Open { table, origin, counted: 0, account })
    }

    /// Looks for the match from `pos` in the open window, and closes that window if it is of no more use.
    fn search(&mut self, mode: usize, pos: usize) -> Option<Match> {
        let (open, Window { trace, batch }) = (self.open.as_mut()?, self.window.as_deref_mut()?);
        open.account.served += self.next - open.counted;
        let end_of = |batch: &Batch, index: usize| batch.spans[index][1] as usize;
        while batch.len == 0 || end_of(batch, batch.len - 1) <= pos {
            if batch.len > 0 {
                open.origin = end_of(batch, batch.len - 1);
            }
            self.next = 0;
            let has_more = match open.table {
                Table::Narrow(_) => batch.advance::<u8>(trace, settings().limit),
                Table::Wide(_) => batch.advance::<u16>(trace, settings().limit),
            };
            // The match that runs past the window may be long, so the usual scanners take it.
            if !has_more {
                return self.close();
            }
        }

        let index = batch.first_ending_after(pos, self.next);
        let (found, before) = (batch.get(index), index.checked_sub(1));
        let before = before.map_or(open.origin, |it| end_of(batch, it));
        (self.expected, self.next, open.counted) = (found.end, index + 1, index + 1);
        if mode == self.mode && (pos == before || pos == found.start) && found.kind != kind::NONE {
            open.account.served += 1;
            return Some(found);
        }
        open.account.misses += 1;
        if open.account.is_hopeless() { self.close() } else { None }
    }

    fn close(&mut self) -> Option<Match> {
        let account = self.open.take()?.account;
        count_served(account.served);
        self.pace.settle(account);
        self.expected = NOWHERE;
        None
    }
}
