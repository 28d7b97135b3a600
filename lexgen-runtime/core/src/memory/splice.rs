//! Replaces a part of a long vector that is kept for a long time.
//!
//! A document edits its text and its arrays of tokens through this module, which keeps their spare room small.

use alloc::vec::Vec;
use core::ops::Range;

/// The room for growth that a vector of `len` elements gets. Doubling would make one keystroke double the
/// memory of a document.
fn room(len: usize) -> usize {
    len / 16 + 16
}

/// The capacity to give a vector that is about to have `len` elements, unless the one that it has will do.
pub(crate) fn better_capacity(capacity: usize, len: usize) -> Option<usize> {
    (capacity < len || capacity > len + 2 * room(len)).then(|| len + room(len))
}

/// Replaces the elements in `range`, and keeps the capacity close to the length. Gives the old elements, unless
/// dropping them does nothing.
pub(crate) fn splice<T>(list: &mut Vec<T>, range: Range<usize>, mut new: Vec<T>) -> Vec<T> {
    let (len, mut old) = (list.len() - range.len() + new.len(), Vec::new());
    if range.len() == list.len() {
        old = core::mem::replace(list, new);
    } else {
        let capacity = better_capacity(list.capacity(), len).unwrap_or(0);
        list.reserve_exact(capacity.saturating_sub(list.len()));
        if core::mem::needs_drop::<T>() {
            old.extend(list.splice(range, new));
        } else if range.end == list.len() {
            // This copies the elements all at once, which `splice` does not.
            list.truncate(range.start);
            list.append(&mut new);
        } else {
            list.splice(range, new);
        }
    }
    list.shrink_to(better_capacity(list.capacity(), len).unwrap_or(usize::MAX));
    old
}
