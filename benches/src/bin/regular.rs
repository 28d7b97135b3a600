//! Regular data and short texts beside logos: `benches/run regular`.

use bench_rules::regular::FORMATS;
use lexgen_benches::race::{Race, summary};

#[allow(warnings, clippy::all, reason = "one template serves every lexer")]
mod ours {
    include!(concat!(env!("OUT_DIR"), "/regular.rs"));
}

#[allow(warnings, clippy::all, reason = "one template serves every lexer")]
mod stand_in {
    include!(concat!(env!("OUT_DIR"), "/regular_stand_in.rs"));
}

/// How often a round lexes a short text.
const REPEATS: usize = 1000;

fn main() -> Result<(), String> {
    for (heading, is_short) in [("Regular data", false), ("A short text, again and again", true)] {
        println!("| {heading} | `lexer!` | Stand-in | MB/s |\n|---|--:|--:|--:|");
        let mut rows = Vec::new();
        for (index, format) in FORMATS.iter().enumerate().filter(|it| it.1.is_short == is_short) {
            let (ours, theirs) = (ours::RUNS[index], bench_logos::regular::RUNS[index]);
            let (race, text) =
                (Race { ours, theirs, stand_in: Some(stand_in::RUNS[index]) }, format.text());
            race.compare(format.name, &[&text])?;
            let figures = race.time(&vec![text.as_str(); if is_short { REPEATS } else { 1 }]);
            println!("| {} | {} |", format.name, figures.cells());
            rows.push(figures);
        }
        println!("\nOver {} inputs: {}\n", rows.len(), summary(&rows));
    }
    Ok(())
}
