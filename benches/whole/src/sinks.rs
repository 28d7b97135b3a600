//! Where both sides put their tokens.

use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;

/// Lexes a text into storage that it keeps between calls. If the flag is set, the result is a digest
/// of every token, so the code that is timed is the code that is checked.
pub type Run = Box<dyn FnMut(&'static str, bool) -> u64>;

/// A digest of some items, if one is wanted.
#[inline(never)]
fn digest(items: impl Iterator<Item: Debug>, is_wanted: bool) -> u64 {
    let (items, mut hasher) = (black_box(items), DefaultHasher::new());
    if !is_wanted {
        return 0;
    }
    format!("{:?}", items.collect::<Vec<_>>()).hash(&mut hasher);
    hasher.finish()
}

/// The data that a `Tokens` holds, in three vectors. `E` is an error with its span.
pub struct Columns<T, E> {
    tokens: Vec<T>,
    spans: Vec<[u32; 2]>,
    errors: Vec<E>,
}

impl<T, E> Default for Columns<T, E> {
    fn default() -> Self {
        Self { tokens: Vec::new(), spans: Vec::new(), errors: Vec::new() }
    }
}

impl<T, E> Columns<T, E> {
    /// Replaces the contents, and gives the same digest as [`digest_columns`].
    #[inline(always)]
    pub fn fill(
        &mut self,
        items: impl Iterator<Item = Result<(T, Range<usize>), E>>,
        verify: bool,
    ) -> u64 {
        self.tokens.clear();
        self.spans.clear();
        self.errors.clear();
        for item in items {
            match item {
                Ok((token, span)) => {
                    self.tokens.push(token);
                    self.spans.push([span.start as u32, span.end as u32]);
                }
                Err(error) => self.errors.push(error),
            }
        }
        let spans = self.spans.iter().map(|&[start, end]| start as usize..end as usize);
        digest_columns(self.tokens.iter().zip(spans), self.errors.len(), verify)
    }
}

/// A digest of the variants and spans of some tokens, and of the number of errors.
#[inline(always)]
pub fn digest_columns<'a, T: 'a>(
    tokens: impl Iterator<Item = (&'a T, Range<usize>)>,
    errors: usize,
    verify: bool,
) -> u64 {
    errors as u64
        ^ digest(tokens.map(|(token, span)| (std::mem::discriminant(token), span)), verify)
}
