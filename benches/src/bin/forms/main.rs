//! `up_to`, `after` and `unescape`, beside logos with its best callbacks: `benches/run forms`.

mod go;
mod json;
mod template;

use lexgen_benches::inputs;
use lexgen_benches::race::Race;
use lexgen_runtime::Span;
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

type Files = fn() -> inputs::Found;

/// Takes each token in a loop. If asked, it returns a digest of the tokens.
#[inline(always)]
fn drain<T: Debug, E>(
    items: impl Iterator<Item = Result<(T, Span), E>>,
    wants_digest: bool,
) -> u64 {
    if wants_digest {
        return digest(&mut items.map(Result::ok));
    }
    let mut sum = 0;
    for item in items {
        match item {
            Ok((token, span)) => {
                black_box(&token);
                sum += span.start ^ span.end;
            }
            Err(_) => sum += 1,
        }
    }
    sum as u64
}

#[inline(never)]
fn digest(items: &mut dyn Iterator<Item = impl Debug>) -> u64 {
    let mut digest = DefaultHasher::new();
    items.for_each(|item| format!("{item:?}").hash(&mut digest));
    digest.finish()
}

fn main() -> Result<(), String> {
    let only = std::env::args().nth(1).unwrap_or_default();
    let go_sample = || inputs::go().map(|files| files.into_iter().step_by(16).collect());
    let rows: [(&str, Race, Files); 3] = [
        ("Templates, with `up_to`", template::RACE, inputs::templates),
        ("Go, with automatic semicolons", go::RACE, go_sample),
        ("JSON, with its strings unescaped", json::RACE, inputs::json),
    ];
    println!("| Work | Times logos | MB/s |\n|---|--:|--:|");
    for (name, race, files) in rows.into_iter().filter(|row| row.0.contains(&only)) {
        let texts = inputs::texts(files())?;
        let texts: Vec<_> = texts.iter().map(String::as_str).collect();
        race.compare(name, &texts)?;
        let figures = race.time(&texts);
        println!("| {name} | {:.2} | {:.0} |", figures.ratio, figures.speed);
    }
    Ok(())
}
