//! A stream's buffer, which holds the input that has arrived and has not yet been dropped.
//!
//! A `Stream` or a `Reader` writes into `spare` and then calls `commit`. For `str` input, `commit` checks the new
//! bytes for UTF-8, so no token has to be checked again.

use crate::text::{Input, is_continuation, steps};
use core::marker::PhantomData;

pub(super) enum Storage<'buf> {
    #[cfg(feature = "alloc")]
    Growing(alloc::vec::Vec<u8>),
    Fixed(&'buf mut [u8]),
}

impl Storage<'_> {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        match self {
            #[cfg(feature = "alloc")]
            Self::Growing(bytes) => bytes,
            Self::Fixed(bytes) => bytes,
        }
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        match self {
            #[cfg(feature = "alloc")]
            Self::Growing(bytes) => bytes,
            Self::Fixed(bytes) => bytes,
        }
    }
}

pub(super) struct Buffer<'buf, I: ?Sized> {
    storage: Storage<'buf>,
    /// The length of the input that can be lexed. If `I` is `str`, that much is always UTF-8.
    valid: usize,
    /// Past `valid` come the first bytes of a character, or invalid ones.
    filled: usize,
    /// The length of the invalid sequence at `valid`.
    invalid: Option<usize>,
    input: PhantomData<fn(&I)>,
}

impl<'buf, I: Input + ?Sized> Buffer<'buf, I> {
    pub fn new(storage: Storage<'buf>) -> Self {
        Self { storage, valid: 0, filled: 0, invalid: None, input: PhantomData }
    }

    #[inline(always)]
    pub fn input(&self) -> &I {
        let bytes = &self.storage.bytes()[..self.valid];
        // SAFETY: `select` only calls this for `str`. There `commit` extends `valid` over checked
        // bytes alone, `drop_before` cuts between characters, and `spare` lends nothing below it.
        #[expect(unsafe_code, reason = "checking again for each token would be quadratic")]
        I::select(|| unsafe { core::str::from_utf8_unchecked(bytes) }, bytes)
    }

    /// How many bytes have arrived and not been dropped.
    #[cfg(feature = "std")]
    pub fn len(&self) -> usize {
        self.filled
    }

    /// The size of the storage, unless it can grow.
    pub fn fixed_size(&self) -> Option<usize> {
        matches!(self.storage, Storage::Fixed(_)).then(|| self.storage.bytes().len())
    }

    /// The length of the invalid UTF-8 that follows the input, if any. Once the stream has `ended`, the first
    /// bytes of an unfinished character count as invalid too.
    pub fn invalid(&self, ended: bool) -> Option<usize> {
        self.invalid.or((ended && self.filled > self.valid).then_some(self.filled - self.valid))
    }

    /// Whether to drop `consumed` bytes before adding `wanted` bytes.
    ///
    /// Dropping moves all the other bytes to the front. To keep the total time linear, the buffer waits until a
    /// move frees a fair share of what it moves. A fixed buffer cannot wait if the stream is `stuck`, which
    /// means that no item can come without more input.
    pub fn should_compact(&self, consumed: usize, wanted: usize, stuck: bool) -> bool {
        let (full, kept) =
            (self.storage.bytes().len() - self.filled < wanted, self.filled - consumed);
        full && if self.fixed_size().is_some() {
            stuck || consumed >= kept / 8
        } else {
            consumed >= kept
        }
    }

    /// The last boundary between characters at or before `offset`.
    #[inline]
    pub fn floor(&self, offset: usize) -> usize {
        let bytes = self.input().as_ref();
        let mut offset = offset.min(bytes.len());
        while I::TEXT && bytes.get(offset).is_some_and(|&byte| is_continuation(byte)) {
            offset -= 1;
        }
        offset
    }

    /// Drops the whole characters before `offset`.
    pub fn drop_before(&mut self, offset: usize) {
        let dropped = self.floor(offset);
        if dropped > 0 {
            steps::count(self.filled - dropped);
            self.storage.bytes_mut().copy_within(dropped..self.filled, 0);
            self.valid -= dropped;
            self.filled -= dropped;
        }
    }

    /// Room for `wanted` bytes, or for fewer if the storage is fixed.
    pub fn spare(&mut self, wanted: usize) -> &mut [u8] {
        let end = self.filled.saturating_add(wanted);
        #[cfg(feature = "alloc")]
        if let Storage::Growing(bytes) = &mut self.storage {
            bytes.resize(end.max(bytes.len()), 0);
        }
        let bytes = self.storage.bytes_mut();
        let end = end.min(bytes.len());
        &mut bytes[self.filled..end]
    }

    /// Takes in the first `len` bytes of the spare room.
    pub fn commit(&mut self, len: usize) {
        let bytes = self.storage.bytes();
        self.filled = bytes.len().min(self.filled.saturating_add(len));
        let fresh = &bytes[self.valid..self.filled];
        match I::TEXT.then(|| core::str::from_utf8(fresh)) {
            Some(Err(error)) => {
                self.valid += error.valid_up_to();
                self.invalid = error.error_len();
            }
            _ => self.valid = self.filled,
        }
    }
}
