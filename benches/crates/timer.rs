//! Times each switched crate beside the published one. `run` builds this with both copies of each.

#[allow(dead_code, reason = "other benchmarks use the rest")]
#[path = "../src/timing.rs"]
mod timing;

use std::fmt::Debug;
use std::path::Path;
use timing::{Rounds, geometric_mean, time_each};

const ROUNDS: usize = if cfg!(debug_assertions) { 11 } else { 101 };

/// Lexes one file, and gives each item to the log if there is one.
type Driver<'text> = Box<dyn Fn(Option<&mut dyn FnMut(&dyn Debug)>) + 'text>;

type Prepare = for<'text> fn(&'text str) -> Driver<'text>;

struct Row {
    name: &'static str,
    /// With the crate's wrapper, and for its bare enum. Each has the switched crate, and then the published one.
    drivers: [[Prepare; 2]; 2],
}

macro_rules! row {
    ($name:literal, $($side:ident),*) => {
        Row {
            name: $name,
            drivers: [
                [$(|text| Box::new($side::driver::prepare(text))),*],
                [$(|text| Box::new($side::driver::prepare_bare(text))),*],
            ],
        }
    };
}

/// The files that are UTF-8, in a fixed order.
fn read(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().expect("`run` gathers the inputs");
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths.iter().flat_map(std::fs::read_to_string).collect()
}

fn items(driver: &Driver<'_>) -> Vec<String> {
    let mut items = Vec::new();
    driver(Some(&mut |item| items.push(format!("{item:?}"))));
    items
}

/// The number of items, if both sides give the same ones.
fn compare([ours, theirs]: &[Vec<Driver<'_>>; 2]) -> Result<usize, String> {
    let mut count = 0;
    for (ours, theirs) in ours.iter().zip(theirs) {
        let (ours, theirs) = (items(ours), items(theirs));
        if let Some(at) = (0..=ours.len()).find(|&at| ours.get(at) != theirs.get(at)) {
            return Err(format!("lexgen gives {:?}, and logos {:?}", ours.get(at), theirs.get(at)));
        }
        count += ours.len();
    }
    Ok(count)
}

/// The rounds of each row with one of its pairs of drivers, and the number of items that were compared.
fn time(rows: &[Row], texts: &[Vec<String>], pair: usize) -> Result<Vec<(Rounds, usize)>, String> {
    let (mut drivers, mut results) = (Vec::new(), Vec::new());
    for (row, texts) in rows.iter().zip(texts) {
        let sides =
            row.drivers[pair].map(|prepare| texts.iter().map(|text| prepare(text)).collect());
        let count = compare(&sides).map_err(|difference| format!("{}: {difference}", row.name))?;
        results.push((Rounds(Vec::new()), count));
        drivers.push(sides);
    }

    // Every other crate runs between two passes over one input, so that the branch predictor
    // cannot learn a small input by heart. The input is then read into the cache, so that neither
    // side pays for that, and the sides take turns at going first.
    for round in 0..ROUNDS {
        for ((sides, texts), (rounds, _)) in drivers.iter().zip(texts).zip(&mut results) {
            std::hint::black_box(texts.iter().flat_map(|text| text.bytes()).max());
            let mut seconds = vec![0.0; 2];
            for side in [round % 2, 1 - round % 2] {
                seconds[side] = time_each(&sides[side], |driver| driver(None));
            }
            rounds.0.push(seconds);
        }
    }
    Ok(results)
}

fn main() -> Result<(), String> {
    let inputs = std::env::args().nth(1).ok_or("expected the folder of inputs")?;
    let rows = include!("rows.rs");
    let texts = rows.each_ref().map(|row| read(&Path::new(&inputs).join(row.name)));
    let [wrapped, bare] = [time(&rows, &texts, 0)?, time(&rows, &texts, 1)?];

    println!("| Crate | Times logos | The bare enum | MB/s | Bare MB/s | Input | Equal items |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (index, row) in rows.iter().enumerate() {
        let bytes = texts[index].iter().map(String::len).sum();
        let both = [&wrapped[index].0, &bare[index].0];
        let ratios = both.map(|rounds| format!("{:.2}", rounds.ratio(0, 1))).join(" | ");
        let speeds = both.map(|rounds| format!("{:.0}", rounds.speed(0, bytes))).join(" | ");
        let (name, count, kilobytes) = (row.name, wrapped[index].1, bytes as f64 / 1e3);
        println!("| {name} | {ratios} | {speeds} | {kilobytes:.0} KB | {count} |");
    }
    println!();
    for (name, results) in [("crates", wrapped), ("bare enums", bare)] {
        let ratios: Vec<_> = results.iter().map(|(rounds, _)| rounds.ratio(0, 1)).collect();
        let worst = ratios.iter().copied().fold(f64::INFINITY, f64::min);
        println!(
            "Over {} {name}: mean {:.2}, worst {worst:.2}",
            ratios.len(),
            geometric_mean(&ratios)
        );
    }
    Ok(())
}
