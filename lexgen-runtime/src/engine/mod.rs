//! Finding matches. Nothing here runs an action or builds a token.
//!
//! There are two scanners. The generated one ([`scanner`], [`blocks`]) fills a [`Batch`] with many
//! matches at once and defers whatever is unusual: errors, long retreats, and the edge of a
//! stream's buffer. The table-driven one ([`attempt`]) finds one match in any circumstances, can be
//! suspended, and keeps the whole scan linear.

pub(crate) mod attempt;
pub(crate) mod automaton;
pub(crate) mod batch;
pub(crate) mod blocks;
pub(crate) mod delimited;
mod failures;
pub(crate) mod keywords;
mod lookahead;
pub(crate) mod scanner;
pub(crate) mod steps;
pub(crate) mod vector;

use crate::Language;
use crate::modes::ModesOf;
use attempt::Attempt;
use batch::{Batch, Match};
use core::task::Poll;
use failures::Failures;

/// The kinds of match that belong to the runtime. Those below them are the specification's.
pub(crate) mod kind {
    pub const NONE: u16 = 0xFFFF;
    pub const SKIP: u16 = 0xFFFE;
    pub const UNEXPECTED: u16 = 0xFFFD;
    pub const UNTERMINATED: u16 = 0xFFFC;
}

/// How far past a token of the greatest allowed length the scanner may look: one character.
pub(crate) const LIMIT_SLACK: usize = 4;

/// The input as far as it is known.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    /// Offset 0 is the start of input, or else already consumed.
    pub bytes: &'a [u8],
    /// Whether the input ends with `bytes`.
    pub complete: bool,
    /// The greatest length of a token.
    pub limit: usize,
    /// Whether plain skips are wanted as matches.
    pub keep_skipped: bool,
}

impl<'a> Source<'a> {
    /// The source cut off `len` bytes after `start`, and whether that is still all of the input.
    fn window(&self, start: usize, len: usize) -> (&'a [u8], bool) {
        match self.bytes.get(..start.saturating_add(len)) {
            Some(part) if part.len() < self.bytes.len() => (part, false),
            _ => (self.bytes, self.complete),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    /// The batch holds a match.
    Ready,
    /// No further match can be decided from this source.
    Exhausted,
    /// The token at the batch's `resume` passes the limit.
    TooLong,
}

pub(crate) struct Engine<T: Language> {
    pub batch: Batch,
    /// An attempt at `batch.resume` that ran out of input.
    suspended: Option<Attempt<T::StateSet>>,
    /// As of `batch.resume`.
    failures: Failures<T::StateSet>,
    /// Whether the end of input has been dealt with.
    pub finished: bool,
}

impl<T: Language> Clone for Engine<T> {
    fn clone(&self) -> Self {
        Self { batch: self.batch.clone(), ..*self }
    }
}

impl<T: Language> Engine<T> {
    #[inline]
    pub fn new() -> Self {
        Self { batch: Batch::new(), suspended: None, failures: Failures::new(), finished: false }
    }

    /// Refills the empty batch.
    #[inline]
    pub fn refill(&mut self, source: Source<'_>, mode: T::Mode) -> Status {
        let automaton = T::automaton();
        let tables = &automaton.modes[T::mode_index(mode)];
        while self.batch.resume < source.bytes.len() {
            let start = self.batch.resume;
            let careful = self.batch.deferred
                || source.keep_skipped
                || !self.failures.is_empty()
                || tables.has_special_start(source.bytes, start);
            if !careful {
                let (bytes, complete) = source.window(start, source.limit);
                let margin = if complete { 0 } else { automaton.lookahead };
                self.batch.reset();
                T::fill(mode, &mut self.batch, bytes, bytes.len().saturating_sub(margin));
                self.batch.deferred |= self.batch.resume == start;
            } else if let Err(status) = self.scan_carefully(source, tables) {
                return status;
            }
            if !self.batch.is_empty() {
                return Status::Ready;
            }
        }
        Status::Exhausted
    }

    /// Finds one match with the table-driven scanner.
    #[inline(never)]
    fn scan_carefully(
        &mut self,
        source: Source<'_>,
        mode: &automaton::ModeTables,
    ) -> Result<(), Status> {
        let start = self.batch.resume;
        self.batch.deferred = true;
        // As the block scanner does, so that a stream's limit applies to spaces in neither.
        if !source.keep_skipped && mode.skips_space(source.bytes, start) {
            self.failures.pass(T::automaton(), &source.bytes[start..=start]);
            (self.batch.resume, self.batch.deferred) = (start + 1, false);
            return Ok(());
        }
        let (bytes, complete) = source.window(start, source.limit.saturating_add(LIMIT_SLACK));
        let failures = &mut self.failures;
        let attempt =
            self.suspended.get_or_insert_with(|| Attempt::new(mode.start(bytes, start), *failures));
        let Poll::Ready((kind, len)) =
            attempt.resume(T::automaton(), mode, &bytes[start..], complete, failures)
        else {
            let cut = bytes.len() < source.bytes.len();
            return Err(if cut { Status::TooLong } else { Status::Exhausted });
        };
        self.suspended = None;
        if len > source.limit {
            return Err(Status::TooLong);
        }
        self.batch.resume = start + len;
        self.batch.deferred = false;
        if kind != kind::SKIP || source.keep_skipped {
            self.batch.put(Match { kind, start, end: start + len });
        }
        Ok(())
    }

    /// Puts what the end of input means into the empty batch, once. Returns whether it did.
    #[inline]
    pub fn finish(&mut self, bytes: &[u8], modes: &ModesOf<T>) -> bool {
        if core::mem::replace(&mut self.finished, true) {
            return false;
        }
        let (automaton, end) = (T::automaton(), bytes.len());
        let mode = &automaton.modes[T::mode_index(modes.current)];
        let rule = mode.has_eof.then(|| automaton.eof_kind(mode.start(bytes, end)));
        let kind = match rule.unwrap_or(kind::NONE) {
            kind::NONE if modes.depth() > 0 => kind::UNTERMINATED,
            kind::NONE | kind::SKIP => {
                self.batch.discard(end);
                return false;
            }
            kind => kind,
        };
        self.batch.put(Match { kind, start: end, end });
        true
    }

    /// Drops what was scanned ahead, because the action for `kind` moved on or changed the mode.
    pub fn continue_at(&mut self, bytes: &[u8], kind: u16, position: usize) {
        self.batch.note_redirect(kind);
        match bytes.get(self.batch.resume..position) {
            Some(passed) => self.failures.pass(T::automaton(), passed),
            None => self.failures = Failures::new(),
        }
        self.batch.discard(position);
    }

    /// Starts afresh at any position.
    pub fn rewind(&mut self, position: usize) {
        if position != self.batch.resume {
            self.failures = Failures::new();
        }
        self.finished = false;
        self.batch.discard(position);
    }
}
