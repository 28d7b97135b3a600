//! Tables of escapes, and the replacing of escapes in a text.

use crate::text::Span;
use crate::vector::{find, find_within};
use alloc::{borrow::Cow, string::String};
use core::fmt;

/// How many letters a table can hold.
const ROOM: usize = 64;

const NO_CHARACTER: &str = "this escape is no Unicode character";

/// A language's escapes, as a constant for [`Context::unescape`](crate::Context::unescape).
///
/// An escape begins with the table's *mark*, which is usually a backslash. The mark written twice stands for itself,
/// unless the table gives that escape another meaning.
///
/// ```
/// use lexgen_runtime::Escapes;
///
/// const ESCAPES: Escapes = Escapes::new('\\').simple('n', '\n').hex('x', 2).braced('u');
///
/// assert_eq!(ESCAPES.unescape(r"a\x41\u{e9}\n\\").unwrap(), "aAé\n\\");
/// assert_eq!(ESCAPES.unescape(r"ab\q").unwrap_err().span(), 2..4);
/// ```
///
/// # Panics
///
/// A method panics if it is given a number out of range, or if the table would have more than 64 letters. In a
/// `const`, that is a compile error.
#[derive(Debug, Clone, Copy)]
pub struct Escapes {
    mark: char,
    letters: [(char, Meaning); ROOM],
    len: usize,
    /// The most digits of an octal escape, or 0 if there is none.
    octal_digits: usize,
    joins_lines: bool,
    pairs_surrogates: bool,
    /// Rust's own rules: `\x` is ASCII, `\u{}` has at most six digits and may have underscores, and a joined line
    /// loses the white space at its start.
    is_rust: bool,
}

#[derive(Debug, Clone, Copy)]
enum Meaning {
    Simple(char),
    Hex(u8),
    Braced,
}

/// An escape that a table does not allow, from [`Escapes::unescape`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct EscapeError {
    reason: &'static str,
    span: Span,
}

impl EscapeError {
    /// What is wrong, worded for the person who wrote the text.
    pub fn reason(&self) -> &'static str {
        self.reason
    }

    /// Where the escape is in the text.
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

impl fmt::Display for EscapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (bytes {}..{})", self.reason, self.span.start, self.span.end)
    }
}

impl core::error::Error for EscapeError {}

/// What an escape stands for, and how many bytes the escape has after its mark.
type Reading<V> = (Result<V, &'static str>, usize);

impl Escapes {
    /// The escapes of JSON, in which a surrogate pair is one character.
    pub const JSON: Self = Self::new('\\')
        .simple('n', '\n')
        .simple('"', '"')
        .simple('\\', '\\')
        .simple('/', '/')
        .hex('u', 4)
        .simple('t', '\t')
        .simple('r', '\r')
        .simple('b', '\x08')
        .simple('f', '\x0C')
        .surrogate_pairs();

    /// The escapes of Rust's strings and characters.
    pub const RUST: Self = Self { is_rust: true, ..Self::new('\\') }
        .simple('n', '\n')
        .simple('"', '"')
        .simple('\'', '\'')
        .simple('t', '\t')
        .simple('r', '\r')
        .simple('0', '\0')
        .hex('x', 2)
        .braced('u')
        .joined_line();

    /// A table whose only escape is the `mark` written twice.
    #[must_use]
    pub const fn new(mark: char) -> Self {
        Self {
            mark,
            letters: [(mark, Meaning::Braced); ROOM],
            len: 0,
            octal_digits: 0,
            joins_lines: false,
            pairs_surrogates: false,
            is_rust: false,
        }
    }

    /// Adds an escape that stands for one character, as `\n` does.
    #[must_use]
    pub const fn simple(self, letter: char, value: char) -> Self {
        self.with(letter, Meaning::Simple(value))
    }

    /// Adds an escape that has exactly `digits` hexadecimal digits, from 1 to 8, as `\x41` has 2. Those digits give a
    /// code point.
    #[must_use]
    pub const fn hex(self, letter: char, digits: usize) -> Self {
        assert!(1 <= digits && digits <= 8, "a hexadecimal escape has from 1 to 8 digits");
        self.with(letter, Meaning::Hex(digits as u8))
    }

    /// Adds an escape that has hexadecimal digits in braces, as `\u{e9}` does. The letter may also be that of a
    /// [`hex`](Self::hex) escape, as `u` is in JavaScript.
    #[must_use]
    pub const fn braced(self, letter: char) -> Self {
        self.with(letter, Meaning::Braced)
    }

    /// Adds an escape that has no letter, and as many octal digits as there are, up to `most_digits`. C has 3, as in
    /// `\7` and `\101`. The limit is from 1 to 7.
    #[must_use]
    pub const fn octal(self, most_digits: usize) -> Self {
        assert!(1 <= most_digits && most_digits <= 7, "an octal escape has from 1 to 7 digits");
        Self { octal_digits: most_digits, ..self }
    }

    /// Makes the mark before a line break stand for nothing, together with that LF, CRLF or CR.
    #[must_use]
    pub const fn joined_line(self) -> Self {
        Self { joins_lines: true, ..self }
    }

    /// Makes two hexadecimal escapes that are a UTF-16 surrogate pair stand for one character, as `\uD83D\uDE00` does.
    #[must_use]
    pub const fn surrogate_pairs(self) -> Self {
        Self { pairs_surrogates: true, ..self }
    }

    /// A new meaning replaces the letter's old one, unless just one of the two is braced.
    const fn with(mut self, letter: char, meaning: Meaning) -> Self {
        let mut at = 0;
        while at < self.len
            && (self.letters[at].0 != letter
                || self.letters[at].1.is_braced() != meaning.is_braced())
        {
            at += 1;
        }
        assert!(at < ROOM, "a table of escapes has at most 64 letters");
        self.letters[at] = (letter, meaning);
        self.len += (at == self.len) as usize;
        self
    }

    /// A text with its escapes replaced. The result borrows the text if that has no escape.
    ///
    /// In an action, [`Context::unescape`](crate::Context::unescape) does the same and also blames the bad escape.
    ///
    /// # Errors
    ///
    /// The first escape that the table does not allow.
    #[inline]
    pub fn unescape<'text>(&self, text: &'text str) -> Result<Cow<'text, str>, EscapeError> {
        match self.find_mark(text.as_bytes(), text.len()) {
            None => Ok(Cow::Borrowed(text)),
            Some(first) => self.rewrite(text, first).map(Cow::Owned),
        }
    }

    /// The first mark among the first `len` of some bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_mark(&self, bytes: &[u8], len: usize) -> Option<usize> {
        if !self.mark.is_ascii() {
            return find(&bytes[..len], 0, self.mark.encode_utf8(&mut [0; 4]).as_bytes());
        }
        find_within(bytes, len, self.mark as u8)
    }

    /// The `first` mark is at that offset.
    pub(super) fn rewrite(&self, text: &str, first: usize) -> Result<String, EscapeError> {
        let (mut value, mut rest, mut next) =
            (String::with_capacity(text.len()), text, Some(first));
        while let Some(at) = next {
            value.push_str(&rest[..at]);
            let escape = &rest[at + self.mark.len_utf8()..];
            let (meaning, len) = self.read(escape);
            let span = text.len() - rest.len() + at..text.len() - escape.len() + len;
            if let Some(c) = meaning.map_err(|reason| EscapeError { reason, span })? {
                value.push(c);
            }
            rest = &escape[len..];
            next = if rest.starts_with(self.mark) {
                Some(0)
            } else {
                self.find_mark(rest.as_bytes(), rest.len())
            };
        }
        value.push_str(rest);
        Ok(value)
    }

    /// Reads the escape whose mark comes just before `text`.
    #[inline]
    fn read(&self, text: &str) -> Reading<Option<char>> {
        let (code, len) = self.read_code(text);
        let (code, len) = match code {
            Ok(high @ 0xD800..0xDC00) if self.pairs_surrogates => {
                match text[len..].strip_prefix(self.mark).map(|rest| self.read_code(rest)) {
                    Some((Ok(low @ 0xDC00..0xE000), more)) => {
                        let code = 0x1_0000 + ((high - 0xD800) << 10) + (low - 0xDC00);
                        (Ok(code), len + self.mark.len_utf8() + more)
                    }
                    _ => (code, len),
                }
            }
            Err(_) if self.joins_lines && text.starts_with(['\n', '\r']) => {
                let rest = match self.is_rust {
                    true => text.trim_start_matches([' ', '\t', '\n', '\r']),
                    false => text.strip_prefix("\r\n").unwrap_or(&text[1..]),
                };
                return (Ok(None), text.len() - rest.len());
            }
            _ => (code, len),
        };
        (code.and_then(|code| char::from_u32(code).map(Some).ok_or(NO_CHARACTER)), len)
    }

    /// Like `read`, for the escapes that stand for a number. That number may be a surrogate.
    #[inline]
    fn read_code(&self, text: &str) -> Reading<u32> {
        let Some(letter) = text.chars().next() else { return (Err("the escape is cut short"), 0) };
        let rest = &text[letter.len_utf8()..];
        let mut meanings =
            self.letters[..self.len].iter().filter(|it| it.0 == letter).map(|it| it.1);
        let meaning = match meanings.next() {
            Some(first) if first.is_braced() != rest.starts_with('{') => {
                meanings.next().or(Some(first))
            }
            first => first,
        };
        let octal = digits(text, 8, self.octal_digits);
        let (code, len) = match meaning {
            // `\0` is often a simple escape too, which must not take the start of `\012`.
            Some(Meaning::Simple(value)) if octal.1 <= 1 => (Ok(value.into()), 0),
            _ if octal.1 > 0 => (Ok(octal.0), octal.1 - 1),
            Some(Meaning::Hex(count)) => match digits(rest, 16, count.into()) {
                (_, len) if len < count.into() => {
                    (Err("this escape has too few hexadecimal digits"), len)
                }
                (0x80.., len) if self.is_rust => (Err("this escape is beyond ASCII"), len),
                (code, len) => (Ok(code), len),
            },
            Some(Meaning::Braced) => self.read_braced(rest),
            _ if letter == self.mark => (Ok(letter.into()), 0),
            _ => (Err("unknown escape"), 0),
        };
        (code, letter.len_utf8() + len)
    }

    fn read_braced(&self, text: &str) -> Reading<u32> {
        const MALFORMED: &str = "this escape needs hexadecimal digits in braces";
        let Some(inside) = text.strip_prefix('{') else { return (Err(MALFORMED), 0) };
        let end =
            inside.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(inside.len());
        let (word, is_closed) = (&inside[..end], inside[end..].starts_with('}'));
        let mut digits = word.chars().filter(|&c| !(self.is_rust && c == '_'));
        let is_sound = is_closed
            && word.starts_with(|c: char| c.is_ascii_hexdigit())
            && !(self.is_rust && digits.clone().count() > 6);
        let code =
            digits.try_fold(0_u32, |code, c| Some(code.saturating_mul(16) | c.to_digit(16)?));
        (code.filter(|_| is_sound).ok_or(MALFORMED), 1 + end + usize::from(is_closed))
    }
}

impl Meaning {
    const fn is_braced(self) -> bool {
        matches!(self, Self::Braced)
    }
}

/// The value and the count of the digits at the start of a text. At most `most` digits count, and those fit a `u32`.
#[inline]
fn digits(text: &str, radix: u32, most: usize) -> (u32, usize) {
    let digits = text.bytes().take(most).map_while(|byte| char::from(byte).to_digit(radix));
    digits.fold((0, 0), |(value, count), digit| (value * radix + digit, count + 1))
}
