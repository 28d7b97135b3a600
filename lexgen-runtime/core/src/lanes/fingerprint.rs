//! A hash of all that `fuse` reads from one mode, for generated source that brings no hash of its own.

use crate::tables::automaton::{Automaton, Closer};
use core::hash::{Hash, Hasher};
use core::ops::Range;

pub(super) fn fingerprint(automaton: &Automaton, rows: Range<usize>) -> u64 {
    let (Automaton { classes, modes, .. }, hasher) = (automaton, &mut Words(0));
    (classes, automaton.transitions, automaton.states, automaton.choices, modes.looks_behind())
        .hash(hasher);
    for delimiter in automaton.delimiters {
        match delimiter.closer() {
            Closer::Literal(literals) => Some(literals),
            Closer::Captured(_) | Closer::Pattern(_) => None,
        }
        .hash(hasher);
    }
    for keyword in modes.keywords(rows.start).into_iter().flat_map(|it| it.spellings()) {
        keyword.hash(hasher);
    }
    for row in rows {
        for byte in 0..=0x7F {
            [b' ', b'\n'].map(|next| modes.start(row, &[byte, next], 1)).hash(hasher);
        }
    }
    hasher.finish()
}

/// Takes eight bytes at a step. `core` has no hasher that is not deprecated.
struct Words(u128);

impl Hasher for Words {
    fn write(&mut self, bytes: &[u8]) {
        /// Any large odd number would do.
        const MULTIPLIER: u128 = 0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835;
        let (words, rest) = bytes.as_chunks();
        for word in
            words.iter().map(|it| u64::from_le_bytes(*it)).chain(rest.iter().map(|&it| it.into()))
        {
            self.0 = (self.0 ^ u128::from(word)).wrapping_mul(MULTIPLIER).rotate_left(64);
        }
    }

    fn finish(&self) -> u64 {
        self.0 as u64
    }
}
