//! What the languages' escape sequences have in common.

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
