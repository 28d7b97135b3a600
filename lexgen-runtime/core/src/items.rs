//! Turns a match into an item, which is the one step that lexers, streams and documents all share.
//!
//! A match is only a kind and a span. A *plain* match needs no action, no conversion and no change of mode,
//! and [`Scan::plain`] makes its token directly. Every other match goes through [`resolve`], which calls the
//! generated [`Scan::act`]. The public functions here are the helpers that the generated `act` calls.

use crate::context::Context;
use crate::error::{Error, ErrorKind, Item};
use crate::input::{Input, sealed::Sealed};
use crate::language::Language;
use crate::scan::captures;
use crate::tables::{closers::Opener, kind};
use crate::value::FromText;

/// A [`Language`] whose tokens can be made from input that lives for `'src`, with the state `S`.
pub trait Scan<'src, S = ()>: Language {
    /// The specification's `type Error`.
    type Error;

    /// The token, for the kinds that need no action, conversion or transition.
    #[doc(hidden)]
    fn plain(kind: u16, input: &'src Self::Input, span: crate::span::Span) -> Option<Self>;
    /// Does the work of every other kind. `None` is a skip.
    #[doc(hidden)]
    fn act(
        kind: u16,
        lex: &mut Context<'_, 'src, Self, S>,
    ) -> Result<Option<Self>, ErrorKind<Self::Error>>;
    /// A copy, if the value in it allows one.
    #[doc(hidden)]
    fn clone_item(item: &Item<Self, Self::Error>) -> Option<Item<Self, Self::Error>>;
    /// A copy of the state, if the state is `Clone` and `clone_item` can fail for what an action makes.
    #[doc(hidden)]
    #[inline(always)]
    fn copy_for_rerun(_state: &S) -> Option<S> {
        None
    }
}

/// A [`Language`] that a [`Stream`](crate::Stream) can lex, with the state `S`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be streamed with the state `{S}`",
    note = "a stream reuses its buffer, so `type State` and `type Error` must not borrow from the \
            input, and the input must not have to outlive another lifetime, as it does with the \
            bound `'src: 'a` or a value of the type `&'a [&'src str]`",
    note = "where the specification has a `type State`, use `with_state`"
)]
pub trait Streamable<S = ()>: Language {
    /// The specification's `type Error`.
    type Error;
    /// The token, borrowing from the stream's buffer.
    type Token<'buf>: Scan<
            'buf,
            S,
            Error = Self::Error,
            Input = Self::Input,
            Mode = Self::Mode,
            Stack = Self::Stack,
        >;
}

/// Names the token type for one borrow of a stream's buffer, for an enum whose bounds may not hold for
/// every lifetime. `F` is `for<'a> fn(&'a ()) -> Token<'a>`.
///
/// Where a bound fails, rustc says only that this trait is "not general enough", so its name gives the reason.
pub trait BoundsHoldForAnyBuffer<'buf, F, S, E>: Language {
    /// What `F` returns.
    type Token: Scan<'buf, S, Error = E, Input = Self::Input, Mode = Self::Mode, Stack = Self::Stack>;
}

impl<'buf, T: Language, F: FnOnce(&'buf ()) -> U, U, S, E> BoundsHoldForAnyBuffer<'buf, F, S, E>
    for T
where
    U: Scan<'buf, S, Error = E, Input = T::Input, Mode = T::Mode, Stack = T::Stack>,
{
    type Token = U;
}

/// Turns a match that is not plain into an item, or into nothing for a skip.
#[inline(always)]
pub(crate) fn resolve<'src, T: Scan<'src, S>, S>(
    kind: u16,
    lex: &mut Context<'_, 'src, T, S>,
) -> Option<Item<T, T::Error>> {
    let result = match kind {
        kind::UNEXPECTED => Err(ErrorKind::Unexpected),
        kind::UNTERMINATED => Err(ErrorKind::Unterminated),
        _ => T::act(kind, lex),
    };
    match (result, lex.mode_error()) {
        (_, Some(error)) => Some(Err(Error::new(ErrorKind::Mode(error), lex.token_span()))),
        (Ok(Some(token)), None) => Some(Ok((token, lex.token_span()))),
        (Ok(None), None) => None,
        (Err(kind), None) => Some(Err(Error::new(kind, lex.blamed_span()))),
    }
}

/// Runs an action, unless the rule's transition failed. The bound gives a closure its types.
#[inline(always)]
pub fn action<'lex, 'src, T: Scan<'src, S>, S, V>(
    lex: &mut Context<'lex, 'src, T, S>,
    action: impl FnOnce(&mut Context<'lex, 'src, T, S>) -> V,
) -> Result<V, ErrorKind<T::Error>> {
    match lex.mode_error() {
        Some(error) => Err(ErrorKind::Mode(error)),
        None => Ok(action(lex)),
    }
}

/// Like [`action`], for one that can fail.
#[inline(always)]
pub fn fallible_action<'lex, 'src, T: Scan<'src, S>, S, V>(
    lex: &mut Context<'lex, 'src, T, S>,
    fallible: impl FnOnce(&mut Context<'lex, 'src, T, S>) -> Result<V, T::Error>,
) -> Result<V, ErrorKind<T::Error>> {
    action(lex, fallible)?.map_err(ErrorKind::User)
}

/// What the action of a variant with no value returned.
pub struct Outcome<V>(pub V);

/// Holds only if `V` is `()`. The implementing type is named after the variant, for the message.
#[diagnostic::on_unimplemented(
    message = "`{Self}` holds no value, but its action gives `{V}`",
    label = "this action should give `()`",
    note = "to keep the value, write `{Self}({V}) = ...`; to drop it, end the action with `;`"
)]
pub trait NoValue<V> {}

impl<T> NoValue<()> for T {}

impl<V> Outcome<V> {
    /// Where the action leaves `V` open, the one implementation of the bound makes it `()`.
    #[inline(always)]
    pub fn of<Variant: NoValue<V>>(self, _: Variant) {}
}

/// Prepares for the action of a `#[lexgen(local)]` rule.
#[inline(always)]
pub fn confine<T: Language, S>(lex: &mut Context<'_, '_, T, S>) {
    lex.confine();
}

/// The length of the opener of a delimited token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn opener_len<T: Language, S>(opener: &Opener, lex: &Context<'_, '_, T, S>) -> usize {
    captures::opener_len(opener, T::automaton(), lex.scanned(), lex.text().raw().len())
}

/// The value of a rule with no action.
#[inline(always)]
pub fn value<'src, V: FromText<'src, I>, I: ?Sized, E>(text: &'src I) -> Result<V, ErrorKind<E>> {
    V::from_text(text).map_err(ErrorKind::InvalidValue)
}

/// The same, from a capture that a match may lack.
#[inline(always)]
pub fn optional_value<'src, V: FromText<'src, I>, I: ?Sized, E>(
    text: Option<&'src I>,
) -> Result<Option<V>, ErrorKind<E>> {
    text.map(value).transpose()
}

/// The text of a match.
#[inline(always)]
pub fn text<I: Input + ?Sized>(input: &I, span: crate::span::Span) -> &I {
    input.matched(span)
}
