//! Random specifications, compared with a naive model under random calls.
//!
//! `cargo test` runs one batch through the real macro and another through the tables alone.
//! `long-run` runs many, and `break-fast-paths` shows that a fault in any fast path is caught.

#![cfg(test)]

mod calls;
mod closing;
mod conflicts;
mod derivatives;
mod documents;
mod forms;
mod generate;
mod inputs;
mod interpreted;
mod model;
mod oracle;
mod scanning;
mod source;
mod spec;
mod streams;
mod subjects;
mod tables;
mod values;
mod whole;

use std::{cell::Cell, ops::Range};

thread_local! {
    /// If present, there are only this many states, and no action asks where its token is. A document can then
    /// find its old state again after an edit.
    static MEMORY: Cell<Option<u32>> = const { Cell::new(None) };
}

/// The state after an action. It depends on every action so far, and on their order.
fn logged(state: u32, rule: usize, span: impl FnOnce() -> Range<usize>) -> u32 {
    if let Some(states) = MEMORY.get() {
        return (state + rule as u32) % states;
    }
    let span = span();
    [rule, span.start, span.end]
        .into_iter()
        .fold(state, |state, it| state.wrapping_mul(31).wrapping_add(it as u32 + 1))
}

fn last_byte(text: &(impl AsRef<[u8]> + ?Sized)) -> Option<u8> {
    text.as_ref().last().copied()
}

fn begins_with_a(text: &(impl AsRef<[u8]> + ?Sized)) -> bool {
    text.as_ref().starts_with(b"a ")
}

/// Where a part of some text lies in it.
fn within<'a, I: AsRef<[u8]> + ?Sized>(
    text: &'a I,
    part: impl Into<Option<&'a I>>,
) -> Option<Range<usize>> {
    let (start, part) = (text.as_ref().as_ptr().addr(), part.into()?.as_ref().as_ptr_range());
    Some(part.start.addr() - start..part.end.addr() - start)
}
