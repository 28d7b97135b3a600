//! The parser for lexgen's specifications. Depend on `lexgen-runtime` instead: anything in this crate
//! may change in any release.
//!
//! `lexgen-compiler` calls [`parse`] with the tokens inside `lexer!`, and gets a [`Specification`] with
//! `include` and `cfg` applied. Types and actions stay as tokens, since they are for rustc to check.
//! The parser is a crate of its own so that cargo can build it beside regex-syntax.

pub mod diagnostic;

mod action;
mod angles;
mod conditions;
mod contextual;
mod cursor;
mod delimited;
mod fields;
mod fragments;
mod guards;
mod header;
mod includes;
mod items;
mod outline;
mod pattern;
mod print;
mod recovery;
mod rule;
mod tree;
mod types;
mod uses;

pub use action::Action;
pub use conditions::{Conditions, attributes_named, condition_of, filter_attributes};
pub use cursor::{
    NESTING_LIMIT, compact, flatten, is_punct, map_tokens, mentions, refuse_keyword, too_deep,
};
pub use header::heading;
pub use includes::{Includes, SourceFile, without_shebang};
pub use items::parse;
pub use outline::{Entry, Part, Role};
pub use pattern::REPEAT_LIMIT;
pub use print::{literal, regex_literal};
pub use tree::{
    Body, Delimited, Field, Guard, Head, Let, Mode, Origin, Pattern, PatternKind, Rule, Setting,
    Specification, UpTo,
};
pub use types::lifetimes;
pub use uses::Uses;
