//! The stages of lexgen's compiler that work on plain data. Depend on `lexgen-runtime` instead:
//! anything in this crate may change in any release.
//!
//! `lexgen-compiler` reads a specification into a [`grammar::Grammar`], calls the stages here in
//! the order below, and prints the resulting [`plan::Plan`] as Rust. These stages are a crate of their
//! own because they need no other crate. Cargo can therefore build them beside syn and regex-syntax.
//!
//! | Stage | Makes |
//! |---|---|
//! | [`automata`] | A DFA that knows every rule that matches a text. |
//! | [`captures`] | A way to find each capture in a token's text. |
//! | [`conflicts`] | The order of precedence among rules, or findings with examples. |
//! | [`machine`] | The minimal DFA that knows only the winning rules. |
//! | [`plan`] | The shape of the generated scanner. |
//! | `roles` | How an editor shows each rule. This stage needs the feature `roles`. |
//!
//! [`simulation`] is no stage. It lexes a text with the results of the stages, and generates no code.

pub mod budget;
pub mod byte_set;
pub mod grammar;

pub mod automata;

pub mod captures;
pub mod conflicts;

pub mod machine;

pub mod plan;
#[cfg(feature = "roles")]
pub mod roles;
pub mod simulation;
