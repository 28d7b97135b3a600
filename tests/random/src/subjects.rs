//! The batch of specifications that went through the macro.

use crate::model::Outcome;
use crate::oracle::Oracle;
use fastrand::Rng;
use lexgen_runtime::{Editable, Item, Scan, Streamable};
use std::fmt::Debug;

/// A token enum of a random specification.
pub trait Tokens:
    Debug
    + for<'src> Scan<'src, u32, Error = &'static str, Input: FromBytes>
    + for<'buf> Streamable<u32, Error = &'static str, Token<'buf> = Self>
    + Editable<u32, Stored = Self>
{
    fn mode(index: usize) -> Self::Mode;
}

pub trait FromBytes {
    const IS_TEXT: bool = false;

    fn from_bytes(bytes: &[u8]) -> &Self;

    /// The last offset up to `at` that is within `bytes` and splits no character.
    fn floor(bytes: &[u8], at: usize) -> usize {
        at.min(bytes.len())
    }
}

impl FromBytes for str {
    const IS_TEXT: bool = true;

    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).expect("text input")
    }

    fn floor(bytes: &[u8], at: usize) -> usize {
        let text = Self::from_bytes(bytes);
        (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

pub fn outcome(item: &Item<impl Debug>) -> Outcome {
    match item {
        Ok((token, span)) => (format!("{token:?}"), span.clone()),
        Err(error) => (format!("{:?}", error.kind()), error.span()),
    }
}

/// What went wrong, if anything.
type Verdict = Result<(), String>;

/// The checks of one token enum.
#[derive(Clone, Copy)]
pub struct Checks {
    /// Puts one input to every use, beside the model.
    pub short: fn(&mut Oracle<'_>, &[u8], &mut Rng) -> Verdict,
    /// For an input that is too long for the model, given the number of modes.
    pub long: fn(&[u8], usize, &mut Rng) -> Verdict,
}

impl Checks {
    pub const fn of<T: Tokens>() -> Self {
        Self { short: crate::scanning::check::<T>, long: crate::whole::check_long::<T> }
    }
}

pub struct Subject {
    pub seed: u64,
    pub checks: Checks,
}

#[allow(unused_macros, reason = "a run through the tables alone has no subjects")]
macro_rules! subject {
    ($seed:literal, $token:ty, $($mode:path),+) => {{
        #[expect(non_local_definitions, reason = "one macro call makes a subject")]
        impl Tokens for $token {
            fn mode(index: usize) -> Self::Mode {
                [$($mode),+][index]
            }
        }
        Subject { seed: $seed, checks: Checks::of::<$token>() }
    }};
}

include!(concat!(env!("OUT_DIR"), "/subjects.rs"));

pub fn seeds() -> impl Iterator<Item = u64> {
    SUBJECTS.iter().map(|subject| subject.seed)
}
