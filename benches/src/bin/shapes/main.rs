//! Every shape of lexer and caller beside logos: `benches/run [--only TEXT] [--chart FILE.svg]`.
//!
//! `--once ROW SIDE` lexes a sample with side 0 (lexgen), 1 (logos) or 2 (neither), for an emulator
//! that counts instructions.

mod chart;
mod rows;

use bench_rules::shapes::{Cut, Group};
use lexgen_benches::inputs;
use lexgen_benches::timing::{Rounds, geometric_mean, time_each};
use rows::{Row, Run};
use std::hint::black_box;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const ROUNDS: usize = if cfg!(debug_assertions) { 3 } else { 21 };

/// `--once` takes one file in this many.
const SAMPLING: usize = 16;

/// The files of Squirrel and of C.
fn files() -> Outcome<[Vec<String>; 2]> {
    Ok([inputs::texts(inputs::squirrel())?, inputs::c_texts()?])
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

/// One column of a row. A ratio is the median over rounds of the peer's time over ours.
struct Figures {
    /// In MB/s.
    speed: f64,
    ratio: f64,
    stand_in: Option<f64>,
}

fn measure(row: &Row, column: usize, texts: &[&str]) -> Outcome<Figures> {
    let ([ours, theirs], stand_in) = (row.runs[column], row.stand_in.map(|runs| runs[column]));
    let differs = |text: &&&str| {
        let expected = theirs(text, true);
        stand_in.into_iter().chain([ours]).any(|run| run(text, true) != expected)
    };
    if let Some(text) = texts.iter().filter(|_| row.has_equal_tokens).find(differs) {
        return Err(format!("{}: the tokens differ in {text:.200}", row.name).into());
    }
    let time = |run: Run| time_each(texts, |text| run(text, false));
    let rounds = Rounds::run(ROUNDS, || [ours, theirs].into_iter().chain(stand_in).map(time));
    Ok(Figures {
        speed: rounds.speed(0, texts.iter().map(|text| text.len()).sum()),
        ratio: rounds.ratio(0, 1),
        stand_in: stand_in.map(|_| rounds.ratio(2, 1)),
    })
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
    let (mut means, mut all, mut all_stand_in) = (Vec::new(), Vec::new(), Vec::new());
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
            all.extend(ratios);
            all_stand_in.extend(columns.iter().flat_map(|it| it.stand_in));
            means.push((row.name.to_owned(), geometric_mean(&ratios)));
        }
    }
    if means.len() > 1 {
        all.sort_by(f64::total_cmp);
        let (mean, worst, best) = (geometric_mean(&all), all[0], all[all.len() - 1]);
        println!("\nOver {} shapes: mean {mean:.2}, worst {worst:.2}, best {best:.2}", means.len());
        println!("The stand-in: mean {:.2}", geometric_mean(&all_stand_in));
        means.insert(0, ("Geometric mean".into(), mean));
    }
    Ok(chart.map_or(Ok(()), |path| std::fs::write(path, chart::svg(&means)))?)
}
