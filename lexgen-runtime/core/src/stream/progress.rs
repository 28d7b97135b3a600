//! Moves through a buffer that may hold only part of the input. This is a stream's counterpart of `Cursor`.
//!
//! A match near the end of the buffer is not certain, since more input could make it longer. With `le` in the
//! buffer, the table-driven scanner runs out of input, so [`Progress`] keeps that attempt and gives no item. When
//! `t x` arrives, the attempt goes on from the `t` and finds `let`. No byte is scanned again for each chunk.

use super::buffer::Buffer;
use super::limit::{Limit, SLACK};
use crate::item::{Context, Error, ErrorKind, Item, Scan, Streamable, Watch, resolve};
use crate::language::{Finder, Language, ModeStack, ModesOf, at_end, has_after, row};
use crate::scan::{attempt::Attempt, room::Room};
use crate::tables::{Match, kind, modes::LOOKBEHIND};
use crate::text::{Sealed, Span};
use core::task::Poll;

/// All of a stream but its buffer. The two are apart so that a token can borrow from the buffer while the
/// progress changes.
pub(super) struct Progress<T: Language, S> {
    state: S,
    modes: ModesOf<T>,
    finder: Finder<T::StateSet>,
    /// Where the buffer begins within the input.
    offset: usize,
    /// Where the next match begins within the buffer.
    pos: usize,
    /// The bounds of the last item within the buffer, until more input is added.
    last: (usize, usize),
    next: Next<T::StateSet>,
    limit: Limit,
    supply: Supply,
}

/// What is known of the match at `pos`.
enum Next<A: Room> {
    Unknown,
    /// The tables need more input to decide it.
    Suspended(Attempt<A>),
    /// It has this kind and length, and its action waits for more input.
    Waiting(u16, usize),
    /// The buffer cannot hold any token, which has yet to be reported.
    NoRoom,
    /// The stream has ended, so there will never be another match.
    Nothing,
}

/// What came of a match that is not plain.
enum Taken<I> {
    Item(I),
    Skip,
    /// Its action needs more input, which may never come.
    NotYet,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Supply {
    Open,
    Finished,
    /// More input exists, but will never arrive.
    Broken,
}

impl<T: Streamable<S>, S> Progress<T, S> {
    pub fn new(state: S, fixed_size: Option<usize>) -> Self {
        let limit = Limit::new(fixed_size);
        let next = if limit.bytes() == 0 { Next::NoRoom } else { Next::Unknown };
        let (modes, finder, supply) = (ModeStack::new(T::MAIN), Finder::new(), Supply::Open);
        Self { state, modes, finder, offset: 0, pos: 0, last: (0, 0), next, limit, supply }
    }

    pub fn state(&self) -> &S {
        &self.state
    }

    pub fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    pub fn mode(&self) -> T::Mode {
        self.modes.current()
    }

    pub fn steer<V>(&mut self, change: impl FnOnce(&mut ModesOf<T>) -> V) -> V {
        let before = self.mode();
        let result = change(&mut self.modes);
        // What has been read of the next match was read in the old mode.
        if self.mode() != before && self.is_stuck() {
            self.next = Next::Unknown;
        }
        result
    }

    /// Where the buffer begins within the input.
    #[inline(always)]
    pub fn base(&self) -> usize {
        self.offset
    }

    /// Where the next match begins within the buffer.
    #[inline(always)]
    pub fn pos(&self) -> usize {
        self.pos
    }

    /// The span of the last item within the buffer.
    pub fn last(&self) -> Span {
        self.last.0..self.last.1
    }

    pub fn set_limit(&mut self, bytes: usize) {
        // What has been read of the next match may lie past a lower limit.
        if bytes < self.limit.bytes() && self.is_stuck() {
            self.next = Next::Unknown;
        }
        self.limit.set(bytes);
    }

    pub fn finish(&mut self) {
        self.supply = Supply::Finished;
    }

    #[cfg(feature = "std")]
    pub fn break_off(&mut self) {
        self.supply = Supply::Broken;
    }

    /// The span of what has arrived and is in no item yet.
    #[cfg(feature = "std")]
    pub fn undecided(&self, buffer: &Buffer<'_, T::Input>) -> Span {
        self.absolute(self.pos..buffer.len())
    }

    pub fn wants_input(&self, buffer: &Buffer<'_, T::Input>) -> bool {
        !matches!(self.next, Next::NoRoom | Next::Nothing) && !self.is_supplied(buffer)
    }

    /// Whether the buffer holds all the input that it ever will.
    fn is_supplied(&self, buffer: &Buffer<'_, T::Input>) -> bool {
        self.supply != Supply::Open || buffer.invalid(false).is_some()
    }

    fn is_stuck(&self) -> bool {
        matches!(self.next, Next::Suspended(_) | Next::Waiting(..))
    }

    /// Drops consumed input from the buffer, if that is due before adding `wanted` bytes.
    pub fn make_room(&mut self, buffer: &mut Buffer<'_, T::Input>, wanted: usize) {
        self.last = (0, 0);
        // One consumed character stays, for the guards and actions that look back.
        let consumed =
            buffer.floor(self.pos.saturating_sub(if T::Input::TEXT { 1 } else { LOOKBEHIND }));
        if buffer.should_compact(consumed, wanted, self.is_stuck()) {
            self.finder.forget(T::automaton(), buffer.input().raw(), consumed);
            buffer.drop_before(consumed);
            self.limit.shift(consumed);
            self.pos -= consumed;
            self.offset = self.offset.saturating_add(consumed);
        }
    }

    /// Offsets saturate, which only a stream of over 4 GiB on a 32-bit target can notice.
    #[inline(always)]
    fn absolute(&self, span: Span) -> Span {
        if usize::BITS < 64 {
            self.offset.saturating_add(span.start)..self.offset.saturating_add(span.end)
        } else {
            self.offset + span.start..self.offset + span.end
        }
    }

    /// The next item, unless that takes more input. The scanner and the actions are inlined here.
    #[inline]
    pub fn next<'buf>(
        &mut self,
        buffer: &'buf Buffer<'_, T::Input>,
    ) -> Option<Item<T::Token<'buf>, T::Error>> {
        let input = buffer.input();
        loop {
            let found = match self.find_quickly(input.raw()) {
                Ok(found) => found,
                Err(tried) => match self.find_past_skips(buffer, tried) {
                    Ok(found) => found?,
                    Err(error) => return Some(Err(error)),
                },
            };
            if let Some(token) = T::Token::plain(found.kind, input, found.span()) {
                (self.pos, self.last) = (found.end, (found.start, found.end));
                if has_after!(T) {
                    self.modes.set_previous(T::Token::__group(&token));
                }
                return Some(Ok((token, self.absolute(found.span()))));
            }
            if found.kind == kind::SKIP {
                self.pos = found.end;
                continue;
            }
            match self.take(found, buffer) {
                Taken::Item(item) => return Some(item),
                Taken::Skip => {}
                Taken::NotYet => return None,
            }
        }
    }

    /// The next match from the quicker scanners, if neither the limit nor more input could change that match.
    /// Otherwise the error is the offset up to which those scanners passed over skips.
    #[inline(always)]
    fn find_quickly(&mut self, bytes: &[u8]) -> Result<Match, usize> {
        let Next::Unknown = self.next else { return Err(self.pos) };
        let bytes = self.within_limit(bytes);
        let found = self.finder.quickly::<T, true>(&self.modes, bytes, self.pos);
        Self::certain(found, bytes).ok_or(found.start)
    }

    /// The next match from the table-driven scanner, which also takes every skip before the offset `tried`.
    /// Going back to the quicker scanners after each of those skips would take quadratic time.
    #[inline(never)]
    fn find_past_skips(
        &mut self,
        buffer: &Buffer<'_, T::Input>,
        tried: usize,
    ) -> Result<Option<Match>, Error<T::Error>> {
        loop {
            match self.find_in_tables(buffer)? {
                Some(Match { kind: kind::SKIP, end, .. }) if end < tried => self.pos = end,
                other => return Ok(other),
            }
        }
    }

    /// Asks the generated scanner once more, before a token is reported as too long.
    ///
    /// The table-driven scanner may wait on a guard that the generated scanner does not need. The sizes of the
    /// chunks decide which of the two sees a token first, and must not decide the result.
    #[cold]
    fn find_at_last(&self, bytes: &[u8]) -> Option<Match> {
        let (bytes, mut finder) = (self.within_limit(bytes), Finder::<T::StateSet>::new());
        Self::certain(finder.quickly::<T, false>(&self.modes, bytes, self.pos), bytes)
    }

    #[inline(always)]
    fn within_limit<'a>(&self, bytes: &'a [u8]) -> &'a [u8] {
        &bytes[..bytes.len().min(self.pos + self.limit.bytes())]
    }

    #[inline(always)]
    fn certain(found: Match, bytes: &[u8]) -> Option<Match> {
        let is_certain = found.end + T::automaton().lookahead <= bytes.len();
        (found.kind != kind::NONE && is_certain).then_some(found)
    }

    /// The next match from the table-driven scanner. `None` means that more input is needed, or that the stream
    /// has ended.
    fn find_in_tables(
        &mut self,
        buffer: &Buffer<'_, T::Input>,
    ) -> Result<Option<Match>, Error<T::Error>> {
        let (automaton, row) = (T::automaton(), row::<T>(&self.modes));
        let (bytes, start, limit) = (buffer.input().raw(), self.pos, self.limit.bytes());
        let finished = self.supply == Supply::Finished;
        let invalid = buffer.invalid(finished);
        let mut attempt = match core::mem::replace(&mut self.next, Next::Unknown) {
            Next::Waiting(kind, len) => return Ok(Some(Match { kind, start, end: start + len })),
            Next::NoRoom => return Err(self.too_long(buffer, 0)),
            Next::Suspended(attempt) => attempt,
            Next::Nothing => {
                self.next = Next::Nothing;
                return Ok(None);
            }
            Next::Unknown if start == bytes.len() => {
                return match invalid {
                    Some(len) => Err(self.stop(ErrorKind::InvalidUtf8, start..start + len)),
                    None if finished => {
                        self.next = Next::Nothing;
                        Ok(at_end::<T>(&self.modes, bytes))
                    }
                    None => Ok(None),
                };
            }
            // A run of spaces can be skipped in parts, so the limit does not apply to it.
            Next::Unknown if automaton.modes.skips_space(row, bytes, start) => {
                let spaces = (start..bytes.len())
                    .take_while(|&it| automaton.modes.skips_space(row, bytes, it));
                return Ok(Some(Match { kind: kind::SKIP, start, end: start + spaces.count() }));
            }
            Next::Unknown => Attempt::new(automaton, row, bytes, start),
        };
        let visible = &bytes[..bytes.len().min(start.saturating_add(limit).saturating_add(SLACK))];
        let is_cut = visible.len() < bytes.len();
        // No token can go on through invalid UTF-8, so the text before it is settled.
        let complete = !is_cut && (finished || invalid.is_some());
        match self.finder.resume(automaton, &mut attempt, visible, start, complete) {
            Poll::Ready(found) if found.end - start <= limit => Ok(Some(found)),
            Poll::Pending if !is_cut => {
                self.next = Next::Suspended(attempt);
                Ok(None)
            }
            _ => self.find_at_last(bytes).map(Some).ok_or_else(|| self.too_long(buffer, limit)),
        }
    }

    /// Does the work of a match that is not plain.
    #[inline(always)]
    fn take<'buf>(
        &mut self,
        found: Match,
        buffer: &'buf Buffer<'_, T::Input>,
    ) -> Taken<Item<T::Token<'buf>, T::Error>> {
        let (input, reads_ahead) = (buffer.input(), T::automaton().reads_ahead(found.kind));
        self.pos = found.start;
        let reach = if reads_ahead {
            self.limit.reach(found.span())
        } else {
            found.start.saturating_add(self.limit.bytes())
        };
        let horizon = reach.saturating_add(SLACK);
        let is_short = reads_ahead && input.raw().len() < horizon;
        if is_short && !self.is_supplied(buffer) {
            self.next = Next::Waiting(found.kind, found.end - found.start);
            return Taken::NotYet;
        }
        let visible = input.matched(0..buffer.floor(horizon));
        let (is_cut_off, watch) = (is_short && self.supply == Supply::Broken, Watch::default());
        let mut lex = Context::new(
            visible,
            Some(self.offset),
            found.span(),
            &mut self.state,
            &mut self.modes,
        );
        lex.set_buffer(input.raw());
        if is_cut_off {
            lex.watch(&watch);
        }
        let item = resolve(found.kind, &mut lex);
        let footprint = lex.footprint();
        if footprint.end > reach {
            return Taken::Item(Err(self.too_long(buffer, reach - found.start)));
        }
        // After a failed read, an action that could see the end may have been misled by it.
        if is_cut_off
            && (watch.reach() > input.raw().len()
                || footprint.end == input.raw().len()
                || matches!(item, Some(Err(_))))
        {
            self.next = Next::Nothing;
            return Taken::NotYet;
        }
        self.pos = footprint.end;
        if footprint.kept {
            self.next = Next::Unknown;
        }
        let Some(item) = item else { return Taken::Skip };
        self.last = (found.start, footprint.end);
        Taken::Item(item)
    }

    #[cold]
    fn too_long(&mut self, buffer: &Buffer<'_, T::Input>, limit: usize) -> Error<T::Error> {
        let end = buffer.floor(self.pos.saturating_add(limit));
        self.stop(ErrorKind::TokenTooLong(limit), self.pos..end)
    }

    fn stop(&mut self, kind: ErrorKind<T::Error>, span: Span) -> Error<T::Error> {
        (self.next, self.last) = (Next::Nothing, (span.start, span.end));
        Error::new(kind, self.absolute(span))
    }
}
