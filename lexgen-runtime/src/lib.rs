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
//! | lex text that arrives in pieces | [`Stream`], or [`Reader`] for `io::Read` |
//! | write an action as a function | [`Context`] |
//! | give a token a value of your own type | [`FromText`] |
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
//! | `alloc` | yes | `String` values, [`decode`], growing [`Stream`] buffers |
//! | `portable` | no | plain Rust in place of SSE2 and AVX2 |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod adapters;
mod context;
#[cfg(feature = "alloc")]
mod decode;
mod engine;
mod error;
mod input;
mod language;
mod lexer;
#[cfg(feature = "macro")]
mod macros;
mod modes;
mod position;
mod stream;
mod value;

pub use adapters::{Piece, WithSkipped};
pub use context::Context;
#[cfg(feature = "alloc")]
pub use decode::{DecodeError, Encoding, decode};
pub use error::{Error, ErrorKind};
pub use input::Input;
pub use language::{Language, Scan, Streamable};
pub use lexer::Lexer;
pub use modes::{ModeError, SingleMode};
pub use position::{ColumnUnit, Locator, Position};
pub use stream::{DEFAULT_TOKEN_LIMIT, Stream};
#[cfg(feature = "std")]
pub use stream::{ReadError, Reader};
pub use value::FromText;

/// A range of the input, in bytes.
pub type Span = core::ops::Range<usize>;

/// What a lexer yields: a token with its span, or an error.
pub type Item<T, E = &'static str> = Result<(T, Span), Error<E>>;

#[doc(hidden)]
#[cfg(feature = "macro")]
pub use lexgen_macro::lexer as __lexer;

#[doc(hidden)]
#[cfg(feature = "__steps")]
pub use engine::steps::taken as __steps;

/// What generated code of format 1 calls. Users check such code in, so nothing here may change
/// its meaning: a generator that needs something different gets a `__v2` beside it.
#[doc(hidden)]
pub mod __v1 {
    pub use crate::context::{action, fallible_action, value};
    pub use crate::engine::automaton::{Automaton, Classes, ModeTables, Table};
    pub use crate::engine::batch::Batch;
    pub use crate::engine::blocks::{Blocks, fill_by_blocks};
    pub use crate::engine::delimited::Delimiter;
    pub use crate::engine::keywords::{Keywords, LongKeyword};
    pub use crate::engine::scanner::{
        Step, at_line_start, byte, char_width, choose, fill, run, run_chars,
    };
    pub use crate::engine::vector::Vector;
    pub use crate::language::{CloneIfAble, CloneNever, Cloner, pick, text};
}
