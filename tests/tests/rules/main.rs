//! What each part of the rule language means.

mod actions;
mod after;
mod blame;
mod closers;
mod fields;
mod greedy;
mod items;
mod lexer;
#[cfg(feature = "host")]
mod longest_match;
mod matching;
mod modes;
mod nocase;
mod pattern_closers;
mod patterns;
mod state;
mod up_to;
mod values;

/// Checks the items of `Token`, both in memory and in a stream under each size of chunk.
macro_rules! check {
    ($input:expr, $expected:expr) => {{
        let (input, expected) = ($input, $expected);
        assert_eq!(lexgen_tests::show(Token::lexer(input.as_ref())), expected);
        for size in 1..=input.len() {
            let stream = lexgen_runtime::Stream::<Token, _>::with_state(Default::default());
            let chunks = AsRef::<[u8]>::as_ref(input).chunks(size);
            assert_eq!(lexgen_tests::streamed(stream, chunks), expected, "in chunks of {size}");
        }
    }};
}
use check;
