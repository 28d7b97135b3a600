//! Integers of any size and hexadecimal floats, which no rule converts by itself.

use num_bigint::BigUint;

/// An integer of any size, as its digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Integer<'src> {
    radix: u32,
    digits: &'src str,
}

impl<'src> Integer<'src> {
    /// Reads an optional `0b`, `0o` or `0x`, and takes the rest for digits and underscores.
    pub fn new(text: &'src str) -> Self {
        let radix = match text.as_bytes() {
            [b'0', b'b' | b'B', ..] => 2,
            [b'0', b'o', ..] => 8,
            [b'0', b'x' | b'X', ..] => 16,
            _ => return Self { radix: 10, digits: text },
        };
        Self { radix, digits: &text[2..] }
    }

    /// The value, if it fits.
    pub fn to_u64(self) -> Option<u64> {
        let append =
            |value: u64, digit: u8| value.checked_mul(self.radix.into())?.checked_add(digit.into());
        digits(self.digits, self.radix).try_fold(0, append)
    }

    /// The value. This allocates.
    pub fn value(self) -> BigUint {
        let digits: Vec<_> = digits(self.digits, self.radix).collect();
        BigUint::from_radix_be(&digits, self.radix).unwrap_or_default()
    }
}

impl<'src> lexgen_runtime::FromText<'src> for Integer<'src> {
    fn from_text(text: &'src str) -> Result<Self, &'static str> {
        Ok(Self::new(text))
    }
}

fn digits(text: &str, radix: u32) -> impl Iterator<Item = u8> {
    text.chars().filter_map(move |c| c.to_digit(radix)).map(|digit| digit as u8)
}

/// A number in scientific notation, split at its point and its exponent's letter.
pub(crate) struct Scientific<'src> {
    pub whole: &'src str,
    pub fraction: &'src str,
    pub exponent: &'src str,
}

impl<'src> Scientific<'src> {
    pub fn new(text: &'src str, exponent_letters: [char; 2]) -> Self {
        let (mantissa, exponent) = text.split_once(exponent_letters).unwrap_or((text, ""));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        Self { whole, fraction, exponent }
    }

    /// The exponent, capped far beyond where any float overflows.
    fn exponent(&self) -> i64 {
        let size = Integer::new(self.exponent).to_u64().unwrap_or(u64::MAX).min(1 << 60) as i64;
        if self.exponent.starts_with('-') { -size } else { size }
    }

    /// How many digits are before the point, and the digits, both without leading zeros.
    fn significand(&self, radix: u32) -> (i64, impl Iterator<Item = u8>) {
        let all = move || digits(self.whole, radix).chain(digits(self.fraction, radix));
        let zeros = all().take_while(|&digit| digit == 0).count();
        (digits(self.whole, radix).count() as i64 - zeros as i64, all().skip(zeros))
    }
}

/// The nearest `f64` to hexadecimal digits with a binary exponent after `p`, or infinity.
pub(crate) fn hex_float(text: &str) -> f64 {
    let number = Scientific::new(text, ['p', 'P']);
    let (point, mut digits) = number.significand(16);
    let top = (0..16).fold(0_u64, |top, _| top << 4 | u64::from(digits.next().unwrap_or(0)));
    if top == 0 {
        return 0.0;
    }
    // The value is 1.f × 2^exponent, with the 1 in the top bit and a sticky lowest bit.
    let exponent = 4 * point + number.exponent() - 1 - i64::from(top.leading_zeros());
    let significand = u128::from(top << top.leading_zeros() | u64::from(digits.any(|it| it != 0)));
    let dropped = 11 + (-1022 - exponent).clamp(0, 64);
    let half_to_even = (1 << (dropped - 1)) - 1 + (significand >> dropped & 1);
    let rounded = ((significand + half_to_even) >> dropped) as u64;
    // The leading 1 carries into the exponent field, which is therefore one short.
    let field = (exponent + 1022).clamp(0, 2047) as u64;
    f64::from_bits(((field << 52) + rounded).min(f64::INFINITY.to_bits()))
}
