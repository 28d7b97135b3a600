//! Ways to hold and to move values, which know nothing of lexing.

pub(crate) mod array;
pub(crate) mod pick;
#[cfg(feature = "alloc")]
pub(crate) mod splice;

pub(crate) use array::{Array, Stack};
pub(crate) use pick::{by_words, copy_by_words};
#[cfg(feature = "alloc")]
pub(crate) use splice::splice;
