// What both sides' modules share. Each has `fn run(text, verify) -> u64`. With `verify`, the result
// is a digest of every token, so the code that is timed is the code that is checked.

use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

type Span = std::ops::Range<usize>;

/// A loop over items that asks for them in two places by turns, since no parser has only one call.
macro_rules! each {
    ($item:pat in $next:expr => $body:block) => {
        loop {
            let Some($item) = $next else { break };
            $body
            let Some($item) = $next else { break };
            $body
        }
    };
}

#[inline(never)]
fn digest(before: u64, tokens: &[impl Debug], verify: bool) -> u64 {
    let tokens = black_box(tokens);
    if !verify {
        return before;
    }
    let mut hasher = DefaultHasher::new();
    (before, format!("{tokens:?}")).hash(&mut hasher);
    hasher.finish()
}

/// Keeps each token whole, in memory that stays in the cache.
struct Store<T> {
    tokens: Vec<T>,
    digest: u64,
    verify: bool,
}

impl<T: Debug> Store<T> {
    #[inline(always)]
    fn new(verify: bool) -> Self {
        Self { tokens: Vec::with_capacity(256), digest: 0, verify }
    }

    #[inline(always)]
    fn put(&mut self, token: T) {
        if self.tokens.len() < self.tokens.capacity() {
            return self.tokens.push(token);
        }
        self.digest = digest(self.digest, &self.tokens, self.verify);
        self.tokens.clear();
        self.tokens.push(token);
    }

    #[inline(always)]
    fn finish(self) -> u64 {
        digest(self.digest, &self.tokens, self.verify)
    }
}

/// The length of a string after its opening quote.
#[inline]
fn string_length(rest: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr2(b'"', b'\\', rest.as_bytes().get(at..)?)? + 1;
        if rest.as_bytes()[at - 1] == b'"' {
            return Some(at);
        }
        at += 1;
    }
}

#[inline]
fn line_length(rest: &str) -> usize {
    memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())
}
