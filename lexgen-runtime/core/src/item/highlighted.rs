//! What `lexgen-server` needs of a token enum.
//!
//! The macro implements these traits only in a build that has `lexgen-server`, which turns the feature `__roles` on.
//! Generated source always implements them.

use crate::tables::roles::Roles;

/// A token enum that knows the roles of its matches. `Stored` is what a `Document` keeps of a token.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not know the roles of its tokens",
    note = "tokens that borrow from the input need `#[lexgen(kind = Kind)]`",
    note = "source from an older `lexgen expand` has to be generated again"
)]
pub trait Highlighted<Stored> {
    /// The roles of the rules.
    const ROLES: Roles;

    /// The role of a token's variant, as a number. It is `None` unless a `choose` rule with no role of its own has made
    /// the token from a match of this kind.
    fn chosen_role(_kind: u16, _token: &Stored) -> Option<u8> {
        None
    }
}

/// A token enum that passes the type of its state to a `V`, so that a caller need not name that type.
///
/// An associated type would be simpler, but rustc refuses a private state there if the enum is public.
#[diagnostic::on_unimplemented(
    message = "a server cannot hold `{Self}`",
    note = "tokens that borrow from the input need `#[lexgen(kind = Kind)]`",
    note = "source from an older `lexgen expand` has to be generated again"
)]
pub trait PassesState<V> {
    /// Calls [`TakesState::take_state`].
    fn pass_state() -> V;
}

/// A value that is made for the token enum `T` with the state `S`.
pub trait TakesState<T, S> {
    /// Makes the value.
    fn take_state() -> Self;
}
