//! The changes that `lexgen check` predicts for random enums, beside the compiled scanners of old logos.

use lexgen_compiler::internal::quote_bytes;
use std::cmp::Ordering;
use std::collections::HashSet;
use std::io::Write;
use std::ops::Range;
use std::process::{Command, Stdio};

/// The name of each token, or `error`, with its span.
type Items = Vec<(String, Range<usize>)>;

/// One enum, as one old release and the stand-in compiled it.
pub struct Subject {
    source: &'static str,
    release: &'static str,
    before: fn(&str) -> Items,
    after: fn(&str) -> Items,
}

macro_rules! items {
    ($runtime:ident, $module:ident) => {
        |input| {
            let name = |item: Result<_, ()>| item.map_or("error".into(), |it| format!("{it:?}"));
            let items = <$module::Token as $runtime::Logos>::lexer(input).spanned();
            items.map(|(item, span)| (name(item), span)).collect()
        }
    };
}

#[allow(
    warnings,
    unsafe_code,
    clippy::all,
    clippy::undocumented_unsafe_blocks,
    reason = "logos wrote this code"
)]
mod enums {
    use super::Subject;
    include!(concat!(env!("OUT_DIR"), "/enums.rs"));
}

/// What the command prints for an enum. `LEXGEN` names a build of the command, which saves making another.
fn check(Subject { source, release, .. }: &Subject) -> String {
    let mut command = std::env::var_os("LEXGEN").map(Command::new).unwrap_or_else(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--package", "lexgen-cli", "--"]);
        cargo
    });
    command.args(["check", "-", "--logos", release]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    write!(child.stdin.take().unwrap(), "#[derive(Logos)] {source}").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{source}{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The items in a line of the report, less the parts that a caller never sees.
fn listed(line: &str) -> Vec<String> {
    let (_, list) = line.split_once(':').unwrap();
    let list = format!("{}, ", list.trim());
    let items = list.split_inclusive("\", ").map(|it| it.trim_end_matches(", ").to_owned());
    items.filter(|it| !it.starts_with("skip") && !it.starts_with("no item")).collect()
}

fn quoted(input: &str, items: &Items) -> Vec<String> {
    let quote = |span: &Range<usize>| quote_bytes(&input.as_bytes()[span.clone()]);
    items.iter().map(|(name, span)| format!("{name} {}", quote(span))).collect()
}

/// How the first items differ, if both begin the input.
fn place(before: &Items, after: &Items) -> Option<(String, String, Ordering)> {
    let (before, after) = (before.first()?, after.first()?);
    let is_place = before.1.start == 0 && after.1.start == 0 && before != after;
    is_place.then(|| (before.0.clone(), after.0.clone(), before.1.end.cmp(&after.1.end)))
}

/// Every input of up to four characters, and many longer ones.
fn inputs() -> Vec<String> {
    let characters = ["a", "b", "-", " ", "é", "è", "c", "A", "€"];
    let mut all = vec![String::new()];
    for index in 0..1 + 9 + 81 + 729 {
        all.extend(characters.map(|it| all[index].clone() + it));
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..10_000 {
        let common = rng.usize(2..=characters.len());
        all.push((0..rng.usize(5..12)).map(|_| characters[rng.usize(..common)]).collect());
    }
    all
}

#[test]
fn each_prediction_is_true_and_no_change_is_missed() {
    let (inputs, mut changes) = (inputs(), 0);
    for subject in enums::SUBJECTS {
        let report = check(subject);
        let context = format!("logos {}\n{}{report}", subject.release, subject.source);
        let lines: Vec<_> = report.lines().filter(|line| line.starts_with("  ")).collect();
        let mut places = HashSet::new();
        for [input, before, after] in lines.as_chunks().0 {
            let input = syn::parse_str::<syn::LitStr>(&input["  on ".len()..]).unwrap().value();
            let real = [subject.before, subject.after].map(|items| items(&input));
            assert_ne!(real[0], real[1], "on {input:?}, {context}");
            let real_lists = real.each_ref().map(|items| quoted(&input, items));
            assert_eq!([listed(before), listed(after)], real_lists, "on {input:?}, {context}");
            places.extend(place(&real[0], &real[1]));
            changes += 1;
        }
        for input in &inputs {
            let (before, after) = ((subject.before)(input), (subject.after)(input));
            let is_foreseen = match place(&before, &after) {
                Some(place) => places.contains(&place),
                None => before == after || !lines.is_empty(),
            };
            assert!(is_foreseen, "missed {input:?}: {before:?} becomes {after:?}, {context}");
        }
    }
    assert!(changes > enums::SUBJECTS.len() / 2, "only {changes} changes");
}
