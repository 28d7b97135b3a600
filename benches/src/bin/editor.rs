//! The time that rust-analyzer takes to open a lexer, and to answer after a keystroke: `benches/run editor`.

#[path = "../../../tests/tests/builds/analyzer/client.rs"]
mod client;

use bench_rules::{Rules, dialects, json, squirrel};
use client::{CURSOR, Client};
use lexgen_benches::inputs::here;
use lexgen_benches::timing::{Rounds, timed};
use std::path::{Path, PathBuf};
use std::{fs, io};

const LANGUAGES: [&str; 11] = [
    "c",
    "crowbar",
    "go",
    "json",
    "lua",
    "mo",
    "prolog",
    "python",
    "rust",
    "squirrel",
    "velosiraptor",
];

/// The name of each edit, and the request that follows the edit.
const EDITS: [(&str, &str); 3] = [
    ("Completion in an action", "completion"),
    ("Diagnostics, typing in an action", "diagnostic"),
    ("Diagnostics, typing in a pattern", "diagnostic"),
];

/// A lexer for each side, with one more rule in which a pattern and an action are being typed.
fn sources(rules: &Rules, pattern: &str, action: &str) -> [String; 2] {
    let ours = format!("Typed(usize) = \"`{pattern}\" => |lex| lex.{action};");
    let theirs = format!("#[token(\"`{pattern}\", |lex| lex.{action})] Typed(usize),");
    [(dialects::lexgen(rules), ours), (dialects::logos(rules), theirs)]
        .map(|(source, rule)| source.replace("enum Token {\n", &format!("enum Token {{\n{rule}\n")))
}

/// Adds a crate to the workspace, and gives the path of its one file.
fn add(root: &Path, name: &str, source: &str) -> PathBuf {
    let (folder, runtime) = (root.join(name), here().join("../lexgen-runtime"));
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[dependencies]\n\
         lexgen-runtime.path = {runtime:?}\nlogos = '0.16'\nmemchr = '2'\nnum-bigint = '0.4'"
    );
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(folder.join("Cargo.toml"), manifest))
        .and_then(|()| fs::write(folder.join("lib.rs"), source))
        .expect("a writable folder");
    folder.join("lib.rs")
}

/// Adds a crate with an example language, and gives the path of the language's file. The crate has its own copy of the
/// files, because rust-analyzer expands at once the macros of all the crates that share a folder.
fn add_example(root: &Path, language: &str) -> io::Result<PathBuf> {
    let modules = format!("pub mod {language}; pub mod escapes; pub mod numbers;");
    let to = add(root, &format!("side-{language}"), &modules).with_file_name("");
    let from = here().join("../examples/languages");
    let mut files = vec![PathBuf::from("escapes.rs"), "numbers.rs".into()];
    let mut main = Path::new(language).with_extension("rs");
    if let Ok(entries) = fs::read_dir(from.join(language)) {
        main = Path::new(language).join("mod.rs");
        files.extend(entries.flatten().map(|it| Path::new(language).join(it.file_name())));
        fs::create_dir_all(to.join(language))?;
    }
    files
        .iter()
        .chain([&main])
        .try_for_each(|it| fs::copy(from.join(it), to.join(it)).map(drop))?;
    Ok(to.join(main))
}

fn main() -> io::Result<()> {
    let (root, cases) = (here().join("target/scratch/editor"), [json(), squirrel()]);
    let files = cases.each_ref().map(|rules| {
        let [ours, theirs] = sources(rules, "x", "span().len()");
        [("lexgen", ours), ("logos", theirs)]
            .map(|(side, source)| add(&root, &format!("side-{}-{side}", rules.name), &source))
    });
    let examples = LANGUAGES.map(|language| add_example(&root, language));
    fs::write(root.join("Cargo.toml"), "[workspace]\nresolver = '3'\nmembers = ['side-*']")?;
    let client = &mut Client::start(&root, &root.join("target"));

    println!("| Edit | Lexer | lexgen | logos | Times logos |\n|---|---|--:|--:|--:|");
    for (rules, files) in cases.iter().zip(&files) {
        for (name, request) in EDITS {
            let mut typed = String::new();
            let rounds = Rounds::run(11, || {
                typed.push('x');
                let sources = match name.ends_with("pattern") {
                    true => sources(rules, &typed, "span().len()"),
                    false => sources(rules, "x", &format!("{typed}{CURSOR}")),
                };
                [0, 1].map(|side| timed(|| client.ask(request, &files[side], &sources[side])).0)
            });
            let (ours, theirs, ratio) = (rounds.seconds(0), rounds.seconds(1), rounds.ratio(0, 1));
            println!("| {name} | {} | {ours:.3} s | {theirs:.3} s | {ratio:.1} |", rules.name);
        }
    }

    println!("\n| Language | First diagnostics and colours |\n|---|--:|");
    for (language, file) in LANGUAGES.iter().zip(examples) {
        let file = file?;
        let text = fs::read_to_string(&file)?;
        let open = || ["diagnostic", "semanticTokens/full"].map(|it| client.ask(it, &file, &text));
        println!("| {language} | {:.2} s |", timed(open).0);
        let offered =
            client.ask("completion", &file, &format!("{text} fn f() {{ Token::{CURSOR} }}"));
        assert!(offered.to_string().contains("lexer"), "the macro was not expanded");
    }
    Ok(())
}
