//! One token set, changed in one way at a time, with a caller. Each becomes a module for lexgen and
//! a twin for logos, with a `run` that `twins/support.rs` describes.

pub(crate) mod changes;

use crate::twins::{SUPPORT, Twins, callers::*};
use crate::{Rules, Side, c, json, squirrel};
use changes::*;

/// What a row counts towards.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// The mean over the shapes.
    Shapes,
    /// Nothing: it shows a way to write or call a lexer that is easy to make slow.
    Cliffs,
    /// Nothing: it shows the cost of one feature.
    Features,
}

/// What is handed to each call of `run`.
#[derive(Clone, Copy)]
pub enum Cut {
    /// A file.
    Files,
    /// A line of at most this many bytes.
    Lines(usize),
    /// A JSON document, for JSON's rules. The two columns are indented and minified documents.
    Json,
}

/// One way to write and use a lexer.
pub struct Shape {
    /// Its row's name.
    pub name: &'static str,
    /// What it counts towards.
    pub group: Group,
    /// Its inputs.
    pub cut: Cut,
    changes: &'static [fn(&mut Twins)],
    /// For lexgen, and for logos.
    callers: [&'static str; 2],
}

const fn shape(
    name: &'static str,
    changes: &'static [fn(&mut Twins)],
    caller: &'static str,
) -> Shape {
    Shape { name, group: Group::Shapes, cut: Cut::Files, changes, callers: [caller; 2] }
}

const fn feature(
    name: &'static str,
    changes: &'static [fn(&mut Twins)],
    caller: &'static str,
) -> Shape {
    Shape { group: Group::Features, ..shape(name, changes, caller) }
}

const fn cliff(
    name: &'static str,
    changes: &'static [fn(&mut Twins)],
    caller: &'static str,
) -> Shape {
    Shape { group: Group::Cliffs, ..shape(name, changes, caller) }
}

/// The shape that the example lexers are compared with.
pub const COLLECTED: &str = "Values, collected";

/// The shape that a `Reader` is compared with.
pub const SUMMED: &str = "No values, plain loop";

/// Every shape, in the order of the table.
pub const SHAPES: [Shape; 35] = [
    shape(SUMMED, &[], SUM),
    shape("No values, collected", &[], COLLECT),
    shape("Values, stored", &[values], STORE),
    shape(COLLECTED, &[values], COLLECT),
    shape("Values, behind a wrapper", &[values], WRAP),
    shape("Values, through next and peek", &[values], PARSE),
    shape("Names own a String", &[values, owned_names], STORE),
    shape("An action on names and strings", &[values, actions], STORE),
    shape("A skip counts lines", &[counted_lines], STORE),
    shape("Line breaks are tokens", &[line_breaks], STORE),
    shape("Spaces and comments are tokens", &[trivia], STORE),
    Shape { callers: [PIECES, STORE], ..shape("with_skipped", &[skipped], "") },
    Shape { callers: [STORE, MORPH], ..shape("Strings in a mode", &[string_mode], "") },
    shape("An action consumes strings", &[consumed_strings], STORE),
    shape("An action lexes strings", &[quotes, second_lexer, lexed_strings], STORE),
    shape("The caller seeks past strings", &[quotes], SEEK),
    shape("followed_by and line_start", &[guards], STORE),
    shape("A clone at every name", &[], CLONE),
    Shape {
        cut: Cut::Lines(usize::MAX),
        ..shape("Each line an input, with values", &[values], DROP)
    },
    cliff("A parser with four calls of next", &[values], DESCEND),
    cliff("Keywords that fold Unicode", &[folded_keywords], STORE),
    cliff("Keywords in any case, beside Unicode names", &[folded_keywords, unicode_names], STORE),
    cliff("A URL rule beside names", &[urls], STORE),
    cliff("One rule for every character", &[characters], STORE),
    cliff("Items wrapped again, with Drop values", &[small_strings], REWRAP),
    Shape { cut: Cut::Json, ..cliff("JSON into vectors, indented and minified", &[], COLUMNS) },
    cliff("Kinds and spans into vectors", &[], COLUMNS),
    cliff("A clone to peek after every name", &[], CLONE_TO_PEEK),
    Shape { cut: Cut::Lines(usize::MAX), ..cliff("Each line an input, no values", &[], DROP) },
    Shape { cut: Cut::Lines(19), ..feature("Inputs of 1 to 19 bytes", &[values], DROP) },
    feature("choose", &[line_breaks, chosen_breaks], STORE),
    feature("An inherited mode", &[line_breaks, inherited_breaks], STORE),
    feature("morph", &[quotes, second_lexer], MORPH),
    feature("escape", &[escaped_strings], STORE),
    feature("Values, with a capture", &[values, captured_strings], STORE),
];

/// An enum for a token set, in which names, strings and numbers have values.
pub(crate) fn with_values(rules: &Rules, side: Side) -> String {
    let mut twins = Twins::new(rules);
    values(&mut twins);
    twins.source(side)
}

/// The token sets of a shape's two columns.
fn languages(shape: &Shape) -> [Rules; 2] {
    if let Cut::Json = shape.cut {
        [json(), Rules { name: "minified", ..json() }]
    } else {
        [squirrel(), c()]
    }
}

/// All the modules of one side, and `RUNS`, which lists them by shape and then by language.
///
/// For a build script. Building them all takes minutes, so the first of some environment `variables`
/// that is set picks among them: `a|b` builds only those whose names hold `a` or `b`.
pub fn source(side: Side, variables: &[&str]) -> String {
    variables.iter().for_each(|name| println!("cargo::rerun-if-env-changed={name}"));
    let wanted = variables.iter().find_map(|name| std::env::var(name).ok()).unwrap_or_default();
    let (mut modules, mut runs) = (String::new(), String::new());
    for (index, shape) in SHAPES.iter().enumerate() {
        let names = languages(shape).map(|rules| {
            // The row for a `Reader` names the first shape's enums, so those are always there.
            if index > 0 && !wanted.split('|').any(|it| shape.name.contains(it)) {
                return r#"|_, _| panic!("SHAPES left this shape out")"#.into();
            }
            let (name, mut twins) = (format!("{}_{index}", rules.name), Twins::new(&rules));
            shape.changes.iter().for_each(|change| change(&mut twins));
            modules += &twins.module(&name, shape.callers[side as usize], side);
            format!("{name}::run")
        });
        runs += &format!("[{}],", names.join(","));
    }
    format!("{SUPPORT}{modules}pub static RUNS: &[[fn(&str, bool) -> u64; 2]] = &[{runs}];")
}
