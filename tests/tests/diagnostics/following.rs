//! Following the help in a message as a user would: by pasting its code into the rules, and running the result.
//!
//! The rules of a case have a stretch between `«` and `»` for each piece of code in the help. The piece replaces that
//! stretch. A stretch may also be written `«old→new»`, where the help gives an example of a form and not the very text.
//! The help must then hold `new` as far as any `…`.

use lexgen_compiler::internal::{compile, derive_with_warnings};
use lexgen_tests::scratch::{Workspace, path_of};

/// Rules with stretches to replace, an input, and the items of that input once the help has been followed.
pub type Case = (&'static str, &'static str, &'static str);

/// Whether some rules are the attributes and the variants of a `#[derive(Logos)]`.
fn is_logos(rules: &str) -> bool {
    rules.contains("#[regex(") || rules.contains("#[token(")
}

/// The enum for some rules. What stands before a `@` belongs before the enum.
fn as_enum(rules: &str) -> String {
    let (attributes, items) = rules.split_once(" @ ").unwrap_or(("", rules));
    format!("#[derive(Debug)] {attributes} pub enum T {{ {items} }}")
}

/// The names and the messages of the warnings about some rules, or else the messages of their errors.
pub fn messages(rules: &str) -> Result<Vec<(&'static str, String)>, Vec<String>> {
    let tokens = as_enum(rules).parse().unwrap_or_else(|_| panic!("no tokens: {rules}"));
    let warnings = if is_logos(rules) {
        let (code, warnings) = derive_with_warnings(tokens);
        assert!(!code.to_string().contains("compile_error"), "{rules}: {code}");
        warnings
    } else {
        let errors = |all: Vec<lexgen_compiler::internal::Diagnostic>| {
            all.into_iter().map(|it| it.message).collect::<Vec<_>>()
        };
        compile(tokens).map_err(errors)?.warnings()
    };
    Ok(warnings.into_iter().map(|it| (it.name, it.diagnostic.message)).collect())
}

/// The rules with each stretch replaced.
fn replace(rules: &str, mut stretch: impl FnMut(&str) -> String) -> String {
    let parts = rules.split(['«', '»']).enumerate();
    parts.map(|(at, part)| if at % 2 == 1 { stretch(part) } else { part.into() }).collect()
}

/// The rules of a case before the help is followed.
pub fn faulty(rules: &str) -> String {
    replace(rules, |it| it.split('→').next().unwrap().into())
}

/// The rules of a case once the help in a message has been followed.
#[track_caller]
pub fn followed(rules: &str, message: &str) -> String {
    let (_, help) = message.split_once("help: ").unwrap_or_else(|| panic!("no help: {message}"));
    let help = help.split("\nif this is meant").next().unwrap();
    // A word of the rules in backticks is only a mention.
    let is_mention = |code: &str| {
        code.chars().all(|it| it.is_alphanumeric() || it == '_') && faulty(rules).contains(code)
    };
    let mut pieces = help.split('`').skip(1).step_by(2).filter(|it| !is_mention(it));
    replace(rules, |stretch| match stretch.split_once('→') {
        Some((_, new)) => {
            assert!(help.contains(new.split('…').next().unwrap()), "`{new}` is not in: {help}");
            new.replace('…', "")
        }
        None => {
            pieces.next().unwrap_or_else(|| panic!("too little code for {rules}: {help}")).into()
        }
    })
}

/// Builds a program with each case's lexer, and checks that no lexer has a warning and each gives the right items.
/// The rules of these cases have no stretches left.
pub fn check_items(name: &str, cases: &[(String, &str, &str)]) {
    let (mut modules, mut calls) = (String::new(), String::new());
    for (number, (rules, input, _)) in cases.iter().enumerate() {
        assert_eq!(messages(rules), Ok(Vec::new()), "{rules}");
        let is_bytes = rules.contains("type Input = [u8]") || rules.contains("utf8 = false");
        // In byte input, each character of the case's input stands for one byte.
        let bytes: Vec<_> = input.chars().map(|it| it as u8).collect();
        let input = if is_bytes { format!("&{bytes:?}[..]") } else { format!("{input:?}") };
        let (definition, items) = match is_logos(rules) {
            true => (
                format!("#[derive(logos::Logos)] {}", as_enum(rules)),
                "<T as logos::Logos>::lexer(input).spanned()",
            ),
            false => (
                format!("lexgen_runtime::lexer! {{ {} }}", as_enum(rules)),
                "T::lexer(input).map(|it| it.map_or_else(|it| (Err(()), it.span()), |it| (Ok(it.0), it.1)))",
            ),
        };
        modules += &format!(
            "mod case_{number} {{ {definition}\npub fn run() {{ let input = {input}; super::show(input, {items}) }} }}\n"
        );
        calls += &format!("case_{number}::run();");
    }
    let program = format!("#![allow(dead_code)]\n{modules}{SHOW}\nfn main() {{ {calls} }}");
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), name);
    workspace.add(name, 2024, &manifest(), "main.rs", &program);
    let output = workspace.succeed("run");
    assert_eq!(output.lines().count(), cases.len());
    for ((rules, input, expected), items) in cases.iter().zip(output.lines()) {
        assert_eq!(items, *expected, "on {input:?}, with {rules}");
    }
}

/// The dependencies of a crate with every way to make a lexer. Tests share them, so that cargo builds them once.
pub fn manifest() -> String {
    format!(
        "lexgen-runtime.{}\nlogos = {{ package = 'lexgen-logos', {} }}\n[build-dependencies]\nlexgen-compiler.{}",
        path_of("lexgen-runtime"),
        path_of("lexgen-logos"),
        path_of("lexgen-compiler"),
    )
}

/// Prints each item as its token and its text, with `!` for the token of an error.
const SHOW: &str = r#"
fn show<T: std::fmt::Debug>(input: impl AsRef<[u8]>, items: impl Iterator<Item = (Result<T, ()>, std::ops::Range<usize>)>) {
    let show = |(token, span): (Result<T, ()>, std::ops::Range<usize>)| {
        let text = input.as_ref()[span].escape_ascii().to_string().replace("\\\"", "\"").replace("\\'", "'");
        format!("{} {}", token.map_or("!".into(), |it| format!("{it:?}")), text.replace(r"\\", r"\"))
    };
    println!("{}", items.map(show).collect::<Vec<_>>().join(", "));
}"#;
