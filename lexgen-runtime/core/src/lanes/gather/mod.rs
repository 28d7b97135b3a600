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

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
mod bits;
mod scalar;
mod shuffle;
mod sieve;

use super::mark::{AFTER_SKIP, Mark, NO_BOUNDARY};
use super::trace::{BLOCK, Trace};
use crate::span::Span;
use crate::tables::{Match, kind};

/// The greatest offset that a span of 32 bits can hold. The lanes and a `Tokens` both end there.
pub(crate) const MOST_INPUT: usize = u32::MAX as usize;

/// A span from its two offsets of 32 bits.
#[inline(always)]
pub(crate) fn widen([start, end]: [u32; 2]) -> Span {
    start as usize..end as usize
}

/// The most marks that the passes take at once. Small lists stay in the first cache.
const PIECE: usize = 11 * BLOCK;

/// A batch takes more pieces until it has this many matches.
const ENOUGH: usize = 4 * BLOCK;

/// The room for matches in a batch. A pass may write up to a block past the last match.
pub(super) const CAPACITY: usize = ENOUGH + PIECE + BLOCK;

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
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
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
    lists: [[u16; PIECE + 2 * BLOCK]; 4],
    /// The number of matches.
    pub len: usize,
    /// The offset in the input at which the window begins.
    base: u32,
    /// The offset in the input of the last boundary so far, where the next match starts.
    boundary: u32,
    /// How many of the window's marks have been gathered.
    gathered: usize,
    /// The mark of the matches that are left out.
    dropped: u16,
}

/// The two passes, in one of the forms.
trait Passes {
    /// Adds the matches that end in `piece`, whose first mark is for the byte at `offset` of the input.
    ///
    /// # Safety
    ///
    /// The processor must have the form. The piece must have at most `PIECE` marks, and the batch
    /// fewer than `ENOUGH` matches.
    unsafe fn add<M: Mark>(batch: &mut Batch, piece: &[[M; BLOCK]], offset: u32);
}

impl Batch {
    /// Prepares for a window that begins at the offset `base`.
    pub fn restart(&mut self, base: u32, drops_skips: bool) {
        (self.base, self.boundary, self.gathered) = (base, base, 0);
        self.dropped = if drops_skips { AFTER_SKIP } else { NO_BOUNDARY };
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
        // SAFETY: the processor has the best form, and every slower one.
        unsafe {
            match Form::best().min(limit) {
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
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
            let (count, piece) = trace.blocks::<M>(self.gathered, PIECE);
            // SAFETY: the loop's condition and `blocks` keep to the limits.
            unsafe { P::add(self, piece, self.base + self.gathered as u32) };
            self.gathered += count;
        }
    }
}
