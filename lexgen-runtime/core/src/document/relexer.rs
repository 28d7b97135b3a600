//! Lexing a document's text, and finding out how far ahead that looks.
//!
//! The quick scanners and the lanes are not watched, so they lose no speed. They never settle a match that
//! depends on more than a few bytes after its end: a long retreat and a long guard go to the table-driven
//! scanner. That scanner is given the text piece by piece, as a stream would give it, so the last piece that it
//! asks for bounds what it saw. An action's calls are recorded in a [`Watch`].

use super::sections::Needs;
use crate::context::Context;
use crate::editable::Editable;
use crate::finder::{Finder, at_end};
use crate::input::sealed::Sealed;
use crate::items::{Scan, resolve};
use crate::lanes::{Ahead, Consumer, Question, widen};
use crate::lexer::question;
use crate::scan::{attempt::Attempt, quick_reach};
use crate::snapshot::Snapshot;
use crate::tables::{Match, kind};
use crate::tokens::Tokens;
use crate::watch::Watch;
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
    tokens: Stored<T, S>,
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
            tokens: Tokens::new(),
        }
    }

    pub fn offset(&self) -> usize {
        self.pos
    }

    pub fn snapshot(&self) -> &Snapshot<T, S> {
        &self.saved
    }

    /// All that has been lexed.
    pub fn tokens(&self) -> &Stored<T, S> {
        &self.tokens
    }

    pub fn into_tokens(self) -> Stored<T, S> {
        self.tokens
    }

    /// A cache for the rest of the text, and room for about `tokens` more tokens.
    pub fn prepare_long_run(&mut self, tokens: usize) -> Ahead {
        self.tokens.reserve(tokens);
        Ahead::new(self.text.raw().len() - self.pos, Consumer::Arrays)
    }

    /// Ends the section that began at the offset `start`.
    pub fn take_needs(&mut self, start: usize) -> Needs {
        let watch = core::mem::take(&mut self.watch);
        let len = watch.reach().max(self.pos + self.quick_reach) - start;
        Needs { len, before: watch.saw_before(), offset: watch.saw_offset() }
    }

    #[inline(always)]
    fn question(&self) -> Question<'text> {
        question::<T>(self.saved.modes.current(), self.text.raw(), self.pos, true)
    }

    /// Lexes until a match ends at `target` or later. Returns `false` if the text ends first.
    ///
    /// A plain skip does not count, since the scanners often pass over one without a word.
    pub fn run_to(&mut self, target: usize, ahead: &mut Ahead) -> bool {
        let bytes = self.text.raw();
        // After the last token, the end of the text may or may not have been dealt with.
        let target = if target < bytes.len() { target } else { usize::MAX };
        loop {
            let has_arrived = if ahead.declines(self.question()) {
                let found =
                    self.finder.quickly::<T, true>(self.saved.modes.current(), bytes, self.pos);
                let found = if found.kind == kind::NONE {
                    self.find_carefully(found.start)
                } else {
                    Some(found)
                };
                let Some(found) = found else { return false };
                self.take(found);
                self.pos >= target && found.kind != kind::SKIP
            } else {
                let count =
                    ahead.upcoming(self.question()).map_or(0, |it| self.take_batch(it, target));
                ahead.pass(count);
                ahead.reconsider(self.question());
                count > 0 && self.pos >= target
            };
            if has_arrived && self.pos < bytes.len() {
                return true;
            }
        }
    }

    /// Takes matches from the lanes, until one has no answer, one reaches `target` or an action steers the lexer
    /// away. Gives the number taken.
    #[inline(never)]
    fn take_batch(&mut self, (kinds, spans): (&[u16], &[[u32; 2]]), target: usize) -> usize {
        let (text, mode, mut count) = (self.text, self.saved.modes.current(), 0);
        self.tokens.reserve(kinds.len());
        loop {
            let plain = |kind, span: crate::span::Span| match span.end < target {
                true => T::Token::plain(kind, text, span).map(T::store),
                false => None,
            };
            let run = self.tokens.extend_while(&kinds[count..], &spans[count..], plain);
            count += run;
            if run > 0 {
                self.pos = widen(spans[count - 1]).end;
            }
            let (kind, span) = (kinds[count], widen(spans[count]));
            if kind == kind::NONE {
                return count;
            }
            count += 1;
            self.take(Match { kind, start: span.start, end: span.end });
            if self.pos != span.end || self.pos >= target || self.saved.modes.current() != mode {
                return count;
            }
        }
    }

    /// The match at `start`, from the tables.
    #[inline(never)]
    fn find_carefully(&mut self, start: usize) -> Option<Match> {
        let bytes = self.text.raw();
        if start == bytes.len() {
            self.pos = start;
            let was_finished = core::mem::replace(&mut self.finished, true);
            return if was_finished { None } else { at_end::<T>(&self.saved.modes, bytes) };
        }
        let (automaton, mode) = (T::automaton(), T::mode_index(self.saved.modes.current()));
        let mut attempt = Attempt::new(automaton, mode, bytes, start);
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
    fn take(&mut self, found: Match) {
        if let Some(token) = T::Token::plain(found.kind, self.text, found.span()) {
            self.tokens.push(Ok((T::store(token), found.span())));
            self.pos = found.end;
        } else if found.kind == kind::SKIP {
            self.pos = found.end;
        } else {
            self.act(found.kind, found.start, found.end);
        }
    }

    /// The actions are inlined here.
    #[inline(never)]
    fn act(&mut self, kind: u16, start: usize, end: usize) {
        let Self { saved, watch, .. } = self;
        let mut lex = Context::new(self.text, None, start..end, &mut saved.state, &mut saved.modes);
        lex.watch(watch);
        let item = resolve::<T::Token<'text>, S>(kind, &mut lex);
        let trace = lex.trace();
        self.pos = trace.end;
        if trace.kept {
            self.finished = false;
            // The scanner looked past the end of the match, which is further than the end of the token.
            watch.note_byte(end + self.quick_reach);
        }
        if let Some(item) = item {
            self.tokens.push(item.map(|(token, span)| (T::store(token), span)));
        }
    }
}
