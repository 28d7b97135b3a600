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

mod automata;
mod budget;
mod captures;
mod conflicts;
mod diagnostic;
mod emit;
#[cfg(feature = "files")]
mod files;
mod grammar;
#[cfg(feature = "logos")]
mod logos;
mod lower;
mod machine;
mod macro_entry;
#[cfg(feature = "files")]
mod obstacles;
mod pipeline;
mod plan;
mod probe;
mod slips;
mod sorting;
mod syntax;
mod warning;

#[cfg(feature = "files")]
pub use files::{Error, generate};

/// What lexgen's own macro, command and tests use. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::automata::{Automaton, alphabet::Alphabet, dfa::DEAD, dfa::Dfa};
    pub use crate::captures::{Captures, Extraction};
    pub use crate::conflicts::{Overlap, Precedence, Reason};
    pub use crate::diagnostic::{Diagnostic, Place};
    #[cfg(feature = "files")]
    pub use crate::files::{Expansion, Invocation, crate_root, on_a_large_stack};
    pub use crate::grammar::{
        Delimiter, Effect, Grammar, Guard, Literals, Part, Rule, Transition, quote_bytes,
    };
    #[cfg(feature = "logos")]
    pub use crate::logos::{derive as derive_logos, reader as logos};
    pub use crate::machine::{Choice, Machine};
    pub use crate::macro_entry::{expand_macro, expand_probe};
    #[cfg(feature = "files")]
    pub use crate::obstacles::{Obstacle, obstacles};
    pub use crate::pipeline::{Compiled, compile};
    pub use crate::syntax::{Conditions, Includes, Setting, SourceFile, flatten, mentions};
    pub use crate::warning::Warning;
}
