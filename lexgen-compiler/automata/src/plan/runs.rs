//! Loops on a state that can be taken a vector at a time.

use super::Bytewise;
use crate::byte_set::{ByteSet, VectorTest};

/// A loop that needs more comparisons than this stays scalar.
const COMPARISON_LIMIT: usize = 8;

/// A run of a set with fewer ASCII bytes than this, and with no space, is a word or a number, and is usually short.
const WORD_BYTES: u32 = 80;

/// How many bytes of a short run are tested one at a time.
const SHORT_RUN: usize = 8;

/// A loop over bytes that leave the state as it is.
pub struct Run {
    /// The bytes that it goes over.
    pub bytes: ByteSet,
    /// The vector test for the bytes that end the loop, unless that needs too many comparisons.
    pub test: Option<VectorTest>,
    /// How many bytes to test one at a time before that. Any run may well be empty, so the least is 1.
    pub singly: usize,
    /// A test on two bytes at a time, where that stops the run less often.
    pub pairs: Option<Pairs>,
}

/// Where a run looks for a closer such as `*/`, a `*` alone need not stop it. That matters for
/// comments that are decorated with them.
pub struct Pairs {
    /// For the first byte of a pair that stops the run.
    pub first: VectorTest,
    /// For the second byte of such a pair.
    pub second: VectorTest,
    /// For the bytes that stop it whatever follows.
    pub others: Option<VectorTest>,
}

fn cheap_test(bytes: ByteSet) -> Option<VectorTest> {
    Some(bytes.vector_test()).filter(|test| test.comparisons.len() <= COMPARISON_LIMIT)
}

impl Bytewise<'_> {
    pub(super) fn run(&self, state: u32) -> Option<Run> {
        let bytes = Some(self.leading(state, state)).filter(|it| !it.is_empty())?;
        let is_short = !bytes.contains(b' ') && (bytes & ByteSet::ASCII).len() < WORD_BYTES;
        let singly = if is_short { SHORT_RUN } else { 1 };
        Some(Run { bytes, test: cheap_test(!bytes), singly, pairs: self.pairs(state, bytes) })
    }

    /// Finds a pair of bytes to search for, such as `*/` in a comment.
    ///
    /// After a `*` the automaton is in another state. That state has the same match as `state`, and acts as `state`
    /// does on every byte but `/`. So the scanner may stay in `state` until it sees both bytes.
    fn pairs(&self, state: u32, looping: ByteSet) -> Option<Pairs> {
        let dfa = &self.machine.dfa;
        if dfa.label(state) != 0 && !self.machine.always_accepts(state) {
            return None;
        }
        (ByteSet::ASCII & !looping).iter().find_map(|byte| {
            let after = self.after(state, byte);
            if dfa.label(after) != dfa.label(state) || self.after(after, byte) != after {
                return None;
            }
            let alike = self.bytes_where(|class| dfa.next(state, class) == dfa.next(after, class));
            // Unless most bytes lead back, nothing is gained.
            if (looping & alike).len() * 2 <= looping.len() {
                return None;
            }
            let first = ByteSet::ASCII & self.leading(state, after);
            let others = Some(!looping & !first).filter(|it| !it.is_empty());
            let others = others.as_ref().map(|it| it.vector_test());
            Some(Pairs { first: first.vector_test(), second: cheap_test(!alike)?, others })
        })
    }
}
