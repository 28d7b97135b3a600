//! Closers that depend on their openers, beside logos with a callback over memchr: `benches/run closers`.

#[expect(dead_code, reason = "only `Debug` reads the values")]
mod lexers;

use lexers::{OurLua, OurRaw, Search, TheirLua, TheirRaw};
use lexgen_benches::inputs;
use lexgen_benches::timing::{Rounds, geometric_mean, time_each};
use real_logos::Logos;
use std::fmt::Debug;
use std::hint::black_box;

const ROUNDS: usize = 21;

/// How many bytes of real text each row of strings alone cuts into strings.
const CUT: usize = 2_000_000;

/// Lexes a text, and adds each token to a log if there is one.
type Run = fn(&str, Search, Option<&mut Vec<String>>);

#[inline(always)]
fn drain<T: Debug>(
    items: impl Iterator<Item = (Option<T>, usize)>,
    mut log: Option<&mut Vec<String>>,
) {
    for (token, end) in items {
        if let Some(log) = &mut log {
            log.push(format!("{token:?} {end}"));
        }
        black_box((&token, end));
    }
}

macro_rules! pair {
    ($ours:ident, $theirs:ident) => {
        [
            |text, _, log| {
                let items = $ours::lexer(text);
                drain(items.map(|it| it.map_or((None, 0), |(it, span)| (Some(it), span.end))), log)
            },
            |text, search, log| {
                let items = $theirs::lexer_with_extras(text, search).spanned();
                drain(items.map(|(it, span)| it.map_or((None, 0), |it| (Some(it), span.end))), log)
            },
        ]
    };
}

const LUA: [Run; 2] = pair!(OurLua, TheirLua);
const RAW: [Run; 2] = pair!(OurRaw, TheirRaw);

/// Prints a row, and gives lexgen's speed as a multiple of that of logos's faster search.
fn row(name: &str, [ours, theirs]: [Run; 2], texts: &[String]) -> Result<f64, String> {
    let sides = [(ours, Search::FirstByte), (theirs, Search::FirstByte), (theirs, Search::Whole)];
    for text in texts {
        let [a, b, c] = sides.map(|(run, search)| {
            let mut log = Vec::new();
            run(text, search, Some(&mut log));
            log
        });
        if a != b || a != c {
            return Err(format!("{name}: the tokens differ in {text:.200}"));
        }
    }
    let time = |(run, search): (Run, Search)| time_each(texts, |text| run(text, search, None));
    let rounds = Rounds::run(ROUNDS, || sides.map(time));
    let [by_byte, whole] = [1, 2].map(|peer| rounds.ratio(0, peer));
    let speed = rounds.speed(0, texts.iter().map(String::len).sum());
    println!("| {name} | {by_byte:.2} | {whole:.2} | {speed:.0} |");
    Ok(by_byte.min(whole))
}

/// Cuts text into strings of about `mean` bytes. Each gets the shortest delimiters that it allows.
fn strings(mut text: &str, mean: usize, delimiters: fn(usize) -> [String; 2]) -> Vec<String> {
    let (mut all, mut random) = (String::new(), 1_u32);
    while text.len() > 2 * mean && all.len() < CUT {
        random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let len = mean / 2 + (random >> 8) as usize % mean;
        let body;
        (body, text) = text.split_at((len..).find(|&at| text.is_char_boundary(at)).unwrap_or(0));
        let fits =
            |[_, close]: &[String; 2]| format!("{body}{close}").find(close) == Some(body.len());
        let [open, close] = (0..).map(delimiters).find(fits).unwrap_or_default();
        all += &format!("{open}{body}{close}\n");
    }
    vec![all]
}

fn main() -> Result<(), String> {
    let files = inputs::texts(inputs::lua())?;
    let (lua, rust) = (files.concat(), inputs::texts(inputs::rust())?.concat());
    println!("| Input | Times logos with `memchr` | With `memmem` | MB/s |\n|---|--:|--:|--:|");
    let mut ratios = vec![row("Real Lua files, all tokens", LUA, &files)?];
    for mean in [20, 200, 2000] {
        let brackets = |level| ["[", "]"].map(|it| format!("{it}{}{it}", "=".repeat(level)));
        let name = format!("Lua's long strings alone, of {mean} bytes");
        ratios.push(row(&name, LUA, &strings(&lua, mean, brackets))?);
    }
    for mean in [20, 200, 2000] {
        let quotes =
            |count| [format!("r{}\"", "#".repeat(count)), format!("\"{}", "#".repeat(count))];
        let name = format!("Rust's raw strings alone, of {mean} bytes");
        ratios.push(row(&name, RAW, &strings(&rust, mean, quotes))?);
    }
    println!("\nThe mean beside the faster search: {:.2}", geometric_mean(&ratios));
    Ok(())
}
