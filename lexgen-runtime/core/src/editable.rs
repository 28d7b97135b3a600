//! What a `Document` needs of a token enum: a form of the token to store, and a way to compare two.
//!
//! Generated code implements these traits for every enum that can be edited. The macro cannot see the
//! runtime's features, so the traits exist even without `alloc`, where `Document` does not.

use crate::items::Streamable;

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

/// On a `&Pair<T>`, method lookup finds [`EqualIfAble`] if `T` is `PartialEq`, and [`EqualNever`] otherwise.
pub struct Pair<'a, T>(pub &'a T, pub &'a T);

/// The first choice for a [`Pair`].
pub trait EqualIfAble {
    /// Whether the two are equal.
    fn is_same(&self) -> bool;
}

impl<T: PartialEq> EqualIfAble for Pair<'_, T> {
    #[inline]
    fn is_same(&self) -> bool {
        self.0 == self.1
    }
}

/// The second choice for a [`Pair`].
pub trait EqualNever {
    /// `false`.
    fn is_same(&self) -> bool {
        false
    }
}

impl<T> EqualNever for &Pair<'_, T> {}

/// Compares two references if their type allows it.
#[doc(hidden)]
#[macro_export]
macro_rules! __is_same {
    ($a:expr, $b:expr) => {{
        use $crate::__v3::{EqualIfAble as _, EqualNever as _};
        (&$crate::__v3::Pair($a, $b)).is_same()
    }};
}
