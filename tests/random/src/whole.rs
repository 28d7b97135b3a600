//! `fill` and `buffered` give what iterating gives, with every form of the lanes.

use crate::model::Outcome;
use crate::oracle::Oracle;
use crate::scanning::compare;
use crate::subjects::{FromBytes, Tokens, outcome};
use crate::{calls, documents};
use fastrand::Rng;
use lexgen_runtime::__tuning::{Form, SETTINGS, Settings};
use lexgen_runtime::{Lexer, Piece};

/// Runs a check with a random form and table, and names those if it fails. A form that this processor
/// lacks stands for its best one.
pub fn with_lanes(
    forced_window: Option<usize>,
    rng: &mut Rng,
    check: impl FnOnce(&mut Rng) -> Result<(), String>,
) -> Result<(), String> {
    let limit = [Form::Scalar, Form::Shuffle, Form::Compress][rng.usize(..3)];
    let settings = Settings { limit, may_be_narrow: rng.bool(), forced_window };
    SETTINGS.set(settings);
    check(rng).map_err(|difference| format!("with {settings:?}, {difference}"))
}

/// Takes some items one by one, perhaps peeks, and has `fill` take the rest.
fn fill<T: Tokens>(
    mut lexer: Lexer<'_, T, u32>,
    expected: &[Outcome],
    state: u32,
    rng: &mut Rng,
) -> Result<(), String> {
    let mut plain = lexer.clone();
    plain.by_ref().for_each(drop);
    let taken = if rng.bool() { 0 } else { rng.usize(..=expected.len().min(5)) };
    lexer.by_ref().take(taken).for_each(drop);
    if rng.bool() {
        lexer.peek();
    }
    // What the arrays held before must leave no trace.
    let mut tokens = lexer.clone().tokens();
    lexer.fill(&mut tokens);

    let is_token = |(text, _): &Outcome| text.starts_with('R') || text == "Chosen";
    let (expected_tokens, errors): (Vec<_>, Vec<_>) =
        expected[taken..].iter().cloned().partition(is_token);
    let actual: Vec<_> = tokens.iter().map(|it| outcome(&Ok(it))).collect();
    compare("the tokens of fill", &actual, &expected_tokens)?;
    let actual: Vec<_> =
        tokens.errors().iter().map(|it| outcome(&Err::<(T, _), _>(it.clone()))).collect();
    compare("the errors of fill", &actual, &errors)?;
    compare(
        "the lexer after fill",
        &[(*lexer.state(), lexer.span(), lexer.offset(), lexer.next().is_none())],
        &[(state, plain.span(), lexer.input().as_ref().len(), true)],
    )
}

/// Compares with the model. Windows are forced, and small, so that a short input has many of them.
pub fn check<T: Tokens>(
    lexer: Lexer<'_, T, u32>,
    expected: &[Outcome],
    state: u32,
    oracle: &mut Oracle<'_>,
    rng: &mut Rng,
) -> Result<(), String> {
    let window = if rng.bool() { rng.usize(1..40) } else { rng.usize(1..2000) };
    with_lanes(Some(window), rng, |rng| {
        fill(lexer.clone(), expected, state, rng)?;
        let items: Vec<_> = lexer.clone().buffered().map(|it| outcome(&it)).collect();
        compare("buffered", &items, expected)?;
        calls::with_skipped(lexer.clone().buffered(), expected)?;
        calls::at_random(lexer.buffered(), oracle, rng)
    })
}

/// Makes many calls, most of them to `next`, and describes the lexer after each.
fn steer<T: Tokens>(
    mut lexer: Lexer<'_, T, u32, impl Sized>,
    modes: usize,
    mut rng: Rng,
) -> Vec<(Option<Outcome>, usize, u32)> {
    let (rarity, mut history) = (rng.u32(10..2000), Vec::new());
    for _ in 0..lexer.input().as_ref().len() / 4 {
        let distance = 1 << rng.u32(..12);
        let (distance, mode) = (rng.usize(..distance), T::mode(rng.usize(..modes)));
        match rng.u32(..rarity) {
            0 => drop(lexer.seek(lexer.offset().saturating_sub(distance))),
            1 => drop(lexer.consume(distance)),
            2 => lexer.goto(mode),
            3 => drop(lexer.pop()),
            4 => lexer = lexer.clone(),
            _ => {}
        }
        let item = if rng.u8(..4) == 0 {
            lexer.peek().map(outcome)
        } else {
            lexer.next().as_ref().map(outcome)
        };
        history.push((item, lexer.offset(), *lexer.state()));
    }
    history
}

fn pieces<T: Tokens>(lexer: Lexer<'_, T, u32, impl Sized>) -> Vec<(bool, std::ops::Range<usize>)> {
    lexer.with_skipped().map(|(piece, span)| (matches!(piece, Piece::Skipped), span)).collect()
}

/// For input that fills whole windows. The model takes quadratic time, so plain iteration stands in
/// for it, having been compared with it on short input.
pub fn check_long<T: Tokens>(input: &[u8], modes: usize, rng: &mut Rng) -> Result<(), String> {
    let lexer = || Lexer::<T, u32>::new(T::Input::from_bytes(input), 0);
    let mut plain = lexer();
    let expected: Vec<_> = plain.by_ref().map(|it| outcome(&it)).collect();
    with_lanes(Some(usize::MAX), rng, |rng| fill(lexer(), &expected, *plain.state(), rng))?;
    documents::check::<T>(&input[..T::Input::floor(input, 2000)], 6, rng)?;
    with_lanes(None, rng, |rng| {
        let calls = rng.fork();
        let steered = steer(lexer().buffered(), modes, calls.clone());
        compare("steering", &steered, &steer(lexer(), modes, calls))?;
        compare("the pieces", &pieces(lexer().buffered()), &pieces(lexer()))
    })
}
