//! One filter for each slip.
//!
//! To add a warning, write a file with a function `find`, and give the function a line in one of the two lists here.
//! A filter picks candidates from a search, confirms each with a trial, and prints a cure, as `shadowed_parent.rs`
//! does. Then add the warning to the table in `docs/conflicts.md`, and its cure to `tests/tests/diagnostics/cures.rs`.
//!
//! A false warning is worse than a missed one. So add the rules that resemble the slip and are right to `meant.rs`,
//! beside that test. `benches/run warnings` shows how much time the filters take.

mod bare_dot;
mod greedy_closer;
mod odd_class;
mod plain_escape;
mod short_escape;
mod split_word;
mod swallowed_opener;
mod swallowed_token;
mod text_in_bytes;

#[cfg(feature = "macro")]
mod inherited_eof;
#[cfg(feature = "macro")]
mod outrun_opener;
#[cfg(feature = "macro")]
mod shadowed_parent;
#[cfg(feature = "macro")]
mod split_delimiter;
#[cfg(feature = "macro")]
mod stolen_closer;
#[cfg(feature = "macro")]
mod unfolded_case;
#[cfg(feature = "macro")]
mod wrong_value;

use super::shapes::Shapes;
use super::subject::{Finding, Subject};
use super::written::Dialect;

type Filter = fn(&Subject<'_>, &Shapes) -> Vec<Finding>;

pub struct Slip {
    /// Its name in `#[lexgen(allow(...))]`.
    pub name: &'static str,
    pub find: Filter,
    /// The slips whose cure also cures this one. A rule that has one of those gets no warning of this one.
    pub yields_to: &'static [&'static str],
}

impl Slip {
    const fn new(name: &'static str, find: Filter) -> Self {
        Self { name, find, yields_to: &[] }
    }

    const fn yielding_to(self, yields_to: &'static [&'static str]) -> Self {
        Self { yields_to, ..self }
    }
}

/// The slips that both front ends allow.
const SHARED: &[Slip] = &[
    Slip::new("short_escape", short_escape::find),
    Slip::new("odd_class", odd_class::find),
    Slip::new("bare_dot", bare_dot::find),
    Slip::new("text_in_bytes", text_in_bytes::find),
    Slip::new("greedy_closer", greedy_closer::find).yielding_to(&["outrun_opener"]),
    Slip::new("plain_escape", plain_escape::find).yielding_to(&["greedy_closer"]),
    Slip::new("swallowed_token", swallowed_token::find),
    Slip::new("swallowed_opener", swallowed_opener::find)
        .yielding_to(&["outrun_opener", "split_delimiter"]),
    Slip::new("split_word", split_word::find),
];

/// The slips that need a form which only `lexer!` has.
#[cfg(feature = "macro")]
const OF_LEXER: &[Slip] = &[
    Slip::new("outrun_opener", outrun_opener::find),
    Slip::new("stolen_closer", stolen_closer::find),
    Slip::new("split_delimiter", split_delimiter::find),
    Slip::new("shadowed_parent", shadowed_parent::find),
    Slip::new("inherited_eof", inherited_eof::find),
    Slip::new("wrong_value", wrong_value::find).yielding_to(&["bare_dot", "odd_class"]),
    Slip::new("unfolded_case", unfolded_case::find),
];
#[cfg(not(feature = "macro"))]
const OF_LEXER: &[Slip] = &[];

/// The slips of a front end.
pub fn of(dialect: Dialect) -> impl Iterator<Item = &'static Slip> {
    SHARED.iter().chain(if dialect == Dialect::Lexgen { OF_LEXER } else { &[] })
}
