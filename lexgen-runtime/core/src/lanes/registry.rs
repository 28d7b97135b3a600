//! The tables that have been built, which all lexers and threads share until the program ends.
//!
//! A table is too large to put in generated source or in the executable, so it is built at its first
//! use. Rust has no generic statics, so the tables are in one list, by the address of their automaton.

#![expect(unsafe_code, reason = "there is no `OnceLock` without `std`")]

use super::{fuse::Fused, table::Table};
use crate::tables::automaton::Automaton;
use alloc::boxed::Box;
use core::ptr;
use core::sync::atomic::{AtomicPtr, Ordering};

/// What a table is built from.
#[derive(Clone, Copy)]
pub(super) struct Key {
    pub automaton: &'static Automaton,
    pub mode: usize,
    pub may_be_narrow: bool,
}

struct Node {
    key: Key,
    table: Option<Table>,
    older: Option<&'static Node>,
}

/// Null, or a node that is never changed or freed.
static NEWEST: AtomicPtr<Node> = AtomicPtr::new(ptr::null_mut());

/// A microcontroller has no room for a table, and cannot overlap the steps of the lanes either.
const IS_LARGE_MACHINE: bool = cfg!(all(
    target_has_atomic = "ptr",
    any(target_pointer_width = "64", target_arch = "x86", target_arch = "wasm32"),
));

/// Stores a node, unless another has been stored since `_old` was loaded.
fn replace_newest(_old: *mut Node, _new: *mut Node) -> bool {
    #[cfg(target_has_atomic = "ptr")]
    return NEWEST.compare_exchange(_old, _new, Ordering::Release, Ordering::Relaxed).is_ok();
    #[cfg(not(target_has_atomic = "ptr"))]
    unreachable!("such a machine has no tables")
}

/// The table for a mode, or `None` if the mode is too large for one or the machine too small.
pub(super) fn table(key: Key) -> Option<&'static Table> {
    if !IS_LARGE_MACHINE {
        return None;
    }
    let mut built = None;
    loop {
        let newest = NEWEST.load(Ordering::Acquire);
        // SAFETY: a node is whole before it is stored in `NEWEST`, and is left alone from then on.
        let older = unsafe { newest.as_ref() };
        let is_wanted = |Node { key: own, .. }: &&Node| {
            ptr::eq(own.automaton, key.automaton)
                && (own.mode, own.may_be_narrow) == (key.mode, key.may_be_narrow)
        };
        if let Some(node) = core::iter::successors(older, |it| it.older).find(is_wanted) {
            return node.table.as_ref();
        }
        let table = built.take().unwrap_or_else(|| {
            Fused::new(key.automaton, key.mode).map(|it| Table::new(&it, key.may_be_narrow))
        });
        let node = Box::into_raw(Box::new(Node { key, table, older }));
        if !replace_newest(newest, node) {
            // Another thread added a node first, which may be for the same key.
            // SAFETY: this node was not stored, so it is still ours alone.
            built = Some(unsafe { Box::from_raw(node) }.table);
        }
    }
}
