//! The benchmark's token sets, written once and translated for each generator, so that all of them
//! get the same rules.

pub mod dialects;
pub mod drawn;
mod languages;
pub mod regular;
pub mod shapes;
mod twins;
pub mod whole;

pub use languages::{c, javascript, json, many_keywords, rust, sql, squirrel, unicode_identifiers};
pub use twins::Side;

/// What a rule matches.
#[derive(Clone)]
pub enum Pattern {
    /// This text.
    Literal(String),
    /// This text in any ASCII case.
    NoCase(String),
    /// A regex.
    Regex(String),
    /// `/* */`.
    BlockComment,
    /// `/* */`, nesting.
    NestedComment,
    /// Rust's raw string, which needs an action in every generator.
    RawString,
    /// Any one character that nothing else takes, since the generators recover differently.
    Other,
}

/// A token set. A token's kind is its index.
#[derive(Clone)]
pub struct Rules {
    /// The name of the module to generate.
    pub name: &'static str,
    /// What is dropped.
    pub skips: Vec<Pattern>,
    /// What is yielded, with keywords before identifiers.
    pub tokens: Vec<Pattern>,
}
