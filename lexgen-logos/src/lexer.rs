//! The lexer, and the trait that its tokens implement.

use crate::source::Source;
use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};
use lexgen_core::__stand_in::Matcher;

/// A range of the input, in bytes.
pub type Span = core::ops::Range<usize>;

/// A token enum. `#[derive(Logos)]` implements it.
pub trait Logos<'source>: Sized {
    /// What callbacks share, from `#[logos(extras = …)]`. The default is `()`.
    type Extras;

    /// The input: `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// The error, from `#[logos(error = …)]`. The default is `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Lexes the next item. [`Lexer`] calls this from its `next`.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`, with the default extras.
    #[inline(always)]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with the given extras.
    #[inline(always)]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// An iterator over the tokens of some input. Lexing goes on after an error.
// The order is fixed to keep `start` apart from `end`. The compiler would read neighbours with one
// wide load, which stalls until the two stores that `next` has just made are complete.
#[repr(C)]
pub struct Lexer<'source, Token: Logos<'source>> {
    /// Where the current token begins.
    start: usize,
    source: &'source Token::Source,
    /// Where the current token ends.
    end: usize,
    /// A match that reaches this offset may go on in input that has not arrived. Whole input has
    /// `usize::MAX`.
    horizon: usize,
    matcher: Matcher,
    /// What callbacks share.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`, with the default extras.
    #[inline(always)]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with the given extras.
    #[inline(always)]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, start: 0, end: 0, horizon: usize::MAX, matcher: Matcher::new(), extras }
    }

    /// A lexer for the beginning of some input, with the default extras.
    ///
    /// Where more input could change the next item, `next` gives `None`, and
    /// [`span`](Self::span) is empty at the offset from which to lex again.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// The same as [`new_partial`](Self::new_partial), with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { horizon: source.len(), ..Self::with_extras(source, extras) }
    }

    /// The whole input.
    #[inline(always)]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// An iterator that gives each item with its span.
    #[inline(always)]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// The span of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The old name of [`span`](Self::span).
    #[deprecated(note = "use `span`")]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.span())
    }

    /// The input after the current token.
    #[inline(always)]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.end..self.source.len())
    }

    #[inline(always)]
    fn part(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("tokens begin and end between characters")
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that would pass the end of the input or split a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        match self.end.checked_add(n) {
            Some(end) if self.source.is_boundary(end) => self.end = end,
            _ => refuse_bump(self.end, n),
        }
    }

    /// A lexer for another enum, with the same current token and with the extras converted.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// The same as [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// The same as [`morph`](Self::morph), with the default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// The same as [`morph`](Self::morph), with extras that `f` makes from the old ones.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, f: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        let Self { source, start, end, horizon, extras, .. } = self;
        Lexer { source, start, end, horizon, matcher: Matcher::new(), extras: f(extras) }
    }

    /// Whether the input may go on past `offset`.
    #[inline(always)]
    pub(crate) fn may_go_on_at(&self, offset: usize) -> bool {
        offset >= self.horizon
    }

    #[inline(always)]
    pub(crate) fn matcher(&mut self) -> &mut Matcher {
        &mut self.matcher
    }

    /// Makes some text the current token.
    #[inline(always)]
    pub(crate) fn select(&mut self, span: Span) {
        (self.start, self.end) = (span.start, span.end);
    }
}

#[cold]
#[track_caller]
fn refuse_bump(end: usize, n: usize) -> ! {
    // Tests that were written for logos may expect the first three words.
    panic!("Invalid Lexer bump: {n} bytes after offset {end} is past the end or inside a character")
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.start = self.end;
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone> + Clone> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        match self.matcher.fork() {
            Some(matcher) => Self { matcher, extras: self.extras.clone(), ..*self },
            None => clone_whole(self),
        }
    }
}

#[cold]
#[inline(never)]
fn clone_whole<'source, Token: Logos<'source, Extras: Clone>>(
    lexer: &Lexer<'source, Token>,
) -> Lexer<'source, Token> {
    Lexer { extras: lexer.extras.clone(), ..*lexer }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("source", &self.source).field("extras", &self.extras).finish_non_exhaustive()
    }
}

/// The iterator that [`Lexer::spanned`] returns. It dereferences to its lexer.
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone> + Clone> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
