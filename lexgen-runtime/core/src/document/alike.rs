//! Counts the elements that two slices have in common at one end.
//!
//! A document uses these counts to narrow a replaced text, or a list of replaced tokens, to the part that differs.

/// A chunk is compared with no early exit, so that the compiler can use vectors.
const CHUNK: usize = 64;

#[inline(always)]
fn all_alike<T>(a: &[T], b: &[T], is_same: impl Fn(&T, &T) -> bool) -> bool {
    a.iter().zip(b).fold(true, |all, (a, b)| all & is_same(a, b))
}

#[inline]
pub(super) fn at_start<T>(a: &[T], b: &[T], is_same: impl Fn(&T, &T) -> bool) -> usize {
    let chunks = a.chunks_exact(CHUNK).zip(b.chunks_exact(CHUNK));
    let count = CHUNK * chunks.take_while(|(a, b)| all_alike(a, b, &is_same)).count();
    count + a[count..].iter().zip(&b[count..]).take_while(|(a, b)| is_same(a, b)).count()
}

#[inline]
pub(super) fn at_end<T>(a: &[T], b: &[T], is_same: impl Fn(&T, &T) -> bool) -> usize {
    let chunks = a.rchunks_exact(CHUNK).zip(b.rchunks_exact(CHUNK));
    let count = CHUNK * chunks.take_while(|(a, b)| all_alike(a, b, &is_same)).count();
    let rest = a[..a.len() - count].iter().rev().zip(b[..b.len() - count].iter().rev());
    count + rest.take_while(|(a, b)| is_same(a, b)).count()
}
