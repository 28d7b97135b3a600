//! Writes random enums, each with the scanners that three old versions of logos make of it.

use fastrand::Rng;

/// With few characters, patterns often overlap. `é` and `è` share their first byte.
const CHARACTERS: [&str; 8] = ["a", "a", "b", "b", "-", " ", "é", "è"];
const CLASSES: [&str; 8] = ["[ab]", "[a-b]", "[a-c]", "[- ]", "[aé]", "[^a]", "[^ -]", "[é-ü]"];

/// Each release, with the name of its runtime in this package.
const RELEASES: [(&str, &str); 3] =
    [("0.13.0", "logos_13"), ("0.14.0", "logos_14"), ("0.15.1", "logos_15")];

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

fn pick(rng: &mut Rng, options: &[&'static str]) -> &'static str {
    options[rng.u32(..options.len() as u32) as usize]
}

fn text(rng: &mut Rng, most: u8) -> String {
    (0..rng.u8(1..=most)).map(|_| pick(rng, &CHARACTERS)).collect()
}

/// A regex that cannot match the empty text. Old logos may loop for ever on a repeat of one that can.
fn regex(rng: &mut Rng, depth: u8) -> String {
    let part = |rng: &mut Rng| regex(rng, depth - 1);
    match rng.u8(..if depth == 0 { 4 } else { 14 }) {
        0..2 => text(rng, 2),
        2..4 => pick(rng, &CLASSES).into(),
        4..7 => part(rng) + &part(rng),
        7..9 => format!("({}|{})", part(rng), part(rng)),
        9..11 => format!("({}){}", part(rng), pick(rng, &["+", "+", "{2}", "{1,2}"])),
        11..13 => format!("{}({}){}", part(rng), part(rng), pick(rng, &["*", "?"])),
        _ => format!("({})*{}", part(rng), part(rng)),
    }
}

fn attribute(rng: &mut Rng) -> String {
    let depth = rng.u8(1..4);
    let (name, pattern) =
        if rng.u8(..3) == 0 { ("token", text(rng, 4)) } else { ("regex", regex(rng, depth)) };
    let priority =
        if rng.u8(..4) == 0 { format!(", priority = {}", rng.u8(..8)) } else { String::new() };
    let case =
        if rng.u8(..8) == 0 { pick(rng, &[", ignore(case)", ", ignore(ascii_case)"]) } else { "" };
    let callback = if rng.u8(..8) == 0 { ", logos::skip" } else { "" };
    format!("#[{name}({pattern:?}{callback}{priority}{case})]")
}

/// Prints the code that each release writes for an enum on a line of its own, and then the stand-in's.
fn print_scanners(item: &str) {
    let stand_in = lexgen_compiler::internal::derive_logos;
    for generate in [codegen_13::generate, codegen_14::generate, codegen_15::generate, stand_in] {
        println!("{}", generate(item.parse().expect("valid tokens")));
    }
}

/// Those lines, unless some version refuses the enum. Old logos may overflow its stack, so they come from a
/// second process.
fn scanners(item: &str) -> Option<Vec<String>> {
    let program = std::env::current_exe().expect("the script has a path");
    let output = std::process::Command::new(program).arg(item).output().expect("the script runs");
    let code = String::from_utf8(output.stdout).expect("Rust is UTF-8");
    let is_accepted = output.status.success() && !code.contains("compile_error");
    is_accepted.then(|| code.lines().map(String::from).collect())
}

/// The source of an enum that every version builds.
fn accepted(seed: u64) -> String {
    let (rng, mut variants) = (&mut Rng::with_seed(seed), String::new());
    let item = |variants: &str| format!("pub enum Token {{\n{variants}}}\n");
    for index in 0..rng.u8(2..8) {
        let more = format!("{variants}    {} V{index},\n", attribute(rng));
        if scanners(&item(&more)).is_some() {
            variants = more;
        }
    }
    item(&variants)
}

fn main() -> std::io::Result<()> {
    if let Some(item) = std::env::args().nth(1) {
        print_scanners(&item);
        return Ok(());
    }
    let (first, count) = (setting("LEXGEN_FIRST_SEED", 0), setting("LEXGEN_SPECS", 48));
    let (mut modules, mut subjects) = (String::new(), String::new());
    for seed in first..first + count {
        let item = accepted(seed);
        let Some(scanners) = scanners(&item) else { continue };
        let bare: Vec<_> = item.lines().map(|it| it.rsplit(")]").next().unwrap_or(it)).collect();
        modules += &format!(
            "mod ours_{seed} {{ use lexgen_logos as logos; \
             #[derive(Debug, logos::Logos)] #[logos(crate = logos)] {item} }}\n"
        );
        for ((release, runtime), scanner) in RELEASES.into_iter().zip(scanners) {
            let (bare, scanner) = (bare.concat(), scanner.replace(":: logos ::", "logos ::"));
            modules += &format!(
                "mod {runtime}_{seed} {{ use {runtime}::{{self as logos, Logos}}; #[derive(Debug)] {bare} {scanner} }}\n"
            );
            subjects += &format!(
                "Subject {{ source: {item:?}, release: {release:?}, \
                 before: items!({runtime}, {runtime}_{seed}), after: items!(lexgen_logos, ours_{seed}) }},\n"
            );
        }
    }
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    std::fs::write(
        out.join("enums.rs"),
        format!("{modules} pub const SUBJECTS: &[Subject] = &[{subjects}];"),
    )
}
