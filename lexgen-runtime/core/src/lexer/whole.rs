//! Lexes a whole input into arrays, through the lanes where those are faster.

use super::{Lexer, cursor::Cursor};
use crate::arrays::{Taker, Tokens, take_batch};
use crate::item::{Error, ErrorKind, Scan};
use crate::lanes::{Ahead, MOST_INPUT, Question, Upcoming};
use crate::language::has_after;
use crate::scan::profile::is_optimised;
use crate::tables::Match;
use crate::text::Sealed;

impl<'src, T: Scan<'src, S>, S, B> Lexer<'src, T, S, B> {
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
        if cfg!(optimised) || is_optimised!(T) {
            return self.fill_unpeeked(tokens);
        }
        // Unoptimised, each move of a whole item is a call, so a token is taken apart where it lies.
        loop {
            match self.cursor.next(&mut self.state) {
                Some(Ok((token, span))) => tokens.push_token(token, span),
                Some(error) => tokens.push(error),
                None => return,
            }
        }
    }

    #[inline]
    fn fill_unpeeked(&mut self, tokens: &mut Tokens<T, T::Error>) {
        let Self { cursor, state, .. } = self;
        let bytes = cursor.input().raw();
        let mut ahead = Ahead::new(bytes.len());
        let ask = |cursor: &Cursor<'src, T>| {
            Question::new::<T>(cursor.place().modes.current(), bytes, cursor.place().pos)
        };
        loop {
            while ahead.declines(ask(cursor)) {
                let Some(item) = cursor.next(state) else {
                    return ahead.release();
                };
                tokens.push(item);
            }
            if let Some(upcoming) = ahead.upcoming(ask(cursor)) {
                let count = fill_from_batch(cursor, state, tokens, upcoming);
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

/// Gives the number of matches taken. The actions are inlined here.
#[inline(never)]
fn fill_from_batch<'src, T: Scan<'src, S>, S>(
    cursor: &mut Cursor<'src, T>,
    state: &mut S,
    tokens: &mut Tokens<T, T::Error>,
    upcoming: Upcoming<'_>,
) -> usize {
    let (input, mode) = (cursor.input(), cursor.place().modes.current());
    take_batch(Filler { cursor, state, mode }, tokens, upcoming, |kind, span| {
        T::plain(kind, input, span)
    })
}

/// A lexer that takes matches which were found in `mode`.
struct Filler<'a, 'src, T: Scan<'src, S>, S> {
    cursor: &'a mut Cursor<'src, T>,
    state: &'a mut S,
    mode: T::Mode,
}

impl<'src, T: Scan<'src, S>, S> Taker<T, T::Error> for Filler<'_, 'src, T, S> {
    #[inline(always)]
    fn pass(&mut self, token: Match) {
        if has_after!(T) {
            self.cursor.take_plain::<S>(token);
        } else {
            self.cursor.continue_after(token.span());
        }
    }

    #[inline(always)]
    fn take(&mut self, found: Match, tokens: &mut Tokens<T, T::Error>) -> bool {
        if let Some(item) = self.cursor.take(found, self.state) {
            tokens.push(item);
        }
        self.cursor.place().pos == found.end && self.cursor.place().modes.current() == self.mode
    }
}
