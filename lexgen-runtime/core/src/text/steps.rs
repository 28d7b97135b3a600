//! A count of the scanner's work, so that tests can show linear time without a clock.
//!
//! The scanners call [`count`] in their loops. The call does nothing without the feature `__steps`.

#[cfg(feature = "__steps")]
std::thread_local!(static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) });

/// Records that `_bytes` bytes of input were examined or moved.
#[cfg_attr(not(all(feature = "__steps", debug_assertions)), inline(always))]
pub(crate) fn count(_bytes: usize) {
    #[cfg(all(feature = "__steps", debug_assertions))]
    STEPS.set(STEPS.get() + _bytes as u64);
}

/// The steps that this thread has taken.
#[cfg(feature = "__steps")]
pub fn taken() -> u64 {
    STEPS.get()
}
