//! Fast, zero-allocation lexers from rules written inline.
//!
//! [`lexer!`] defines a token enum and its scanner, and documents the rule syntax.
//!
//! ```
//! lexgen_runtime::lexer! {
//!     #[derive(Debug, PartialEq)]
//!     enum Token<'src> {
//!         skip re(r"\s+");
//!         Let = "let";
//!         Ident(&'src str) = re("[a-z]+");
//!     }
//! }
//!
//! let mut lexer = Token::lexer("let x");
//! assert_eq!(lexer.next(), Some(Ok((Token::Let, 0..3))));
//! assert_eq!(lexer.next(), Some(Ok((Token::Ident("x"), 4..5))));
//! assert_eq!(lexer.next(), None);
//! ```
//!
//! | To | Use |
//! |---|---|
//! | lex text in memory | [`Lexer`] |
//! | lex a whole file as fast as possible | [`Lexer::tokens`] |
//! | write a parser by hand | [`parsing::Cursor`] |
//! | lex text that arrives in pieces | [`Stream`], or [`Reader`] for `io::Read` |
//! | keep tokens up to date in an editor | [`Document`] |
//! | write an action as a function | [`Context`] |
//! | give a token a value of your own type | [`FromText`] |
//! | replace the escapes in a string | [`Escapes`] |
//! | turn an offset into a line and column | [`Locator`] |
//! | read a file with a byte-order mark | [`decode`] |
//!
//! # Features
//!
//! The crate is `no_std` with `default-features = false`.
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `macro` | yes | [`lexer!`] |
//! | `std` | yes | [`Reader`], and `alloc` |
//! | `alloc` | yes | [`Tokens`], [`Document`], [`Escapes`], `String` values, [`decode`], growing [`Stream`] buffers |
//! | `portable` | no | plain Rust in place of SSE2, NEON or SIMD128 |

#![no_std]

// This crate has to wait until cargo has built the macro. Everything else is in `lexgen-core`, which
// cargo builds in the meantime.
pub use lexgen_core::*;

#[cfg(feature = "macro")]
mod macros;

#[doc(hidden)]
#[cfg(feature = "macro")]
#[path = "words.rs"]
pub mod __words;

#[doc(hidden)]
#[cfg(feature = "macro")]
pub use lexgen_macro::{Probe as __Probe, lexer as __lexer};
