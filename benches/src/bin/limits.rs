//! Checks that the macro accepts or refuses any specification within its stated time and memory.
//!
//! Each family of specifications grows by half until it is far past the limits. Each size runs in a
//! process of its own, under a cap on memory. Build this unoptimised, as cargo builds macros.

#[path = "../../../tests/src/growing.rs"]
mod growing;

use growing::{FAMILIES, Family};
use lexgen_benches::timing::timed;
use std::process::{Command, ExitCode};

const MOST_SECONDS: f64 = 5.0;
const MOST_KIB: usize = 1_000_000;

/// What one expansion took.
struct Cost {
    is_accepted: bool,
    seconds: f64,
    kib: usize,
}

/// Expands one specification, and prints its `Cost`. Making the tokens is rustc's work, and is not timed.
fn expand(family: &Family, size: usize) -> Option<()> {
    let tokens = format!("[runtime] enum T {{ {} }}", (family.items)(size)).parse().ok()?;
    let (seconds, code) = timed(|| lexgen_compiler::internal::expand_macro(tokens));
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kib = status.split("VmHWM:").nth(1)?.split_whitespace().next()?;
    println!("{} {seconds} {kib}", !lexgen_compiler::internal::mentions(code, "compile_error"));
    Some(())
}

/// `None` if the process ran out of memory, or of four times the time allowed.
fn measure(family: usize, size: usize) -> Option<Cost> {
    let script = format!(
        "ulimit -v {MOST_KIB} -t {}; exec \"$0\" --one {family} {size}",
        4.0 * MOST_SECONDS
    );
    let output =
        Command::new("bash").args(["-c", &script]).arg(std::env::current_exe().ok()?).output();
    let output = String::from_utf8(output.ok()?.stdout).ok()?;
    let [is_accepted, seconds, kib] = output.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    Some(Cost {
        is_accepted: is_accepted == "true",
        seconds: seconds.parse().ok()?,
        kib: kib.parse().ok()?,
    })
}

/// Prints a family's row, and returns whether every size was within the limits.
fn report(index: usize, Family { name, most, .. }: &Family) -> bool {
    let (mut accepted, mut slowest, mut kib) = (0, (0.0, 0), 0);
    let sizes = std::iter::successors(Some(*most), |size| Some(size * 2 / 3));
    for size in sizes.take_while(|&size| size > 0) {
        let Some(cost) = measure(index, size) else {
            println!("| {name} | | past the cap at {size} | |");
            return false;
        };
        kib = kib.max(cost.kib);
        if cost.seconds > slowest.0 {
            slowest = (cost.seconds, size);
        }
        // Below a size that is accepted, less can only cost less.
        if cost.is_accepted {
            accepted = size;
            break;
        }
    }
    println!("| {name} | {accepted} | {:.1} s, at {} | {} MB |", slowest.0, slowest.1, kib / 1000);
    slowest.0 <= MOST_SECONDS
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let is_fine = match &arguments[..] {
        [flag, family, size] if flag == "--one" => {
            let family = family.parse().ok().and_then(|index: usize| FAMILIES.get(index));
            family.zip(size.parse().ok()).and_then(|(family, size)| expand(family, size)).is_some()
        }
        words => {
            println!(
                "| Number of | Largest accepted | Longest time | Most memory |\n|---|--:|--:|--:|"
            );
            let is_chosen = |family: &Family| words.iter().all(|word| family.name.contains(word));
            let chosen = FAMILIES.iter().enumerate().filter(|(_, family)| is_chosen(family));
            chosen.filter(|&(index, family)| !report(index, family)).count() == 0
        }
    };
    if is_fine { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
