//! Arrays of numbers, which generated code writes as byte strings.

/// Unsigned little-endian numbers of 1, 2 or 4 bytes. A byte string compiles far faster than an
/// array of numbers.
#[derive(Clone, Copy, Hash)]
pub struct Table(pub u8, pub &'static [u8]);

impl Table {
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        let Self(width, bytes) = *self;
        match width {
            1 => bytes[index] as usize,
            2 => u16::from_le_bytes(bytes.as_chunks().0[index]).into(),
            _ => u32::from_le_bytes(bytes.as_chunks().0[index]) as usize,
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.1.len() / usize::from(self.0)
    }
}

/// A little-endian number of 16 bits for each byte.
#[derive(Clone, Copy)]
pub struct ByByte(pub &'static [[u8; 2]]);

impl ByByte {
    /// The number for a byte.
    #[inline(always)]
    #[must_use]
    pub fn get(self, byte: u8) -> u16 {
        pair::<0, 2>(&self.0[byte as usize])
    }
}

/// The little-endian number at `AT`: one load when optimised, and no call when not.
#[inline(always)]
pub(crate) fn pair<const AT: usize, const N: usize>(bytes: &[u8; N]) -> u16 {
    if cfg!(debug_assertions) {
        bytes[AT] as u16 | (bytes[const { AT + 1 }] as u16) << 8
    } else {
        u16::from_le_bytes(bytes.as_chunks().0[AT / 2])
    }
}
