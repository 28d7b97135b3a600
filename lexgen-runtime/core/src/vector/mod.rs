//! Byte tests on many bytes at once.
//!
//! Each processor supplies a `Register` and a few operations on it. A test's result becomes a number
//! with `BITS_PER_BYTE` bits for each byte, however many that processor gives most cheaply.

mod search;

#[cfg(feature = "alloc")]
pub(crate) use search::find_within;
pub(crate) use search::{find, find_ends, find_first, sixteen};
pub use search::{run, run_pairs};

use core::ops::{BitAnd, BitOr, Not};

/// Safe functions around the intrinsics of the one processor that is compiled for.
#[allow(unused_macros, reason = "some processors need none")]
macro_rules! intrinsics {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        pub fn $name($($parameter: $type),*) -> $output {
            // SAFETY: a processor's module is only compiled where the target has that module's instructions. The bodies
            // work on registers and integers alone, for which every bit pattern is valid, and touch no memory.
            unsafe { $body }
        }
    )*};
}

#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2",
    not(feature = "portable")
))]
#[path = "sse2.rs"]
mod processor;
#[cfg(all(
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon",
    not(feature = "portable")
))]
#[path = "neon.rs"]
mod processor;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(feature = "portable")))]
#[path = "simd128.rs"]
mod processor;
#[cfg(any(
    feature = "portable",
    not(any(
        all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
        all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"),
        all(target_arch = "wasm32", target_feature = "simd128")
    ))
))]
#[path = "word.rs"]
mod processor;

#[cfg(all(
    feature = "std",
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "portable")
))]
#[path = "avx2.rs"]
mod far;
#[cfg(not(all(
    feature = "std",
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "portable")
)))]
mod far {
    /// Other targets have no wider vectors to pass over long text with.
    #[inline(always)]
    pub fn towards_ends(_bytes: &[u8], pos: usize, _ends: [u8; 2], _gap: usize) -> usize {
        pos
    }
}

/// Gathering, where `bits` gives one bit for each byte.
#[allow(dead_code, reason = "some processors have a way of their own")]
mod in_order {
    use super::processor::{Register, bits};

    pub const GATHER: Option<fn([Register; 4]) -> u64> = Some(gather);

    #[inline(always)]
    pub fn arrange(register: [Register; 4]) -> [Register; 4] {
        register
    }

    #[inline(always)]
    fn gather([a, b, c, d]: [Register; 4]) -> u64 {
        bits(a) | bits(b) << 16 | bits(c) << 32 | bits(d) << 48
    }
}

/// The bytes in a vector.
pub(crate) const WIDTH: usize = size_of::<processor::Register>();

/// Consecutive bytes of input, or the result of a test on each.
#[derive(Clone, Copy)]
pub struct Vector(processor::Register);

/// Which bytes of a vector passed a test.
#[derive(Clone, Copy)]
pub(crate) struct Hits(u64);

impl Hits {
    #[inline(always)]
    pub fn any(self) -> bool {
        self.0 != 0
    }

    /// The index of the first; at least `WIDTH` if there is none.
    #[inline(always)]
    pub fn first(self) -> usize {
        (self.0.trailing_zeros() / processor::BITS_PER_BYTE) as usize
    }

    /// As though the vector began `count` bytes later.
    #[inline(always)]
    pub fn skip(self, count: usize) -> Self {
        Self(self.0.unbounded_shr(count as u32 * processor::BITS_PER_BYTE))
    }
}

impl Vector {
    /// Four vectors' worth of bytes, in whatever order suits `GATHER`.
    #[inline(always)]
    pub(crate) fn four([a, b, c, d]: [&[u8; WIDTH]; 4]) -> [Self; 4] {
        use processor::from_bytes as load;
        let [a, b, c, d] = processor::arrange([load(*a), load(*b), load(*c), load(*d)]);
        [Self(a), Self(b), Self(c), Self(d)]
    }

    /// The same for the bytes from `pos` on, if there are enough.
    #[inline(always)]
    fn load_four(bytes: &[u8], pos: usize) -> Option<[Self; 4]> {
        let [a, b, c, d] = windows(bytes, pos)?;
        Some(Self::four([a, b, c, d]))
    }

    /// One bit for each byte of `four` after a test, where the processor can gather them cheaply.
    pub(crate) const GATHER: Option<fn([Self; 4]) -> u64> = match processor::GATHER {
        Some(_) => Some(Self::gather),
        None => None,
    };

    #[inline(always)]
    fn gather([a, b, c, d]: [Self; 4]) -> u64 {
        match processor::GATHER {
            Some(gather) => gather([a.0, b.0, c.0, d.0]),
            None => 0,
        }
    }

    #[inline(always)]
    pub(crate) fn new(bytes: [u8; WIDTH]) -> Self {
        Self(processor::from_bytes(bytes))
    }

    /// The bytes from `pos` on, if there are enough.
    #[inline(always)]
    pub(crate) fn load(bytes: &[u8], pos: usize) -> Option<Self> {
        if let Some(chunk) = window(bytes, pos) {
            return Some(Self::new(*chunk));
        }
        None
    }

    #[inline(always)]
    pub(crate) fn hits(self) -> Hits {
        Hits(processor::bits(self.0))
    }

    /// Tests for one value.
    #[inline(always)]
    #[must_use]
    pub fn is(self, byte: u8) -> Self {
        Self(processor::is(self.0, byte))
    }

    /// Tests for `low..=high`, which may wrap around but is not every byte.
    #[inline(always)]
    #[must_use]
    pub fn within(self, low: u8, high: u8) -> Self {
        Self(processor::within(self.0, low, high))
    }

    /// Sets bit 5 of each byte, so that one test serves both letter cases.
    #[inline(always)]
    #[must_use]
    pub fn lower(self) -> Self {
        Self(processor::or(self.0, processor::from_bytes([0x20; WIDTH])))
    }
}

/// `COUNT` arrays of `N` bytes from `pos` on, if there are that many bytes.
#[inline(always)]
#[expect(unsafe_code, reason = "the safe spelling is a chain of calls in a debug build")]
pub(crate) fn windows<const N: usize, const COUNT: usize>(
    bytes: &[u8],
    pos: usize,
) -> Option<&[[u8; N]; COUNT]> {
    if pos >= bytes.len().saturating_sub(const { N * COUNT - 1 }) {
        return None;
    }
    // SAFETY: the test above shows that `pos + N * COUNT <= bytes.len()`, so the arrays lie within the slice and can
    // share its borrow. Arrays of bytes have no padding, and need no alignment.
    Some(unsafe { &*(bytes.as_ptr().wrapping_add(pos) as *const _) })
}

/// The `N` bytes from `pos` on, if there are that many.
#[inline(always)]
pub(crate) fn window<const N: usize>(bytes: &[u8], pos: usize) -> Option<&[u8; N]> {
    if let Some([only]) = windows(bytes, pos) { Some(only) } else { None }
}

/// Asks the processor to bring an address into its cache. Any address will do.
#[cfg(feature = "alloc")]
#[inline(always)]
#[allow(unsafe_code, reason = "some processors have an instruction for it")]
pub(crate) fn prefetch<T>(_address: *const T) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
    // SAFETY: the target has the instruction, which never faults and changes no value.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(_address.cast());
    }
}

impl BitOr for Vector {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(processor::or(self.0, other.0))
    }
}

impl BitAnd for Vector {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(processor::and(self.0, other.0))
    }
}

impl Not for Vector {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(processor::not(self.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BYTES: [u8; 256] = {
        let (mut bytes, mut at) = ([0; 256], 0);
        while at < 256 {
            // An odd step visits every value, and makes neighbours differ in their top bit too.
            (bytes[at], at) = ((at * 77) as u8, at + 1);
        }
        bytes
    };

    fn check(test: impl Fn(Vector) -> Vector, expected: impl Fn(u8) -> bool) {
        for at in (0..256).step_by(WIDTH) {
            let hits = test(Vector::load(&BYTES, at).unwrap()).hits();
            for lane in 0..WIDTH {
                assert_eq!(hits.skip(lane).first() == 0, expected(BYTES[at + lane]));
            }
        }
    }

    #[test]
    fn every_test_agrees_with_scalar_code() {
        for low in 0..=255_u8 {
            check(|v| v.is(low), |byte| byte == low);
            check(|v| !(v.lower().is(low) | v.is(1)), |byte| byte | 0x20 != low && byte != 1);
            for len in 0..255 {
                check(|v| v.within(low, low.wrapping_add(len)), |it| it.wrapping_sub(low) <= len);
            }
        }
    }

    #[test]
    fn gathered_bits_are_in_order() {
        let Some(gather) = Vector::GATHER else { return };
        let tested = Vector::four([0, 16, 32, 48].map(|at| window(&BYTES, at).unwrap()))
            .map(|it| it.within(0, 99));
        assert_eq!(gather(tested), (0..64).map(|at| u64::from(BYTES[at] <= 99) << at).sum());
    }
}
