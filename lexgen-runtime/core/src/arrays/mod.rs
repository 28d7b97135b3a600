//! The tokens of a whole input in arrays, and the loop that fills those arrays from the lanes.

pub(crate) mod batch;
pub(crate) mod tokens;

pub(crate) use batch::{Taker, take_batch};
pub(crate) use tokens::Tokens;
