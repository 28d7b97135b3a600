//! The link from a token enum to its enum of kinds, for code that is generic over tokens.

use core::fmt::{Debug, Display};

/// A token enum that has `#[lexgen(kind = Kind)]`. Use it in bounds; only generated code implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no enum of kinds",
    note = "put `#[lexgen(kind = Kind)]` on the enum",
    note = "source from an older `lexgen expand` has to be generated again"
)]
pub trait HasKind {
    /// The enum of kinds.
    type Kind: TokenKind;

    #[doc(hidden)]
    fn __kind(token: &Self) -> Self::Kind;
}

/// The enum that `#[lexgen(kind = Kind)]` adds. Use it in bounds; only generated code implements it.
pub trait TokenKind: Copy + Eq + Debug + Display + 'static {
    /// An array with a bit for each kind.
    #[doc(hidden)]
    type __Bits: Copy + Eq + AsRef<[u64]> + AsMut<[u64]>;
    #[doc(hidden)]
    const __NO_BITS: Self::__Bits;
    /// Every kind, in the order of the variants.
    #[doc(hidden)]
    const __ALL: &'static [Self];

    /// The place of a kind in that order. A discriminant may be any other number.
    #[doc(hidden)]
    fn __index(kind: Self) -> usize;
}
