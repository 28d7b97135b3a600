//! Byte tests on 16 or 32 bytes at once: SSE2, AVX2 where the build enables it, or plain Rust.

use core::ops::{BitAnd, BitOr, Not};

/// The bytes in a vector.
pub(crate) const WIDTH: usize = size_of::<lanes::Lanes>();

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
#[expect(unsafe_code, reason = "the intrinsics are unsafe to call")]
mod lanes {
    use super::WIDTH;
    #[cfg(not(target_feature = "avx2"))]
    use core::arch::x86_64::{
        __m128i as Raw, _mm_add_epi8 as raw_add, _mm_and_si128 as raw_and,
        _mm_cmpeq_epi8 as raw_equal, _mm_cmpgt_epi8 as raw_greater, _mm_movemask_epi8 as raw_bits,
        _mm_or_si128 as raw_or, _mm_xor_si128 as raw_xor,
    };
    #[cfg(target_feature = "avx2")]
    use core::arch::x86_64::{
        __m256i as Raw, _mm256_add_epi8 as raw_add, _mm256_and_si256 as raw_and,
        _mm256_cmpeq_epi8 as raw_equal, _mm256_cmpgt_epi8 as raw_greater,
        _mm256_movemask_epi8 as raw_bits, _mm256_or_si256 as raw_or, _mm256_xor_si256 as raw_xor,
    };

    pub type Lanes = Raw;

    #[inline(always)]
    pub fn from_bytes(bytes: [u8; WIDTH]) -> Lanes {
        // SAFETY: the sizes are equal, and every bit pattern is a valid vector.
        unsafe { core::mem::transmute(bytes) }
    }

    #[inline(always)]
    pub fn bits(lanes: Lanes) -> u32 {
        // SAFETY: `cfg` has shown that the target has the instruction.
        unsafe { raw_bits(lanes) }.cast_unsigned()
    }

    macro_rules! binary {
        ($($name:ident = $raw:ident),*) => {$(
            #[inline(always)]
            pub fn $name(a: Lanes, b: Lanes) -> Lanes {
                // SAFETY: `cfg` has shown that the target has the instruction.
                unsafe { $raw(a, b) }
            }
        )*};
    }

    binary!(add = raw_add, and = raw_and, or = raw_or, xor = raw_xor);
    binary!(equal = raw_equal, greater = raw_greater);
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable"))))]
mod lanes {
    pub type Lanes = [u8; 16];

    #[inline(always)]
    pub fn from_bytes(bytes: [u8; 16]) -> Lanes {
        bytes
    }

    /// The multiplication gathers the top bit of each byte into the top byte.
    #[inline]
    pub fn bits(lanes: Lanes) -> u32 {
        let gather = |half: u64| (half & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081);
        let all = u128::from_le_bytes(lanes);
        (gather(all as u64) >> 56 | gather((all >> 64) as u64) >> 56 << 8) as u32
    }

    macro_rules! binary {
        ($($name:ident = $lane:expr),*) => {$(
            #[inline]
            pub fn $name(mut a: Lanes, b: Lanes) -> Lanes {
                let lane: fn(u8, u8) -> u8 = $lane;
                for at in 0..16 {
                    a[at] = lane(a[at], b[at]);
                }
                a
            }
        )*};
    }

    binary!(add = u8::wrapping_add, and = |a, b| a & b, or = |a, b| a | b, xor = |a, b| a ^ b);
    binary!(equal = |a, b| if a == b { 0xFF } else { 0 });
    binary!(greater = |a, b| if a.cast_signed() > b.cast_signed() { 0xFF } else { 0 });
}

/// Consecutive bytes of input, or the result of a test on each.
#[derive(Clone, Copy)]
pub struct Vector(lanes::Lanes);

#[inline(always)]
fn splat(byte: u8) -> lanes::Lanes {
    lanes::from_bytes([byte; WIDTH])
}

impl Vector {
    /// The bytes from `pos` on, if there are enough.
    #[inline]
    pub(crate) fn load(bytes: &[u8], pos: usize) -> Option<Self> {
        let chunk = bytes.get(pos..pos.wrapping_add(WIDTH))?.first_chunk()?;
        Some(Self(lanes::from_bytes(*chunk)))
    }

    /// The last few bytes, from `pos` on, followed by zeros.
    #[cold]
    pub(crate) fn load_last(bytes: &[u8], pos: usize) -> Self {
        let mut all = [0; WIDTH];
        for (index, part) in all.as_chunks_mut().0.iter_mut().enumerate() {
            *part = sixteen(bytes, pos + 16 * index);
        }
        Self(lanes::from_bytes(all))
    }

    /// One bit for each byte that passed the test, the first byte lowest.
    #[inline]
    pub(crate) fn bits(self) -> u32 {
        lanes::bits(self.0)
    }

    /// Tests for one value.
    #[inline]
    #[must_use]
    pub fn is(self, byte: u8) -> Self {
        Self(lanes::equal(self.0, splat(byte)))
    }

    /// Tests for `low..=high`, which may wrap around but is not every byte. The addition moves the
    /// range to the top of the signed bytes, where one comparison finds it.
    #[inline]
    #[must_use]
    pub fn within(self, low: u8, high: u8) -> Self {
        let moved = lanes::add(self.0, splat(0x7F_u8.wrapping_sub(high)));
        Self(lanes::greater(moved, splat(0x7E_u8.wrapping_sub(high.wrapping_sub(low)))))
    }

    /// Sets bit 5 of each byte, so that one test serves both letter cases.
    #[inline]
    #[must_use]
    pub fn lower(self) -> Self {
        Self(lanes::or(self.0, splat(0x20)))
    }
}

/// Up to 16 bytes from `pos` on, followed by zeros.
#[inline]
pub(crate) fn sixteen(bytes: &[u8], pos: usize) -> [u8; 16] {
    match bytes.get(pos..pos.wrapping_add(16)).and_then(<[u8]>::first_chunk) {
        Some(chunk) => *chunk,
        None => last_bytes(bytes, pos).to_le_bytes(),
    }
}

/// Fewer than 16 bytes. Overlapping loads and shifts are much faster than a copy of unknown length.
#[inline]
fn last_bytes(bytes: &[u8], pos: usize) -> u128 {
    let len = bytes.len();
    let (value, value_start) = if let Some(last) = bytes.last_chunk() {
        (u128::from_le_bytes(*last), len - 16)
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [first, last] = [first, last].map(|half| u128::from(u64::from_le_bytes(*half)));
        (first | last << (8 * (len - 8)), 0)
    } else {
        (bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte)).into(), 0)
    };
    value.unbounded_shr(8 * (pos - value_start).min(16) as u32)
}

impl BitOr for Vector {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(lanes::or(self.0, other.0))
    }
}

impl BitAnd for Vector {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(lanes::and(self.0, other.0))
    }
}

impl Not for Vector {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(lanes::xor(self.0, splat(0xFF)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_range_test_agrees_with_scalar_code() {
        let bytes: [u8; 256] = core::array::from_fn(|byte| byte as u8);
        for (low, len) in (0..=255_u8).flat_map(|low| (0..255).map(move |len| (low, len))) {
            let high = low.wrapping_add(len);
            for at in (0..256).step_by(WIDTH) {
                let inside =
                    |lane: usize| u32::from(bytes[at + lane].wrapping_sub(low) <= len) << lane;
                let bits = Vector::load(&bytes, at).unwrap().within(low, high).bits();
                assert_eq!(bits, (0..WIDTH).map(inside).sum(), "{low}..={high} at {at}");
            }
        }
    }
}
