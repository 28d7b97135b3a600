//! The cursor, which uses only the public methods of the lexer.

use super::{Found, HasKind, SyntaxError, kinds::Kinds};
use crate::{Lexer, Scan, Span};
use core::fmt;

/// A lexer that remembers which kinds its parser has asked for since the last token was taken.
///
/// A token that is not wanted stays where it is. A lexical error is taken when a method returns it, so a parser that
/// goes on gets each lexical error once. A clone is a checkpoint.
pub struct Cursor<'src, T: Scan<'src, S> + HasKind, S = ()> {
    lexer: Lexer<'src, T, S>,
    asked: Kinds<T::Kind>,
    /// What had been asked for before `lexer_mut`, with the lexer's last span at that time. It counts only while that
    /// span is the same, so taking a token need not clear it.
    asked_earlier: (Kinds<T::Kind>, Span),
}

impl<'src, T: Scan<'src, S> + HasKind, S> Cursor<'src, T, S> {
    /// Starts where the lexer is.
    #[inline]
    pub fn new(lexer: Lexer<'src, T, S>) -> Self {
        Self { lexer, asked: Kinds::NONE, asked_earlier: (Kinds::NONE, 0..0) }
    }

    /// Whether the next item is a token of this kind. An error at this place will list the kind as expected.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&mut self, kind: T::Kind) -> bool {
        self.asked.insert(kind);
        self.next_kind() == Some(kind)
    }

    /// Whether no item is left, not even a lexical error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_end(&mut self) -> bool {
        self.lexer.peek().is_none()
    }

    /// Takes the next token if it is of this kind.
    ///
    /// # Errors
    ///
    /// If a lexical error comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(clippy::type_complexity, reason = "an alias would hide the type from its readers")]
    pub fn eat(
        &mut self,
        kind: T::Kind,
    ) -> Result<Option<(T, Span)>, SyntaxError<T::Kind, T::Error>> {
        match self.lexer.peek() {
            Some(Ok((token, _))) if T::__kind(token) == kind => Ok(Some(self.take())),
            Some(Err(_)) => {
                self.asked.insert(kind);
                Err(self.unexpected())
            }
            _ => {
                self.asked.insert(kind);
                Ok(None)
            }
        }
    }

    /// Takes the next token, which must be of this kind.
    ///
    /// # Errors
    ///
    /// If anything else comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, kind: T::Kind) -> Result<(T, Span), SyntaxError<T::Kind, T::Error>> {
        if self.next_kind() == Some(kind) {
            return Ok(self.take());
        }
        self.asked.insert(kind);
        Err(self.unexpected())
    }

    /// Takes the next token, whatever its kind.
    ///
    /// # Errors
    ///
    /// If a lexical error or the end of the input comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bump(&mut self) -> Result<(T, Span), SyntaxError<T::Kind, T::Error>> {
        if matches!(self.lexer.peek(), Some(Ok(_))) {
            Ok(self.take())
        } else {
            Err(self.unexpected())
        }
    }

    /// The error for this place: what comes next, and every kind that has been asked for.
    #[cold]
    #[inline(never)]
    pub fn unexpected(&mut self) -> SyntaxError<T::Kind, T::Error> {
        let expected = self.expected();
        if let Some(Ok((token, span))) = self.lexer.peek() {
            return SyntaxError::new(span.clone(), Found::Token(T::__kind(token)), expected);
        }
        if let Some(Err(error)) = self.lexer.next() {
            self.asked = Kinds::NONE;
            return SyntaxError::new(error.span(), Found::Error(error.into_kind()), expected);
        }
        let end = self.lexer.input().as_ref().len();
        SyntaxError::new(end..end, Found::End, expected)
    }

    /// The kind of the item that comes after `n` more, so that `nth(0)` is the next token. It is `None` for a lexical
    /// error, and past the end.
    ///
    /// The items are lexed on a clone of the lexer, so their actions do not change the state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nth(&mut self, n: usize) -> Option<T::Kind>
    where
        S: Clone,
    {
        // With no state to change, a peek is as good as a clone, and the token need not be lexed twice.
        if n == 0 && size_of::<S>() == 0 {
            return self.next_kind();
        }
        let (token, _) = self.lexer.clone().nth(n)?.ok()?;
        Some(T::__kind(&token))
    }

    /// The lexer, whose `span` and `text` are those of the last item that was taken.
    pub fn lexer(&self) -> &Lexer<'src, T, S> {
        &self.lexer
    }

    /// The lexer, to steer. If the lexer is moved, the cursor forgets what has been asked for.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'src, T, S> {
        self.asked_earlier = (self.expected(), self.lexer.span());
        self.asked = Kinds::NONE;
        &mut self.lexer
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_kind(&mut self) -> Option<T::Kind> {
        match self.lexer.peek() {
            Some(Ok((token, _))) => Some(T::__kind(token)),
            _ => None,
        }
    }

    /// Takes a token that has been peeked.
    #[inline(always)]
    fn take(&mut self) -> (T, Span) {
        self.asked = Kinds::NONE;
        match self.lexer.next() {
            Some(Ok(token)) => token,
            _ => unreachable!("a token has been peeked"),
        }
    }

    fn expected(&self) -> Kinds<T::Kind> {
        let (earlier, span) = &self.asked_earlier;
        if *span == self.lexer.span() { self.asked.union(*earlier) } else { self.asked }
    }
}

impl<'src, T: Scan<'src, S> + HasKind, S: Clone> Clone for Cursor<'src, T, S> {
    #[inline]
    fn clone(&self) -> Self {
        let Self { lexer, asked, asked_earlier } = self;
        Self { lexer: lexer.clone(), asked: *asked, asked_earlier: asked_earlier.clone() }
    }
}

impl<'src, T: Scan<'src, S> + HasKind, S> fmt::Debug for Cursor<'src, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let expected = self.expected();
        f.debug_struct("Cursor").field("lexer", &self.lexer).field("expected", &expected).finish()
    }
}
