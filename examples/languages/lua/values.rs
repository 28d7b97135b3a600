//! The values of Lua's numbers and strings.

use crate::escapes::{code, single};
use crate::numbers::hex_float;
use lexgen_runtime::{Span, lexer};

/// The value of a numeral.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Number {
    /// A numeral with no point and no exponent. A hexadecimal one wraps if it is too large.
    Integer(i64),
    /// Any other numeral, and a decimal integer that is too large.
    Float(f64),
}

fn ascii(numeral: &[u8]) -> Result<&str, &'static str> {
    str::from_utf8(numeral).map_err(|_| "malformed number")
}

pub(super) fn decimal(numeral: &[u8]) -> Result<Number, &'static str> {
    let text = ascii(numeral)?;
    text.parse()
        .map(Number::Integer)
        .or_else(|_| text.parse().map(Number::Float))
        .map_err(|_| "malformed number")
}

pub(super) fn hexadecimal(numeral: &[u8]) -> Result<Number, &'static str> {
    let digits = &ascii(numeral)?["0x".len()..];
    if digits.contains(['.', 'p', 'P']) {
        return Ok(Number::Float(hex_float(digits)));
    }
    let append = |value: i64, digit: u32| value << 4 | i64::from(digit);
    Ok(Number::Integer(digits.chars().filter_map(|c| c.to_digit(16)).fold(0, append)))
}

lexer! {
    enum Part<'src> {
        type Input = [u8];

        let hex = re("[0-9A-Fa-f]");
        skip re(r"\\z[ \t\n\r\x0B\x0C]*");
        Text(&'src [u8]) = (any - "\\")+;
        Byte(u8) = re(r#"\\[abfnrtv\\"']"#) => |lex| single(lex.text()[1]);
        Byte(u8) = re(r"\\(\n\r?|\r\n?)") => |_| b'\n';
        Byte(u8) = r"\x" hex{2} => |lex| code(lex.text(), 16) as u8;
        Byte(u8) = re(r"\\[0-9]{1,3}") =>? |lex| code(lex.text(), 10).try_into().map_err(|_| "over 255");
        Code(u32) = r"\u{" hex+ "}" =>? |lex| {
            Some(code(lex.text(), 16)).filter(|&code| code < 1 << 31).ok_or("over 31 bits")
        };
        error "\\" any? | r"\x" hex | r"\u{" hex* => "invalid escape";
    }
}

pub(super) fn first_invalid_escape(literal: &[u8]) -> Option<Span> {
    Part::lexer(literal).find_map(Result::err).map(|error| error.span())
}

/// Adds a code point in the first form of UTF-8, which goes up to 31 bits and six bytes.
fn encode(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    // Each further byte adds six bits, and takes one from the first byte.
    let further = (code.ilog2() - 1) / 5;
    value.push(!(0x7F >> further) | (code >> (6 * further)) as u8);
    value.extend((0..further).rev().map(|at| 0x80 | (code >> (6 * at) & 0x3F) as u8));
}

/// The bytes that a string token stands for.
pub fn string_value(literal: &[u8]) -> Vec<u8> {
    let body = literal.get(1..literal.len().saturating_sub(1)).unwrap_or_default();
    let mut value = Vec::new();
    for (part, _) in Part::lexer(body).flatten() {
        match part {
            Part::Text(text) => value.extend_from_slice(text),
            Part::Byte(byte) => value.push(byte),
            Part::Code(code) => encode(code, &mut value),
        }
    }
    value
}

lexer! {
    enum LongPart<'src> {
        type Input = [u8];

        let line_break = re(r"\n\r?|\r\n?");
        skip line_break if input_start;
        Text(&'src [u8]) = line_break => |_| b"\n";
        Text(&'src [u8]) = (any - "\n" - "\r")+;
    }
}

/// The bytes that the text between long brackets stands for. Each line break becomes LF, and one at the
/// very start is dropped.
pub fn long_string_value(text: &[u8]) -> Vec<u8> {
    LongPart::lexer(text).flatten().flat_map(|(LongPart::Text(part), _)| part).copied().collect()
}
