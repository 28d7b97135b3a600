//! The three uses that every lexer is put to. They are inlined into the crate that defines it.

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
    /// The same through `next` and `peek` in many places.
    pub parse: Option<fn(&str) -> usize>,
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

/// A token source with one token of lookahead.
pub trait Source {
    /// Consumes a token.
    fn next(&mut self) -> Option<Token>;
    /// The next kind.
    fn peek(&mut self) -> Option<usize>;
}

/// Stands in for a recursive-descent parser: eight functions that branch on the kinds they peek
/// at, with 32 calls of `next` and `peek` among them.
pub fn parse(source: &mut impl Source) -> usize {
    #[inline(never)]
    fn production<const N: usize>(source: &mut impl Source, mut sum: usize) -> usize {
        sum = source.next().map_or(sum, |token| mix(sum, token));
        if source.peek().is_some_and(|kind| kind % 8 != N) {
            sum = source.next().map_or(sum, |token| mix(sum, token));
            sum += source.peek().unwrap_or(N);
        }
        sum
    }
    let mut sum = 0;
    while let Some(kind) = source.peek() {
        sum = match kind % 8 {
            0 => production::<0>(source, sum),
            1 => production::<1>(source, sum),
            2 => production::<2>(source, sum),
            3 => production::<3>(source, sum),
            4 => production::<4>(source, sum),
            5 => production::<5>(source, sum),
            6 => production::<6>(source, sum),
            _ => production::<7>(source, sum),
        };
    }
    sum
}
