//! Lexers that are drawn from seeds, beside logos: `[SEEDS=0..200] benches/run drawn`.
//!
//! It prints the slowest few, and then the mean for each idiom, which shows what the slow lexers have in common.

use bench_rules::drawn::{Drawn, LANGUAGES};
use lexgen_benches::inputs;
use lexgen_benches::race::{Figures, Race, summary};
use lexgen_benches::timing::geometric_mean;
use std::collections::BTreeMap;

#[allow(warnings, clippy::all, reason = "one template serves every lexer")]
mod ours {
    include!(concat!(env!("OUT_DIR"), "/drawn.rs"));
}

#[allow(warnings, clippy::all, reason = "one template serves every lexer")]
mod stand_in {
    include!(concat!(env!("OUT_DIR"), "/drawn_stand_in.rs"));
}

/// How many lexers and how many idioms are listed.
const SLOWEST: usize = 12;

/// Under a megabyte of real files for each of the `LANGUAGES`.
fn texts() -> Result<[Vec<String>; 4], String> {
    let script = inputs::texts(inputs::fetched(&["js"]))?.remove(0);
    let lines = script.split_inclusive('\n').skip(40_000).take(14_000).collect();
    let sql = inputs::texts(inputs::fetched(&["sql"]))?;
    Ok([inputs::texts(inputs::squirrel())?, inputs::c_sample()?, vec![lines], sql])
}

fn slower_side(figures: &Figures) -> f64 {
    figures.stand_in.into_iter().fold(figures.ratio, f64::min)
}

fn main() -> Result<(), String> {
    let (texts, mut rows) = (texts()?, Vec::new());
    let mut by_idiom = BTreeMap::<_, Vec<_>>::new();
    for (index, seed) in ours::SEEDS.enumerate() {
        let Drawn { language, idioms, .. } = Drawn::new(seed);
        let name = format!("Seed {seed}, {}: {}", LANGUAGES[language], idioms.join(", "));
        let texts: Vec<_> = texts[language].iter().map(String::as_str).collect();
        let (ours, theirs) = (ours::RUNS[index], bench_logos::drawn::RUNS[index]);
        let race = Race { ours, theirs, stand_in: Some(stand_in::RUNS[index]) };
        race.compare(&name, &texts)?;
        let figures = race.time(&texts);
        for idiom in idioms.into_iter().chain([LANGUAGES[language].into()]) {
            by_idiom.entry(idiom).or_default().push(figures.ratio);
        }
        rows.push((name, figures));
    }

    rows.sort_by(|a, b| slower_side(&a.1).total_cmp(&slower_side(&b.1)));
    println!("| The slowest lexers | `lexer!` | Stand-in | MB/s |\n|---|--:|--:|--:|");
    for (name, figures) in rows.iter().take(SLOWEST) {
        println!("| {name} | {} |", figures.cells());
    }
    let mut means: Vec<_> =
        by_idiom.iter().map(|(it, all)| (geometric_mean(all), it, all.len())).collect();
    means.sort_by(|a, b| a.0.total_cmp(&b.0));
    println!("\n| The slowest idioms | Mean of `lexer!` | Lexers |\n|---|--:|--:|");
    for (mean, idiom, count) in means.iter().take(SLOWEST) {
        println!("| {idiom} | {mean:.2} | {count} |");
    }
    let figures: Vec<_> = rows.into_iter().map(|row| row.1).collect();
    println!("\nOver {} drawn lexers: {}", figures.len(), summary(&figures));
    Ok(())
}
