//! What generated code of format 2 calls.

pub use super::actions::{action, confine, fallible_action, optional_value, text, value};
pub use super::probes::{CloneIfAble, CloneNever, Cloner, clone_item};
pub use crate::memory::pick::pick;
pub use crate::scan::captures::{capture, fixed_capture};
pub use crate::scan::direct::{
    DEFER, Fallback, Scanner, byte, char_width, choose, may_be_keyword, run_chars,
};
pub use crate::scan::masks::{Classifier, Masks};
pub use crate::scan::quick::{Generated, scan, scan_apart};
pub use crate::tables::automaton::{Automaton, Delimiter};
pub use crate::tables::blocks::Blocks;
pub use crate::tables::closers::Bound;
pub use crate::tables::keywords::{Keywords, LongKeyword};
pub use crate::tables::modes::{Mode, Modes};
pub use crate::tables::table::{ByByte, Table};
pub use crate::tables::{Match, classes::Classes, helper::Helper};
pub use crate::text::input::ascii;
pub use crate::vector::{Vector, run, run_pairs};
