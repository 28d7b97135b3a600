//! rust-analyzer understands the inside of `lexer!`, and rustc never gets what is meant for rust-analyzer.

mod client;

use client::{CURSOR, Client};
use lexgen_tests::scratch::{Workspace, path_of};
use serde_json::Value;
use std::path::Path;

const LEXER: &str = r#"
#[derive(Default)]
pub struct Depth { pub open: u8 }

lexgen_runtime::lexer! {
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        type State = Depth;
        /// A letter of a name.
        let letter = re("[a-z]");
        include "src/signs.rules";
        /// The name of a cell.
        Cell(&'src str) = letter+;
        Width(usize) = ":" (letter+ as unit) => |_| unit.len();
        // NEW
        Open = "(" -> push(Inner) => |lex| lex.state.open += 1;
        mode Inner {
            Cell(&'src str) = "?";
            Close = ")" -> pop;
        }
    }
}
"#;

const MAIN: &str = r#"
mod lexer;
use lexer::{Kind, Token, TokenMode};

fn main() {
    let (token, _) = Token::lexer("a+").next().unwrap().unwrap();
    assert!(matches!(token, Token::Cell("a")) && token.kind() == Kind::Cell);
    print!("{:?} {:?} {:?}", TokenMode::Inner, Token::Plus.kind(), option_env!("RUST_ANALYZER_INTERNALS_DO_NOT_USE"));
    // NEW
}
"#;

/// Half-typed items, each with a word that must be offered.
const COMPLETIONS: [(&str, &str); 14] = [
    (r#"Tag = "<" => |lex| lex.‸"#, "remainder"),
    (r#"Tag = "<" => |lex| { lex.state.‸ };"#, "open"),
    (r#"Tag = "<" => |lex| ‸"#, "lex"),
    (r#"Tag = "<" (letter as first) => |_| first.tr‸"#, "trim"),
    (r#"Tag = re("[") => |lex| lex.‸;"#, "remainder"),
    (r#"Tag(Dep‸) = "<";"#, "Depth"),
    ("Tag = let‸", "letter"),
    ("Tag = ‸", "between"),
    (r#"Tag = "<" if ‸"#, "followed_by"),
    (r#"Tag = "<" if after(‸);"#, "Cell"),
    (r#"Tag = "<" -> goto(‸);"#, "Inner"),
    ("#[lexgen(fall‸)]", "fallback"),
    ("#[lexgen(highlight = fun‸)]", "function"),
    ("sk‸", "skip"),
];

/// Items with one mistake, each with the text that must be underlined.
const MISTAKES: [(&str, &str); 10] = [
    ("Tag", "Tag"),
    (r#"Tag = "<""#, r#""<""#),
    ("Tag = leter;", "leter"),
    (r#"Tag = "<" -> push(Iner);"#, "Iner"),
    (r#"Tag(Vec<) = "<";"#, "Vec"),
    (r#"Tag = "<" => |lex| lex."#, "."),
    (r#"Tag(u8) = "<" (letter as first) => |_| first;"#, "first"),
    (r#"Tag = "(";"#, "Tag"),
    (r#"Tag = "<" re("[ab]*a[ab]{20}");"#, "Tag"),
    ("mode Outer", "Outer"),
];

fn workspace(name: &str) -> Workspace {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), name);
    workspace.add(
        name,
        2024,
        &format!("lexgen-runtime.{}", path_of("lexgen-runtime")),
        "main.rs",
        MAIN,
    );
    workspace.write(&format!("crates/{name}/src/lexer.rs"), LEXER);
    workspace.write(&format!("crates/{name}/src/signs.rules"), "Plus = \"+\";");
    workspace
}

#[test]
fn a_build_that_an_editor_starts_gets_the_whole_lexer() {
    let run = "run --config env.RUST_ANALYZER_INTERNALS_DO_NOT_USE='set'";
    assert_eq!(workspace("inherited").succeed(run), r#"Inner Plus Some("set")"#);
}

/// A text with the cursor put where it is in `marked`.
fn at(text: &str, marked: &str) -> String {
    let plain = marked.replace(CURSOR, "");
    assert!(text.contains(&plain), "{plain}");
    text.replacen(&plain, marked, 1)
}

fn offered(client: &mut Client, file: &str, text: &str) -> Vec<String> {
    let answer = client.ask("completion", file, text);
    let items = answer["items"].as_array().into_iter().flatten();
    items.map(|it| it["filterText"].as_str().unwrap().trim_end_matches(['(', ')']).into()).collect()
}

/// The text of each error and each warning.
fn underlined<'a>(client: &mut Client, file: &str, text: &'a str) -> Vec<&'a str> {
    let answer = client.ask("diagnostic", file, text);
    let offset = |place: &Value| {
        let lines = text.split_inclusive('\n').take(place["line"].as_u64().unwrap() as usize);
        lines.map(str::len).sum::<usize>() + place["character"].as_u64().unwrap() as usize
    };
    let items = answer["items"].as_array().unwrap().iter();
    let ranges = items.filter(|it| it["severity"].as_u64() <= Some(2)).map(|it| &it["range"]);
    ranges.map(|it| &text[offset(&it["start"])..offset(&it["end"])]).collect()
}

fn completes(client: &mut Client) {
    for (item, word) in COMPLETIONS {
        let words = offered(client, "src/lexer.rs", &LEXER.replace("// NEW", item));
        assert!(words.iter().any(|it| it == word), "{item} gives {words:?}");
    }
}

fn explains(client: &mut Client) {
    for (method, marked, wanted) in [
        ("hover", "C‸ell(", "The name of a cell."),
        ("hover", "C‸ell(", "Cell = letter+"),
        ("hover", "= l‸etter+", "A letter of a name."),
        ("hover", "u‸nit.len", "unit: &'src str"),
        ("hover", "p‸op", "Returns to the mode"),
        ("signatureHelp", "unit.len(‸)", "fn len(&self) -> usize"),
    ] {
        let answer = client.ask(method, "src/lexer.rs", &at(LEXER, marked)).to_string();
        assert!(answer.contains(wanted), "{marked} gives {answer}");
    }
}

fn navigates(client: &mut Client) {
    for (file, marked, definition, uses) in [
        ("src/lexer.rs", "C‸ell(&'src str) = \"?\"", "= letter+;", 4),
        ("src/lexer.rs", "= l‸etter+", "let letter", 3),
        ("src/lexer.rs", "u‸nit.len", "as unit", 2),
        ("src/lexer.rs", "push(I‸nner)", "mode Inner", 3),
        ("src/main.rs", "TokenMode::I‸nner", "mode Inner", 3),
    ] {
        let text = at(if file == "src/main.rs" { MAIN } else { LEXER }, marked);
        let line = client.ask("definition", file, &text)[0]["range"]["start"]["line"].as_u64();
        let line = LEXER.lines().nth(line.expect(marked) as usize).unwrap();
        assert!(line.contains(definition), "{marked} leads to {line}");
        let renamed = client.ask("rename", file, &text).to_string();
        assert_eq!(renamed.matches("newText").count(), uses, "{marked} gives {renamed}");
    }
    // The only place that an included variant has is the file's path, which must not be overwritten.
    assert_eq!(client.ask("rename", "src/main.rs", &at(MAIN, "Token::P‸lus")), Value::Null);
}

fn recovers(client: &mut Client) {
    for (item, place) in MISTAKES {
        assert_eq!(
            underlined(client, "src/lexer.rs", &LEXER.replace("// NEW", item)),
            [place],
            "{item}"
        );
        assert_eq!(underlined(client, "src/main.rs", MAIN), [""; 0], "{item}");
        for (path, word) in [("Token::‸", "lexer"), ("Kind::‸", "Open"), ("TokenMode::‸", "Inner")]
        {
            let words = offered(client, "src/main.rs", &MAIN.replace("// NEW", path));
            assert!(words.iter().any(|it| it == word), "after {item}, {path} gives {words:?}");
        }
    }
}

/// This is one test because the server takes seconds to start.
#[test]
#[ignore = "needs rust-analyzer, which .ci/analyzer provides"]
fn rust_analyzer_works_inside_the_macro() {
    let (root, target) = (workspace("edited").path("crates/edited"), env!("CARGO_TARGET_TMPDIR"));
    let client = &mut Client::start(&root, &Path::new(target).join("target"));
    assert_eq!(underlined(client, "src/lexer.rs", LEXER), [""; 0]);
    explains(client);
    navigates(client);
    completes(client);
    recovers(client);
}
