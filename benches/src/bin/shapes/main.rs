//! Every shape of lexer and caller beside logos: `benches/run [--only TEXT] [--chart FILE.svg]`.
//!
//! `--once ROW SIDE` lexes a sample with side 0 (lexgen), 1 (logos) or 2 (neither), for an emulator
//! that counts instructions.

mod chart;
mod rows;

use bench_rules::shapes::{Cut, Group};
use lexgen_benches::inputs;
use lexgen_benches::race::{Figures, Race, summary};
use lexgen_benches::timing::geometric_mean;
use rows::Row;
use std::hint::black_box;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// `--once` takes one file in this many.
const SAMPLING: usize = 16;

/// The files of Squirrel and of C.
fn files() -> Outcome<[Vec<String>; 2]> {
    let c = if cfg!(debug_assertions) { inputs::c_sample() } else { inputs::c_texts() };
    Ok([inputs::texts(inputs::squirrel())?, c?])
}

/// The JSON documents that are indented, and those that are minified.
fn documents() -> Outcome<[Vec<String>; 2]> {
    let texts: Result<Vec<_>, _> =
        inputs::json()?.into_iter().map(std::fs::read_to_string).collect();
    let both: [Vec<_>; 2] =
        <(_, _)>::into(texts?.into_iter().partition(|text| text.contains("\n ")));
    if both.iter().any(Vec::is_empty) {
        return Err("benches/inputs needs an indented document and a minified one".into());
    }
    Ok(both)
}

/// Lines are those that hold whole tokens only, without their comments and margins.
fn cut(files: &[String], cut: Cut) -> Vec<&str> {
    let Cut::Lines(most) = cut else { return files.iter().map(String::as_str).collect() };
    let lines = files.iter().flat_map(|text| {
        let tokens: Vec<_> =
            lexgen_examples::c::Token::lexer(text).flatten().map(|it| it.1).collect();
        let lines = tokens.chunk_by(|a, b| !text[a.end..b.start].contains('\n'));
        lines.map(|line| &text[line[0].start..line[line.len() - 1].end]).collect::<Vec<_>>()
    });
    lines.filter(|line| line.len() <= most).collect()
}

fn measure(row: &Row, column: usize, texts: &[&str]) -> Outcome<Figures> {
    let [ours, theirs] = row.runs[column];
    let race = Race { ours, theirs, stand_in: row.stand_in.map(|runs| runs[column]) };
    if row.has_equal_tokens {
        race.compare(row.name, texts)?;
    }
    Ok(race.time(texts))
}

fn once(name: &str, side: usize) -> Outcome<()> {
    let row = rows::all().into_iter().find(|row| row.name == name).ok_or("no such row")?;
    let squirrel = inputs::squirrel()?.into_iter().step_by(SAMPLING).map(std::fs::read);
    let c = std::fs::read(&inputs::c()?[0])?;
    let c = c.chunks(c.len() / SAMPLING).map(|part| part[..part.len().min(4000)].to_vec());
    for (runs, files) in
        row.runs.iter().zip([squirrel.collect::<Result<Vec<_>, _>>()?, c.collect()])
    {
        for text in files.iter().map(|file| String::from_utf8_lossy(file)) {
            black_box(runs.get(side).map(|run| run(&text, false)));
        }
    }
    Ok(())
}

fn main() -> Outcome<()> {
    let (mut only, mut chart) = (String::new(), None);
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
        match argument.as_str() {
            "--only" => only = value()?,
            "--chart" => chart = Some(value()?),
            "--once" => return once(&value()?, value()?.parse()?),
            _ => return Err(format!("unknown argument `{argument}`").into()),
        }
    }
    let (files, documents) = (files()?, documents());
    let (mut means, mut all) = (Vec::new(), Vec::new());
    println!(
        "| Shape | Squirrel | C | Stand-in, Squirrel | Stand-in, C | Squirrel MB/s | C MB/s |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for row in rows::all().iter().filter(|row| only.split('|').any(|it| row.name.contains(it))) {
        let files = match (row.cut, &documents) {
            (Cut::Json, Ok(documents)) => documents,
            (Cut::Json, Err(why)) => {
                eprintln!("{}: left out for lack of JSON: {why}", row.name);
                continue;
            }
            _ => &files,
        };
        let [first, second] =
            [0, 1].map(|column| measure(row, column, &cut(&files[column], row.cut)));
        let columns = [first?, second?];
        let cells = |cell: fn(&Figures) -> String| columns.each_ref().map(cell).join(" | ");
        println!(
            "| {} | {} | {} | {} |",
            row.name,
            cells(|it| format!("{:.2}", it.ratio)),
            cells(|it| it.stand_in.map_or(String::new(), |ratio| format!("{ratio:.2}"))),
            cells(|it| format!("{:.0}", it.speed)),
        );
        if row.group == Group::Shapes {
            let ratios = columns.each_ref().map(|it| it.ratio);
            all.extend(columns);
            means.push((row.name.to_owned(), geometric_mean(&ratios)));
        }
    }
    if means.len() > 1 {
        println!("\nOver {} shapes: {}", means.len(), summary(&all));
        let mean = geometric_mean(&means.iter().map(|it| it.1).collect::<Vec<_>>());
        means.insert(0, ("Geometric mean".into(), mean));
    }
    Ok(chart.map_or(Ok(()), |path| std::fs::write(path, chart::svg(&means)))?)
}
