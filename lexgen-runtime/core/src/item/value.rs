//! Token values that come straight from the text.
//!
//! For a rule such as `Int(u8) = re("[0-9]+");`, which has no action, generated code calls [`FromText`].

/// Makes a token's value from its text, for a rule that has no action.
///
/// `I` is the lexer's input type. A failure becomes
/// [`ErrorKind::InvalidValue`](crate::ErrorKind::InvalidValue).
///
/// ```
/// use lexgen_runtime::{FromText, lexer};
///
/// #[derive(Debug, PartialEq)]
/// struct Register(u8);
///
/// impl FromText<'_> for Register {
///     fn from_text(text: &str) -> Result<Self, &'static str> {
///         text[1..].parse().map(Register).map_err(|_| "no such register")
///     }
/// }
///
/// lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token {
///         Reg(Register) = re("r[0-9]+");
///     }
/// }
///
/// assert_eq!(Token::lexer("r7").next(), Some(Ok((Token::Reg(Register(7)), 0..2))));
/// ```
#[diagnostic::on_unimplemented(
    message = "a token's text cannot become a `{Self}` by itself",
    label = "this rule has no action",
    note = "add an action (`=> |lex| ...`), or implement `FromText` for `{Self}`"
)]
pub trait FromText<'src, I: ?Sized = str>: Sized {
    /// Converts the text.
    ///
    /// # Errors
    ///
    /// The reason why the text has no such value, worded for the person who wrote it.
    fn from_text(text: &'src I) -> Result<Self, &'static str>;
}

impl<'src: 'a, 'a> FromText<'src> for &'a str {
    fn from_text(text: &'src str) -> Result<Self, &'static str> {
        Ok(text)
    }
}

impl<'src: 'a, 'a> FromText<'src, [u8]> for &'a str {
    fn from_text(text: &'src [u8]) -> Result<Self, &'static str> {
        core::str::from_utf8(text).map_err(|_| "invalid UTF-8")
    }
}

impl<'src: 'a, 'a, I: AsRef<[u8]> + ?Sized> FromText<'src, I> for &'a [u8] {
    fn from_text(text: &'src I) -> Result<Self, &'static str> {
        Ok(text.as_ref())
    }
}

/// `Some` of the value, so that a field can be optional in one rule and always present in another.
impl<'src, I: ?Sized, V: FromText<'src, I>> FromText<'src, I> for Option<V> {
    #[inline]
    fn from_text(text: &'src I) -> Result<Self, &'static str> {
        V::from_text(text).map(Some)
    }
}

/// Implements the trait for both kinds of input, given the conversion from `str`.
macro_rules! from_text {
    ($($value:ty),* => $convert:expr) => {$(
        impl FromText<'_> for $value {
            #[inline]
            fn from_text(text: &str) -> Result<Self, &'static str> {
                let convert: fn(&str) -> Result<Self, &'static str> = $convert;
                convert(text)
            }
        }

        impl FromText<'_, [u8]> for $value {
            #[inline]
            fn from_text(text: &[u8]) -> Result<Self, &'static str> {
                Self::from_text(<&str>::from_text(text)?)
            }
        }
    )*};
}

from_text!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize => |text| {
    use core::num::IntErrorKind::{NegOverflow, PosOverflow};
    text.parse::<Self>().map_err(|error| match error.kind() {
        PosOverflow | NegOverflow => "integer out of range",
        _ => "not a decimal integer",
    })
});
from_text!(f32, f64 => |text| match text.parse::<Self>() {
    // `parse` rounds an overflow to infinity; only the word "inf" should mean that.
    Ok(value) if value.is_infinite() && text.bytes().any(|b| b.is_ascii_digit()) => {
        Err("number out of range")
    }
    Ok(value) => Ok(value),
    Err(_) => Err("not a floating-point number"),
});
from_text!(char => |text| text.parse().map_err(|_| "not exactly one character"));
from_text!(bool => |text| text.parse().map_err(|_| "neither `true` nor `false`"));
#[cfg(feature = "alloc")]
from_text!(alloc::string::String => |text| Ok(text.into()));
