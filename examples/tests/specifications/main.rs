//! The examples in each language's specification, and the rulings in `docs/languages.md`.

mod blame;
mod c_and_rust;
mod crowbar;
mod go;
mod json;
#[expect(dead_code, reason = "the samples are for the program")]
#[path = "../../tokenize/languages.rs"]
mod languages;
mod lua;
mod mo;
mod prolog;
mod python;
mod squirrel;
mod velosiraptor;

use languages::{LANGUAGES, Row};

#[derive(Clone, Copy)]
struct Language(&'static str);

impl Language {
    fn rows(self, input: &str) -> Vec<Row> {
        (LANGUAGES.iter().find(|it| it.name == self.0).unwrap().rows)(input).collect()
    }

    /// Checks every token. Each is written `Kind text` or `Kind text => value`, where the text
    /// pins the span and is left out for the whole input. An error's kind is `!` and a part of its
    /// message, with `_` for spaces.
    #[track_caller]
    fn check(self, input: &str, expected: &[&str]) {
        let rows = self.rows(input);
        let show = |(at, row): (usize, &Row)| {
            let wanted = expected.get(at).copied().unwrap_or_default();
            let head = wanted.split(' ').next().unwrap_or_default();
            let kind = match &row.kind {
                Ok(kind) => kind.clone(),
                Err(it)
                    if head
                        .strip_prefix('!')
                        .is_some_and(|part| it.contains(&part.replace('_', " "))) =>
                {
                    head.into()
                }
                Err(message) => format!("!{message}"),
            };
            let text = if row.span == (0..input.len()) {
                String::new()
            } else {
                format!(" {}", &input[row.span.clone()])
            };
            let value = row.value.as_ref().filter(|_| wanted.contains(" => "));
            format!("{kind}{text}{}", value.map_or(String::new(), |value| format!(" => {value}")))
        };
        assert_eq!(rows.iter().enumerate().map(show).collect::<Vec<_>>(), expected, "in {input:?}");
    }

    /// Checks that each input is exactly one token.
    #[track_caller]
    fn each(self, inputs: &[&str], expected: &str) {
        inputs.iter().for_each(|input| self.check(input, &[expected]));
    }

    /// Checks that each input is exactly one token of a kind, with its value.
    #[track_caller]
    fn values(self, kind: &str, cases: &[(&str, &str)]) {
        cases.iter().for_each(|(input, value)| self.check(input, &[&format!("{kind} => {value}")]));
    }

    /// Checks that each input is one error, which points at some part of it.
    #[track_caller]
    fn blames(self, cases: &[(&str, &str)]) {
        for &(input, part) in cases {
            let blamed = |row: &Row| (row.span.clone(), row.blamed.clone().map(|it| &input[it]));
            let rows: Vec<_> = self.rows(input).iter().map(blamed).collect();
            assert_eq!(rows, [(0..input.len(), Some(part))], "in {input:?}");
        }
    }

    /// Checks that the words are `count` tokens, each with a variant of its own.
    #[track_caller]
    fn distinct(self, words: &str, count: usize) {
        let rows = self.rows(words);
        let texts: Vec<_> = rows.iter().map(|row| &words[row.span.clone()]).collect();
        assert_eq!(texts, words.split_whitespace().collect::<Vec<_>>());
        let kinds: std::collections::BTreeSet<_> =
            rows.into_iter().map(|row| row.kind.unwrap()).collect();
        assert!(!kinds.contains("Identifier"));
        assert_eq!((texts.len(), kinds.len()), (count, count));
    }
}
