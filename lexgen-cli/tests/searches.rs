//! `run`, `check` and `graph` on `after`, `up_to` and closers that are patterns.

use serde_json::Value;
use std::{fs, process::Command};

/// Defines `Token`, and `SOURCE` for the command to read.
macro_rules! with_source {
    ($($rules:tt)*) => {
        const SOURCE: &str = stringify!(lexer! { enum Token { $($rules)* } });
        lexgen_runtime::lexer! { #[derive(Debug)] enum Token { $($rules)* } }
    };
}

with_source! {
    skip " ";
    Name = re("[abAB]");
    Stop = "\n" if after(Name | Tagged);
    Line = "#" up_to("ab" | "\n", escape = "!");
    Tagged = between("<" (re("[ab]+") as tag) ">", " "* nocase(tag) "!"? "\n" if !preceded_by("b"), escape = "#");
    Margin = between(">", "a"+ | "b" eof if line_start && !followed_by(" "));
    Doubled = between(("'"+ as quotes) "b", quotes, escape = quotes) if !after(Name);
    Deep = nested("(", "!"* ")" | eof);
    Quoted = between("!", "!", escape = "!");
    #[lexgen(fallback)]
    Other = any;
}

fn lexgen(source: &str, command: &str, input: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.rs"), source).unwrap();
    fs::write(folder.path().join("in"), input).unwrap();
    let mut lexgen = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    let output = lexgen.args(command.split(' ')).current_dir(folder.path()).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn run_agrees_with_the_compiled_lexer() {
    let pieces = [
        "a", "b", "A", "\n", "\n", " ", "!", "!", "#", "<a>", "<ab>", "ab\n", ">", "'b", "''b",
        "'", "'", "(", ")", ")", "é",
    ];
    let rng = &mut fastrand::Rng::with_seed(0);
    for _ in 0..60 {
        let input: String =
            (0..rng.usize(..300)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let row = |line: &str| {
            let row: Value = serde_json::from_str(line).unwrap();
            format!("{} {}..{}", row["kind"].as_str().unwrap(), row["start"], row["end"])
        };
        let item = |item: lexgen_runtime::Item<Token>| match item {
            Ok((token, span)) => format!("{token:?} {span:?}"),
            Err(error) => format!("error {:?}", error.span()),
        };
        let rows: Vec<_> = lexgen(SOURCE, "run a.rs in --json", &input).lines().map(row).collect();
        assert_eq!(rows, Token::lexer(&input).map(item).collect::<Vec<_>>(), "{input:?}");
    }
}

#[test]
fn run_shows_the_body_and_the_users_error() {
    let source = r#"lexer! { enum T { Text(String) = between("<", " "* ">", body = text, unterminated = "open"); } }"#;
    let out = lexgen(source, "run a.rs in", "<a  ><b");
    let rows: Vec<_> =
        out.lines().map(|it| it.split_whitespace().skip(1).collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(rows, [r#"Text "<a >" text="a" (value not converted)"#, r#"error "<b" open"#]);
}

#[test]
fn check_and_graph_name_the_previous_token_and_the_closer() {
    let report = lexgen(SOURCE, "check a.rs", "");
    assert!(
        report.contains(r#"on "\n" following `Name`: a `fallback` rule loses every tie"#),
        "{report}"
    );
    let graph = lexgen(SOURCE, "graph a.rs", "");
    for label in [
        r"Main\nfollowing `Name`",
        r#"Deep to \"!\"* \")\" | eof"#,
        r#"Quoted to \"!\" unless doubled"#,
        "Line if guard",
    ] {
        assert!(graph.contains(label), "{label} in {graph}");
    }
}
