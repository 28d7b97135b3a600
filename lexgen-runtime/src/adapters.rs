//! Other shapes of the token stream, for parsers, formatters and highlighters.

use crate::{Error, Lexer, Scan, Span};

impl<'src, T: Scan<'src, S>, S> Lexer<'src, T, S> {
    /// Yields `(start, token, end)`, as LALRPOP expects of an external lexer.
    pub fn triples(self) -> impl Iterator<Item = Result<(usize, T, usize), Error<T::Error>>> {
        self.map(|item| item.map(|(token, span)| (span.start, token, span.end)))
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
    pub fn with_skipped(self) -> WithSkipped<'src, T, S> {
        WithSkipped(self)
    }
}

/// One stretch of the input, from [`Lexer::with_skipped`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece<T, E = &'static str> {
    /// A token.
    Token(T),
    /// One match of a `skip` rule.
    Skipped,
    /// A lexical error.
    Error(Error<E>),
}

/// The iterator that [`Lexer::with_skipped`] returns.
pub struct WithSkipped<'src, T: Scan<'src, S>, S = ()>(Lexer<'src, T, S>);

impl<'src, T: Scan<'src, S>, S> Iterator for WithSkipped<'src, T, S> {
    type Item = (Piece<T, T::Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_piece()
    }
}

impl<'src, T: Scan<'src, S>, S> core::iter::FusedIterator for WithSkipped<'src, T, S> {}
