//! What generated source of format 1 calls. Its own types fit the current ones here, and nothing
//! else in the runtime knows of them.

mod scanner;
mod tables;

pub use crate::generated::actions::{action, fallible_action, text, value};
pub use crate::generated::probes::{CloneIfAble, CloneNever, Cloner};
pub use crate::memory::pick::pick;
pub use crate::scan::direct::{byte, char_width, run_chars};
pub use crate::tables::keywords::{Keywords, LongKeyword};
pub use crate::tables::{Match as Batch, automaton::Automaton, classes::Classes, table::Table};
pub use crate::text::input::at_line_start;
pub use crate::vector::{Vector, run};
pub use scanner::{Step, choose, fill, fill_by_blocks};
pub use tables::{Blocks, Delimiter, ModeTables};

/// Copies an item, if its token or its error allows that.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_try_clone {
    ($item:expr) => {
        $crate::__v2::clone_item(
            $item,
            |it| $crate::__try_clone!(it),
            |it| $crate::__try_clone!(it),
        )
    };
}
