//! The alphabet: a map from each character, or byte, to its class.
//!
//! A *class* is a set of characters that no rule tells apart. If the only rule is `[a-z]+`, the 26 letters
//! are one class and all other characters are another. The automaton has a transition for each class, and
//! not for each character.

use super::table::Table;
use crate::text::steps;

/// Maps characters, or bytes, to the classes that the automaton cannot tell apart.
#[derive(Hash)]
pub struct Classes {
    /// Whether the input is `str`.
    pub text: bool,
    /// The class of each byte that is a whole symbol.
    pub bytes: Table,
    /// For each 64 code points from 0, their page in `pages`. It may stop at any point.
    pub page_of: Table,
    /// Pages of 64 classes.
    pub pages: Table,
    /// The first code point of each range past `page_of`, ascending.
    pub range_starts: Table,
    /// The class of each such range.
    pub range_classes: Table,
}

impl Classes {
    /// The class and the length of the symbol at `pos`, if all of it is there.
    #[inline]
    pub(crate) fn at(&self, bytes: &[u8], pos: usize) -> Option<(usize, usize)> {
        steps::count(1);
        let first = *bytes.get(pos)?;
        if self.text && first >= 0x80 {
            self.non_ascii(bytes, pos)
        } else {
            Some((self.bytes.get(first.into()), 1))
        }
    }

    /// The class and the length of the character at `pos`, if it is whole and not ASCII.
    #[inline]
    pub fn non_ascii(&self, bytes: &[u8], pos: usize) -> Option<(usize, usize)> {
        steps::count(1);
        let bits = |byte: u8| usize::from(byte & 0x3F);
        let (page, last, len) = match *bytes.get(pos..)? {
            [a @ 0xC0..0xE0, b, ..] => (bits(a), b, 2),
            [a @ 0xE0..0xF0, b, c, ..] => (bits(a & 0x0F) << 6 | bits(b), c, 3),
            [a @ 0xF0..=0xFF, b, c, d, ..] => (bits(a & 7) << 12 | bits(b) << 6 | bits(c), d, 4),
            _ => return None,
        };
        let class = if page < self.page_of.len() {
            self.pages.get(self.page_of.get(page) << 6 | bits(last))
        } else {
            self.search(page << 6 | bits(last))
        };
        Some((class, len))
    }

    /// The class of every character outside ASCII, with repeats.
    #[cfg(feature = "alloc")]
    pub(crate) fn beyond_ascii(&self) -> impl Iterator<Item = usize> {
        let mut is_used = alloc::vec![false; self.pages.len() / 64];
        (0x80 / 64..self.page_of.len()).for_each(|index| is_used[self.page_of.get(index)] = true);
        let paged = (0..self.pages.len()).filter(move |index| is_used[index / 64]);
        let ranged = (0..self.range_classes.len()).map(|index| self.range_classes.get(index));
        paged.map(|index| self.pages.get(index)).chain(ranged)
    }

    #[inline(never)]
    fn search(&self, code: usize) -> usize {
        let (mut low, mut high) = (0, self.range_starts.len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.range_starts.get(middle) <= code { low = middle } else { high = middle }
        }
        self.range_classes.get(low)
    }
}
