//! Ways to hold and to move values, which know nothing of lexing.

pub(crate) mod array;
pub(crate) mod pick;
#[cfg(feature = "alloc")]
pub(crate) mod splice;
