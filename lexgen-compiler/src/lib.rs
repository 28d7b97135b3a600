//! Generates lexgen lexers from a build script, for projects that do without the procedural macro.
//!
//! [`generate`] is the whole public interface. With `lexer!` invocations in `src/tokens.rs`, which
//! is not itself a module of the crate, `build.rs` is:
//!
//! ```no_run
//! # #[cfg(feature = "files")]
//! fn main() -> Result<(), lexgen_compiler::Error> {
//!     lexgen_compiler::generate("src/tokens.rs", "tokens.rs")
//! }
//! # #[cfg(not(feature = "files"))] fn main() {}
//! ```
//!
//! and the crate takes the result in with `include!(concat!(env!("OUT_DIR"), "/tokens.rs"));`.

#![cfg_attr(
    not(feature = "macro"),
    allow(dead_code, reason = "the derive needs only a part of the shared code")
)]

// A module imports only from the groups above its own. `pipeline` lists the stages.
mod shared;
mod warnings;

#[cfg(feature = "macro")]
mod lower;

mod emit;

#[cfg(feature = "macro")]
mod pipeline;

// The ways in: a build script or the command, `lexer!`, and `#[derive(Logos)]`.
#[cfg(feature = "files")]
mod files;
#[cfg(feature = "macro")]
mod in_macro;
#[cfg(feature = "logos")]
mod logos;

#[cfg(feature = "files")]
pub use files::{Error, generate};

/// What lexgen's own macro, command and tests use. It may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "files")]
    pub use crate::files::obstacles::{Obstacle, obstacles};
    #[cfg(feature = "files")]
    pub use crate::files::{Expansion, Invocation, crate_root, on_a_large_stack};
    #[cfg(feature = "macro")]
    pub use crate::in_macro::{expand_macro, expand_probe};
    #[cfg(feature = "logos")]
    pub use crate::logos::{Checked as CheckedEnum, Refused as RefusedEnum, check as check_enum};
    #[cfg(feature = "logos")]
    pub use crate::logos::{derive as derive_logos, derive_with_warnings, reader as logos};
    #[cfg(feature = "macro")]
    pub use crate::pipeline::{Compiled, compile};
    pub use crate::warnings::{Warning, Warnings};
    #[cfg(feature = "files")]
    pub use lexgen_automata as automata;
    pub use lexgen_automata::automata::{alphabet::Alphabet, dfa::DEAD, dfa::Dfa};
    pub use lexgen_automata::captures::{Captures, Extraction};
    pub use lexgen_automata::conflicts::{Overlap, Precedence, Reason};
    pub use lexgen_automata::grammar::{
        Anchor, Effect, Grammar, Literals, Part, Rule, Transition, quote_bytes,
    };
    pub use lexgen_automata::machine::{Choice, Machine};
    pub use lexgen_automata::plan::ModePlan;
    pub use lexgen_automata::simulation::{Fault, Simulation, Step};
    pub use lexgen_syntax::diagnostic::{Diagnostic, Place};
    pub use lexgen_syntax::{
        Conditions, Includes, Setting, SourceFile, flatten, mentions, without_shebang,
    };
}
