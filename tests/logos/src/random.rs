//! Random enums, inputs and callers.

use crate::generate::{self, CHARACTERS};
use fastrand::Rng;

/// One thing that a caller does with a lexer.
#[derive(Debug, Clone, Copy)]
pub enum Step {
    Next,
    Bump,
    /// Takes two items from a clone.
    LookAhead,
    /// Goes on with a clone.
    Replace,
    /// Takes one item as another enum.
    Morph,
}

/// One enum, as one of the two derives compiled it.
pub struct Subject {
    pub seed: u64,
    pub has_assertions: bool,
    pub run: fn(&'static [u8], bool, &[Step]) -> Vec<String>,
}

mod ours {
    #![allow(dead_code, clippy::all, reason = "the enums are random")]
    use lexgen_logos as logos;
    include!("side.rs");
}

mod theirs {
    #![allow(
        dead_code,
        clippy::all,
        clippy::undocumented_unsafe_blocks,
        reason = "the enums are random"
    )]
    use ::logos;
    include!("side.rs");
}

/// Some are long enough for vectors, and some have runs that make an attempt fail far from its start.
fn input(rng: &mut Rng) -> Vec<u8> {
    let mut bytes = Vec::new();
    let most = rng.choice([3, 12, 90]).unwrap();
    for _ in 0..rng.usize(..=most) {
        let part = match rng.u8(..10) {
            0..4 => rng.choice(CHARACTERS).unwrap(),
            4 => rng.choice(["://", "//", "\\", "\r\n", "-1", "K"]).unwrap(),
            5..8 => rng.choice(["a", "b", "s", "k"]).unwrap(),
            _ => " ",
        };
        let count = if rng.u8(..40) == 0 { rng.usize(..80) } else { 1 };
        bytes.extend(part.repeat(count).bytes());
    }
    if rng.u8(..8) == 0 {
        bytes.insert(rng.usize(..=bytes.len()), 0xFF);
    }
    bytes
}

#[test]
fn random_enums_give_what_logos_gives() {
    let mut compared = 0;
    for (ours, theirs) in ours::SUBJECTS.iter().zip(theirs::SUBJECTS) {
        let rng = &mut Rng::with_seed(ours.seed);
        for round in 0..300 {
            lexgen_core::__AS_IF_OPTIMISED.set(round % 3 != 0);
            let input = &*input(rng).leak();
            // At the end of partial input, lexgen waits for what an assertion needs, and logos may not.
            let is_partial = rng.u8(..3) == 0 && !ours.has_assertions;
            let others = [Step::Bump, Step::LookAhead, Step::Replace, Step::Morph];
            let step = |_| if rng.u8(..8) == 0 { rng.choice(others).unwrap() } else { Step::Next };
            let steps: Vec<_> = (0..input.len().min(100) + 2).map(step).collect();
            let [mine, expected] = [ours, theirs].map(|side| (side.run)(input, is_partial, &steps));
            for (mine, expected) in mine.iter().zip(&expected) {
                assert_eq!(
                    mine,
                    expected,
                    "\nseed {}, partial: {is_partial}, input {:?}\n{}",
                    ours.seed,
                    String::from_utf8_lossy(input),
                    generate::accepted(ours.seed).source()
                );
            }
            compared += expected.len();
        }
    }
    assert!(compared > 1000 * ours::SUBJECTS.len());
}

#[test]
fn a_random_enum_compiles_if_logos_accepts_it_and_a_tie_is_refused() {
    let mut counts = [0; 2];
    for spec in (1000..1300).map(generate::any) {
        let source = spec.source();
        let expansion =
            lexgen_compiler::internal::derive_logos(source.parse().unwrap()).to_string();
        let (accepts, expected) =
            (!expansion.contains("compile_error"), generate::logos_accepts(&spec));
        // logos refuses some assertions at the start of a pattern that lexgen can honour.
        assert!(
            accepts == expected || (accepts && spec.has_assertions()),
            "{source}\n{expansion:.600}"
        );
        counts[usize::from(accepts)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}
