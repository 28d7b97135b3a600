//! Searches for bytes, written once for every width of vector.
//!
//! Generated scanners use these searches to pass over the rest of a name or a string, and to find closers.

use super::{Vector, WIDTH, window};
use crate::text::steps;

/// The position of the first byte from `pos` on for which `stop` holds, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(bytes: &[u8], pos: usize, stop: impl Fn(Vector) -> Vector) -> usize {
    let pos = match find_first(bytes, pos, &stop) {
        Ok(found) => return found,
        Err(untested) => untested,
    };
    // The last vector overlaps what has been passed.
    let (last, start) = match bytes.last_chunk() {
        Some(last) => (Vector::new(*last), bytes.len() - WIDTH),
        None => (short_vector(bytes), 0),
    };
    bytes.len().min(pos + stop(last).hits().skip(pos - start).first())
}

/// The first position from `pos` on at which `test` holds. If no whole vector has such a position, the error is the
/// first position that has not been tested.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find_first(
    bytes: &[u8],
    mut pos: usize,
    test: &impl Fn(Vector) -> Vector,
) -> Result<usize, usize> {
    while let Some(vector) = Vector::load(bytes, pos) {
        steps::count(1);
        let hits = test(vector).hits();
        if hits.any() {
            return Ok(pos + hits.first());
        }
        steps::count(WIDTH);
        pos += WIDTH;
    }
    Err(pos)
}

/// The first position below `len` that has some `byte`. Any `bytes` past `len` only serve to fill the last vector.
#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find_within(bytes: &[u8], len: usize, byte: u8) -> Option<usize> {
    let mut pos = 0;
    while let Some(vector) = Vector::load(bytes, pos) {
        steps::count(WIDTH);
        let hits = vector.is(byte).hits();
        if hits.any() || pos + WIDTH >= len {
            return Some(pos + hits.first()).filter(|&at| at < len);
        }
        pos += WIDTH;
    }
    (pos..len).find(|&at| bytes[at] == byte)
}

/// Like [`run`], where `stop` also sees the byte after each. It may stop short near the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_pairs(bytes: &[u8], pos: usize, stop: impl Fn(Vector, Vector) -> Vector) -> usize {
    let (Ok(pos) | Err(pos)) = find_pair(bytes, pos, 1, stop);
    pos
}

/// Like [`find_first`], where `test` sees each byte and the byte `gap` further on.
#[cfg_attr(not(debug_assertions), inline(always))]
fn find_pair(
    bytes: &[u8],
    mut pos: usize,
    gap: usize,
    test: impl Fn(Vector, Vector) -> Vector,
) -> Result<usize, usize> {
    while let Some(lasts) = Vector::load(bytes, pos + gap)
        && let Some(firsts) = Vector::load(bytes, pos)
    {
        steps::count(1);
        let hits = test(firsts, lasts).hits();
        if hits.any() {
            return Ok(pos + hits.first());
        }
        steps::count(WIDTH);
        pos += WIDTH;
    }
    Err(pos)
}

#[inline(never)]
fn short_vector(bytes: &[u8]) -> Vector {
    let padded = short(bytes).to_le_bytes();
    Vector::new(padded.as_chunks().0[0])
}

/// Up to 16 bytes from `pos` on, followed by zeros.
#[inline(always)]
pub(crate) fn sixteen(bytes: &[u8], pos: usize) -> u128 {
    match window(bytes, pos) {
        Some(chunk) => u128::from_le_bytes(*chunk),
        None => last_bytes(bytes, pos),
    }
}

#[inline(never)]
fn last_bytes(bytes: &[u8], pos: usize) -> u128 {
    let (value, start) = match bytes.last_chunk() {
        Some(last) => (u128::from_le_bytes(*last), bytes.len() - 16),
        None => (short(bytes), 0),
    };
    value.unbounded_shr(8 * (pos - start).min(16) as u32)
}

/// Fewer than 16 bytes. Overlapping loads and shifts are much faster than a copy of unknown length.
#[inline(always)]
fn short(bytes: &[u8]) -> u128 {
    let len = bytes.len();
    if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let rest = u64::from_le_bytes(*last) >> 8 >> (8 * (15 - len));
        u128::from(u64::from_le_bytes(*first)) | u128::from(rest) << 64
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [first, last] = [first, last].map(|half| u64::from(u32::from_le_bytes(*half)));
        (first | last << (8 * (len - 4))).into()
    } else {
        let byte = |at: usize| bytes.get(at).map_or(0, |&byte| u32::from(byte) << (8 * at));
        (byte(0) | byte(len / 2) | byte(len.wrapping_sub(1))).into()
    }
}

/// The first occurrence of `needle` from `pos` on. Testing its two ends together passes quickly
/// over comments that are decorated with one of them.
#[inline]
pub(crate) fn find(bytes: &[u8], mut pos: usize, needle: &[u8]) -> Option<usize> {
    let (Some(&first), Some(&last)) = (needle.first(), needle.last()) else { return Some(pos) };
    loop {
        pos = find_ends(bytes, pos, [first, last], needle.len() - 1);
        let candidate = bytes.get(pos..pos + needle.len())?;
        if needle.len() <= 2 || candidate == needle {
            return Some(pos);
        }
        pos += 1;
    }
}

/// The first position from `pos` on that has the byte `first`, with the byte `last` at `gap` bytes further.
/// If there is none, the first position at which more bytes could make such a pair.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find_ends(bytes: &[u8], mut pos: usize, [first, last]: [u8; 2], gap: usize) -> usize {
    /// Most searches end within this many bytes, and would only pay for the call that serves longer ones.
    const NEAR: usize = 320;
    let start = pos;
    let test = |firsts: Vector, lasts: Vector| firsts.is(first) & lasts.is(last);
    while let Some(gather) = Vector::GATHER
        && let Some(lasts) = Vector::load_four(bytes, pos + gap)
        && let Some(firsts) = Vector::load_four(bytes, pos)
    {
        steps::count(1);
        let (a, b) = (test(firsts[0], lasts[0]), test(firsts[1], lasts[1]));
        let (c, d) = (test(firsts[2], lasts[2]), test(firsts[3], lasts[3]));
        if (a | b | c | d).hits().any() {
            return pos + gather([a, b, c, d]).trailing_zeros() as usize;
        }
        steps::count(4 * WIDTH);
        pos += 4 * WIDTH;
        if pos - start == NEAR {
            pos = super::far::towards_ends(bytes, pos, [first, last], gap);
        }
    }
    pos = match find_pair(bytes, pos, gap, test) {
        Ok(found) => return found,
        Err(untested) => untested,
    };
    while pos + gap < bytes.len() && (bytes[pos] != first || bytes[pos + gap] != last) {
        steps::count(1);
        pos += 1;
    }
    pos
}
