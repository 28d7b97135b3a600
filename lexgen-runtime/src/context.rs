//! What an action sees, and how a match becomes an item.

use crate::engine::{batch::Match, delimited::find, kind};
use crate::input::sealed::Sealed;
use crate::modes::ModesOf;
use crate::{Error, ErrorKind, FromText, Item, Language, ModeError, Scan, Span};

/// The `lex` argument of an action, for the token enum `T` and the state `S`.
///
/// ```
/// use lexgen_runtime::{Context, lexer};
///
/// /// Takes the lines up to the one that repeats the word after `<<`.
/// fn heredoc<'src>(lex: &mut Context<'_, 'src, Token<'src>>) -> Result<&'src str, &'static str> {
///     let closer = &lex.text()[2..];
///     lex.consume_through(closer).ok_or("unterminated heredoc")
/// }
///
/// lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'src> {
///         Heredoc(&'src str) = re("<<[A-Z]+\n") =>? heredoc;
///     }
/// }
///
/// let item = Token::lexer("<<END\nhello\nEND\n").next();
/// assert_eq!(item, Some(Ok((Token::Heredoc("hello\n"), 0..16))));
/// ```
pub struct Context<'lex, 'src, T: Language, S = ()> {
    /// The lexer's state. It is a field so that `lex.state.add(lex.text())` compiles.
    pub state: &'lex mut S,
    input: &'src T::Input,
    /// Where `input` begins within a stream.
    offset: usize,
    start: usize,
    end: usize,
    modes: &'lex mut ModesOf<T>,
    mode_error: Option<ModeError>,
}

impl<'src, T: Language, S> Context<'_, 'src, T, S> {
    /// The token's text, with whatever this action has consumed so far.
    #[inline]
    pub fn text(&self) -> &'src T::Input {
        self.input.matched(self.start..self.end)
    }

    /// The span of [`text`](Self::text).
    #[inline]
    pub fn span(&self) -> Span {
        self.offset.saturating_add(self.start)..self.offset.saturating_add(self.end)
    }

    /// The input after the token.
    pub fn remainder(&self) -> &'src T::Input {
        self.input.matched(self.end..self.input.as_ref().len())
    }

    /// Adds the next `bytes` bytes to the token and returns them.
    ///
    /// Consumes nothing and returns `None` if that would pass the end or split a character.
    pub fn consume(&mut self, bytes: usize) -> Option<&'src T::Input> {
        let more = self.remainder().part(0..bytes)?;
        self.end += bytes;
        Some(more)
    }

    /// Adds everything up to and including the next `closer` to the token, and returns the text
    /// before the closer.
    ///
    /// With no closer, the token takes the rest of the input and the result is `None`.
    pub fn consume_through(&mut self, closer: &T::Input) -> Option<&'src T::Input> {
        let (rest, closer) = (self.remainder(), closer.as_ref());
        let found = find(rest.as_ref(), 0, closer);
        self.end += found.map_or(rest.as_ref().len(), |at| at + closer.len());
        rest.part(0..found?)
    }

    /// The current mode. The rule's own transition has already happened.
    pub fn mode(&self) -> T::Mode {
        self.modes.current
    }

    /// How many modes have been pushed and not popped.
    pub fn depth(&self) -> usize {
        self.modes.depth()
    }

    /// Enters a mode until the next `pop`. If the stack is full, the token becomes an error.
    pub fn push(&mut self, mode: T::Mode) {
        self.mode_error = self.mode_error.or(self.modes.push(mode).err());
    }

    /// Returns to the mode before the last `push`. If there was none, the token becomes an error.
    pub fn pop(&mut self) {
        self.mode_error = self.mode_error.or(self.modes.pop().err());
    }

    /// Replaces the current mode.
    pub fn goto(&mut self, mode: T::Mode) {
        self.modes.current = mode;
    }

    fn check_modes<E>(&self) -> Result<(), ErrorKind<E>> {
        self.mode_error.map_or(Ok(()), |error| Err(ErrorKind::Mode(error)))
    }
}

/// Turns a match that is not plain into an item, or into nothing for a skip. Also returns where
/// the token ends, which its action may have changed.
#[inline]
pub(crate) fn resolve<'src, T: Scan<'src, S>, S>(
    found: Match,
    input: &'src T::Input,
    offset: usize,
    state: &mut S,
    modes: &mut ModesOf<T>,
) -> (Option<Item<T, T::Error>>, usize) {
    let Match { kind, start, end } = found;
    let mut lex = Context { input, offset, start, end, state, modes, mode_error: None };
    let result = match kind {
        kind::SKIP => Ok(None),
        kind::UNEXPECTED => Err(ErrorKind::Unexpected),
        kind::UNTERMINATED => Err(ErrorKind::Unterminated),
        _ => T::act(kind, &mut lex),
    };
    let item = match lex.check_modes().and(result) {
        Ok(token) => token.map(|token| Ok((token, lex.span()))),
        Err(kind) => Some(Err(Error::new(kind, lex.span()))),
    };
    (item, lex.end)
}

/// Runs an action, unless the rule's transition failed. The bound gives a closure its types.
#[inline]
pub fn action<'lex, 'src, T: Scan<'src, S>, S, V>(
    lex: &mut Context<'lex, 'src, T, S>,
    action: impl FnOnce(&mut Context<'lex, 'src, T, S>) -> V,
) -> Result<V, ErrorKind<T::Error>> {
    lex.check_modes()?;
    Ok(action(lex))
}

/// Like [`action`], for one that can fail.
#[inline]
pub fn fallible_action<'lex, 'src, T: Scan<'src, S>, S, V>(
    lex: &mut Context<'lex, 'src, T, S>,
    fallible: impl FnOnce(&mut Context<'lex, 'src, T, S>) -> Result<V, T::Error>,
) -> Result<V, ErrorKind<T::Error>> {
    action(lex, fallible)?.map_err(ErrorKind::User)
}

/// The value of a rule with no action.
#[inline]
pub fn value<'src, V: FromText<'src, I>, I: ?Sized, E>(text: &'src I) -> Result<V, ErrorKind<E>> {
    V::from_text(text).map_err(ErrorKind::InvalidValue)
}
