//! lexgen's side of each row.

use bench_whole::sinks::{Columns, Run, digest_columns};
use lexgen_runtime::{Lexer, Scan, Tokens};

#[allow(warnings, clippy::all, reason = "one template serves every lexer")]
pub mod lexers {
    include!(concat!(env!("OUT_DIR"), "/whole.rs"));
}

/// The benchmarks hold all input as text.
pub trait FromText {
    fn from_text(text: &str) -> &Self;
}

impl FromText for str {
    fn from_text(text: &str) -> &Self {
        text
    }
}

impl FromText for [u8] {
    fn from_text(text: &str) -> &Self {
        text.as_bytes()
    }
}

/// The two ways to get one language's tokens into arrays.
pub struct Ways {
    pub fill: Run,
    pub plain: Run,
}

pub fn ways<T: Scan<'static, S, Input: FromText> + 'static, S: Default + 'static>() -> Ways {
    let lexer = |text| Lexer::<T, S>::new(T::Input::from_text(text), S::default());
    let (mut tokens, mut columns) = (Tokens::new(), Columns::default());
    Ways {
        fill: Box::new(move |text, verify| {
            lexer(text).fill(&mut tokens);
            digest_columns(tokens.iter(), tokens.errors().len(), verify)
        }),

        plain: Box::new(move |text, verify| columns.fill(lexer(text), verify)),
    }
}

/// With no values: Squirrel, C, Rust, JavaScript, JSON and SQL.
pub fn kinds() -> [Ways; 6] {
    use lexers::{c, javascript, json, rust, sql, squirrel};
    [
        ways::<squirrel::Token, _>(),
        ways::<c::Token, _>(),
        ways::<rust::Token, _>(),
        ways::<javascript::Token, _>(),
        ways::<json::Token, _>(),
        ways::<sql::Token, _>(),
    ]
}
