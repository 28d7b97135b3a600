//! What the tests share. The documentation's code samples are tested from here too.

pub mod scratch;

use lexgen_runtime::Item;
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
    tutorial = "docs/tutorial.md",
    syntax = "docs/syntax.md",
    using = "docs/using.md",
    conflicts = "docs/conflicts.md",
    migrating = "docs/migrating.md",
    command = "docs/command.md",
    guarantees = "docs/guarantees.md",
    languages = "docs/languages.md",
    performance = "docs/performance.md",
    architecture = "docs/architecture.md",
}
