//! The kinds of input: `str`, `[u8]`, and whatever dereferences to one of them.

#![expect(unsafe_code, reason = "logos's traits have unsafe methods; the lexer calls none of them")]

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Input that a [`Lexer`](crate::Lexer) can take slices of. Offsets are in bytes.
#[expect(clippy::len_without_is_empty, reason = "the methods are those of logos's trait")]
pub trait Source {
    /// A part of the input, such as `&str`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The number of bytes.
    fn len(&self) -> usize;

    /// The byte or the array at `offset`, unless the input ends first.
    fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk>;

    /// The part at `range`, unless that is out of bounds or splits a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part at `range`, with no check.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must accept the range.
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// The first offset from `index` on at which a slice can begin or end.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether a slice can begin or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk> {
        let bytes = self.get(offset..)?.get(..Chunk::SIZE)?;
        // SAFETY: `bytes` has `SIZE` bytes, which live for `'a`.
        Some(unsafe { Chunk::from_ptr(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &[u8] {
        // SAFETY: the caller promises that the range is valid.
        unsafe { self.get_unchecked(range) }
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= <[u8]>::len(self)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk> {
        Source::read(self.as_bytes(), offset)
    }

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &str {
        // SAFETY: the caller promises that the range is valid.
        unsafe { self.get_unchecked(range) }
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        let end = str::len(self);
        (index..end).find(|&index| self.is_char_boundary(index)).unwrap_or(end)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl<Pointer: Deref<Target: Source>> Source for Pointer {
    type Slice<'a>
        = <Pointer::Target as Source>::Slice<'a>
    where
        Self: 'a;

    fn len(&self) -> usize {
        Source::len(&**self)
    }

    fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk> {
        Source::read(&**self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        Source::slice(&**self, range)
    }

    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        // SAFETY: the caller promises that the range is valid.
        unsafe { Source::slice_unchecked(&**self, range) }
    }

    fn find_boundary(&self, index: usize) -> usize {
        Source::find_boundary(&**self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        Source::is_boundary(&**self, index)
    }
}

/// What [`Source::read`] can give: a byte, or a reference to an array of bytes.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk that begins at a pointer.
    ///
    /// # Safety
    ///
    /// The pointer must lead to [`SIZE`](Self::SIZE) bytes that stay unchanged for `'source`.
    unsafe fn from_ptr(ptr: *const u8) -> Self;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises one byte.
        unsafe { ptr.read() }
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises `N` bytes, and an array of bytes needs no alignment.
        unsafe { &*ptr.cast() }
    }
}
