//! The uses that every lexer is put to. They are inlined into the crate that defines it.

/// A kind, a start and an end.
pub type Token = [usize; 3];

/// What stands for any error.
pub const ERROR: Token = [usize::MAX, 0, 0];

/// One lexer for one language.
#[derive(Clone, Copy)]
pub struct Contender {
    /// The generator.
    pub name: &'static str,
    /// The tokens, to compare before anything is timed.
    pub list: fn(&str) -> Vec<Token>,
    /// A loop over the tokens that uses all of each.
    pub sum: fn(&str) -> usize,
}

#[inline(always)]
fn mix(sum: usize, [kind, start, end]: Token) -> usize {
    sum.wrapping_add((kind ^ start).wrapping_add(end))
}

/// Uses all of every token.
#[inline(always)]
pub fn sum(tokens: impl Iterator<Item = Token>) -> usize {
    let mut sum = 0;
    for token in tokens {
        sum = mix(sum, token);
    }
    sum
}
