//! The input: its two types, its encodings, and places in it.

#[cfg(feature = "alloc")]
pub(crate) mod decode;
pub(crate) mod input;
pub(crate) mod position;
pub(crate) mod steps;

/// A range of the input, in bytes.
pub type Span = core::ops::Range<usize>;
