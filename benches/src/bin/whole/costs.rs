//! What the lanes cost where they cannot help, at their first use, and as the input grows.

use crate::beside_peers::texts;
use crate::ours::{Ways, lexers, ways};
use crate::runs::{ROUNDS, Texts, compare, leak, time};
use lexgen_benches::inputs;
use lexgen_benches::timing::{Rounds, median, timed};
use lexgen_examples::{
    c, calculator, crowbar, json, mo, prolog, python, rust, squirrel, velosiraptor,
};
use lexgen_runtime::__tuning::{SETTINGS, Settings};
use std::process::{Command, Stdio};

/// An example's sample, repeated to make a file.
fn sample(extension: &str) -> Result<Texts, String> {
    let path = inputs::here().join(format!("../examples/samples/sample.{extension}"));
    let text = inputs::texts(Ok(vec![path]))?.remove(0);
    Ok(leak(vec![text.repeat(100_000 / text.len())]))
}

/// The first `len` bytes after the middle of each file that has them.
fn cut(files: &Texts, len: usize) -> Texts {
    files.iter().filter_map(|text| text.get(text.len() / 2..)?.get(..len)).collect()
}

/// Squirrel that suits the lanes badly. Each is about 1 MB for a `scale` of 1.
fn hostile(scale: usize) -> [(&'static str, String); 8] {
    let repeated = |part: String| part.repeat(scale * 1_000_000 / part.len());
    let code = "local x = f(a, b) + g[1];\n";
    [
        (
            "One long comment after some code",
            code.repeat(8) + "/*" + &repeated("a b ".into()) + "*/",
        ),
        (
            "Code and long comments by turns",
            repeated(code.repeat(8) + "/*" + &"a b ".repeat(5000) + "*/"),
        ),
        ("Long strings", repeated(format!("f(\"{}\");\n", "text ".repeat(100)))),
        ("Long names, repeated", repeated("a_long_name ".into())),
        ("Errors only", repeated("$ ` ".into())),
        ("A retreat at every token", repeated("1e ..".into())),
        ("Strings that every guess inverts", repeated("\"a\",".into())),
        ("One statement repeated", repeated(code.into())),
    ]
}

pub fn beside_iterating() -> Result<(), String> {
    let squirrel = ways::<lexers::squirrel::Token, _>;
    let python = inputs::texts(inputs::fetched(&["py"])).map(leak);
    let mut rows: Vec<(String, _, _)> = vec![
        ("The Python example".into(), ways::<python::Token, _>(), python),
        ("The Squirrel example".into(), ways::<squirrel::Token, _>(), texts(0)),
        ("The C example".into(), ways::<c::Token, _>(), texts(1)),
        ("The Rust example".into(), ways::<rust::Token, _>(), texts(2)),
        ("The JSON example".into(), ways::<json::Token, _>(), texts(4)),
        ("Crowbar's sample, repeated".into(), ways::<crowbar::Token, _>(), sample("cro")),
        ("VelosiRaptor's sample, repeated".into(), ways::<velosiraptor::Token, _>(), sample("vrs")),
        ("Prolog's sample, repeated".into(), ways::<prolog::Token, _>(), sample("pl")),
        ("mo's sample, repeated".into(), ways::<mo::Token, _>(), sample("mo")),
        (
            "The calculator's sample, repeated".into(),
            ways::<calculator::Token, _>(),
            sample("calc"),
        ),
    ];
    let files = texts(0)?;
    for len in [1, 10, 100, 1000, 3000] {
        rows.push((format!("Inputs of length {len}"), squirrel(), Ok(cut(&files, len))));
    }
    rows.extend(hostile(1).map(|(name, text)| (name.into(), squirrel(), Ok(leak(vec![text])))));

    println!("| Time, as a share of iterating | `fill` |\n|---|--:|");
    for (name, Ways { mut fill, mut plain }, texts) in rows {
        let Ok(texts) = texts.map_err(|why| eprintln!("{name} is left out: {why}")) else {
            continue;
        };
        compare(&name, &mut fill, &mut plain, &texts)?;

        let rounds = Rounds::run(ROUNDS, || [time(&mut plain, &texts), time(&mut fill, &texts)]);
        println!("| {name} | {:.2} |", rounds.ratio(0, 1));
    }
    println!();
    Ok(())
}

pub fn growth() -> Result<(), String> {
    println!("| Input | Time of `fill` for 10 MB, as a multiple of that for 1 MB |\n|---|--:|");
    let c = texts(1)?.concat();
    let real = [1, 10].map(|scale| ("Real C", c[..c.floor_char_boundary(1_000_000)].repeat(scale)));
    let hostile = hostile(1).into_iter().zip(hostile(10)).map(<[_; 2]>::from);
    for [(name, small), (_, large)] in [real].into_iter().chain(hostile) {
        let (mut fill, texts) =
            (ways::<lexers::squirrel::Token, _>().fill, leak(vec![small, large]));
        let rounds = Rounds::run(ROUNDS, || [1, 0].map(|at| time(&mut fill, &texts[at..=at])));
        println!("| {name} | {:.1} |", rounds.ratio(1, 0));
    }
    println!();
    Ok(())
}

/// The lexers whose first use is timed, each with the index of its input's language.
fn first_users() -> [(&'static str, Ways, usize); 4] {
    [
        ("Squirrel", ways::<lexers::squirrel::Token, _>(), 0),
        ("The Squirrel example", ways::<squirrel::Token, _>(), 0),
        ("The C example", ways::<c::Token, _>(), 1),
        ("SQL with 500 keywords", ways::<lexers::sql::Token, _>(), 5),
    ]
}

/// Prints the seconds that one lexer's first use adds. It must be all that the process does.
pub fn print_one_first_use(index: usize) -> Result<(), String> {
    let (_, Ways { mut fill, mut plain }, language) =
        first_users().into_iter().nth(index).ok_or("there is no such lexer")?;
    // The input is short, so that growing the arrays is no part of the figure.
    let file = texts(language)?.into_iter().max_by_key(|text| text.len()).unwrap_or_default();
    let file = &file[..file.floor_char_boundary(3000)];
    SETTINGS.set(Settings { forced_window: Some(usize::MAX), ..Settings::USUAL });
    plain(file, false);
    let [first, second] = [(); 2].map(|()| timed(|| fill(file, false)).0);
    print!("{}", first - second);
    Ok(())
}

pub fn first_use() -> Result<(), String> {
    let in_a_new_process = |index: usize| -> Option<f64> {
        let mut command = Command::new(std::env::current_exe().ok()?);
        let output =
            command.args(["--first", &index.to_string()]).stderr(Stdio::inherit()).output();
        String::from_utf8(output.ok()?.stdout).ok()?.parse().ok()
    };
    println!("| Lexer | Added by the first use |\n|---|--:|");
    for (index, (name, ..)) in first_users().into_iter().enumerate() {
        let seconds: Option<Vec<_>> = (0..15).map(|_| in_a_new_process(index)).collect();
        let seconds = seconds.ok_or(format!("cannot time the first use of {name}"))?;
        println!("| {name} | {:.2} ms |", median(seconds) * 1e3);
    }
    println!();
    Ok(())
}
