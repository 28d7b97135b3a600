//! Everything that a lexgen lexer needs at run time. Depend on `lexgen-runtime` instead, which
//! re-exports this crate and adds the `lexer!` macro.
//!
//! The code is a crate of its own so that cargo can build it while it builds the macro.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// In layers: a module imports only from the groups above its own.
mod memory;

mod text;

mod vector;

mod tables;

mod scan;

mod language;

mod item;
#[cfg(feature = "alloc")]
mod lanes;

#[cfg(feature = "alloc")]
mod arrays;

mod generated;
mod lexer;
mod stream;

#[cfg(feature = "alloc")]
mod document;
pub mod parsing;

#[cfg(feature = "alloc")]
pub use arrays::tokens::{Tokens, TokensIntoIter, TokensIter};
#[cfg(feature = "alloc")]
pub use document::{Change, Document, EditError};
pub use item::context::Context;
pub use item::editable::Editable;
pub use item::error::{Error, ErrorKind, Item};
#[cfg(feature = "alloc")]
pub use item::escapes::{EscapeError, Escapes};
pub use item::scan::Scan;
pub use item::streamable::Streamable;
pub use item::value::FromText;
pub use language::Language;
pub use language::modes::{ModeError, SingleMode};
pub use language::snapshot::Snapshot;
#[cfg(feature = "alloc")]
pub use lexer::Buffered;
pub use lexer::{Lexer, Piece, PiecesWithPositions, WithPositions, WithSkipped};
pub use stream::{DEFAULT_TOKEN_LIMIT, Positioned, Stream};
#[cfg(feature = "std")]
pub use stream::{ReadError, Reader};
pub use text::Span;
#[cfg(feature = "alloc")]
pub use text::decode::{DecodeError, Encoding, decode};
pub use text::input::Input;
pub use text::position::{ColumnUnit, Locator, Position};

#[doc(hidden)]
#[cfg(feature = "alloc")]
pub use document::roles as __server;
#[doc(hidden)]
pub use generated::{
    format_1 as __v1, format_2 as __v2, format_3 as __v3, format_4 as __v4, stand_in as __stand_in,
};
#[doc(hidden)]
#[cfg(feature = "__tuning")]
pub use lanes::tuning as __tuning;
#[doc(hidden)]
#[cfg(feature = "__steps")]
pub use {scan::profile::AS_IF_OPTIMISED as __AS_IF_OPTIMISED, text::steps::taken as __steps};
