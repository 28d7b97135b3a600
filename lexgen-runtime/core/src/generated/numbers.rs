//! What generated code calls for a rule with `radix` or `ignore`.
//!
//! Each field gets a *reader*. A rule with one field always gets [`Digits`]. A rule with several fields may mix
//! numbers and other values, so it asks rustc through a probe like those in `probes.rs`.

use crate::item::number::{Integer, Number};
use crate::item::{ErrorKind, FromText};
use core::marker::PhantomData;
use core::ops::BitOr;

/// The reader of a number.
#[derive(Clone, Copy)]
pub struct Digits;

/// The reader of any other value, to which the options mean nothing.
#[derive(Clone, Copy)]
pub struct NoDigits;

type Read<V, E> = Result<V, ErrorKind<E>>;

impl Digits {
    /// Reads a field of a rule with `radix`.
    #[inline(always)]
    pub fn in_radix<'src, V: Integer, I: ?Sized, E>(
        self,
        text: &'src I,
        radix: u32,
        is_ignored: impl Fn(char) -> bool,
    ) -> Read<V, E>
    where
        &'src str: FromText<'src, I>,
    {
        let value = <&str>::from_text(text).and_then(|text| V::in_radix(text, radix, is_ignored));
        value.map_err(ErrorKind::InvalidValue)
    }

    /// Reads a field of a rule with only `ignore`.
    #[inline(always)]
    pub fn decimal<'src, V: Number, I: ?Sized, E>(
        self,
        text: &'src I,
        is_ignored: impl Fn(char) -> bool,
    ) -> Read<V, E>
    where
        &'src str: FromText<'src, I>,
    {
        let value = <&str>::from_text(text).and_then(|text| V::decimal(text, is_ignored));
        value.map_err(ErrorKind::InvalidValue)
    }
}

impl NoDigits {
    /// Reads a field of a rule with `radix`.
    #[inline(always)]
    pub fn in_radix<'src, V: FromText<'src, I>, I: ?Sized, E>(
        self,
        text: &'src I,
        _: u32,
        _: impl Fn(char) -> bool,
    ) -> Read<V, E> {
        super::actions::value(text)
    }

    /// Reads a field of a rule with only `ignore`.
    #[inline(always)]
    pub fn decimal<'src, V: FromText<'src, I>, I: ?Sized, E>(
        self,
        text: &'src I,
        _: impl Fn(char) -> bool,
    ) -> Read<V, E> {
        super::actions::value(text)
    }
}

/// On a `&FieldOf<V>`, method lookup finds [`ReadIfNumber`] if `V` is a number, and [`ReadAsText`] otherwise.
pub struct FieldOf<V>(pub PhantomData<V>);

/// The first choice for a [`FieldOf`].
pub trait ReadIfNumber {
    /// The field's reader.
    fn __reader(&self) -> Digits {
        Digits
    }
}

impl<V: Number> ReadIfNumber for FieldOf<V> {}

/// The second choice for a [`FieldOf`].
pub trait ReadAsText {
    /// The field's reader.
    fn __reader(&self) -> NoDigits {
        NoDigits
    }
}

impl<V> ReadAsText for &FieldOf<V> {}

/// The reader for a field of some type.
#[doc(hidden)]
#[macro_export]
macro_rules! __reader {
    ($field:ty) => {{
        use $crate::__v4::{ReadAsText as _, ReadIfNumber as _};
        (&$crate::__v4::FieldOf::<$field>(::core::marker::PhantomData)).__reader()
    }};
}

impl<R> BitOr<R> for Digits {
    type Output = Self;

    fn bitor(self, _: R) -> Self {
        self
    }
}

impl<R> BitOr<R> for NoDigits {
    type Output = R;

    fn bitor(self, other: R) -> R {
        other
    }
}

/// Holds for the readers of a rule, joined by `|`, if one of them reads a number.
#[diagnostic::on_unimplemented(
    message = "`radix` and `ignore` need a number, and no field of this variant is one",
    label = "no field is an integer or a float",
    note = "remove the option, and convert the text in an action"
)]
pub trait ReadsNumber {}

#[diagnostic::do_not_recommend]
impl ReadsNumber for Digits {}

/// Makes rustc check that a rule has a number.
#[inline(always)]
pub fn require_number(_: impl ReadsNumber) {}
