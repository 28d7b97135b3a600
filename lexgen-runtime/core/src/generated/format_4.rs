//! What generated code of format 4 calls, which is all that format 3 calls and a little more.
//!
//! Format 4 also sets `FINGERPRINT`, `IS_OPTIMISED` and `IS_INLINED`, and its source stands inside `__generated!`. It
//! adds what `after`, `radix`, `ignore`, `unterminated`, closers that are patterns, the cursor and the server need.

pub use super::actions::closer_start;
pub use super::format_3::*;
pub use super::numbers::{Digits, FieldOf, ReadAsText, ReadIfNumber, require_number};
pub use super::probes::ClonerForAll;
pub use crate::item::highlighted::{Highlighted, PassesState, TakesState};
pub use crate::item::kinds::{HasKind, TokenKind};
pub use crate::memory::array::WithPrevious;
pub use crate::scan::direct::ScannerAfter;
pub use crate::scan::room::WithPatterns;
pub use crate::scan::runs::{Set, has, run_of, run_singly};
pub use crate::tables::automaton::{StoredDelimiter, WithError};
pub use crate::tables::closers::{Literal, PatternCloser};
pub use crate::tables::roles::Roles;

/// Generated code implements this for `()`. The lint `dead_code` then takes all that the method names for used.
pub trait Uses<T> {
    /// Never called.
    fn uses(token: T);
}

/// The type of a field that is made from a capture which a match may lack.
#[diagnostic::on_unimplemented(
    message = "a capture may be absent, and the type `{Self}` of its field is no `Option`",
    label = "write the field's type as `Option<...>`, or add an action that gives a default"
)]
pub trait Optional<V> {
    /// The same value.
    fn of(value: Option<V>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<V> Optional<V> for Option<V> {
    #[inline(always)]
    fn of(value: Self) -> Self {
        value
    }
}

/// Stands for one of the user's actions inside `__generated!`, where a bare `$($name)*` would not parse as Rust.
#[doc(hidden)]
#[macro_export]
macro_rules! __written {
    ($($written:tt)*) => { $($written)* };
}

/// Expands generated source so that no lint applies to it, as none applies to the output of `lexer!`.
///
/// An `allow` would not do, since a user's `forbid` refuses one. Lints pass over what another crate's macro has
/// written, but not over that macro's arguments. So the code becomes the rule of a macro that is defined here.
/// The user's actions are that macro's arguments, and so they keep their lints, their lines and their edition.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    ([$($written:tt)*] $($rule:tt)*) => {
        #[collapse_debuginfo(no)]
        macro_rules! __lexgen_generated {
            $($rule)*
        }
        __lexgen_generated! { $($written)* }
    };
}
