//! Every way of running a generated lexer agrees with the oracle.

use crate::generate::generate;
use crate::inputs;
use crate::oracle::{Oracle, Outcome};
use fastrand::Rng;
use lexgen_runtime::{Item, Lexer, Piece, Scan, Stream, Streamable};
use std::fmt::Debug;

pub struct Subject {
    pub seed: u64,
    run: fn(&[u8], Way, &mut Rng) -> Vec<Outcome>,
}

#[derive(Debug, Clone, Copy)]
enum Way {
    Iterator,
    /// With `peek`, clones and `seek` in between.
    Restless,
    /// By the table-driven scanner alone.
    WithSkipped,
    /// In chunks of at most this many bytes.
    Chunks(usize),
}

macro_rules! subject {
    ($seed:literal, $token:ty) => {
        Subject {
            seed: $seed,
            run: |input, way, rng| run::<$token>(FromBytes::from(input), way, rng),
        }
    };
}

trait FromBytes {
    fn from(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).expect("text input")
    }
}

impl FromBytes for [u8] {
    fn from(bytes: &[u8]) -> &Self {
        bytes
    }
}

include!(concat!(env!("OUT_DIR"), "/subjects.rs"));

pub fn seeds() -> impl Iterator<Item = u64> {
    SUBJECTS.iter().map(|subject| subject.seed)
}

fn outcome(item: Item<impl Debug>) -> Outcome {
    match item {
        Ok((token, span)) => (format!("{token:?}"), span),
        Err(error) => (format!("{:?}", error.kind()), error.span()),
    }
}

fn run<'src, T>(input: &'src T::Input, way: Way, rng: &mut Rng) -> Vec<Outcome>
where
    T: Debug + Scan<'src, u32, Error = &'static str>,
    T: for<'buf> Streamable<u32, Error = &'static str, Token<'buf> = T>,
{
    let (mut lexer, mut outcomes) = (Lexer::<T, u32>::new(input, 0), Vec::new());
    match way {
        Way::Iterator => outcomes.extend(lexer.map(outcome)),
        Way::Restless => loop {
            match rng.u8(..8) {
                0 => lexer = lexer.clone(),
                1 if lexer.offset() < input.as_ref().len() => assert!(lexer.seek(lexer.offset())),
                2..5 => drop(lexer.peek()),
                _ => {}
            }
            let Some(item) = lexer.next() else { break };
            outcomes.push(outcome(item));
            assert_eq!(lexer.offset(), outcomes[outcomes.len() - 1].1.end);
        },
        Way::WithSkipped => {
            let mut covered = 0;
            for (piece, span) in lexer.with_skipped() {
                assert_eq!(std::mem::replace(&mut covered, span.end), span.start);
                match piece {
                    Piece::Token(token) => outcomes.push(outcome(Ok((token, span)))),
                    Piece::Error(error) => outcomes.push(outcome(Err::<(T, _), _>(error))),
                    Piece::Skipped => {}
                }
            }
            assert_eq!(covered, input.as_ref().len());
        }
        Way::Chunks(most) => {
            let (mut stream, mut rest) = (Stream::<T, u32>::with_state(0), input.as_ref());
            while !rest.is_empty() {
                rest = &rest[stream.push(&rest[..rng.usize(1..=most).min(rest.len())])..];
                // Sometimes more arrives while matches are still waiting.
                let wanted = if rng.u8(..4) == 0 { 1 } else { usize::MAX };
                outcomes
                    .extend(std::iter::from_fn(|| stream.next_token()).take(wanted).map(outcome));
            }
            stream.finish();
            outcomes.extend(std::iter::from_fn(|| stream.next_token()).map(outcome));
        }
    }
    outcomes
}

#[test]
fn generated_lexers_agree_with_the_oracle() {
    for Subject { seed, run } in SUBJECTS {
        let generated = generate(*seed);
        let (spec, rng) = (&generated.accepted, &mut Rng::with_seed(*seed));
        let (mut oracle, source) = (Oracle::new(spec), spec.source());
        for round in 0..36 {
            let input = match round % 3 {
                0 => inputs::noise(rng, spec.bytes),
                1 => inputs::walks(rng, &generated.compiled),
                _ => inputs::words(rng, &source),
            };
            let expected = oracle.lex(&input);
            for way in
                [Way::Iterator, Way::Restless, Way::WithSkipped, Way::Chunks(1), Way::Chunks(150)]
            {
                let actual = run(&input, way, rng);
                let at = (0..=actual.len()).find(|&at| actual.get(at) != expected.get(at));
                assert!(
                    at.is_none(),
                    "seed {seed}, {way:?}: got {:?} for {:?}\non \"{}\"\n{source}",
                    at.and_then(|at| actual.get(at)),
                    at.and_then(|at| expected.get(at)),
                    input.escape_ascii(),
                );
            }
        }
    }
}
