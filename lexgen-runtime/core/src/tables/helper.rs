//! Small automata beside the main one.
//!
//! A helper finds a capture, measures an opener, or classifies the character that a `preceded_by` guard sees.

use super::{classes::Classes, table::Table};

/// An automaton with an alphabet of its own. State 0 is dead, and state 1 is the start.
pub struct Helper {
    /// The alphabet.
    pub classes: &'static Classes,
    /// The number of classes. The last stands for no symbol.
    pub class_count: usize,
    /// The next state, at `state * class_count + class`.
    pub transitions: Table,
    /// A number for each state.
    pub labels: Table,
}

impl Helper {
    pub(crate) const START: usize = 1;

    #[inline]
    pub(crate) fn next(&self, state: usize, class: usize) -> usize {
        self.transitions.get(state * self.class_count + class)
    }
}
