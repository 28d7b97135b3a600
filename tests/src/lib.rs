//! What the tests share. The documentation's code samples are tested from here too.

pub mod edits;
pub mod growing;
pub mod scratch;

use lexgen_runtime::{__tuning::SERVED, Item, Lexer, Scan, Stream, Streamable};
use std::fmt::Debug;

/// An item as `Token 0..2`, or an error as `Kind 0..2`.
pub fn describe<T: Debug, E: Debug>(item: Item<T, E>) -> String {
    match item {
        Ok((token, span)) => format!("{token:?} {span:?}"),
        Err(error) => format!("{:?} {:?}", error.kind(), error.span()),
    }
}

/// All the items, with commas between them.
pub fn show<T: Debug, E: Debug>(items: impl IntoIterator<Item = Item<T, E>>) -> String {
    items.into_iter().map(describe).collect::<Vec<_>>().join(", ")
}

/// The same, from a stream with a growing buffer that is given some chunks and then finished.
pub fn streamed<'a, T: Streamable<S, Error: Debug>, S>(
    mut stream: Stream<'_, T, S>,
    chunks: impl IntoIterator<Item = &'a [u8]>,
) -> String
where
    for<'buf> T::Token<'buf>: Debug,
{
    let mut items = Vec::new();
    for chunk in chunks.into_iter().map(Some).chain([None]) {
        match chunk {
            Some(chunk) => assert_eq!(stream.push(chunk), chunk.len()),
            None => stream.finish(),
        }
        items.extend(std::iter::from_fn(|| stream.next_token().map(describe)));
    }
    items.join(", ")
}

/// Checks that `tokens` and `buffered` give what iterating gives. Returns the share of the items that
/// `tokens` took from the lanes, which may pass 1 where skips have actions.
#[track_caller]
pub fn through_the_lanes<'src, T, S>(lexer: impl Fn() -> Lexer<'src, T, S>) -> f64
where
    T: Scan<'src, S, Error: Debug + PartialEq> + Debug + PartialEq,
{
    let items: Vec<_> = lexer().collect();
    assert_eq!(lexer().buffered().collect::<Vec<_>>(), items);
    SERVED.set(0);
    let tokens = lexer().tokens();
    let share = SERVED.get() as f64 / items.len() as f64;
    assert!(tokens.errors().iter().eq(items.iter().filter_map(|item| item.as_ref().err())));
    assert_eq!(Vec::from_iter(tokens), Vec::from_iter(items.into_iter().flatten()));
    share
}

/// Defines `Token` with the usual derives.
#[macro_export]
macro_rules! tokens {
    ($($rules:tt)*) => {
        lexgen_runtime::lexer! {
            #[derive(Debug, Clone, PartialEq)]
            enum Token { $($rules)* }
        }
    };
}

macro_rules! documents {
    ($($name:ident = $path:literal),* $(,)?) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

documents! {
    readme = "README.md",
    package = "lexgen-runtime/README.md",
    tutorial = "docs/tutorial.md",
    syntax = "docs/syntax.md",
    recipes = "docs/recipes.md",
    using = "docs/using.md",
    editors = "docs/editors.md",
    conflicts = "docs/conflicts.md",
    migrating = "docs/migrating.md",
    command = "docs/command.md",
    guarantees = "docs/guarantees.md",
    languages = "docs/languages.md",
    performance = "docs/performance.md",
    architecture = "docs/architecture.md",
}
