//! The helpers that a generated `act` calls to run an action or to make a value.

use crate::item::{Context, ErrorKind, FromText, Scan};
use crate::language::Language;
use crate::scan::{captures, room::Room};
use crate::tables::closers::{Opener, PatternCloser};
use crate::text::{Input, Sealed, Span};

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

/// Where the closer begins in a token whose opener has `opener` bytes. A match does not record that, so this searches
/// again.
pub fn closer_start<T: Language, S>(
    closer: &PatternCloser,
    opener: usize,
    lex: &Context<'_, '_, T, S>,
) -> usize {
    let (search, bytes) = (&mut Default::default(), lex.scanned());
    let found = T::StateSet::search_pattern(search, closer, T::automaton(), bytes, opener, true);
    found.map_or(opener, |closer| closer.start)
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
pub fn text<I: Input + ?Sized>(input: &I, span: Span) -> &I {
    input.matched(span)
}
