//! Times each switched crate beside the published one. `run` builds this with both copies of each.

#[allow(dead_code, reason = "other benchmarks use the rest")]
#[path = "../src/timing.rs"]
mod timing;

use std::fmt::Debug;
use std::path::Path;
use timing::{Rounds, geometric_mean, time_each};

const ROUNDS: usize = 101;

/// Lexes one file, and gives each item to the log if there is one.
type Driver<'text> = Box<dyn Fn(Option<&mut dyn FnMut(&dyn Debug)>) + 'text>;

struct Row {
    name: &'static str,
    /// For the switched crate, and for the published one.
    drivers: [for<'text> fn(&'text str) -> Driver<'text>; 2],
}

macro_rules! row {
    ($name:literal, $($side:ident),*) => {
        Row { name: $name, drivers: [$(|text| Box::new($side::driver::prepare(text))),*] }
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

fn main() -> Result<(), String> {
    let inputs = std::env::args().nth(1).ok_or("expected the folder of inputs")?;
    let rows = include!("rows.rs");
    let texts = rows.each_ref().map(|row| read(&Path::new(&inputs).join(row.name)));
    let (mut drivers, mut counts) = (Vec::new(), Vec::new());
    for (row, texts) in rows.iter().zip(&texts) {
        let sides = row.drivers.map(|prepare| texts.iter().map(|text| prepare(text)).collect());
        counts.push(compare(&sides).map_err(|difference| format!("{}: {difference}", row.name))?);
        drivers.push(sides);
    }

    // Every other crate runs between two passes over one input, so that the branch predictor
    // cannot learn a small input by heart. The input is then read into the cache, so that neither
    // side pays for that, and the sides take turns at going first.
    let mut times: Vec<_> = rows.iter().map(|_| Rounds(Vec::new())).collect();
    for round in 0..ROUNDS {
        for ((sides, texts), times) in drivers.iter().zip(&texts).zip(&mut times) {
            std::hint::black_box(texts.iter().flat_map(|text| text.bytes()).max());
            let mut pair = vec![0.0; 2];
            for side in [round % 2, 1 - round % 2] {
                pair[side] = time_each(&sides[side], |driver| driver(None));
            }
            times.0.push(pair);
        }
    }

    println!("| Crate | Times logos | MB/s | Input | Equal items |\n|---|--:|--:|--:|--:|");
    let mut ratios = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let bytes = texts[index].iter().map(String::len).sum();
        let (speed, ratio) = (times[index].speed(0, bytes), times[index].ratio(0, 1));
        let (name, count, kilobytes) = (row.name, counts[index], bytes as f64 / 1e3);
        println!("| {name} | {ratio:.2} | {speed:.0} | {kilobytes:.0} KB | {count} |");
        ratios.push(ratio);
    }
    let mean = geometric_mean(&ratios);
    let worst = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    println!("\nOver {} crates: mean {mean:.2}, worst {worst:.2}", ratios.len());
    Ok(())
}
