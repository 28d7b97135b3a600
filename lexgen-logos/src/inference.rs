//! Help for rustc where the type of a callback's result is open.
//!
//! logos 0.16 converts a callback's error with `Into`, while older versions often wanted the error type
//! itself. So an old callback may be `|lex| lex.slice().into()`, which has no type unless one is wanted.
//!
//! The derive writes `hint::<Wanted, _>(&result).__apply()`. rustc prefers an inherent method to one of a
//! trait. If the result can have the wanted type, the inherent method fits and fixes that type. If the
//! result already has another type, the trait's method is called, and it demands nothing.

use core::marker::PhantomData;

/// The type that a result should have if it has none yet, and the type that it has.
pub struct Hint<Wanted, Actual>(PhantomData<(Wanted, Actual)>);

/// The hint for a result.
#[inline(always)]
pub fn hint<Wanted, Actual>(_: &Actual) -> Hint<Wanted, Actual> {
    Hint(PhantomData)
}

impl<Wanted> Hint<Wanted, Wanted> {
    /// Makes the two types the same.
    #[inline(always)]
    pub fn __apply(self) {}
}

/// The fallback for a result that has another type.
pub trait Unheeded: Sized {
    /// Does nothing.
    #[inline(always)]
    fn __apply(self) {}
}

impl<Wanted, Actual> Unheeded for Hint<Wanted, Actual> {}
