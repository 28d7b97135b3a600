//! Moves tokens in ways that the compiler makes fast.
//!
//! Generated code calls [`pick`] to make a token that has no value. The lexer calls the other functions
//! where an item comes from memory. Each function does what a plain move does, and differs only in the
//! machine code.

#![expect(unsafe_code, reason = "no safe spelling compiles to the same")]

use core::mem::{ManuallyDrop, MaybeUninit};

/// Like `source.read()`, but a word at a time.
///
/// Where a token from memory meets one that was built in registers, the compiler otherwise copies
/// the padding by itself, in overlapping pieces that each stall on store forwarding. It may also
/// merge plain loads back into such a copy, which it cannot do with `VOLATILE` ones.
///
/// # Safety
///
/// Unless it is `Copy`, the original must not be used or dropped afterwards.
#[inline(always)]
unsafe fn read<T, const VOLATILE: bool>(source: &T) -> T {
    type Word = MaybeUninit<usize>;
    let (source, mut copy) = (core::ptr::from_ref(source), MaybeUninit::<T>::uninit());
    // SAFETY: a type that is aligned like a word is a whole number of them, and a `Word` keeps
    // padding and pointers as they are. So either way, this is a bitwise copy of a valid value.
    unsafe {
        if cfg!(debug_assertions) || align_of::<T>() < align_of::<Word>() || size_of::<T>() > 128 {
            return source.read();
        }
        for index in 0..size_of::<T>() / size_of::<Word>() {
            let from = source.cast::<Word>().add(index);
            let word = if VOLATILE { from.read_volatile() } else { from.read() };
            copy.as_mut_ptr().cast::<Word>().add(index).write(word);
        }
        copy.assume_init()
    }
}

/// The result of a call, moved a word at a time.
#[inline(always)]
pub fn by_words<T>(value: T) -> T {
    // SAFETY: `read` needs the original to go unused. This function owns the original, and `ManuallyDrop` keeps it
    // from being dropped.
    unsafe { read::<T, true>(&*ManuallyDrop::new(value)) }
}

/// Copies a value a word at a time. A wider load of fields that have just been written would stall.
#[inline(always)]
pub(crate) fn copy_by_words<T: Copy>(value: &T) -> T {
    // SAFETY: `T` is `Copy`, so `read` allows the original to be used afterwards.
    unsafe { read::<T, true>(value) }
}

/// Like [`Option::take`], a word at a time.
#[inline(always)]
pub(crate) fn take_by_words<T>(slot: &mut Option<T>) -> Option<T> {
    // SAFETY: `read` needs the original to go unused. `write` replaces the original without dropping it, and nothing
    // between the two can panic. `slot` is a reference, and so is valid for the write.
    unsafe {
        let value = read::<_, true>(slot);
        core::ptr::write(slot, None);
        value
    }
}

/// Moves one element out of an array. Given a constant array, this compiles to a few loads, where a
/// `match` would become an unpredictable jump.
#[inline(always)]
pub fn pick<T, const N: usize>(all: [T; N], index: u16) -> Option<T> {
    let all = ManuallyDrop::new(all);
    // SAFETY: the array is owned and never dropped or used again, so the copy is the only value.
    Some(unsafe { read::<T, false>(all.get(usize::from(index))?) })
}
