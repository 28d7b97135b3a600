//! What an action sees.
//!
//! For each match that needs work, a lexer, a stream or a document makes a [`Context`] and passes it to
//! `resolve`. The action may move the token's end or change the mode through that context. The
//! caller afterwards reads from the context where lexing goes on.

use crate::item::watch::Watch;
use crate::language::{Language, ModeError, ModesOf};
use crate::text::{Sealed, Span, is_continuation, span_of};
use crate::vector::find;
use core::ops::RangeBounds;
#[cfg(feature = "alloc")]
use {super::escapes::Escapes, alloc::borrow::Cow};

/// The `lex` argument of an action, for the token enum `T` and the state `S`.
///
/// ```
/// use lexgen_runtime::{Context, lexer};
///
/// /// Takes as many bytes as the number before the colon says.
/// fn counted<'src>(lex: &mut Context<'_, 'src, Token<'src>>) -> Result<&'src str, &'static str> {
///     let count = lex.text().trim_end_matches(':').parse().map_err(|_| "the count is too large")?;
///     lex.consume(count).ok_or("the text does not fit its count")
/// }
///
/// lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'src> {
///         Counted(&'src str) = re("[0-9]+:") =>? counted;
///     }
/// }
///
/// let tokens = Token::lexer("5:a 2:b3:end").tokens();
/// assert_eq!(tokens.as_slice(), [Token::Counted("a 2:b"), Token::Counted("end")]);
/// ```
pub struct Context<'lex, 'src, T: Language, S = ()> {
    /// The lexer's state. It is a field so that `lex.state.add(lex.text())` compiles.
    pub state: &'lex mut S,
    input: &'src T::Input,
    /// Where `input` begins, if it is the buffer of a stream.
    offset: Option<usize>,
    start: usize,
    modes: &'lex mut ModesOf<T>,
    mode_error: Option<ModeError>,
    footprint: Footprint,
    watch: Option<&'lex Watch>,
    /// In a stream, the whole buffer, of which `input` may be only the beginning.
    buffer: Option<&'src [u8]>,
    /// The bounds within the token that `blame` was given.
    blamed: Option<(usize, usize)>,
}

/// What an action did, other than make a value.
#[derive(Clone, Copy)]
pub(crate) struct Footprint {
    /// Where the token ends now.
    pub end: usize,
    /// Whether the action, or the rule's transition, set the mode.
    pub steered: bool,
    /// Whether the action called `keep`.
    pub kept: bool,
}

impl<'lex, 'src, T: Language, S> Context<'lex, 'src, T, S> {
    #[inline(always)]
    pub(crate) fn new(
        input: &'src T::Input,
        offset: Option<usize>,
        Span { start, end }: Span,
        state: &'lex mut S,
        modes: &'lex mut ModesOf<T>,
    ) -> Self {
        let footprint = Footprint { end, steered: false, kept: false };
        let (mode_error, watch, buffer, blamed) = (None, None, None, None);
        Self { state, input, offset, start, modes, mode_error, footprint, watch, buffer, blamed }
    }

    #[inline(always)]
    pub(crate) fn set_buffer(&mut self, buffer: &'src [u8]) {
        self.buffer = Some(buffer);
    }

    /// The token and all after it that the scanner could see, which may be more than the action can.
    #[inline(always)]
    pub(crate) fn scanned(&self) -> &'src [u8] {
        &self.buffer.unwrap_or(self.input.raw())[self.start..]
    }

    /// The span for an error of the action.
    #[inline(always)]
    pub(crate) fn blamed_span(&self) -> Span {
        let token = self.token_span();
        match self.blamed {
            Some((start, end)) if end <= token.len() => token.start + start..token.start + end,
            _ => token,
        }
    }

    /// Records what the action looks at.
    #[inline(always)]
    pub(crate) fn watch(&mut self, watch: &'lex Watch) {
        self.watch = Some(watch);
    }

    #[inline(always)]
    fn note(&self, note: impl FnOnce(&Watch)) {
        if let Some(watch) = self.watch {
            note(watch);
        }
    }

    #[inline(always)]
    pub(crate) fn footprint(&self) -> Footprint {
        self.footprint
    }

    /// The first `push` or `pop` that was impossible.
    #[inline(always)]
    pub(crate) fn mode_error(&self) -> Option<ModeError> {
        self.mode_error
    }

    /// Records the group of the item that this match gave, for `after` guards.
    #[inline(always)]
    pub(crate) fn set_previous(&mut self, group: u16) {
        self.modes.set_previous(group);
    }

    /// Hides the input after the token.
    #[inline(always)]
    pub(crate) fn confine(&mut self) {
        self.input = self.input.matched(0..self.footprint.end);
    }

    /// The token's text, with whatever this action has consumed so far.
    #[inline]
    pub fn text(&self) -> &'src T::Input {
        self.input.matched(self.start..self.footprint.end)
    }

    /// The span of [`text`](Self::text).
    #[inline]
    pub fn span(&self) -> Span {
        self.note(Watch::note_offset);
        self.token_span()
    }

    /// The token's span for the runtime's own use. Unlike `span`, it does not tell the watch.
    #[inline(always)]
    pub(crate) fn token_span(&self) -> Span {
        let offset = self.offset.unwrap_or(0);
        offset.saturating_add(self.start)..offset.saturating_add(self.footprint.end)
    }

    /// The input before the token. In a stream, that is only its last character.
    #[inline]
    pub fn before(&self) -> &'src T::Input {
        self.note(Watch::note_before);
        let begins_symbol =
            |&at: &usize| !(T::Input::TEXT && is_continuation(self.input.raw()[at]));
        let from = self.offset.and_then(|_| (0..self.start).rfind(begins_symbol));
        self.input.matched(from.unwrap_or(0)..self.start)
    }

    /// The input after the token.
    #[inline]
    pub fn remainder(&self) -> &'src T::Input {
        self.note(|watch| watch.note_byte(self.input.raw().len()));
        self.rest()
    }

    #[inline(always)]
    fn rest(&self) -> &'src T::Input {
        self.input.rest(self.footprint.end)
    }

    /// Adds the next `bytes` bytes to the token and returns them.
    ///
    /// Consumes nothing and returns `None` if that would pass the end or split a character.
    #[inline]
    pub fn consume(&mut self, bytes: usize) -> Option<&'src T::Input> {
        self.note(|watch| watch.note_byte(self.footprint.end.saturating_add(bytes)));
        let more = self.rest().part(0..bytes)?;
        self.footprint.end += bytes;
        Some(more)
    }

    /// Adds everything up to and including the next `closer` to the token, and returns the text
    /// before the closer.
    ///
    /// With no closer, the token takes the rest of the input and the result is `None`.
    pub fn consume_through(&mut self, closer: &T::Input) -> Option<&'src T::Input> {
        let (rest, closer) = (self.rest(), closer.as_ref());
        let found = find(rest.as_ref(), 0, closer);
        self.footprint.end += found.map_or(rest.as_ref().len(), |at| at + closer.len());
        self.note(|watch| watch.note_byte(self.footprint.end));
        rest.part(0..found?)
    }

    /// Shortens the token to its first `bytes` bytes and returns them. The rest is lexed next.
    ///
    /// Changes nothing and returns `None` if that would pass the token's end or split a character.
    /// After `keep(0)` the same rule can match again, an `eof` rule too, so the action has to change
    /// the state or the mode for lexing to move on.
    #[inline]
    pub fn keep(&mut self, bytes: usize) -> Option<&'src T::Input> {
        let kept = self.text().part(0..bytes)?;
        (self.footprint.end, self.footprint.kept) = (self.start + bytes, true);
        Some(kept)
    }

    /// Says which bytes of the token are at fault, and returns them.
    ///
    /// If the action then fails, or belongs to an `error` rule, the error's span is that range and not the
    /// whole token. Lexing still goes on after the whole token. The range counts from the token's start.
    ///
    /// Changes nothing and returns `None` if the range passes the token's end or splits a character. The
    /// error covers the whole token again if [`keep`](Self::keep) later cuts into the range.
    ///
    /// ```
    /// lexgen_runtime::lexer! {
    ///     #[derive(Debug)]
    ///     enum Token {
    ///         skip " ";
    ///         Octal = re("[0-9]+") =>? |lex| match lex.text().find(['8', '9']) {
    ///             Some(at) => {
    ///                 lex.blame(at..at + 1);
    ///                 Err("not an octal digit")
    ///             }
    ///             None => Ok(()),
    ///         };
    ///     }
    /// }
    ///
    /// let mut lexer = Token::lexer("  1781");
    /// assert_eq!(lexer.next().unwrap().unwrap_err().span(), 4..5);
    /// assert_eq!(lexer.span(), 2..6);
    /// ```
    #[inline]
    pub fn blame(&mut self, range: impl RangeBounds<usize>) -> Option<&'src T::Input> {
        let Span { start, end } = span_of(range, self.text().raw().len());
        let text = self.text().part(start..end)?;
        self.blamed = Some((start, end));
        Some(text)
    }

    /// A `part` of the token's text, with its escapes replaced. The result borrows the part if that has no escape.
    ///
    /// # Errors
    ///
    /// Why an escape is not allowed, or in byte input that the part is not UTF-8. This [blames](Self::blame) the bad
    /// escape or the bad bytes.
    ///
    /// ```
    /// use lexgen_runtime::{Escapes, lexer};
    /// use std::borrow::Cow;
    ///
    /// lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token<'src> {
    ///         Text(Cow<'src, str>) = between('"', '"', escape = '\\', body = text)
    ///             =>? |lex| lex.unescape(text, &Escapes::JSON);
    ///     }
    /// }
    ///
    /// let mut lexer = Token::lexer(r#""a\tb""c\qd""#);
    /// assert_eq!(lexer.next(), Some(Ok((Token::Text("a\tb".into()), 0..6))));
    /// assert_eq!(lexer.next().unwrap().unwrap_err().span(), 8..10);
    /// ```
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unescape<'part>(
        &mut self,
        part: &'part T::Input,
        table: &Escapes,
    ) -> Result<Cow<'part, str>, &'static str> {
        // If the part lies outside the token, `blame` refuses the range.
        let (around, len) = (self.scanned(), part.raw().len());
        let offset = part.raw().as_ptr().addr().wrapping_sub(around.as_ptr().addr());
        // Most parts are shorter than a vector, so the search may read on into the input.
        let longer = around.get(offset..).filter(|it| it.len() >= len).unwrap_or(part.raw());
        let (reason, bad) = match part.as_text() {
            Ok(text) => {
                match table.find_mark(longer, len).map(|first| table.rewrite(text, first)) {
                    None => return Ok(Cow::Borrowed(text)),
                    Some(Ok(value)) => return Ok(Cow::Owned(value)),
                    Some(Err(error)) => (error.reason(), error.span()),
                }
            }
            Err(invalid) => ("invalid UTF-8", invalid),
        };
        self.blame(offset.saturating_add(bad.start)..offset.saturating_add(bad.end));
        Err(reason)
    }

    /// The current mode. The rule's own transition has already happened.
    pub fn mode(&self) -> T::Mode {
        self.modes.current()
    }

    /// How many modes have been pushed and not popped.
    pub fn depth(&self) -> usize {
        self.modes.depth()
    }

    /// Enters a mode until the next `pop`. If the stack is full, the token becomes an error.
    #[inline]
    pub fn push(&mut self, mode: T::Mode) {
        self.footprint.steered = true;
        self.mode_error = self.mode_error.or(self.modes.push(mode).err());
    }

    /// Returns to the mode before the last `push`. If there was none, the token becomes an error.
    #[inline]
    pub fn pop(&mut self) {
        self.footprint.steered = true;
        self.mode_error = self.mode_error.or(self.modes.pop().err());
    }

    /// Replaces the current mode.
    #[inline]
    pub fn goto(&mut self, mode: T::Mode) {
        self.footprint.steered = true;
        self.modes.goto(mode);
    }
}
