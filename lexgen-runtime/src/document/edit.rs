//! An edit of a document's text, and what comes of it.

use crate::Span;
use crate::input::{Input, is_continuation};
use core::fmt;
use core::ops::Range;

/// What an edit did to a document's tokens.
///
/// Both ranges begin at the same index. The tokens before them are unchanged. The tokens after them are
/// unchanged too, except that their spans have moved with the text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The indices of the tokens that went from the old list.
    pub removed: Range<usize>,
    /// The indices of the tokens that came into the new list.
    pub inserted: Range<usize>,
}

/// Why [`Document::edit`](crate::Document::edit) refused an edit. The document is then unchanged.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The range ends before it starts.
    Backwards(Span),
    /// The range goes past the end of the text.
    OutOfRange {
        /// The range.
        range: Span,
        /// The length of the text in bytes.
        len: usize,
    },
    /// This offset, which is one end of the range, is inside a character.
    InsideCharacter(usize),
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Backwards(range) => write!(f, "the range {range:?} ends before it starts"),
            Self::OutOfRange { range, len } => {
                write!(
                    f,
                    "the range {range:?} goes past the end of the text, which has {len} bytes"
                )
            }
            Self::InsideCharacter(offset) => write!(f, "byte {offset} is inside a character"),
        }
    }
}

impl core::error::Error for EditError {}

/// Where the text changes. The old bytes `start..old_end` become the new bytes `start..new_end`.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Edit {
    /// The edit that puts `len` bytes in the place of a range of `text`.
    pub fn checked<I: Input + ?Sized>(
        text: &I,
        range: Span,
        len: usize,
    ) -> Result<Self, EditError> {
        if range.start.max(range.end) > text.raw().len() {
            return Err(EditError::OutOfRange { range, len: text.raw().len() });
        }
        if range.start > range.end {
            return Err(EditError::Backwards(range));
        }
        match [range.start, range.end].into_iter().find(|&at| text.part(at..at).is_none()) {
            Some(offset) => Err(EditError::InsideCharacter(offset)),
            None => Ok(Self { start: range.start, old_end: range.end, new_end: range.start + len }),
        }
    }

    /// The smallest edit of whole characters that turns one text into another.
    pub fn between<I: Input + ?Sized>(old: &I, new: &I) -> Self {
        /// Equal chunks are passed over with `memcmp`.
        const CHUNK: usize = 256;
        fn equal<T: PartialEq>(a: impl Iterator<Item = T>, b: impl Iterator<Item = T>) -> usize {
            a.zip(b).take_while(|(a, b)| a == b).count()
        }
        let (old, new) = (old.raw(), new.raw());
        let splits = |at: usize| I::TEXT && old.get(at).is_some_and(|&byte| is_continuation(byte));

        let mut start = CHUNK * equal(old.chunks_exact(CHUNK), new.chunks_exact(CHUNK));
        start += equal(old[start..].iter(), new[start..].iter());
        while splits(start) {
            start -= 1;
        }
        let (a, b) = (&old[start..], &new[start..]);
        let mut kept = CHUNK * equal(a.rchunks_exact(CHUNK), b.rchunks_exact(CHUNK));
        kept += equal(a.iter().rev().skip(kept), b.iter().rev().skip(kept));
        while splits(old.len() - kept) {
            kept -= 1;
        }
        Self { start, old_end: old.len() - kept, new_end: new.len() - kept }
    }

    /// What is added, with wrapping, to each offset after the edit.
    #[inline(always)]
    pub fn shift(self) -> usize {
        self.new_end.wrapping_sub(self.old_end)
    }
}
