//! Runs of calls on a lexer, each compared with the model.

use crate::model::{Model, Outcome};
use crate::oracle::Oracle;
use crate::scanning::compare;
use crate::spec::Transition;
use crate::subjects::{Tokens, outcome};
use fastrand::Rng;
use lexgen_runtime::{__steps, Lexer, Piece};

const CALLS: usize = 80;
/// The number of steps that a call may take beyond what it has to read.
const SLACK: usize = 64;

/// The items are those expected, and the pieces cover the rest of the input.
pub fn with_skipped<T: Tokens>(
    lexer: Lexer<'_, T, u32, impl Sized>,
    expected: &[Outcome],
) -> Result<(), String> {
    let (mut covered, len, mut items) = (lexer.offset(), lexer.input().as_ref().len(), Vec::new());
    for (piece, span) in lexer.with_skipped() {
        compare(
            "the start of a piece",
            &[span.start],
            &[std::mem::replace(&mut covered, span.end)],
        )?;
        match piece {
            Piece::Token(token) => items.push(outcome(&Ok((token, span)))),
            Piece::Error(error) => items.push(outcome(&Err::<(T, _), _>(error))),
            Piece::Skipped => {}
        }
    }
    compare("the end of the pieces", &[covered], &[len]).and(compare(
        "with_skipped",
        &items,
        expected,
    ))
}

pub fn at_random<T: Tokens>(
    mut lexer: Lexer<'_, T, u32, impl Sized>,
    oracle: &mut Oracle<'_>,
    rng: &mut Rng,
) -> Result<(), String> {
    let (input, modes) = (lexer.input().as_ref(), oracle.spec.parents.len());
    let (mut model, mut history) = (Model::new(input), Vec::new());
    let (steps, examined) = (__steps(), oracle.examined);
    for _ in 0..CALLS {
        let (call, mode) = (rng.u8(..24), rng.usize(..modes));
        let offset = match rng.u8(..4) {
            0 => rng.usize(..=input.len() + 1),
            1 => model.last.start,
            _ => model.place.pos + rng.usize(..3),
        };
        history.push((call, mode, offset));
        let is_valid = model.is_boundary(oracle, offset);
        let agrees = match call {
            0..10 => lexer.next().as_ref().map(outcome) == model.next(oracle),
            10..16 => lexer.peek().map(outcome) == model.peek(oracle),
            16 | 17 => {
                lexer = lexer.clone();
                true
            }
            18 => lexer.seek(offset) == is_valid.then(|| model.seek(offset)).is_some(),
            19 if offset > model.place.pos => {
                let bytes = offset - model.place.pos;
                lexer.consume(bytes).is_some() == is_valid.then(|| model.consume(bytes)).is_some()
            }
            20 => lexer.push(T::mode(mode)).is_ok() == model.steer(Transition::Push(mode)),
            21 => lexer.pop().is_ok() == model.steer(Transition::Pop),
            22 => {
                lexer = lexer.morph();
                model.morph();
                true
            }
            _ => {
                lexer.goto(T::mode(mode));
                model.steer(Transition::Goto(mode))
            }
        };
        if model.is_past_promise {
            return Ok(());
        }
        let place = &model.place;
        let actual =
            (true, lexer.offset(), lexer.span(), *lexer.state(), lexer.mode(), lexer.depth() + 1);
        let current = T::mode(place.modes[place.modes.len() - 1]);
        let expected =
            (agrees, place.pos, model.last.clone(), model.state, current, place.modes.len());
        if actual != expected {
            return Err(format!("after the calls {history:?}: got {actual:?} for {expected:?}"));
        }
    }
    let (steps, allowed) = (__steps() - steps, 12 * (oracle.examined - examined) + SLACK * CALLS);
    if steps > allowed as u64 {
        return Err(format!("the calls {history:?} took {steps} steps, and {allowed} are allowed"));
    }
    lexer.peek();
    model.peek(oracle);
    if model.is_past_promise {
        return Ok(());
    }
    with_skipped(lexer, &std::iter::from_fn(|| model.next(oracle)).collect::<Vec<_>>())
}
