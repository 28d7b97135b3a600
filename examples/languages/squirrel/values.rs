//! The values of Squirrel's literals.

use crate::escapes::{code, fault, single};
use lexgen_runtime::Span;

lexgen_runtime::lexer! {
    enum Part<'src> {
        type Input = [u8];

        Text(&'src [u8]) = (any - "\\")+;
        Byte(u8) = re(r#"\\[abfnrtv0\\"']"#) => |lex| single(lex.text()[1]);
        Byte(u8) = re(r"\\x[0-9A-Fa-f]{1,2}") => |lex| code(lex.text(), 16) as u8;
        Code(u32) = re(r"\\(u[0-9A-Fa-f]{1,4}|U[0-9A-Fa-f]{1,8})") => |lex| code(lex.text(), 16);
    }
}

/// A message, and the part of the literal that it is about.
type Fault = (&'static str, Span);

/// Passes the bytes that a quoted literal stands for to `output`.
fn unescape(literal: &[u8], mut output: impl FnMut(&[u8])) -> Result<(), Fault> {
    let body = literal.get(1..literal.len().saturating_sub(1)).unwrap_or_default();
    for part in Part::lexer(body) {
        let at = |span: Span| fault(literal, 1 + span.start);
        let (part, span) = part.map_err(|error| ("invalid escape", at(error.span())))?;
        match part {
            Part::Text(text) => output(text),
            Part::Byte(byte) => output(&[byte]),
            // Squirrel encodes a surrogate like any other value.
            Part::Code(code @ 0xD800..=0xDFFF) => {
                output(&[0xED, 0x80 | (code >> 6 & 0x3F) as u8, 0x80 | (code & 0x3F) as u8]);
            }
            Part::Code(code) => {
                let c =
                    char::from_u32(code).ok_or_else(|| ("an escape is past U+10FFFF", at(span)))?;
                output(c.encode_utf8(&mut [0; 4]).as_bytes());
            }
        }
    }
    Ok(())
}

/// The bytes that a string or verbatim string token stands for.
pub fn string_value(literal: &[u8]) -> Vec<u8> {
    let mut value = Vec::new();
    if let [b'@', b'"', body @ .., b'"'] = literal {
        let mut doubled = false;
        value.extend(body.iter().filter(|&&byte| {
            doubled = byte == b'"' && !doubled;
            !doubled
        }));
    } else {
        // The lexer has already refused what could fail here.
        let _ = unescape(literal, |bytes| value.extend_from_slice(bytes));
    }
    value
}

pub(super) fn checked_string(literal: &[u8]) -> Result<&[u8], Fault> {
    unescape(literal, |_| {}).map(|()| literal)
}

pub(super) fn character(literal: &[u8]) -> Result<i64, Fault> {
    let (mut len, mut last) = (0, 0);
    unescape(literal, |bytes| (len, last) = (len + bytes.len(), bytes[0]))?;
    if len == 1 {
        Ok(last.into())
    } else {
        Err(("a character constant is exactly one byte", 0..literal.len()))
    }
}

pub(super) fn wrapping(text: &[u8], radix: u32) -> i64 {
    let digits = text.iter().filter_map(|&byte| char::from(byte).to_digit(radix));
    digits.fold(0, |value: i64, digit| value.wrapping_mul(radix.into()).wrapping_add(digit.into()))
}

/// One too large is infinite, as in Squirrel's own lexer.
pub(super) fn float(text: &[u8]) -> Result<f32, &'static str> {
    str::from_utf8(text).ok().and_then(|text| text.parse().ok()).ok_or("not a number")
}
