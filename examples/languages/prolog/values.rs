//! The values of Jekejeke Prolog's numbers and quoted text.

use crate::escapes::{code, inside, single};
use crate::numbers::{Integer, Scientific};
use num_bigint::{BigInt, BigUint};

/// A decimal of any size, whose value is `unscaled × 10^-scale`. `0d1.50` keeps its scale of 2.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Decimal<'src>(&'src str);

impl<'src> Decimal<'src> {
    pub(super) fn new(digits: &'src str) -> Self {
        Self(digits)
    }

    fn parts(self) -> Scientific<'src> {
        Scientific::new(self.0, ['e', 'E'])
    }

    /// The digits without the point. This allocates.
    pub fn unscaled(self) -> BigUint {
        let Scientific { whole, fraction, .. } = self.parts();
        Integer::new(&format!("{whole}{fraction}")).value()
    }

    /// The number of digits after the point, less the exponent. This allocates.
    pub fn scale(self) -> BigInt {
        let Scientific { fraction, exponent, .. } = self.parts();
        let places = BigInt::from(fraction.bytes().filter(u8::is_ascii_digit).count());
        let size = BigInt::from(Integer::new(exponent).value());
        if exponent.starts_with('-') { places + size } else { places - size }
    }
}

lexgen_runtime::lexer! {
    enum Part {
        skip re(r"\\(\r\n?|\n)");
        Raw(char) = re(r"[^\\]");
        Code(u32) = re(r#"\\[abfnrtv'"`\\/]"#) => |lex| single(lex.text().as_bytes()[1]).into();
        Code(u32) = re(r"\\(u[[:xdigit:]]{4}|x[[:xdigit:]]+\\)") => |lex| code(lex.text(), 16);
        Code(u32) = re(r"\\[0-7]+\\") => |lex| code(lex.text(), 8);
    }
}

fn codes(body: &str, quote: Option<char>) -> impl Iterator<Item = u32> {
    let mut doubled = false;
    Part::lexer(body).flatten().filter_map(move |(part, _)| match part {
        Part::Code(code) => Some(code),
        Part::Raw(c) => {
            doubled = Some(c) == quote && !doubled;
            (!doubled).then_some(c.into())
        }
    })
}

/// The code points that a quoted token stands for. A high surrogate directly before a low one makes
/// one of them. Others stay as they are, so these are not `char`.
pub fn quoted_value(literal: &str) -> impl Iterator<Item = u32> {
    let mut codes = codes(inside(literal, 1), literal.chars().next()).peekable();
    std::iter::from_fn(move || {
        let code = codes.next()?;
        let low = codes.next_if(|low| matches!((code, low), (0xD800..0xDC00, 0xDC00..0xE000)));
        Some(low.map_or(code, |low| 0x1_0000 + ((code - 0xD800) << 10) + (low - 0xDC00)))
    })
}

pub(super) fn char_code(text: &str) -> Result<u32, &'static str> {
    let body = text.split_once(['\'', '’']).map_or("", |(_, body)| body);
    codes(body, None).next().ok_or("a character must follow `0'`")
}
