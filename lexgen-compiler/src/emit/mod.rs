//! Printing the plan as Rust.
//!
//! Tables and scanners go in a module of their own, where none of the user's names reach. Only the
//! trait implementations, which hold the actions, are in the user's scope, and they name everything
//! by absolute path.
//!
//! The code holds no `allow`, since a user's `forbid` would refuse one. It needs none: lints pass over tokens that
//! have the macro's own span, and `files/source.rs` arranges the same for generated source.

mod closers;
mod constants;
mod data;
mod language;
mod literals;
mod plain;
mod scanner;
mod tables;

#[cfg(feature = "macro")]
pub(crate) mod lexer;
#[cfg(feature = "logos")]
pub(crate) mod logos;
