//! A set of kinds that needs no allocation.

use super::TokenKind;
use core::fmt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Kinds<K: TokenKind>(K::__Bits);

impl<K: TokenKind> Kinds<K> {
    pub const NONE: Self = Self(K::__NO_BITS);

    #[inline(always)]
    pub fn insert(&mut self, kind: K) {
        let index = K::__index(kind);
        self.0.as_mut()[index / 64] |= 1 << (index % 64);
    }

    pub fn union(mut self, other: Self) -> Self {
        for (own, word) in self.0.as_mut().iter_mut().zip(other.0.as_ref()) {
            *own |= word;
        }
        self
    }

    /// The kinds, in the order of their enum.
    pub fn iter(self) -> impl Iterator<Item = K> + Clone {
        let has = move |index: &usize| self.0.as_ref()[index / 64] & (1 << (index % 64)) != 0;
        (0..K::__ALL.len()).filter(has).map(|index| K::__ALL[index])
    }
}

impl<K: TokenKind> fmt::Debug for Kinds<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
