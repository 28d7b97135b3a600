//! The rows of the table: the shapes, the example lexers, and a reader.

use bench_rules::shapes::{COLLECTED, Cut, Group, SHAPES, SUMMED};
use lexgen_benches::race::Run;
use lexgen_examples::{c, squirrel};
use lexgen_runtime::Reader;
use std::hint::black_box;

#[allow(warnings, clippy::all, reason = "one template serves every shape")]
mod ours {
    include!(concat!(env!("OUT_DIR"), "/shapes.rs"));
}

/// logos's source of each shape, compiled with lexgen-logos.
#[allow(warnings, clippy::all, reason = "one template serves every shape")]
mod stand_in {
    include!(concat!(env!("OUT_DIR"), "/shapes_stand_in.rs"));
}

pub struct Row {
    pub name: &'static str,
    pub group: Group,
    pub cut: Cut,
    /// For Squirrel and for C: what is measured, and what it is measured against.
    pub runs: [[Run; 2]; 2],
    /// For the same two: the stand-in for logos, where logos has a twin of the row.
    pub stand_in: Option<[Run; 2]>,
    pub has_equal_tokens: bool,
}

fn collect<T>(tokens: impl Iterator<Item = lexgen_runtime::Item<T>>) -> u64 {
    black_box(tokens.filter_map(Result::ok).collect::<Vec<_>>()).len() as u64
}

/// Sums the tokens of the first shape from a `Reader`, as that shape does in memory.
macro_rules! read {
    ($module:ident) => {
        |text: &str, _| {
            use ours::$module::Token;
            let (mut reader, mut sum) = (Reader::<Token, _>::new(text.as_bytes()), 0_usize);
            while let Some(item) = reader.next_token() {
                let (token, span) = item.unwrap_or_else(|error| (Token::Error, error.span()));
                sum = sum.wrapping_add((token as usize ^ span.start) + span.end);
            }
            sum as u64
        }
    };
}

pub fn all() -> Vec<Row> {
    let shapes =
        SHAPES.iter().zip(ours::RUNS.iter().zip(bench_logos::shapes::RUNS)).zip(stand_in::RUNS);
    let mut rows: Vec<_> = shapes
        .map(|((shape, (ours, theirs)), stand_in)| Row {
            name: shape.name,
            group: shape.group,
            cut: shape.cut,
            runs: [0, 1].map(|language| [ours[language], theirs[language]]),
            stand_in: Some(*stand_in),
            has_equal_tokens: true,
        })
        .collect();
    let against = |name, runs: [Run; 2], other: &str, side: usize, has_equal_tokens| {
        let other = rows.iter().find(|row| row.name == other).expect("a shape of that name");
        let runs = [0, 1].map(|language| [runs[language], other.runs[language][side]]);
        Row {
            name,
            group: Group::Features,
            cut: Cut::Files,
            runs,
            stand_in: None,
            has_equal_tokens,
        }
    };
    let examples: [Run; 2] = [
        |text, _| collect(squirrel::Token::lexer(text.as_bytes())),
        |text, _| collect(c::Token::lexer(text)),
    ];
    let more = [
        against("The example lexers, collected", examples, COLLECTED, 1, false),
        against(
            "A Reader, against lexgen in memory",
            [read!(squirrel_0), read!(c_0)],
            SUMMED,
            0,
            true,
        ),
    ];
    rows.extend(more);
    rows
}
