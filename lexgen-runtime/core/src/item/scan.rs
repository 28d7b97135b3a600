//! Turns a match into an item, which is the one step that lexers, streams and documents all share.
//!
//! A match is only a kind and a span. A *plain* match needs no action, no conversion and no change of mode,
//! and [`Scan::plain`] makes its token directly. Every other match goes through [`resolve`], which calls the
//! generated [`Scan::act`].

use super::context::Context;
use super::error::{Error, ErrorKind, Item};
use crate::language::{Language, has_after};
use crate::tables::kind;
use crate::text::Span;

/// A [`Language`] whose tokens can be made from input that lives for `'src`, with the state `S`.
pub trait Scan<'src, S = ()>: Language {
    /// The specification's `type Error`.
    type Error;

    /// The token, for the kinds that need no action, conversion or transition.
    #[doc(hidden)]
    fn plain(kind: u16, input: &'src Self::Input, span: Span) -> Option<Self>;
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
    if has_after!(T) {
        match (&result, lex.mode_error()) {
            (Ok(None), None) => {}
            (Ok(Some(token)), None) => lex.set_previous(T::__group(token)),
            _ => lex.set_previous(0),
        }
    }
    match (result, lex.mode_error()) {
        (_, Some(error)) => Some(Err(Error::new(ErrorKind::Mode(error), lex.token_span()))),
        (Ok(Some(token)), None) => Some(Ok((token, lex.token_span()))),
        (Ok(None), None) => None,
        (Err(kind), None) => Some(Err(Error::new(kind, lex.blamed_span()))),
    }
}
