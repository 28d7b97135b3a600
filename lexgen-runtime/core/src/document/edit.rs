//! An edit of a document's text, and what comes of it.

use super::alike;
use crate::arrays::Tokens;
use crate::text::{Input, Span, is_continuation};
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

impl Change {
    /// The change that puts `new` in the place of the tokens at `indices`, without the tokens that are the same at
    /// either end. A token that overlaps the edit counts as changed, since its text may differ.
    pub(super) fn between<T, E>(
        old: &Tokens<T, E>,
        indices: Range<usize>,
        new: &Tokens<T, E>,
        edit: Edit,
        is_same: impl Fn(&T, &T) -> bool,
    ) -> Self {
        let (old_spans, new_spans) = (&old.narrow_spans()[indices.clone()], new.narrow_spans());
        let (old, new) = (&old.as_slice()[indices.clone()], new.as_slice());

        let before = old_spans.partition_point(|&[_, end]| end as usize <= edit.start);
        let before = alike::at_start(&old_spans[..before], new_spans, PartialEq::eq);
        let before = alike::at_start(&old[..before], new, &is_same);

        let past_edit = old_spans.partition_point(|&[start, _]| (start as usize) < edit.old_end);
        let [old_offsets, new_offsets] =
            [&old_spans[past_edit.max(before)..], &new_spans[before..]].map(<[_]>::as_flattened);
        let has_moved = |was: &u32, is: &u32| was.wrapping_add(edit.shift() as u32) == *is;
        let after = alike::at_end(old_offsets, new_offsets, has_moved) / 2;
        let after = alike::at_end(&old[old.len() - after..], new, &is_same);

        let start = indices.start + before;
        Self {
            removed: start..indices.end - after,
            inserted: start..indices.start + new.len() - after,
        }
    }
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
        let (old, new) = (old.raw(), new.raw());
        let splits = |at: usize| I::TEXT && old.get(at).is_some_and(|&byte| is_continuation(byte));

        let mut start = alike::at_start(old, new, u8::eq);
        while splits(start) {
            start -= 1;
        }
        let mut kept = alike::at_end(&old[start..], &new[start..], u8::eq);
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
