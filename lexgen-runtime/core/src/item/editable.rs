//! What a `Document` needs of a token enum: a form of the token to store, and a way to compare two.
//!
//! Generated code implements these traits for every enum that can be edited. The macro cannot see the
//! runtime's features, so the traits exist even without `alloc`, where `Document` does not.

use super::streamable::Streamable;

/// What a document keeps of a token. Generated code implements it unless the token borrows from the input
/// and has no kind.
pub trait Storable {
    /// The kind, or else the token itself.
    type Stored;

    /// Converts a token.
    fn store(self) -> Self::Stored;

    /// Whether two values are known to be equal. It is always `false` if they are not `PartialEq`.
    fn is_same(a: &Self::Stored, b: &Self::Stored) -> bool;
}

/// A token enum that a `Document` can hold, with the state `S`.
///
/// Every [`Streamable`] enum is one, if it has `#[lexgen(kind = Name)]` or does not borrow from the input.
#[diagnostic::on_unimplemented(
    message = "a `Document` cannot hold `{Self}` with the state `{S}`",
    note = "where the specification has a `type State`, write `Document::<Token, _>`",
    note = "tokens that borrow from the input need `#[lexgen(kind = Kind)]`, and the state and the errors \
            must not borrow from the input",
    note = "generated source of format 1 or 2 has to be generated again"
)]
pub trait Editable<S = ()>: Streamable<S> {
    /// What the document stores for each token: its kind if the enum has kinds, and otherwise the token.
    type Stored;

    #[doc(hidden)]
    fn store(token: Self::Token<'_>) -> Self::Stored;

    #[doc(hidden)]
    fn is_same(a: &Self::Stored, b: &Self::Stored) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: Streamable<S> + Storable, S> Editable<S> for T
where
    for<'text> T::Token<'text>: Storable<Stored = <T as Storable>::Stored>,
{
    type Stored = <T as Storable>::Stored;

    #[inline(always)]
    fn store(token: Self::Token<'_>) -> <T as Storable>::Stored {
        token.store()
    }

    #[inline(always)]
    fn is_same(a: &<T as Storable>::Stored, b: &<T as Storable>::Stored) -> bool {
        <T as Storable>::is_same(a, b)
    }
}
