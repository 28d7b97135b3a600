//! Lets a lexer be `Clone` even where its tokens or its errors are not.
//!
//! A clone needs a copy of any peeked item, but a macro cannot see whether a value's type is `Clone`. So
//! generated code calls `__try_clone!` on each value, and rustc's method lookup decides. The result is
//! `Some` of a copy for a `String`, and `None` for a `File`. `lexer/cloning.rs` deals with the `None`.

use crate::error::{Error, ErrorKind, Item};

/// On a `&Cloner<T>`, method lookup finds [`CloneIfAble`] if `T` is `Clone`, and [`CloneNever`]
/// otherwise.
pub struct Cloner<'a, T>(pub &'a T);

/// The first choice for a [`Cloner`].
pub trait CloneIfAble<T> {
    /// A clone.
    fn try_clone(&self) -> Option<T>;
}

impl<T: Clone> CloneIfAble<T> for Cloner<'_, T> {
    fn try_clone(&self) -> Option<T> {
        Some(self.0.clone())
    }
}

/// The second choice for a [`Cloner`].
pub trait CloneNever<T> {
    /// Nothing.
    fn try_clone(&self) -> Option<T> {
        None
    }
}

impl<T> CloneNever<T> for &Cloner<'_, T> {}

/// Clones from a reference if the type allows it.
#[doc(hidden)]
#[macro_export]
macro_rules! __try_clone {
    ($reference:expr) => {{
        use $crate::__v2::{CloneIfAble as _, CloneNever as _};
        (&$crate::__v2::Cloner($reference)).try_clone()
    }};
}

/// Copies an item, given ways to try that with a token and with a user's error.
pub fn clone_item<T, E>(
    item: &Item<T, E>,
    token: impl FnOnce(&T) -> Option<T>,
    user: impl FnOnce(&E) -> Option<E>,
) -> Option<Item<T, E>> {
    let error = match item {
        Ok((own, span)) => return Some(Ok((token(own)?, span.clone()))),
        Err(error) => error,
    };
    let kind = match *error.kind() {
        ErrorKind::User(ref own) => ErrorKind::User(user(own)?),
        ErrorKind::Unexpected => ErrorKind::Unexpected,
        ErrorKind::Unterminated => ErrorKind::Unterminated,
        ErrorKind::InvalidValue(reason) => ErrorKind::InvalidValue(reason),
        ErrorKind::Mode(error) => ErrorKind::Mode(error),
        ErrorKind::TokenTooLong(limit) => ErrorKind::TokenTooLong(limit),
        ErrorKind::InvalidUtf8 => ErrorKind::InvalidUtf8,
        ErrorKind::InputTooLong => ErrorKind::InputTooLong,
    };
    Some(Err(Error::new(kind, error.span())))
}
