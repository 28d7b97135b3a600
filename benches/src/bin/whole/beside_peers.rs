//! The rows that compare lexgen with logos and with rust-analyzer.

use crate::ours::{self, Ways, ways};
use crate::runs::{ROUNDS, Texts, bytes, compare, leak, time, time_within};
use lexgen_benches::inputs;
use lexgen_benches::timing::{Rounds, geometric_mean};
use lexgen_examples::{c, rust, squirrel};
use lexgen_runtime::__tuning::Form;

/// In the order of `ours::kinds`.
pub const LANGUAGES: [&str; 6] = ["Squirrel", "C", "Rust", "JavaScript", "JSON", "SQL"];

/// The real input of a language, by its index in `LANGUAGES`.
pub fn texts(language: usize) -> Result<Texts, String> {
    let texts = match LANGUAGES[language] {
        "Squirrel" => inputs::texts(inputs::squirrel()),
        "C" => inputs::c_texts(),
        "Rust" => inputs::texts(inputs::rust().map(|all| all.into_iter().step_by(6).collect())),
        "JavaScript" => inputs::texts(inputs::fetched(&["js"])),
        "JSON" => inputs::texts(inputs::json()),
        _ => inputs::texts(inputs::fetched(&["sql"])),
    };
    texts.map(leak)
}

pub fn fill(is_wanted: impl Fn(&str) -> bool) -> Result<(), String> {
    println!(
        "| `fill`, no values | Times logos | AVX2 or NEON | SSE2 alone | Iterating | MB/s | Input |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let mut rows = Vec::new();
    for (index, (ways, mut logos)) in
        ours::kinds().into_iter().zip(bench_whole::kinds()).enumerate()
    {
        let (name, Ways { mut fill, mut plain }) = (LANGUAGES[index], ways);
        if !is_wanted(name) {
            continue;
        }
        let Ok(texts) = texts(index).map_err(|why| eprintln!("{name} is left out: {why}")) else {
            continue;
        };
        compare(name, &mut fill, &mut logos, &texts)?;
        let rounds = Rounds::run(ROUNDS, || {
            // logos runs before each form, so that no form finds its table already in the cache.
            let mut theirs = 0.0;
            let [best, shuffle, scalar] =
                [Form::Compress, Form::Shuffle, Form::Scalar].map(|limit| {
                    theirs += time(&mut logos, &texts) / 3.0;
                    time_within(limit, &mut fill, &texts)
                });
            [theirs, best, shuffle, scalar, time(&mut plain, &texts)]
        });
        let ratios = [1, 2, 3, 4].map(|side| rounds.ratio(side, 0));
        println!(
            "| {name} | {} | {:.0} | {} files, {:.1} MB |",
            ratios.map(|it| format!("{it:.2}")).join(" | "),
            rounds.speed(1, bytes(&texts)),
            texts.len(),
            bytes(&texts) as f64 / 1e6,
        );
        rows.push(ratios);
    }
    let mean =
        |column: usize| geometric_mean(&rows.iter().map(|it| it[column]).collect::<Vec<_>>());
    let means = [0, 1, 2, 3].map(|column| format!("{:.2}", mean(column)));
    println!("| Geometric mean | {} | | |\n", means.join(" | "));
    Ok(())
}

pub fn values() -> Result<(), String> {
    println!(
        "| With values | Times logos | SSE2 alone | Iterating | MB/s |\n|---|--:|--:|--:|--:|"
    );
    let examples = [ways::<squirrel::Token, _>(), ways::<c::Token, _>()];
    for (index, (ours, mut logos)) in examples.into_iter().zip(bench_whole::values()).enumerate() {
        let Ways { mut fill, mut plain } = ours;
        let (name, texts) = (format!("`fill`, the {} example", LANGUAGES[index]), texts(index)?);
        compare(&name, &mut fill, &mut plain, &texts)?;
        let rounds = Rounds::run(ROUNDS, || {
            let (theirs, best) = (time(&mut logos, &texts), time(&mut fill, &texts));
            [theirs, best, time_within(Form::Scalar, &mut fill, &texts), time(&mut plain, &texts)]
        });
        let [best, scalar, plain] = [1, 2, 3].map(|side| rounds.ratio(side, 0));
        let speed = rounds.speed(1, bytes(&texts));
        println!("| {name} | {best:.2} | {scalar:.2} | {plain:.2} | {speed:.0} |");
    }
    println!();
    Ok(())
}

pub fn rust_analyzer() -> Result<(), String> {
    let (texts, mut theirs) = (texts(2)?, bench_whole::rust_analyzer());
    println!("| Rust | Times rust-analyzer's `LexedStr` | MB/s |\n|---|--:|--:|");
    let mut rows: [(_, bench_whole::sinks::Run); 2] = [
        ("`fill`, the Rust example", ways::<rust::Token, _>().fill),
        (
            "`tokens`, the Rust example",
            Box::new(|text, _| rust::Token::lexer(text).tokens().len() as u64),
        ),
    ];
    for (name, ours) in &mut rows {
        let rounds = Rounds::run(ROUNDS, || [time(&mut theirs, &texts), time(ours, &texts)]);
        println!("| {name} | {:.2} | {:.0} |", rounds.ratio(1, 0), rounds.speed(1, bytes(&texts)));
    }
    println!();
    Ok(())
}
