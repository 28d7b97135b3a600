//! Turning the marks of a trace into kinds and spans.
//!
//! The first pass lists the offset of each boundary. The second pass makes a match of every two
//! neighbours in that list, and leaves out the skips. Neither pass branches on a mark.
//!
//! [`scalar`] does this on any processor. [`sieve`] does it with an instruction that moves the chosen
//! elements of a vector together, on the processors that have one.

#![expect(unsafe_code, reason = "the lists are written with no bounds checks")]

/// Whether the processor has some features of x86-64. Without `std`, only the target can say.
#[allow(unused_macros, reason = "other processors need no test")]
macro_rules! has_features {
    ($($name:tt),+) => {{
        #[cfg(feature = "std")]
        let has_all = $(std::is_x86_feature_detected!($name))&&+;
        #[cfg(not(feature = "std"))]
        let has_all = cfg!(all($(target_feature = $name),+));
        has_all
    }};
}

#[cfg(all(target_arch = "x86_64", target_pointer_width = "64", target_feature = "sse2"))]
mod avx512;
mod bits;
mod scalar;
mod shuffle;
mod sieve;

use super::mark::Mark;
use super::trace::{BLOCK, Trace};
use crate::tables::{Match, kind};
use crate::text::Span;

/// The greatest offset that a span of 32 bits can hold. The lanes and a `Tokens` both end there.
pub(crate) const MOST_INPUT: usize = u32::MAX as usize;

/// A span from its two offsets of 32 bits.
#[inline(always)]
pub(crate) fn widen([start, end]: [u32; 2]) -> Span {
    start as usize..end as usize
}

/// The most marks that the passes take at once. Small lists stay in the first cache.
const SEGMENT: usize = 11 * BLOCK;

/// A batch takes more segments until it has this many matches.
const ENOUGH: usize = 4 * BLOCK;

/// The room for matches in a batch. A pass may write up to a block past the last match.
const CAPACITY: usize = ENOUGH + SEGMENT + BLOCK;
/// The room in each list that the passes hand to each other.
const LIST: usize = SEGMENT + 2 * BLOCK;
/// A batch is read this many matches at a time, so a reader may look a group past the last match.
pub(crate) const GROUP: usize = 8;

// The passes write without bounds checks, and rely on these facts. Each form of the passes asserts what else it needs.
const _: () = {
    assert!(BLOCK == u64::BITS as usize, "a set of marks is a `u64`");
    assert!(
        SEGMENT.is_multiple_of(BLOCK),
        "a segment is whole blocks, so rounding up cannot lengthen it"
    );
    assert!(SEGMENT <= u16::MAX as usize, "a list holds offsets in a segment");
    assert!(
        LIST >= 1 + SEGMENT + BLOCK,
        "a list holds a start, a segment's boundaries and one more write"
    );
    assert!(
        CAPACITY >= ENOUGH + SEGMENT + BLOCK,
        "a batch holds its matches, a segment's and one more write"
    );
    assert!(GROUP <= BLOCK, "a reader stays inside the batch");
};

/// The instructions that gather, from the slowest to the fastest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// Those of any processor. On x86 that includes SSE2.
    Scalar,
    /// A shuffle of bytes: AVX2, NEON or SIMD128.
    Shuffle,
    /// AVX-512 with VBMI2.
    Compress,
}

impl Form {
    /// The fastest form that this processor has. It has all the slower forms too.
    pub fn best() -> Self {
        if cfg!(feature = "portable") || !shuffle::is_available() {
            return Self::Scalar;
        }
        #[cfg(all(target_arch = "x86_64", target_pointer_width = "64", target_feature = "sse2"))]
        if avx512::is_available() {
            return Self::Compress;
        }
        Self::Shuffle
    }
}

/// Some matches in the order of the input, and after them one of the kind `NONE`.
#[repr(C, align(64))]
pub(super) struct Batch {
    pub kinds: [u16; CAPACITY],
    pub spans: [[u32; 2]; CAPACITY],
    /// The lists that the passes hand to each other.
    lists: [[u16; LIST]; 4],
    /// The number of matches.
    pub len: usize,
    /// The offset in the input at which the window begins.
    base: u32,
    /// The offset in the input of the last boundary so far, where the next match starts.
    boundary: u32,
    /// How many of the window's marks have been gathered.
    gathered: usize,
}

/// The two passes, in one of the forms.
trait Passes {
    /// Adds the matches that end in `segment`, whose first mark is for the byte at `offset` of the input.
    ///
    /// # Safety
    ///
    /// The processor must have the form. The segment must have at most `SEGMENT` marks, and the batch
    /// fewer than `ENOUGH` matches.
    unsafe fn add<M: Mark>(batch: &mut Batch, segment: &[[M; BLOCK]], offset: u32);
}

impl Batch {
    /// Prepares for a window that begins at the offset `base`.
    pub fn restart(&mut self, base: u32) {
        (self.base, self.boundary, self.gathered) = (base, base, 0);
        self.len = 0;
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Match {
        let Span { start, end } = widen(self.spans[index]);
        Match { kind: self.kinds[index], start, end }
    }

    /// The index of the first match that ends after `pos`, which is usually at or just after `near`.
    pub fn first_ending_after(&self, pos: usize, near: usize) -> usize {
        let (spans, is_before) =
            (&self.spans[..self.len], |span: &[u32; 2]| span[1] as usize <= pos);
        let first = near.saturating_sub(1);
        let mut nearby = spans.iter().skip(first).take(4);
        match nearby.position(|span| !is_before(span)) {
            Some(offset) if offset > 0 || first == 0 => first + offset,
            _ => spans.partition_point(is_before),
        }
    }

    /// Replaces the matches with the next ones of the trace. Gives `false` if no match is left. No form
    /// faster than `limit` is used.
    pub fn advance<M: Mark>(&mut self, trace: &mut Trace, limit: Form) -> bool {
        // SAFETY: each arm needs the processor to have its form. `Form::best` has tested for the form that it gives,
        // and gives a form only if the processor has every slower form too. `min` can only choose a slower one.
        unsafe {
            match Form::best().min(limit) {
                #[cfg(all(
                    target_arch = "x86_64",
                    target_pointer_width = "64",
                    target_feature = "sse2"
                ))]
                Form::Compress => avx512::gather::<M>(self, trace),
                Form::Shuffle => shuffle::gather::<M>(self, trace),
                _ => self.gather::<M, scalar::Scalar>(trace),
            }
        }
        self.kinds[self.len] = kind::NONE;
        self.len > 0
    }

    /// # Safety
    ///
    /// The processor must have the form `P`.
    #[inline(always)]
    unsafe fn gather<M: Mark, P: Passes>(&mut self, trace: &mut Trace) {
        self.len = 0;
        while self.len < ENOUGH && self.gathered < trace.len() {
            let (count, segment) = trace.blocks::<M>(self.gathered, SEGMENT);
            // SAFETY: the caller has checked the processor. `blocks` gives at most `SEGMENT` marks, because that is a
            // whole number of blocks. The loop's condition leaves the batch with fewer than `ENOUGH` matches.
            unsafe { P::add(self, segment, self.base + self.gathered as u32) };
            self.gathered += count;
        }
    }
}
