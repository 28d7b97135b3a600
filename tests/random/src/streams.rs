//! Streams under random chunks, limits and failures.

use crate::model::Outcome;
use crate::scanning::compare;
use crate::subjects::{FromBytes, Tokens, outcome};
use fastrand::Rng;
use lexgen_runtime::{ColumnUnit, Lexer, ReadError, Reader, Stream};
use lexgen_tests::edits::position;
use std::io::{self, ErrorKind, Read};

/// The items and the last state. If there is a `lowering`, the limit drops to 1 after that many chunks.
fn feed<T: Tokens>(
    mut stream: Stream<'_, T, u32>,
    mut rest: &[u8],
    most: usize,
    lowering: Option<usize>,
    rng: &mut Rng,
) -> (Vec<Outcome>, u32) {
    let (mut items, mut chunks) = (Vec::new(), 0);
    while !rest.is_empty() {
        chunks += 1;
        rest = &rest[stream.push(&rest[..rng.usize(1..=most).min(rest.len())])..];
        // Sometimes more arrives while matches are still waiting.
        let wanted = if rng.u8(..4) == 0 { 1 } else { usize::MAX };
        items
            .extend(std::iter::from_fn(|| stream.next_token()).take(wanted).map(|it| outcome(&it)));
        if lowering == Some(chunks) {
            stream = stream.with_limit(1);
        }
    }
    stream.finish();
    items.extend(std::iter::from_fn(|| stream.next_token()).map(|it| outcome(&it)));
    (items, *stream.state())
}

/// A limit may cut the items short with an error, and changes none before that.
fn compare_limited(what: &str, items: &[Outcome], expected: &[Outcome]) -> Result<(), String> {
    match items.split_last() {
        Some(((last, _), before)) if last.starts_with("TokenTooLong") => {
            compare(what, before, &expected[..before.len().min(expected.len())])
        }
        _ => compare(what, items, expected),
    }
}

/// Gives its input in random pieces, between passing failures, and then fails for good.
struct Flaky<'a>(&'a [u8], Rng);

impl Read for Flaky<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.1.usize(..20) {
            0 => Err(ErrorKind::Interrupted.into()),
            1 => Err(ErrorKind::WouldBlock.into()),
            _ if self.0.is_empty() => Err(ErrorKind::ConnectionReset.into()),
            most => self.0.read(&mut buffer[..most]),
        }
    }
}

/// Gives its input in random pieces.
struct Trickle<'a>(&'a [u8], Rng);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..self.1.usize(1..9)])
    }
}

/// What comes before a failed read is right, and the error covers the rest.
fn check_failure<T: Tokens>(
    input: &[u8],
    expected: &[Outcome],
    rng: &mut Rng,
) -> Result<(), String> {
    let cut = rng.usize(..=input.len());
    let (mut reader, mut items) =
        (Reader::<T, _, u32>::with_state(Flaky(&input[..cut], rng.fork()), 0), Vec::new());
    let undecided = loop {
        match reader.next_token().ok_or("a failed read went unreported")? {
            Ok(token) => items.push(outcome(&Ok(token))),
            Err(ReadError::Lexical(error)) => items.push(outcome(&Err::<(T, _), _>(error))),
            Err(ReadError::Io { error, .. }) if error.kind() == ErrorKind::WouldBlock => {}
            Err(error) => break error.span(),
        }
    };
    let next = expected.get(items.len()).map_or(input.len(), |(_, span)| span.start);
    compare(
        "the span of a failed read",
        &[(undecided.start <= next, undecided.end)],
        &[(true, cut)],
    )?;
    compare(
        &format!("before a failed read at {cut}"),
        &items,
        &expected[..items.len().min(expected.len())],
    )
}

/// A reader's positions are those of the whole input, and its text is that of the item.
fn check_positions<T: Tokens>(input: &[u8], rng: &mut Rng) -> Result<(), String> {
    let is_text = T::Input::IS_TEXT;
    let units = [ColumnUnit::Bytes, ColumnUnit::Chars, ColumnUnit::Utf16];
    let unit = units[if is_text { rng.usize(..3) } else { 0 }];
    let mut lexer = Lexer::<T, u32>::new(T::Input::from_bytes(input), 0);
    let expected = std::iter::from_fn(|| {
        let (shown, span) = outcome(&lexer.next()?);
        Some((shown, position(input, span.start, unit), input[lexer.span()].to_vec()))
    });
    let reader = Reader::<T, _, u32>::with_state(Trickle(input, rng.fork()), 0);
    let mut reader = reader.with_positions().with_unit(unit);
    let actual = std::iter::from_fn(|| {
        let (item, position) = reader.next_token()?;
        let shown = match item {
            Ok((token, _)) => format!("{token:?}"),
            Err(ReadError::Lexical(error)) => format!("{:?}", error.kind()),
            Err(error) => format!("{error:?}"),
        };
        Some((shown, position, reader.text().as_ref().to_vec()))
    });
    compare(&format!("positions in {unit:?}"), &Vec::from_iter(actual), &Vec::from_iter(expected))
}

pub fn check<T: Tokens>(
    input: &[u8],
    expected: &[Outcome],
    state: u32,
    rng: &mut Rng,
) -> Result<(), String> {
    let fresh = || Stream::<T, u32>::with_state(0);
    for most in [1, 150] {
        let (items, last) = feed(fresh(), input, most, None, rng);
        compare(&format!("chunks of up to {most}"), &items, expected)?;
        compare("a stream's state", &[last], &[state])?;
    }
    let limit = rng.usize(1..120);
    let (whole, _) = feed(fresh().with_limit(limit), input, 1000, None, rng);
    compare_limited(&format!("the limit {limit}"), &whole, expected)?;
    let (fixed, _) =
        feed(Stream::<T, u32>::with_buffer(&mut vec![0; limit + 16], 0), input, 9, None, rng);
    compare(&format!("a fixed buffer for the limit {limit}"), &fixed, &whole)?;
    // A guard is undecided, if ever, just after a long token.
    for (_, span) in expected.iter().filter(|(_, span)| span.len() > 5).take(4) {
        let (items, _) = feed(fresh(), input, 1, Some(span.end + rng.usize(..2)), rng);
        compare_limited("a lowered limit", &items, expected)?;
    }
    check_positions::<T>(input, rng)?;
    check_failure::<T>(input, expected, rng)
}
