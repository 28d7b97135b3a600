//! Build times and code size beside logos: `benches/run compile [PART OF A ROW'S NAME]`.
//!
//! lexgen, its stand-in for logos, and logos each get a scratch crate that prints the number of tokens on standard input.

use bench_rules::{Rules, dialects, many_keywords, squirrel, unicode_identifiers};
use lexgen_benches::inputs::here;
use lexgen_benches::timing::{Rounds, median, timed};
use std::path::PathBuf;
use std::process::Command;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

struct Scratch {
    folder: PathBuf,
    dialect: fn(&Rules) -> String,
}

fn main_function(count: &str) -> String {
    format!(
        "fn main() {{ let text = std::io::read_to_string(std::io::stdin()).unwrap(); println!(\"{{}}\", {count}); }}"
    )
}

impl Scratch {
    fn new(name: &str, dependencies: &str, dialect: fn(&Rules) -> String) -> Outcome<Self> {
        let folder = here().join("target/scratch").join(name);
        std::fs::create_dir_all(folder.join("src"))?;
        let package = "[package]\nname = 'scratch'\nedition = '2024'\n[workspace]";
        std::fs::write(
            folder.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{dependencies}"),
        )?;
        let scratch = Self { folder, dialect };
        scratch.write("fn main() {}")?;
        scratch.cargo(&["fetch"])?;
        Ok(scratch)
    }

    fn write(&self, source: &str) -> Outcome<()> {
        Ok(std::fs::write(
            self.folder.join("src/main.rs"),
            format!("#![allow(warnings)]\n{source}"),
        )?)
    }

    /// The seconds that it took, and its standard error.
    fn cargo(&self, arguments: &[&str]) -> Outcome<(f64, String)> {
        let mut cargo = Command::new(env!("CARGO"));
        // That variable admits `-Ztime-passes` for this one crate.
        cargo.args(arguments).current_dir(&self.folder).env("RUSTC_BOOTSTRAP", "scratch");
        let (seconds, output) = timed(|| cargo.env_remove("CARGO_TARGET_DIR").output());
        let output = output?;
        let errors = String::from_utf8_lossy(&output.stderr).into_owned();
        if output.status.success() { Ok((seconds, errors)) } else { Err(errors.into()) }
    }

    /// `calls` is the number of places in a parser that call `next` or `peek`; with 0 it only counts.
    fn build(&self, (rules, calls): (&Rules, usize), profile: &str) -> Outcome<f64> {
        let (import, lexer) = match !self.folder.ends_with("lexgen") {
            true => ("use logos::Logos;", "Token::lexer(&text).spanned().peekable()"),
            false => ("", "Token::lexer(&text)"),
        };
        let step = |at| {
            format!(
                "if black_box(lexer.peek()).is_some() {{ sum += {at}; black_box(lexer.next()); }}"
            )
        };
        let count = &match calls {
            0 => "Token::lexer(&text).flatten().map(std::hint::black_box).count()".into(),
            _ => format!(
                "{{ use std::hint::black_box; let (mut lexer, mut sum) = ({lexer}, 0); {} sum }}",
                (0..calls / 2).map(step).collect::<String>()
            ),
        };
        self.write(&format!("{import}{}\n{}", (self.dialect)(rules), main_function(count)))?;
        Ok(self.cargo(&["build", "--profile", profile])?.0)
    }

    /// The bytes of code and data in the release executable.
    fn size(&self) -> Outcome<f64> {
        let output = Command::new("size").arg(self.folder.join("target/release/scratch")).output();
        let text = String::from_utf8(
            output.map_err(|error| format!("cannot run `size`: {error}"))?.stdout,
        )?;
        Ok(text.split_whitespace().filter_map(|word| word.parse::<f64>().ok()).take(2).sum())
    }

    /// The seconds of a release build, and how many KB the lexer adds to the program.
    fn release(&self, rules: (&Rules, usize)) -> Outcome<[f64; 2]> {
        self.write(&main_function("text.len()"))?;
        self.cargo(&["build", "--release"])?;
        let without = self.size()?;
        Ok([self.build(rules, "release")?, (self.size()? - without) / 1000.0])
    }

    /// rustc's own figure for expanding the macros of an example language.
    fn expansion(&self, language: &str) -> Outcome<f64> {
        let folder = here().join("../examples/languages");
        let module = |name: &str| {
            let paths = [folder.join(format!("{name}.rs")), folder.join(name).join("mod.rs")];
            format!(
                "#[path = {:?}] mod {name};",
                paths.iter().find(|it| it.exists()).unwrap_or(&paths[0])
            )
        };
        self.write(&([language, "escapes", "numbers"].map(module).concat() + "fn main() {}"))?;
        let (_, passes) = self.cargo(&["rustc", "--profile", "check", "--", "-Ztime-passes"])?;
        let line =
            passes.lines().find(|line| line.ends_with("macro_expand_crate")).ok_or("no timing")?;
        Ok(line.trim_start_matches("time:").split(';').next().unwrap_or_default().trim().parse()?)
    }
}

fn row(name: &str, [ours, stand_in, theirs]: [f64; 3], unit: &str) {
    let digits = if unit == "s" { 2 } else { 1 };
    println!(
        "| {name} | {ours:.digits$} {unit} | {stand_in:.digits$} {unit} | {theirs:.digits$} {unit} | {:.3} | {:.3} |",
        ours / theirs,
        stand_in / theirs
    );
}

/// The medians of some interleaved rounds.
fn rounds(
    count: usize,
    all: &[Scratch; 3],
    measure: impl Fn(&Scratch) -> Outcome<f64>,
) -> Outcome<[f64; 3]> {
    let round = |_| all.iter().map(&measure).collect();
    let rounds = Rounds((0..count).map(round).collect::<Outcome<_>>()?);
    Ok([0, 1, 2].map(|side| rounds.seconds(side)))
}

fn main() -> Outcome<()> {
    let only = std::env::args().nth(1).unwrap_or_default();
    let runtime = format!("lexgen-runtime.path = {:?}", here().join("../lexgen-runtime"));
    let stand_in = format!(
        "logos = {{ package = 'lexgen-logos', path = {:?} }}",
        here().join("../lexgen-logos")
    );
    let sides = |more: &str| -> Outcome<_> {
        Ok([
            Scratch::new("lexgen", &format!("{runtime}\n{more}"), dialects::lexgen)?,
            Scratch::new("stand-in", &format!("{stand_in}\n{more}"), dialects::logos)?,
            Scratch::new("logos", &format!("logos = '0.16'\n{more}"), dialects::logos)?,
        ])
    };
    println!(
        "| Work | lexgen | Stand-in | logos | Ratio | Stand-in's ratio |\n|---|--:|--:|--:|--:|--:|"
    );
    // Cargo compiles a dependency incrementally only if it comes by path, which slows its first build.
    // logos comes from the registry, so the first row has both sides compiled in the same way.
    for (name, profile) in [
        ("First debug build", "[profile.dev.package.'*']\nincremental = false"),
        ("First debug build, with lexgen by path", ""),
    ] {
        if name.contains(&only) {
            let cold = |it: &Scratch| {
                it.cargo(&["clean", "--profile", "dev"])?;
                it.build((&unicode_identifiers(), 0), "dev")
            };
            row(name, rounds(7, &sides(profile)?, cold)?, "s");
        }
    }

    let all = sides("memchr = '2'")?;
    let cases = [
        ("Unicode identifiers", unicode_identifiers(), 0),
        ("500 `nocase` keywords", many_keywords(), 0),
        ("Squirrel", squirrel(), 0),
        ("Squirrel with 100 calls of `next` and `peek`", squirrel(), 100),
    ];
    for (name, rules, calls) in cases.iter().filter(|it| it.0.contains(&only)) {
        let rules = (rules, *calls);
        all.iter().try_for_each(|it| it.build(rules, "dev").map(drop))?;
        row(&format!("Debug rebuild, {name}"), rounds(3, &all, |it| it.build(rules, "dev"))?, "s");
        let built = [all[0].release(rules)?, all[1].release(rules)?, all[2].release(rules)?];
        row(&format!("Release rebuild, {name}"), built.map(|[seconds, _]| seconds), "s");
        row(&format!("Code and tables, {name}"), built.map(|[_, size]| size), "KB");
    }

    let [ours, ..] = sides("num-bigint = '0.4'")?;
    let languages =
        ["json", "crowbar", "velosiraptor", "squirrel", "prolog", "mo", "c", "rust", "python"];
    for language in languages.into_iter().filter(|_| "Expansion".contains(&only)) {
        let times = (0..3).map(|_| ours.expansion(language)).collect::<Outcome<Vec<_>>>()?;
        println!("| Expansion of `{language}` | {:.2} s | | | | |", median(times));
    }
    Ok(())
}
