//! The two kinds of input.

use crate::Span;

/// What a lexer reads: `str` or `[u8]`.
pub trait Input: sealed::Sealed + AsRef<[u8]> + Sync + 'static {}

impl Input for str {}
impl Input for [u8] {}

pub(crate) mod sealed {
    use super::Span;

    pub trait Sealed {
        /// Whether the input must be UTF-8.
        const TEXT: bool;

        /// The part at `span`, unless that is out of range or splits a character.
        fn part(&self, span: Span) -> Option<&Self>;

        /// The part at a span that the scanner produced. It has no panic to keep alive, so it
        /// costs nothing where the result goes unused.
        fn matched(&self, span: Span) -> &Self;

        /// The input as bytes.
        fn raw(&self) -> &[u8];

        /// One of two views of the same input.
        fn select<'a>(text: impl FnOnce() -> &'a str, bytes: &'a [u8]) -> &'a Self;
    }

    impl Sealed for str {
        const TEXT: bool = true;

        #[inline]
        fn part(&self, span: Span) -> Option<&Self> {
            self.get(span)
        }

        #[inline(always)]
        fn matched(&self, span: Span) -> &Self {
            self.get(span).unwrap_or_default()
        }

        #[inline(always)]
        fn raw(&self) -> &[u8] {
            self.as_bytes()
        }

        #[inline(always)]
        fn select<'a>(text: impl FnOnce() -> &'a str, _: &'a [u8]) -> &'a Self {
            text()
        }
    }

    impl Sealed for [u8] {
        const TEXT: bool = false;

        #[inline]
        fn part(&self, span: Span) -> Option<&Self> {
            self.get(span)
        }

        #[inline(always)]
        fn matched(&self, span: Span) -> &Self {
            self.get(span).unwrap_or_default()
        }

        #[inline(always)]
        fn raw(&self) -> &[u8] {
            self
        }

        #[inline(always)]
        fn select<'a>(_: impl FnOnce() -> &'a str, bytes: &'a [u8]) -> &'a Self {
            bytes
        }
    }
}

/// Whether a byte of UTF-8 continues a character.
#[inline]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Whether a line begins at `pos`. None begins between the halves of a CRLF.
#[inline(always)]
pub fn at_line_start(bytes: &[u8], pos: usize) -> bool {
    match bytes.get(pos.wrapping_sub(1)) {
        None | Some(b'\n') => true,
        Some(b'\r') => bytes.get(pos) != Some(&b'\n'),
        Some(_) => false,
    }
}
