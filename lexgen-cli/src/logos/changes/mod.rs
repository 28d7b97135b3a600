//! The inputs on which an older logos gives other tokens than the stand-in.
//!
//! Before 0.16, logos did not always match what its patterns say, and its faults depend on the shape of
//! its generated code. So nothing here imitates those faults. The old version's own generator writes the
//! scanner, and the command runs what was written.
//!
//! | File | Job |
//! |---|---|
//! | `generator` | Has the old generator write a scanner for the enum's patterns. |
//! | `reading` | Turns that Rust code into states. |
//! | `old` | Runs those states. |
//! | `new` | Scans as the stand-in does. |
//! | `search` | Runs both scanners side by side, on every input that leads them somewhere new. |

mod generator;
mod new;
mod old;
mod reading;
mod search;

pub use generator::print_scanner;

use super::version::Release;
use lexgen_compiler::internal::CheckedEnum;
use std::ops::Range;

/// What a scanner makes of some text. No callback runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// A match, with the index of its effect. Patterns of one variant with one callback share an effect.
    Token(usize),
    Skip,
    Error,
    /// The lexer ends although input is left.
    End,
    /// The lexer never gets any further.
    Stuck,
}

#[derive(Clone, PartialEq)]
pub struct Item {
    pub outcome: Outcome,
    pub span: Range<usize>,
}

/// An input on which the two lexers differ, with the items of each.
pub struct Change {
    pub input: Vec<u8>,
    pub before: Vec<Item>,
    pub after: Vec<Item>,
}

pub struct Found {
    /// Changes of tokens come first, and then changes in the length of an error.
    pub changes: Vec<Change>,
    /// Whether the search stopped at its limit.
    pub stopped: bool,
}

/// Fails with the cause if the old version cannot build the enum.
pub fn find(checked: &CheckedEnum<'_>, release: Release) -> Result<Found, String> {
    let code = generator::scanner_code(&checked.definition, release)?;
    let outcome = |leaf| checked.effect_of(leaf).map_or(Outcome::Skip, Outcome::Token);
    let outcomes: Vec<_> = (0..checked.definition.leaves.len()).map(outcome).collect();
    let old = reading::read(code, &outcomes, checked.definition.is_text())
        .ok_or("its generator wrote code of an unknown form")?;
    Ok(search::search(&old, &new::Scanner::new(checked, &outcomes)))
}
