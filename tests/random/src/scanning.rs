//! Every way of running a lexer agrees with the model.

use crate::generate::{Generated, generate};
use crate::model::Model;
use crate::oracle::Oracle;
use crate::subjects::{Checks, FromBytes, SUBJECTS, Subject, Tokens, outcome};
use crate::{calls, documents, inputs, interpreted, streams, whole};
use fastrand::Rng;
use lexgen_runtime::{__AS_IF_OPTIMISED, Lexer};
use std::fmt::Debug;

/// With 28 rounds, the long input fills up to two windows.
const LONG_INPUT_PER_ROUND: usize = 1300;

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
    // A call may cost a vector or a block beyond what it has to read, and no more.
    calls::at_random(lexer.clone(), oracle, rng)?;
    whole::check(lexer, &expected, model.state, oracle, rng)?;
    documents::check::<T>(input, 8, rng)?;
    streams::check::<T>(input, &expected, model.state, rng)
}

fn check_inputs(seed: u64, generated: &Generated, checks: Checks, rounds: usize) {
    let (spec, rng) = (&generated.accepted, &mut Rng::with_seed(seed));
    let (mut oracle, source) = (Oracle::new(spec), spec.source());
    let report = |input: &[u8], result: Result<(), String>| {
        if let Err(difference) = result {
            let build = if __AS_IF_OPTIMISED.get() { "optimised" } else { "unoptimised" };
            panic!(
                "seed {seed}, as if {build}, {difference}\non \"{}\"\n{source}",
                input.escape_ascii()
            );
        }
    };
    let make_input = |rng: &mut Rng, sort: usize| match sort % 3 {
        0 => inputs::noise(rng, spec.bytes),
        1 => inputs::walks(rng, &generated.compiled),
        _ => inputs::words(rng, &source),
    };
    for round in 0..rounds {
        let input = make_input(rng, round);
        __AS_IF_OPTIMISED.set(round % 4 != 2);
        report(&input, (checks.short)(&mut oracle, &input, rng));
    }
    __AS_IF_OPTIMISED.set(true);
    let (mut input, len) = (Vec::new(), rng.usize(..rounds * LONG_INPUT_PER_ROUND));
    while input.len() < len {
        let sort = rng.usize(..3);
        input.extend(make_input(rng, sort));
    }
    report(&input, (checks.long)(&input, spec.parents.len(), rng));
}

#[test]
fn generated_lexers_agree_with_the_model() {
    for &Subject { seed, checks } in SUBJECTS {
        check_inputs(seed, &generate(seed), checks, 28);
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
