//! The tables that have been built, which all lexers and threads share until the program ends.
//!
//! A table is too large to put in generated source or in the executable, so it is built at its first
//! use. Rust has no generic statics, so the tables are in one list. A table is found by the contents of its
//! automaton and never by an address, since a library may be unloaded and another loaded in its place.
#![expect(unsafe_code, reason = "there is no `OnceLock` without `std`")]

use super::{fingerprint::fingerprint, fuse::Fused, table::Table};
use crate::language::Language;
use crate::memory::Stack;
use crate::tables::automaton::Automaton;
use alloc::boxed::Box;
use core::ptr;
use core::sync::atomic::{AtomicPtr, Ordering};

/// What a table is built from.
pub(super) struct Source {
    automaton: &'static Automaton,
    /// How many rows of the tables each mode has.
    groups: usize,
    /// The generator's hash of the automaton. Source of the formats 1 to 3 has none.
    fingerprint: Option<u64>,
}

impl Source {
    pub fn of<T: Language>() -> Self {
        Self { automaton: T::automaton(), groups: T::Stack::GROUPS, fingerprint: T::FINGERPRINT }
    }
}

struct Node {
    /// The fingerprint, the mode, and whether the table may be narrow.
    key: (u64, usize, bool),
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
pub(super) fn table(source: Source, mode: usize, may_be_narrow: bool) -> Option<&'static Table> {
    if !IS_LARGE_MACHINE {
        return None;
    }
    let (automaton, rows) = (source.automaton, mode * source.groups..(mode + 1) * source.groups);
    let hash = source.fingerprint.unwrap_or_else(|| fingerprint(automaton, rows.clone()));
    let key = (hash, mode, may_be_narrow);
    let mut built = None;
    loop {
        let newest = NEWEST.load(Ordering::Acquire);
        // SAFETY: `NEWEST` is null or comes from `Box::into_raw` below. The `Release` that stored the node and the
        // `Acquire` above make the whole node visible here, and a stored node is never changed or freed.
        let older = unsafe { newest.as_ref() };
        if let Some(node) = core::iter::successors(older, |it| it.older).find(|it| it.key == key) {
            return node.table.as_ref();
        }
        let table = built.take().unwrap_or_else(|| {
            Fused::new(automaton, rows.clone()).map(|it| Table::new(&it, may_be_narrow))
        });
        let node = Box::into_raw(Box::new(Node { key, table, older }));
        if !replace_newest(newest, node) {
            // Another thread added a node first, which may be for the same key.
            // SAFETY: the pointer came from `Box::into_raw` just now and was not stored, so nothing else has it.
            built = Some(unsafe { Box::from_raw(node) }.table);
        }
    }
}
