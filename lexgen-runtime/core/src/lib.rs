//! Everything that a lexgen lexer needs at run time. Depend on `lexgen-runtime` instead, which
//! re-exports this crate and adds the `lexer!` macro.
//!
//! The code is a crate of its own so that cargo can build it while it builds the macro.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// In layers: each group imports only from those above it.
mod array;
mod input;
mod pick;
mod span;
#[cfg(feature = "alloc")]
mod splice;
mod steps;
mod vector;
mod watch;

mod tables;

mod scan;

#[cfg(feature = "alloc")]
mod lanes;

mod error;
mod modes;
mod position;
mod value;

mod cloning;
#[cfg(feature = "alloc")]
mod decode;
mod language;

mod context;
mod finder;
mod snapshot;

mod items;
#[cfg(feature = "alloc")]
mod tokens;

mod editable;

mod lexer;
mod stream;

#[cfg(feature = "alloc")]
mod document;

pub use context::Context;
#[cfg(feature = "alloc")]
pub use decode::{DecodeError, Encoding, decode};
#[cfg(feature = "alloc")]
pub use document::{Change, Document, EditError};
pub use editable::Editable;
pub use error::{Error, ErrorKind, Item};
pub use input::Input;
pub use items::{Scan, Streamable};
pub use language::Language;
#[cfg(feature = "alloc")]
pub use lexer::Buffered;
pub use lexer::{Lexer, Piece, PiecesWithPositions, WithPositions, WithSkipped};
pub use modes::{ModeError, SingleMode};
pub use position::{ColumnUnit, Locator, Position};
pub use snapshot::Snapshot;
pub use span::Span;
pub use stream::{DEFAULT_TOKEN_LIMIT, Positioned, Stream};
#[cfg(feature = "std")]
pub use stream::{ReadError, Reader};
#[cfg(feature = "alloc")]
pub use tokens::{Tokens, TokensIntoIter, TokensIter};
pub use value::FromText;

#[doc(hidden)]
#[cfg(feature = "__steps")]
pub use steps::taken as __steps;

#[doc(hidden)]
#[cfg(feature = "__tuning")]
pub mod __tuning {
    pub use crate::lanes::tuning::{Form, SECTION_LEN, SERVED, SETTINGS, Settings};
    pub use crate::lexer::Buffering;
}

#[doc(hidden)]
#[path = "stand_in.rs"]
pub mod __stand_in;

#[doc(hidden)]
#[path = "format_1/mod.rs"]
pub mod __v1;

/// What generated code of format 2 calls. Users check such code in, so nothing here may change
/// its meaning: a generator that needs something different gets a module beside it.
#[doc(hidden)]
pub mod __v2 {
    pub use crate::cloning::{CloneIfAble, CloneNever, Cloner, clone_item};
    pub use crate::input::ascii;
    pub use crate::items::{action, confine, fallible_action, optional_value, text, value};
    pub use crate::pick::pick;
    pub use crate::scan::captures::{capture, fixed_capture};
    pub use crate::scan::direct::{
        DEFER, Fallback, Scanner, byte, char_width, choose, may_be_keyword, run_chars,
    };
    pub use crate::scan::masks::{Classifier, Masks};
    pub use crate::scan::quick::{Generated, scan, scan_apart};
    pub use crate::tables::automaton::{Automaton, Delimiter};
    pub use crate::tables::blocks::Blocks;
    pub use crate::tables::closers::Bound;
    pub use crate::tables::keywords::{Keywords, LongKeyword};
    pub use crate::tables::modes::{Mode, Modes};
    pub use crate::tables::table::{ByByte, Table};
    pub use crate::tables::{Match, classes::Classes, helper::Helper};
    pub use crate::vector::{Vector, run, run_pairs};
}

/// What generated code of format 3 calls, which is frozen in the same way. The names are those of
/// format 2, and a few more. Format 3 also sets items of the traits that have defaults, marks its
/// `choose` rules, and has scanners that report text that no rule matches.
#[doc(hidden)]
pub mod __v3 {
    pub use crate::__v2::*;
    pub use crate::array::BareStack;
    pub use crate::editable::{EqualIfAble, EqualNever, Pair, Storable};
    pub use crate::items::{BoundsHoldForAnyBuffer, Outcome, opener_len};
    pub use crate::scan::captures::{locate, opener_capture};
    pub use crate::scan::room::WithClosers;
    pub use crate::tables::closers::{CapturedCloser, Location, Opener, Part};
}
