//! Asks rustc whether a user's type is `Clone` or `PartialEq`, which a macro cannot see.
//!
//! Each probe is a wrapper with two traits that have the same method. The first trait needs the user's type to
//! be `Clone`, say, and the second trait needs one more `&`. Method lookup tries the first trait first. So
//! `__try_clone!` gives `Some` of a copy for a `String`, and `None` for a `File`.
//! The methods have names that no trait of the user's can have taken.

use crate::item::{Error, ErrorKind, Item};
use core::marker::PhantomData;

/// On a `&Cloner<T>`, method lookup finds [`CloneIfAble`] if `T` is `Clone`, and [`CloneNever`]
/// otherwise.
pub struct Cloner<'a, T>(pub &'a T);

/// The first choice for a [`Cloner`].
pub trait CloneIfAble<T> {
    /// A clone.
    fn __try_clone(&self) -> Option<T>;
}

impl<T: Clone> CloneIfAble<T> for Cloner<'_, T> {
    fn __try_clone(&self) -> Option<T> {
        Some(self.0.clone())
    }
}

/// The second choice for a [`Cloner`].
pub trait CloneNever<T> {
    /// Nothing.
    fn __try_clone(&self) -> Option<T> {
        None
    }
}

impl<T> CloneNever<T> for &Cloner<'_, T> {}

/// A [`Cloner`] for a type with lifetimes. `F` is that type as a function of one lifetime, such as
/// `for<'a> fn(&'a ()) -> State<'a>`.
///
/// Method lookup ignores lifetimes. It would choose `Clone` for a `State<'a>` even if only `State<'static>` is
/// `Clone`, and the program would then be refused. Method lookup does notice a bound that fails under `for<'a>`.
pub struct ClonerForAll<'a, T, F>(pub &'a T, pub PhantomData<F>);

/// Holds for a function whose result for the lifetime `'a` is `Clone`.
pub trait GivesClone<'a> {}

impl<'a, F: FnOnce(&'a ()) -> T, T: Clone> GivesClone<'a> for F {}

impl<T: Clone, F: for<'a> GivesClone<'a>> CloneIfAble<T> for ClonerForAll<'_, T, F> {
    fn __try_clone(&self) -> Option<T> {
        Some(self.0.clone())
    }
}

impl<T, F> CloneNever<T> for &ClonerForAll<'_, T, F> {}

/// Clones from a reference if the type allows it. The second argument is the `F` of a `ClonerForAll`.
#[doc(hidden)]
#[macro_export]
macro_rules! __try_clone {
    ($reference:expr) => {{
        use $crate::__v2::{CloneIfAble as _, CloneNever as _};
        (&$crate::__v2::Cloner($reference)).__try_clone()
    }};
    ($reference:expr, $function:ty) => {{
        use $crate::__v2::{CloneIfAble as _, CloneNever as _};
        (&$crate::__v4::ClonerForAll::<_, $function>($reference, ::core::marker::PhantomData))
            .__try_clone()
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

/// On a `&Pair<T>`, method lookup finds [`EqualIfAble`] if `T` is `PartialEq`, and [`EqualNever`] otherwise.
pub struct Pair<'a, T>(pub &'a T, pub &'a T);

/// The first choice for a [`Pair`].
pub trait EqualIfAble {
    /// Whether the two are equal.
    fn __is_same(&self) -> bool;
}

impl<T: PartialEq> EqualIfAble for Pair<'_, T> {
    #[inline]
    fn __is_same(&self) -> bool {
        self.0 == self.1
    }
}

/// The second choice for a [`Pair`].
pub trait EqualNever {
    /// `false`.
    fn __is_same(&self) -> bool {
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
        (&$crate::__v3::Pair($a, $b)).__is_same()
    }};
}
