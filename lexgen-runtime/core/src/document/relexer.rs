//! Lexing a document's text, and finding out how far ahead that looks.
//!
//! The quick scanners and the lanes are not watched, so they lose no speed. They never settle a match that
//! depends on more than a few bytes after its end: a long retreat and a long guard go to the table-driven
//! scanner. That scanner is given the text piece by piece, as a stream would give it, so the last piece that it
//! asks for bounds what it saw. An action's calls are recorded in a [`Watch`].

use super::sections::Needs;
use crate::arrays::{Taker, Tokens, take_batch};
use crate::item::{Context, Editable, Scan, Watch, resolve};
use crate::lanes::{Ahead, Question, Upcoming};
use crate::language::{Finder, Language, Snapshot, at_end, has_after, row};
use crate::scan::{attempt::Attempt, quick_reach};
use crate::tables::{Match, kind};
use crate::text::{Sealed, Span};
use core::task::Poll;

/// How many bytes the table-driven scanner is first given. Each further piece doubles what it has.
const FIRST_PIECE: usize = 32;

pub(super) type Stored<T, S> =
    Tokens<<T as Editable<S>>::Stored, <T as crate::Streamable<S>>::Error>;

pub(super) struct Relexer<'text, T: Editable<S>, S> {
    text: &'text T::Input,
    pos: usize,
    saved: Snapshot<T, S>,
    /// Whether the end of the text has been dealt with.
    finished: bool,
    finder: Finder<T::StateSet>,
    /// While the finder knows of failed attempts, the end of the text that those saw. A match that stops early
    /// because of them depends on that text too.
    failures_reach: usize,
    /// What the current section has looked at, beyond the reach of the quick scanners.
    watch: Watch,
    quick_reach: usize,
}

impl<'text, T: Editable<S>, S> Relexer<'text, T, S> {
    pub fn new(text: &'text T::Input, pos: usize, saved: Snapshot<T, S>) -> Self {
        Self {
            text,
            pos,
            saved,
            finished: false,
            finder: Finder::new(),
            failures_reach: 0,
            watch: Watch::default(),
            quick_reach: quick_reach(T::automaton()),
        }
    }

    pub fn offset(&self) -> usize {
        self.pos
    }

    pub fn snapshot(&self) -> &Snapshot<T, S> {
        &self.saved
    }

    /// Ends the section that began at the offset `start`.
    pub fn take_needs(&mut self, start: usize) -> Needs {
        let watch = core::mem::take(&mut self.watch);
        let len = watch.reach().max(self.pos + self.quick_reach) - start;
        Needs { len, before: watch.saw_before(), offset: watch.saw_offset() }
    }

    #[inline(always)]
    fn question(&self) -> Question<'text> {
        Question::new::<T>(self.saved.modes.current(), self.text.raw(), self.pos)
    }

    /// Lexes until a match ends at `target` or later. Returns `false` if the text ends first.
    ///
    /// A plain skip does not count, since the scanners often pass over a plain skip and do not report it.
    pub fn run_to(&mut self, target: usize, ahead: &mut Ahead, tokens: &mut Stored<T, S>) -> bool {
        let bytes = self.text.raw();
        // After the last token, the end of the text may or may not have been dealt with.
        let target = if target < bytes.len() { target } else { usize::MAX };
        loop {
            let has_arrived = if ahead.declines(self.question()) {
                let found = self.finder.quickly::<T, true>(&self.saved.modes, bytes, self.pos);
                let found = if found.kind == kind::NONE {
                    self.find_watched(found.start)
                } else {
                    Some(found)
                };
                let Some(found) = found else { return false };
                self.take(found, tokens);
                self.pos >= target && found.kind != kind::SKIP
            } else {
                let count = ahead
                    .upcoming(self.question())
                    .map_or(0, |it| self.take_upcoming(it, target, tokens));
                ahead.pass(count);
                ahead.reconsider(self.question());
                count > 0 && self.pos >= target
            };
            if has_arrived && self.pos < bytes.len() {
                return true;
            }
        }
    }

    /// Takes matches from the lanes, and stops after one that reaches `target`. Gives the number taken.
    #[inline(never)]
    fn take_upcoming(
        &mut self,
        upcoming: Upcoming<'_>,
        target: usize,
        tokens: &mut Stored<T, S>,
    ) -> usize {
        let (text, mode) = (self.text, self.saved.modes.current());
        let plain = |kind, span: Span| {
            if span.end < target { T::Token::plain(kind, text, span).map(T::store) } else { None }
        };
        take_batch(UpTo { relexer: self, mode, target }, tokens, upcoming, plain)
    }

    /// The match at `start`, from the tables.
    #[inline(never)]
    fn find_watched(&mut self, start: usize) -> Option<Match> {
        let bytes = self.text.raw();
        if start == bytes.len() {
            self.pos = start;
            let was_finished = core::mem::replace(&mut self.finished, true);
            return if was_finished { None } else { at_end::<T>(&self.saved.modes, bytes) };
        }
        let automaton = T::automaton();
        let mut attempt = Attempt::new(automaton, row::<T>(&self.saved.modes), bytes, start);
        let mut reach = self.failures_reach.max(start + FIRST_PIECE);
        loop {
            let (piece, is_complete) = (&bytes[..reach.min(bytes.len())], reach > bytes.len());
            if let Poll::Ready(found) =
                self.finder.resume(automaton, &mut attempt, piece, start, is_complete)
            {
                self.watch.note_byte(reach - 1);
                self.failures_reach = if self.finder.knows_failures() { reach } else { 0 };
                return Some(found);
            }
            reach = start + 2 * (reach - start);
        }
    }

    #[inline(always)]
    fn take(&mut self, found: Match, tokens: &mut Stored<T, S>) {
        if let Some(token) = T::Token::plain(found.kind, self.text, found.span()) {
            if has_after!(T) {
                self.saved.modes.set_previous(T::Token::__group(&token));
            }
            tokens.push(Ok((T::store(token), found.span())));
            self.pos = found.end;
        } else if found.kind == kind::SKIP {
            self.pos = found.end;
        } else {
            self.act(found.kind, found.start, found.end, tokens);
        }
    }

    /// The actions are inlined here.
    #[inline(never)]
    fn act(&mut self, kind: u16, start: usize, end: usize, tokens: &mut Stored<T, S>) {
        let Self { saved, watch, .. } = self;
        let mut lex = Context::new(self.text, None, start..end, &mut saved.state, &mut saved.modes);
        lex.watch(watch);
        let item = resolve::<T::Token<'text>, S>(kind, &mut lex);
        let footprint = lex.footprint();
        self.pos = footprint.end;
        if footprint.kept {
            self.finished = false;
            // The scanner looked past the end of the match, which is further than the end of the token.
            watch.note_byte(end + self.quick_reach);
        }
        if let Some(item) = item {
            tokens.push(item.map(|(token, span)| (T::store(token), span)));
        }
    }
}

/// A relexer that takes matches which were found in `mode`, until one reaches the offset `target`.
struct UpTo<'a, 'text, T: Editable<S>, S> {
    relexer: &'a mut Relexer<'text, T, S>,
    mode: T::Mode,
    target: usize,
}

impl<T: Editable<S>, S> Taker<T::Stored, T::Error> for UpTo<'_, '_, T, S> {
    #[inline(always)]
    fn pass(&mut self, found: Match) {
        let Relexer { text, pos, saved, .. } = self.relexer;
        *pos = found.end;
        if has_after!(T)
            && let Some(token) = T::Token::plain(found.kind, *text, found.span())
        {
            saved.modes.set_previous(T::Token::__group(&token));
        }
    }

    #[inline(always)]
    fn take(&mut self, found: Match, tokens: &mut Stored<T, S>) -> bool {
        self.relexer.take(found, tokens);
        let Relexer { pos, saved, .. } = &*self.relexer;
        *pos == found.end && *pos < self.target && saved.modes.current() == self.mode
    }
}
