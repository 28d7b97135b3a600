//! Every way of running a lexer agrees with the model.

use crate::generate::{Generated, generate};
use crate::model::Model;
use crate::oracle::Oracle;
use crate::subjects::{Check, FromBytes, SUBJECTS, Subject, Tokens, outcome};
use crate::{calls, inputs, interpreted, streams};
use fastrand::Rng;
use lexgen_runtime::Lexer;
use std::fmt::Debug;

/// Names the first difference.
pub fn compare<T: PartialEq + Debug>(
    what: &str,
    actual: &[T],
    expected: &[T],
) -> Result<(), String> {
    match (0..=actual.len()).find(|&at| actual.get(at) != expected.get(at)) {
        Some(at) => Err(format!("{what}: got {:?} for {:?}", actual.get(at), expected.get(at))),
        None => Ok(()),
    }
}

pub fn check<T: Tokens>(
    oracle: &mut Oracle<'_>,
    input: &[u8],
    rng: &mut Rng,
) -> Result<(), String> {
    let (mut model, lexer) =
        (Model::new(input), Lexer::<T, u32>::new(T::Input::from_bytes(input), 0));
    let expected: Vec<_> = std::iter::from_fn(|| model.next(oracle)).collect();
    compare("iterating", &lexer.clone().map(|it| outcome(&it)).collect::<Vec<_>>(), &expected)?;
    calls::with_skipped(lexer.clone(), &expected)?;
    calls::at_random(lexer, oracle, rng)?;
    streams::check::<T>(input, &expected, model.state, rng)
}

fn check_inputs(seed: u64, generated: &Generated, check: Check, rounds: usize) {
    let (spec, rng) = (&generated.accepted, &mut Rng::with_seed(seed));
    let (mut oracle, source) = (Oracle::new(spec), spec.source());
    for round in 0..rounds {
        let input = match round % 3 {
            0 => inputs::noise(rng, spec.bytes),
            1 => inputs::walks(rng, &generated.compiled),
            _ => inputs::words(rng, &source),
        };
        if let Err(difference) = check(&mut oracle, &input, rng) {
            panic!("seed {seed}, {difference}\non \"{}\"\n{source}", input.escape_ascii());
        }
    }
}

#[test]
fn generated_lexers_agree_with_the_model() {
    for &Subject { seed, check } in SUBJECTS {
        check_inputs(seed, &generate(seed), check, 24);
    }
}

#[test]
fn tables_alone_agree_with_the_model() {
    let setting =
        |name, default| std::env::var(name).map_or(default, |it| it.parse().expect("a number"));
    let first = setting("LEXGEN_FIRST_TABLE_SEED", 1_000_000);
    for seed in first..first + setting("LEXGEN_TABLE_SPECS", 24) {
        let generated = std::rc::Rc::new(generate(seed));
        check_inputs(seed, &generated, interpreted::load(generated.clone()), 3);
    }
}
