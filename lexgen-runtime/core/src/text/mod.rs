//! The input: its two types, its encodings, and places in it.

#[cfg(feature = "alloc")]
pub(crate) mod decode;
pub(crate) mod input;
pub(crate) mod position;
pub(crate) mod steps;

pub(crate) use input::sealed::Sealed;
pub(crate) use input::{Input, at_line_start, is_continuation, span_of};
pub(crate) use position::{ColumnUnit, Locator, Position};

/// A range of the input, in bytes.
pub type Span = core::ops::Range<usize>;
