//! The two types of input, `str` and `[u8]`.
//!
//! The scanners work on bytes. The rest of the runtime is generic over [`Input`], which turns a span back
//! into a slice of the user's type.

use crate::text::Span;
use core::ops::{Bound, RangeBounds};

/// What a lexer reads: `str` or `[u8]`.
pub trait Input: sealed::Sealed + AsRef<[u8]> + Sync + 'static {}

impl Input for str {}
impl Input for [u8] {}

pub(crate) mod sealed {
    use super::{Span, is_continuation};
    #[cfg(feature = "alloc")]
    use {crate::memory::splice::better_capacity, alloc::string::String, alloc::vec::Vec};

    /// `String` and `Vec` have the same methods for their capacity, but no trait for them.
    #[cfg(feature = "alloc")]
    macro_rules! with_fitting_capacity {
        ($text:ident, $len:expr, $change:expr) => {{
            let capacity = better_capacity($text.capacity(), $len);
            $text.reserve_exact(capacity.unwrap_or(0).saturating_sub($text.len()));
            $change;
            $text.shrink_to(capacity.unwrap_or(usize::MAX));
        }};
    }

    pub trait Sealed {
        /// Whether the input must be UTF-8.
        const TEXT: bool;

        /// `String` or `Vec<u8>`.
        #[cfg(feature = "alloc")]
        type Owned: core::borrow::Borrow<Self> + for<'a> From<&'a Self> + Clone + Send + Sync;

        /// Replaces a part of such a text, whose bounds split no character.
        #[cfg(feature = "alloc")]
        fn replace_part(text: &mut Self::Owned, span: Span, new: &Self);

        /// The part at `span`, unless that is out of range or splits a character.
        fn part(&self, span: Span) -> Option<&Self>;

        /// The part at a span that the scanner produced. This method cannot panic, so the
        /// compiler removes the call where the result is not used.
        fn matched(&self, span: Span) -> &Self;

        /// The same, from an offset to the end.
        fn rest(&self, start: usize) -> &Self;

        /// The input as bytes.
        fn raw(&self) -> &[u8];

        /// The input as text, or else the span of its first bytes that are not UTF-8.
        fn as_text(&self) -> Result<&str, Span>;

        /// One of two views of the same input.
        fn select<'a>(text: impl FnOnce() -> &'a str, bytes: &'a [u8]) -> &'a Self;
    }

    impl Sealed for str {
        const TEXT: bool = true;

        #[cfg(feature = "alloc")]
        type Owned = String;

        #[cfg(feature = "alloc")]
        fn replace_part(text: &mut String, span: Span, new: &str) {
            with_fitting_capacity!(
                text,
                text.len() - span.len() + new.len(),
                text.replace_range(span, new)
            );
        }

        #[inline]
        fn part(&self, span: Span) -> Option<&Self> {
            self.get(span)
        }

        #[inline(always)]
        #[expect(unsafe_code, reason = "the safe spelling is a chain of calls in a debug build")]
        fn matched(&self, span: Span) -> &Self {
            #[cold]
            #[inline(never)]
            fn at_an_edge(text: &str, span: Span) -> &str {
                text.get(span).unwrap_or_default()
            }
            let (bytes, Span { start, end }) = (self.as_bytes(), span);
            if start < end
                && end < bytes.len()
                && !is_continuation(bytes[start])
                && !is_continuation(bytes[end])
            {
                let part = core::ptr::slice_from_raw_parts(
                    bytes.as_ptr().wrapping_add(start),
                    end - start,
                );
                // SAFETY: the tests above show that `start..end` lies within the text, and that a character begins at
                // each end. So the part is valid UTF-8, and can share the text's borrow.
                return unsafe { &*(part as *const str) };
            }
            at_an_edge(self, start..end)
        }

        #[inline(always)]
        fn rest(&self, start: usize) -> &Self {
            self.get(start..).unwrap_or_default()
        }

        #[inline(always)]
        fn raw(&self) -> &[u8] {
            self.as_bytes()
        }

        #[inline(always)]
        fn as_text(&self) -> Result<&str, Span> {
            Ok(self)
        }

        #[inline(always)]
        fn select<'a>(text: impl FnOnce() -> &'a str, _: &'a [u8]) -> &'a Self {
            text()
        }
    }

    impl Sealed for [u8] {
        const TEXT: bool = false;

        #[cfg(feature = "alloc")]
        type Owned = Vec<u8>;

        #[cfg(feature = "alloc")]
        fn replace_part(text: &mut Vec<u8>, span: Span, new: &[u8]) {
            let len = text.len() - span.len() + new.len();
            with_fitting_capacity!(text, len, text.splice(span, new.iter().copied()));
        }

        #[inline]
        fn part(&self, span: Span) -> Option<&Self> {
            self.get(span)
        }

        #[inline(always)]
        fn matched(&self, span: Span) -> &Self {
            self.get(span).unwrap_or_default()
        }

        #[inline(always)]
        fn rest(&self, start: usize) -> &Self {
            self.get(start..).unwrap_or_default()
        }

        #[inline(always)]
        fn raw(&self) -> &[u8] {
            self
        }

        #[inline]
        fn as_text(&self) -> Result<&str, Span> {
            str::from_utf8(self).map_err(|error| {
                let start = error.valid_up_to();
                start..error.error_len().map_or(self.len(), |len| start + len)
            })
        }

        #[inline(always)]
        fn select<'a>(_: impl FnOnce() -> &'a str, bytes: &'a [u8]) -> &'a Self {
            bytes
        }
    }
}

/// A range as a span of a text of `len` bytes. The span may be backwards, or pass the end.
#[inline]
pub(crate) fn span_of(range: impl RangeBounds<usize>, len: usize) -> Span {
    let start = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(&last) => last.saturating_add(1),
        Bound::Excluded(&end) => end,
        Bound::Unbounded => len,
    };
    start..end
}

/// Whether a byte of UTF-8 continues a character.
#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}

/// A short match as text, if the match and some bytes after it are ASCII. Testing a fixed number of bytes
/// avoids a branch on the length of the match.
#[inline]
#[must_use]
#[expect(unsafe_code, reason = "there is no safe way from ASCII to `str`")]
pub fn ascii(bytes: &[u8], span: Span) -> Option<&str> {
    let window = bytes.get(span.start..)?.first_chunk::<32>()?;
    let text = window.get(..span.end.wrapping_sub(span.start))?;
    let any = window.as_chunks().0.iter().fold(0, |any, word| any | u64::from_ne_bytes(*word));
    // SAFETY: the closure runs only if no byte of the window has its top bit set. `text` is a part of the window, so it
    // is ASCII, which is valid UTF-8.
    (any & u64::from_ne_bytes([0x80; 8]) == 0).then(|| unsafe { str::from_utf8_unchecked(text) })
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
