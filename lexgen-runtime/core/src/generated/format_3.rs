//! What generated code of format 3 calls, which is all that format 2 calls and a little more.
//!
//! Format 3 also sets items of the traits that have defaults, marks its `choose` rules, and has scanners that
//! report text that no rule matches.

pub use super::actions::{Outcome, opener_len};
pub use super::format_2::*;
pub use super::probes::{EqualIfAble, EqualNever, Pair};
pub use crate::item::editable::Storable;
pub use crate::item::streamable::BoundsHoldForAnyBuffer;
pub use crate::memory::array::BareStack;
pub use crate::scan::captures::{locate, opener_capture};
pub use crate::scan::room::WithClosers;
pub use crate::tables::closers::{CapturedCloser, Location, Opener, Part};
