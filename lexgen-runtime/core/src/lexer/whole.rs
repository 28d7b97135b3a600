//! Lexing whole inputs through the lanes: into arrays, or with an iterator that scans ahead.

use super::buffering::{Buffering, Unbuffered};
use super::{Lexer, cursor::Cursor};
use crate::error::{Error, ErrorKind};
use crate::input::sealed::Sealed;
use crate::items::Scan;
use crate::lanes::{Ahead, Consumer, MOST_INPUT, Question, widen};
use crate::language::Language;
use crate::span::Span;
use crate::tables::{Match, Packed, automaton::Automaton, kind};
use crate::tokens::Tokens;

/// A [`Lexer`] that scans ahead, from [`Lexer::buffered`].
pub type Buffered<'src, T, S = ()> = Lexer<'src, T, S, Ahead>;

/// The lanes find their tables by this address. Each inlined copy of a constant could have its own.
#[inline(never)]
fn automaton<T: Language>() -> &'static Automaton {
    T::automaton()
}

#[inline(always)]
pub(crate) fn question<T: Language>(
    mode: T::Mode,
    bytes: &[u8],
    pos: usize,
    drops_skips: bool,
) -> Question<'_> {
    let (has_modes, mode) = (size_of::<T::Mode>() > 0, T::mode_index(mode));
    Question { automaton: automaton::<T>, has_modes, mode, bytes, pos, drops_skips }
}

impl Buffering for Ahead {
    #[inline(always)]
    fn successor(&self, len: usize) -> Self {
        self.emptied(len)
    }

    #[inline(always)]
    fn find<T: Language, const DROPS_SKIPS: bool>(
        &mut self,
        mode: T::Mode,
        bytes: &[u8],
        pos: usize,
    ) -> Option<Match> {
        let question = question::<T>(mode, bytes, pos, DROPS_SKIPS);
        if let found @ Some(_) = self.answer(question) {
            return found;
        }
        if self.declines(question) {
            return None;
        }
        let found = find_slowly::<T, DROPS_SKIPS>(self, mode, bytes, pos).get();
        (found.kind != kind::NONE).then_some(found)
    }
}

/// Asks again after the cache has reconsidered. The kind `NONE` is no answer.
#[cold]
#[inline(never)]
fn find_slowly<T: Language, const DROPS_SKIPS: bool>(
    ahead: &mut Ahead,
    mode: T::Mode,
    bytes: &[u8],
    pos: usize,
) -> Packed {
    let question = question::<T>(mode, bytes, pos, DROPS_SKIPS);
    ahead.reconsider(question);
    Packed::new(ahead.answer(question).unwrap_or_else(|| {
        // This question is the first of those that the cache has decided to decline.
        ahead.declines(question);
        Match::undecided(pos)
    }))
}

impl<'src, T: Scan<'src, S>, S, B: Buffering> Lexer<'src, T, S, B> {
    /// The same lexer, which from now on scans some kilobytes ahead where that is faster.
    ///
    /// The items are the same, and so are all the methods. No action runs early. The lexer allocates at
    /// most once. A clone starts with nothing scanned ahead, and allocates for itself.
    ///
    /// ```
    /// lexgen_runtime::lexer! { enum Token { skip " "; Word = re("[a-z]+"); } }
    ///
    /// let mut lexer = Token::lexer("one two").buffered();
    /// assert!(lexer.peek().is_some());
    /// assert_eq!(lexer.count(), 2);
    /// ```
    #[inline]
    pub fn buffered(self) -> Buffered<'src, T, S> {
        let Self { cursor, state, before_peek, peeked, earlier_state, cache: _ } = self;
        Lexer {
            cache: Ahead::new(cursor.input().raw().len(), Consumer::Iterator),
            cursor,
            state,
            before_peek,
            peeked,
            earlier_state,
        }
    }

    /// Lexes all that is left. This is the fastest way to lex a file.
    ///
    /// The result is what iterating gives, with the errors apart from the tokens. Actions run once and
    /// in order, and the [`state`](Self::state) can be read afterwards.
    ///
    /// Offsets are stored in 32 bits. So an item that ends past 4 GiB is replaced by one last error,
    /// [`ErrorKind::InputTooLong`]. The lexer has then peeked at that item, and `next` goes on with it.
    ///
    /// ```
    /// lexgen_runtime::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token { skip " "; Word = re("[a-z]+"); Dot = "."; }
    /// }
    ///
    /// let tokens = Token::lexer("go ? on.").tokens();
    /// assert_eq!(tokens.as_slice(), [Token::Word, Token::Word, Token::Dot]);
    /// assert_eq!(tokens.span(1), 5..7);
    /// assert_eq!(tokens.errors()[0].span(), 3..4);
    /// ```
    pub fn tokens(&mut self) -> Tokens<T, T::Error> {
        let mut tokens = Tokens::new();
        self.fill(&mut tokens);
        tokens
    }

    /// Like [`tokens`](Self::tokens), but replaces the contents of `tokens` and reuses its memory.
    ///
    /// ```
    /// use lexgen_runtime::{Tokens, lexer};
    ///
    /// lexer! { enum Token { skip " "; Word = re("[a-z]+"); } }
    ///
    /// let mut tokens = Tokens::new();
    /// for (file, words) in [("one two", 2), ("three", 1)] {
    ///     Token::lexer(file).fill(&mut tokens);
    ///     assert_eq!(tokens.len(), words);
    /// }
    /// ```
    #[inline]
    pub fn fill(&mut self, tokens: &mut Tokens<T, T::Error>) {
        tokens.clear();
        if self.input().raw().len() > MOST_INPUT {
            return self.fill_to_limit(tokens);
        }
        if self.before_peek.is_some()
            && let Some(item) = self.next()
        {
            tokens.push(item);
        }
        self.fill_unpeeked(tokens);
    }

    #[inline]
    fn fill_unpeeked(&mut self, tokens: &mut Tokens<T, T::Error>) {
        let Self { cursor, state, .. } = self;
        let bytes = cursor.input().raw();
        let mut ahead = Ahead::new(bytes.len(), Consumer::Arrays);
        let ask = |cursor: &Cursor<'src, T>| {
            question::<T>(cursor.place().modes.current(), bytes, cursor.place().pos, true)
        };
        loop {
            while ahead.declines(ask(cursor)) {
                let Some(item) = cursor.next(state, &mut Unbuffered) else {
                    return ahead.release();
                };
                tokens.push(item);
            }
            if let Some((kinds, spans)) = ahead.upcoming(ask(cursor)) {
                let count = fill_from_batch(cursor, state, kinds, spans, tokens);
                ahead.pass(count);
            }
            ahead.reconsider(ask(cursor));
        }
    }

    /// For an input whose last offsets cannot be stored.
    #[cold]
    #[inline(never)]
    fn fill_to_limit(&mut self, tokens: &mut Tokens<T, T::Error>) {
        loop {
            if self.peek().is_some() && self.cursor.span().end > MOST_INPUT {
                let unlexed = self.cursor.span().start..self.input().raw().len();
                return tokens.push(Err(Error::new(ErrorKind::InputTooLong, unlexed)));
            }
            let Some(item) = self.next() else { return };
            tokens.push(item);
        }
    }
}

/// Takes the upcoming matches of a batch, until one has no answer or an action steers the lexer away.
/// Gives the number taken. The actions are inlined here.
#[inline(never)]
fn fill_from_batch<'src, T: Scan<'src, S>, S>(
    cursor: &mut Cursor<'src, T>,
    state: &mut S,
    kinds: &[u16],
    spans: &[[u32; 2]],
    tokens: &mut Tokens<T, T::Error>,
) -> usize {
    let (input, mode, mut count) = (cursor.input(), cursor.place().modes.current(), 0);
    tokens.reserve(kinds.len());
    loop {
        let plain = |kind, span| T::plain(kind, input, span);
        let run = tokens.extend_while(&kinds[count..], &spans[count..], plain);
        count += run;
        if run > 0 {
            cursor.continue_after(widen(spans[count - 1]));
        }
        let (kind, Span { start, end }) = (kinds[count], widen(spans[count]));
        if kind == kind::NONE {
            return count;
        }
        count += 1;
        if let Some(item) = cursor.take(Match { kind, start, end }, state) {
            tokens.push(item);
        }
        if cursor.place().pos != end || cursor.place().modes.current() != mode {
            return count;
        }
    }
}
