//! Turns the bytes of a file into text, in the encoding that the file's byte-order mark names.
//!
//! Users call [`decode`] before they make a lexer. Nothing else in the runtime depends on this module.

use crate::text::position::{Locator, Position};
use alloc::{borrow::Cow, string::String};
use core::fmt;

/// An encoding that [`decode`] recognises.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8, with or without a byte-order mark.
    Utf8,
    /// UTF-16, little-endian.
    Utf16Le,
    /// UTF-16, big-endian.
    Utf16Be,
    /// UTF-32, little-endian.
    Utf32Le,
    /// UTF-32, big-endian.
    Utf32Be,
}

/// The little-endian UTF-32 mark begins with the UTF-16 one, so it comes first.
const MARKS: [(&[u8], Encoding); 5] = [
    (b"\xFF\xFE\0\0", Encoding::Utf32Le),
    (b"\0\0\xFE\xFF", Encoding::Utf32Be),
    (b"\xFF\xFE", Encoding::Utf16Le),
    (b"\xFE\xFF", Encoding::Utf16Be),
    (b"\xEF\xBB\xBF", Encoding::Utf8),
];

impl Encoding {
    /// The encoding that a leading byte-order mark names, and the mark's length in bytes.
    pub fn from_mark(bytes: &[u8]) -> Option<(Self, usize)> {
        let (mark, encoding) = MARKS.iter().find(|(mark, _)| bytes.starts_with(mark))?;
        Some((*encoding, mark.len()))
    }

    /// The values of the whole code units in `bytes`, and the size of one.
    fn units(self, bytes: &[u8]) -> (impl Iterator<Item = u32>, usize) {
        let size = match self {
            Self::Utf8 => 1,
            Self::Utf16Le | Self::Utf16Be => 2,
            Self::Utf32Le | Self::Utf32Be => 4,
        };
        let shift_in = |value: u32, byte: &u8| value << 8 | u32::from(*byte);
        let value = move |unit: &[u8]| match self {
            Self::Utf16Be | Self::Utf32Be => unit.iter().fold(0, shift_in),
            _ => unit.iter().rev().fold(0, shift_in),
        };
        (bytes.chunks_exact(size).map(value), size)
    }

    /// The wide encoding that unmarked bytes seem to be in: in those, ASCII comes with zeros.
    fn suspect(bytes: &[u8]) -> Option<Self> {
        let head = &bytes[..bytes.len().min(256)];
        [Self::Utf32Le, Self::Utf32Be, Self::Utf16Le, Self::Utf16Be].into_iter().find(|encoding| {
            let (units, size) = encoding.units(head);
            let ascii = units.filter(|unit| (1..0x80).contains(unit)).count();
            ascii >= 2 && ascii * 2 > head.len() / size
        })
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
            Self::Utf32Le => "UTF-32LE",
            Self::Utf32Be => "UTF-32BE",
        })
    }
}

/// Why and where [`decode`] failed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DecodeError {
    encoding: Encoding,
    cause: Cause,
    offset: usize,
    position: Position,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Cause {
    Byte(u8),
    Unit(u32),
    Truncated,
    Unmarked,
}

impl DecodeError {
    /// The offset of the fault in the bytes as they were given.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The line and column of the fault.
    pub fn position(&self) -> Position {
        self.position
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { encoding, cause, offset, position: Position { line, column } } = self;
        match cause {
            Cause::Byte(byte) => write!(f, "the byte 0x{byte:02X} is not valid {encoding}"),
            Cause::Unit(unit) => write!(f, "the code unit 0x{unit:04X} is not valid {encoding}"),
            Cause::Truncated => write!(f, "the text ends inside a {encoding} character"),
            Cause::Unmarked => write!(f, "the text looks like {encoding} with no byte-order mark"),
        }?;
        write!(f, " (line {line}, column {column}, byte {offset}); save the file as UTF-8")
    }
}

impl core::error::Error for DecodeError {}

/// Decodes UTF-8, or UTF-16 or UTF-32 with a byte-order mark. The mark is dropped, and UTF-8 is
/// borrowed. Spans from lexing the result refer to the decoded text.
///
/// ```
/// assert_eq!(lexgen_runtime::decode(b"\xFF\xFEh\0i\0").unwrap(), "hi");
/// assert_eq!(lexgen_runtime::decode(b"caf\xE9!").unwrap_err().offset(), 3);
/// ```
///
/// # Errors
///
/// For any other bytes, including UTF-16 and UTF-32 with no mark. A legacy code page is never
/// guessed.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    let marked = Encoding::from_mark(bytes);
    let (encoding, mark) = marked.unwrap_or((Encoding::Utf8, 0));
    let body = &bytes[mark..];
    let fail = |encoding, cause, at: usize, before: &[u8]| {
        let position = Locator::new(before).locate(before.len());
        DecodeError { encoding, cause, offset: mark + at, position }
    };
    if marked.is_none()
        && let Some(suspect) = Encoding::suspect(bytes)
    {
        return Err(fail(suspect, Cause::Unmarked, 0, b""));
    }
    if encoding == Encoding::Utf8 {
        return core::str::from_utf8(body).map(Cow::Borrowed).map_err(|error| {
            let at = error.valid_up_to();
            fail(encoding, Cause::Byte(body[at]), at, &body[..at])
        });
    }

    let (mut units, size) = encoding.units(body);
    let (mut text, mut at) = (String::with_capacity(body.len() / size), 0);
    while let Some(unit) = units.next() {
        let decoded = if size == 2 {
            // This reads a second unit only after a leading surrogate.
            let pair = [unit].into_iter().chain(&mut units).map(|unit| unit as u16);
            char::decode_utf16(pair).next().and_then(Result::ok)
        } else {
            char::from_u32(unit)
        };
        let c = decoded.ok_or_else(|| fail(encoding, Cause::Unit(unit), at, text.as_bytes()))?;
        text.push(c);
        at += size.max(2 * c.len_utf16());
    }
    if at < body.len() {
        return Err(fail(encoding, Cause::Truncated, at, text.as_bytes()));
    }
    Ok(Cow::Owned(text))
}
