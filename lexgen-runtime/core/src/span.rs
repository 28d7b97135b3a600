//! The place of a token in the input.

/// A range of the input, in bytes.
pub type Span = core::ops::Range<usize>;
