//! logos and rust-analyzer on whole inputs.

pub mod sinks;

use logos::Logos;
use sinks::{Columns, Run};

#[allow(warnings, missing_docs, clippy::all, reason = "one template serves every lexer")]
mod lexers {
    include!(concat!(env!("OUT_DIR"), "/whole.rs"));
}

fn columns<T: Logos<'static, Source = str, Extras = ()> + 'static>() -> Run {
    let mut columns = Columns::default();
    Box::new(move |text, verify| {
        let items = T::lexer(text).spanned().map(|(item, span)| match item {
            Ok(token) => Ok((token, span)),
            Err(_) => Err(span),
        });
        columns.fill(items, verify)
    })
}

/// logos with no values, into vectors: Squirrel, C, Rust, JavaScript, JSON and SQL.
pub fn kinds() -> [Run; 6] {
    use lexers::{c, javascript, json, rust, sql, squirrel};
    [
        columns::<squirrel::Token>(),
        columns::<c::Token>(),
        columns::<rust::Token>(),
        columns::<javascript::Token>(),
        columns::<json::Token>(),
        columns::<sql::Token>(),
    ]
}

/// logos with values, into vectors: Squirrel and C.
pub fn values() -> [Run; 2] {
    [columns::<lexers::squirrel_values::Token>(), columns::<lexers::c_values::Token>()]
}

/// rust-analyzer's arrays of kinds and offsets. They hold spaces and comments too, have one token for
/// each punctuation character, and cannot be reused.
pub fn rust_analyzer() -> Run {
    use ra_ap_parser::{Edition, LexedStr};
    Box::new(|text, _| std::hint::black_box(LexedStr::new(Edition::Edition2024, text)).len() as u64)
}
