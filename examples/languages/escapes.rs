//! What the languages' escape sequences have in common.

use lexgen_runtime::Span;

/// The character that a backslash and `letter` stand for in C and its relatives.
pub(crate) fn single(letter: u8) -> u8 {
    match letter {
        b'0' => 0,
        b'a' => 0x07,
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 0x0B,
        itself => itself,
    }
}

/// The value of the digits in `text`, passing over anything else.
pub(crate) fn code(text: impl AsRef<[u8]>, radix: u32) -> u32 {
    let digits = text.as_ref().iter().filter_map(|&byte| char::from(byte).to_digit(radix));
    digits.fold(0, |value: u32, digit| value.saturating_mul(radix).saturating_add(digit))
}

/// A literal without its first and last `quotes` characters.
pub(crate) fn inside(literal: &str, quotes: usize) -> &str {
    let mut chars = literal.chars();
    chars.nth(quotes - 1);
    chars.nth_back(quotes - 1);
    chars.as_str()
}

/// What to blame in a literal that is valid up to the offset `at`: an escape with its digits, or else one
/// character.
pub(crate) fn fault(literal: impl AsRef<[u8]>, at: usize) -> Span {
    let rest = &literal.as_ref()[at..];
    let run = |from: usize, most: usize, test: fn(&u8) -> bool| {
        from + rest.iter().skip(from).take(most).take_while(|byte| test(byte)).count()
    };
    let continues_character = |byte: &u8| byte & 0xC0 == 0x80;
    let len = match rest {
        [b'\\', b'u', ..] => run(2, 4, u8::is_ascii_hexdigit),
        [b'\\', b'x' | b'U' | b'0'..=b'9', ..] => run(2, 8, u8::is_ascii_hexdigit),
        [b'\\', _, ..] => run(2, 3, continues_character),
        _ => run(1, 3, continues_character),
    };
    at..at + len
}
