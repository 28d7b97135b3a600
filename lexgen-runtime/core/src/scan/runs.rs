//! Passes over a *run*, which is the bytes that keep the automaton in one state, such as the digits of a number.
//!
//! A vector finds the end of a run with no branch, but the next step has to wait some 15 cycles for the answer. A
//! test of one byte at a time lets the processor guess the end and go on, which is quicker if the run is short or the
//! guess is right. So a generated scanner tests the first bytes singly, and then changes to vectors.
//!
//! An unoptimised scanner tests every byte singly.

use super::{profile::is_optimised, quick::Generated};
use crate::text::steps;
use crate::vector::{Vector, find_first, window};

/// A set of bytes. Each byte's entry is 1 if the byte is in the set, and otherwise 0.
pub type Set = [u8; 256];

/// Whether a byte is in a set.
#[inline(always)]
#[must_use]
pub fn has(set: &Set, byte: u8) -> bool {
    set[byte as usize] != 0
}

/// The end of the run of `set` from `pos`. The first `SINGLY` bytes are tested one at a time. `stop` tests a vector for
/// the bytes that are not in the set.
#[inline(always)]
pub fn run_of<M: Generated, const SINGLY: usize>(
    set: &Set,
    bytes: &[u8],
    pos: usize,
    stop: impl Fn(Vector) -> Vector,
) -> usize {
    if is_optimised!(M) {
        with_vectors::<SINGLY>(set, bytes, pos, stop)
    } else {
        run_singly(set, bytes, pos)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn with_vectors<const SINGLY: usize>(
    set: &Set,
    bytes: &[u8],
    mut pos: usize,
    stop: impl Fn(Vector) -> Vector,
) -> usize {
    if let Some(first) = window::<SINGLY>(bytes, pos) {
        for (offset, &byte) in first.iter().enumerate() {
            steps::count(1);
            if !has(set, byte) {
                return pos + offset;
            }
        }
        match find_first(bytes, pos + SINGLY, &stop) {
            Ok(end) => return end,
            Err(untested) => pos = untested,
        }
    }
    run_singly(set, bytes, pos)
}

/// The end of a run, found with no vectors.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn run_singly(set: &Set, bytes: &[u8], mut pos: usize) -> usize {
    while pos < bytes.len() && set[bytes[pos] as usize] != 0 {
        steps::count(1);
        pos += 1;
    }
    pos
}
