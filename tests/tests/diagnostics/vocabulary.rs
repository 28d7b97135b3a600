//! An editor offers the same words that the compiler accepts.

use crate::following::messages;
use std::collections::BTreeSet;

const WORDS: &str = include_str!("../../../lexgen-runtime/src/words.rs");

fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphabetic() && c != '_').next().unwrap()
}

/// The names of the items in one module of the editor's vocabulary.
fn offered(module: &str) -> BTreeSet<&'static str> {
    let (_, rest) = WORDS.split_once(&format!("pub mod {module} {{")).unwrap();
    let lines = rest.lines().take_while(|line| *line != "}").map(str::trim);
    let items = lines.filter_map(|it| it.strip_prefix("pub const ").or(it.strip_prefix("pub fn ")));
    items.map(first_word).collect()
}

#[test]
fn each_word_that_an_error_lists_is_offered() {
    for (module, rules) in [
        ("item", "A = \"a\"; 1;"),
        ("type_name", "A = \"a\"; type Other = u8;"),
        ("argument", "A = between(\"a\", \"b\", other = 1);"),
        ("guard", "A = \"a\" if other;"),
        ("transition", "A = \"a\" -> other;"),
        ("enum_option", "#[lexgen(other)] @ A = \"a\";"),
        ("rule_option", "#[lexgen(other)] A = \"a\";"),
        ("role", "#[lexgen(highlight = other)] A = \"a\";"),
        ("warning", "#[lexgen(allow(other))] A = \"a\";"),
    ] {
        let errors = messages(rules).unwrap_err();
        let quoted = errors[0].lines().next().unwrap().split('`').skip(1).step_by(2);
        let listed = quoted.map(|it| first_word(it.strip_prefix("type ").unwrap_or(it)));
        // `Name` stands for a variant, and Rust's own keywords cannot be items.
        let listed = listed.filter(|it| !["", "Name", "let", "macro", "type"].contains(it));
        assert_eq!(listed.collect::<BTreeSet<_>>(), offered(module), "{}", errors[0]);
    }
}

#[test]
fn each_pattern_that_is_offered_is_built_in() {
    let words = offered("pattern");
    assert!(words.contains("between"));
    for word in words {
        let errors = messages(&format!("A = \"a\"; B = {word}(1);")).unwrap_err();
        assert!(!errors[0].contains("no pattern named"), "{}", errors[0]);
    }
}
