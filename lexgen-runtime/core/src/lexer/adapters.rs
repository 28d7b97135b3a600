//! Other shapes of the token stream, for parsers, formatters and highlighters.

use super::Unbuffered;
use super::{Lexer, cursor::Cursor};
use crate::item::{Error, Item, Scan};
use crate::memory::by_words;
use crate::tables::{Packed, kind};
use crate::text::{ColumnUnit, Locator, Position, Span};
use core::iter::FusedIterator;

impl<'src, T: Scan<'src, S>, S, B> Lexer<'src, T, S, B> {
    /// Yields `(start, token, end)`, as LALRPOP expects of an external lexer.
    pub fn triples(self) -> impl Iterator<Item = Result<(usize, T, usize), Error<T::Error>>> {
        Reshaped(self, |token, span: Span| (span.start, token, span.end))
    }

    /// Yields the tokens with no spans, for tests and small programs. An error still has its span.
    ///
    /// ```
    /// lexgen_runtime::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token { skip " "; Number(u32) = re("[0-9]+"); Plus = "+"; }
    /// }
    ///
    /// let tokens: Result<Vec<_>, _> = Token::lexer("1 + 2").without_spans().collect();
    /// assert_eq!(tokens, Ok(vec![Token::Number(1), Token::Plus, Token::Number(2)]));
    /// ```
    pub fn without_spans(self) -> impl Iterator<Item = Result<T, Error<T::Error>>> {
        Reshaped(self, |token, _| token)
    }

    /// Also yields what `skip` rules match, so that the spans cover the input with no gap.
    ///
    /// ```
    /// use lexgen_runtime::{Piece, lexer};
    ///
    /// lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token {
    ///         skip " "+;
    ///         skip re("#.*");
    ///         Word = re("[a-z]+");
    ///     }
    /// }
    ///
    /// let pieces: Vec<_> = Token::lexer("go  # now").with_skipped().collect();
    /// assert_eq!(
    ///     pieces,
    ///     [(Piece::Token(Token::Word), 0..2), (Piece::Skipped, 2..4), (Piece::Skipped, 4..9)],
    /// );
    /// ```
    pub fn with_skipped(mut self) -> WithSkipped<'src, T, S, B> {
        self.cursor.stop_dropping_skips();
        WithSkipped { replay: self.retracer(), lexer: self }
    }

    /// Yields each item with the line and column of its start, in one pass over the input.
    ///
    /// ```
    /// lexgen_runtime::lexer! { enum Token { skip re(r"\s+"); Word = re("[a-z]+"); } }
    ///
    /// let positions = Token::lexer("a\n  b").with_positions().map(|(_, at)| at.to_string());
    /// assert_eq!(positions.collect::<Vec<_>>(), ["1:1", "2:3"]);
    /// ```
    pub fn with_positions(self) -> WithPositions<'src, T, S, B> {
        WithPositions { locator: Locator::new(self.input()), lexer: self }
    }
}

/// A lexer, and a function of each token and its span. It is a type of its own, since the compiler may
/// not inline the `next` of a `Map`.
struct Reshaped<L, F>(L, F);

impl<'src, T: Scan<'src, S>, S, B, F: Fn(T, Span) -> U, U> Iterator
    for Reshaped<Lexer<'src, T, S, B>, F>
{
    type Item = Result<U, Error<T::Error>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|(token, span)| self.1(token, span)))
    }
}

/// One stretch of the input, from [`Lexer::with_skipped`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece<T, E = &'static str> {
    /// A token.
    Token(T),
    /// One match of a `skip` rule.
    Skipped,
    /// A lexical error. Its own span is a part of the piece's if the action used
    /// [`blame`](crate::Context::blame).
    Error(Error<E>),
}

/// The iterator that [`Lexer::with_skipped`] returns.
pub struct WithSkipped<'src, T: Scan<'src, S>, S = (), B = Unbuffered> {
    lexer: Lexer<'src, T, S, B>,
    /// While the lexer has a peeked item, this follows it through the skips before that.
    replay: Option<Cursor<'src, T>>,
}

#[inline(always)]
fn piece<T, E>(item: Item<T, E>) -> Piece<T, E> {
    item.map_or_else(Piece::Error, |(token, _)| Piece::Token(token))
}

impl<'src, T: Scan<'src, S>, S, B> WithSkipped<'src, T, S, B> {
    /// Yields each piece and its span with the line and column of that span's start.
    pub fn with_positions(self) -> PiecesWithPositions<'src, T, S, B> {
        PiecesWithPositions { locator: Locator::new(self.lexer.input()), pieces: self }
    }

    /// The next skip before the peeked item.
    #[cold]
    fn replay_skip(&mut self) -> Option<Span> {
        let (Lexer { cursor, peeked, state, .. }, replay) =
            (&mut self.lexer, self.replay.as_mut()?);
        let goal = if peeked.is_some() { cursor.span().start } else { cursor.place().pos };
        let start = replay.place().pos;
        let skipped = replay.retrace(goal, state).then(|| start..replay.place().pos);
        if skipped.is_none() {
            self.replay = None;
        }
        skipped
    }

    #[inline(never)]
    fn next_while_replaying(&mut self) -> Option<(Piece<T, T::Error>, Span)> {
        let skipped = self.replay_skip().map(|span| (Piece::Skipped, span));
        skipped.or_else(|| Some((piece(self.lexer.next()?), self.lexer.span())))
    }

    /// The piece for a match that is not plain. The actions are inlined here.
    #[inline(never)]
    fn piece_of(&mut self, found: Packed) -> (Piece<T, T::Error>, Span) {
        let (Lexer { cursor, state, .. }, found) = (&mut self.lexer, found.get());
        (cursor.take(found, state).map_or(Piece::Skipped, piece), found.start..cursor.place().pos)
    }
}

impl<'src, T: Scan<'src, S>, S, B> Iterator for WithSkipped<'src, T, S, B> {
    type Item = (Piece<T, T::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if self.replay.is_some() {
            return by_words(self.next_while_replaying());
        }
        let cursor = &mut self.lexer.cursor;
        let found = cursor.find()?;
        if let Some(token) = cursor.take_plain(found) {
            return Some((Piece::Token(token), found.span()));
        }
        if found.kind == kind::SKIP {
            cursor.pass(found);
            return Some((Piece::Skipped, found.span()));
        }
        Some(by_words(self.piece_of(Packed::new(found))))
    }
}

impl<'src, T: Scan<'src, S>, S, B> FusedIterator for WithSkipped<'src, T, S, B> {}

/// The iterator that [`Lexer::with_positions`] returns.
pub struct WithPositions<'src, T: Scan<'src, S>, S = (), B = Unbuffered> {
    lexer: Lexer<'src, T, S, B>,
    locator: Locator<'src>,
}

impl<'src, T: Scan<'src, S>, S, B> WithPositions<'src, T, S, B> {
    /// Counts columns in another unit than characters.
    #[must_use]
    pub fn with_unit(self, unit: ColumnUnit) -> Self {
        Self { locator: self.locator.with_unit(unit), ..self }
    }
}

impl<'src, T: Scan<'src, S>, S, B> Iterator for WithPositions<'src, T, S, B> {
    type Item = (Item<T, T::Error>, Position);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next()?;
        let start = item.as_ref().map_or_else(|error| error.span().start, |(_, span)| span.start);
        Some((item, self.locator.locate(start)))
    }
}

impl<'src, T: Scan<'src, S>, S, B> FusedIterator for WithPositions<'src, T, S, B> {}

/// The iterator that [`WithSkipped::with_positions`] returns.
pub struct PiecesWithPositions<'src, T: Scan<'src, S>, S = (), B = Unbuffered> {
    pieces: WithSkipped<'src, T, S, B>,
    locator: Locator<'src>,
}

impl<'src, T: Scan<'src, S>, S, B> PiecesWithPositions<'src, T, S, B> {
    /// Counts columns in another unit than characters.
    #[must_use]
    pub fn with_unit(self, unit: ColumnUnit) -> Self {
        Self { locator: self.locator.with_unit(unit), ..self }
    }
}

impl<'src, T: Scan<'src, S>, S, B> Iterator for PiecesWithPositions<'src, T, S, B> {
    type Item = ((Piece<T, T::Error>, Span), Position);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (piece, span) = self.pieces.next()?;
        let position = self.locator.locate(span.start);
        Some(((piece, span), position))
    }
}

impl<'src, T: Scan<'src, S>, S, B> FusedIterator for PiecesWithPositions<'src, T, S, B> {}
