//! Numbers for the options `radix` and `ignore`, read with no allocation.

use super::value::FromText;
use core::fmt::{self, Write};

/// A type that `#[lexgen(ignore)]` can read.
#[diagnostic::on_unimplemented(
    message = "`ignore` needs an integer or a float, and `{Self}` is neither",
    label = "the value of this rule is no number",
    note = "remove the option, and convert the text in an action"
)]
pub trait Number: Sized {
    /// Converts decimal text, and passes over the characters that are ignored.
    ///
    /// # Errors
    ///
    /// As for [`FromText`].
    fn decimal(text: &str, is_ignored: impl Fn(char) -> bool) -> Result<Self, &'static str>;
}

/// A type that `#[lexgen(radix)]` can read.
#[diagnostic::on_unimplemented(
    message = "`radix` needs an integer, and `{Self}` is none",
    label = "the value of this rule is no integer",
    note = "remove the option, and convert the text in an action"
)]
pub trait Integer: Sized {
    /// Converts an optional sign and digits, and passes over the characters that are ignored.
    ///
    /// # Errors
    ///
    /// As for [`FromText`].
    fn in_radix(
        text: &str,
        radix: u32,
        is_ignored: impl Fn(char) -> bool,
    ) -> Result<Self, &'static str>;
}

#[diagnostic::do_not_recommend]
impl<V: Number> Number for Option<V> {
    #[inline]
    fn decimal(text: &str, is_ignored: impl Fn(char) -> bool) -> Result<Self, &'static str> {
        V::decimal(text, is_ignored).map(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<V: Integer> Integer for Option<V> {
    #[inline]
    fn in_radix(
        text: &str,
        radix: u32,
        is_ignored: impl Fn(char) -> bool,
    ) -> Result<Self, &'static str> {
        V::in_radix(text, radix, is_ignored).map(Some)
    }
}

#[inline]
fn no_integer(radix: u32) -> &'static str {
    match radix {
        2 => "not a binary integer",
        8 => "not an octal integer",
        10 => "not a decimal integer",
        16 => "not a hexadecimal integer",
        _ => "not an integer in this base",
    }
}

macro_rules! integers {
    ($($value:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Integer for $value {
            #[inline]
            fn in_radix(text: &str, radix: u32, is_ignored: impl Fn(char) -> bool) -> Result<Self, &'static str> {
                let mut chars = text.chars().filter(|&c| !is_ignored(c)).peekable();
                let sign = chars.next_if(|&c| c == '+' || (c == '-' && Self::MIN != 0));
                chars.peek().ok_or(no_integer(radix))?;
                // The lowest value has no positive twin, so a negative number is built downwards.
                let append = if sign == Some('-') { Self::checked_sub } else { Self::checked_add };
                chars.try_fold(0, |value: Self, c| {
                    let digit = c.to_digit(radix).ok_or(no_integer(radix))?;
                    let shifted = value.checked_mul(radix as Self);
                    shifted.and_then(|it| append(it, digit as Self)).ok_or("integer out of range")
                })
            }
        }

        #[diagnostic::do_not_recommend]
        impl Number for $value {
            #[inline]
            fn decimal(text: &str, is_ignored: impl Fn(char) -> bool) -> Result<Self, &'static str> {
                Self::in_radix(text, 10, is_ignored)
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

macro_rules! floats {
    ($($value:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Number for $value {
            #[inline]
            fn decimal(text: &str, is_ignored: impl Fn(char) -> bool) -> Result<Self, &'static str> {
                if !text.chars().any(&is_ignored) {
                    return Self::from_text(text);
                }
                let shortened = Shortened::new(&mut text.chars().filter(|&c| !is_ignored(c)));
                Self::from_text(shortened.as_ref().map_or(&[][..], |it| &it.bytes[..it.len]))
            }
        }
    )*};
}

floats!(f32, f64);

/// No decimal digit past this many can change how an `f64` rounds, except by not being zero.
const SIGNIFICANT: usize = 768;

/// A decimal number of any length, as a text of bounded length that rounds to the same float.
struct Shortened {
    /// There is room for a sign, `0.`, the digits, one digit for all that are left out, and an exponent.
    bytes: [u8; SIGNIFICANT + 16],
    len: usize,
}

impl Write for Shortened {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.bytes.get_mut(self.len..self.len + text.len()).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.len += text.len();
        Ok(())
    }
}

impl Shortened {
    /// Gives `None` if the characters are no number.
    fn new(chars: &mut dyn Iterator<Item = char>) -> Option<Self> {
        let (mut this, mut chars) =
            (Self { bytes: [0; SIGNIFICANT + 16], len: 0 }, chars.peekable());
        let is_negative = chars.next_if(|&c| c == '+' || c == '-') == Some('-');
        this.write_str(if is_negative { "-0." } else { "0." }).ok()?;

        // `scale` is the power of ten that moves the point from before the first significant digit to its place.
        let (mut scale, mut significant, mut is_rest_zero) = (0_i64, 0, true);
        let (mut has_digits, mut has_point) = (false, false);
        while let Some(c) = chars.next_if(|&c| c.is_ascii_digit() || (c == '.' && !has_point)) {
            has_digits |= c != '.';
            match c {
                '.' => has_point = true,
                '0' if significant == 0 => scale -= i64::from(has_point),
                _ => {
                    (scale, significant) = (scale + i64::from(!has_point), significant + 1);
                    if significant <= SIGNIFICANT {
                        this.write_char(c).ok()?;
                    } else {
                        is_rest_zero &= c == '0';
                    }
                }
            }
        }
        let exponent = match chars.next() {
            None => 0,
            Some('e' | 'E') => exponent(chars)?,
            Some(_) => return None,
        };
        let exponent = scale.saturating_add(exponent).clamp(-9999, 9999);
        write!(this, "{}e{exponent}", u8::from(!is_rest_zero)).ok()?;
        has_digits.then_some(this)
    }
}

/// An optional sign and digits, as a number that saturates.
fn exponent(mut chars: core::iter::Peekable<impl Iterator<Item = char>>) -> Option<i64> {
    let sign = if chars.next_if(|&c| c == '+' || c == '-') == Some('-') { -1 } else { 1 };
    chars.peek()?;
    let append =
        |size: i64, c: char| Some(size.saturating_mul(10).saturating_add(c.to_digit(10)?.into()));
    Some(sign * chars.try_fold(0, append)?)
}
