//! Generated source, from a build script or checked in, needs only the bare runtime.

use lexgen_tests::scratch::{Workspace, path_of};
use std::path::Path;

/// What format 1 made of `format_1/specification.rs`. Never regenerate it: it stands for the
/// source that users have checked in, which every later runtime must run.
mod stored {
    include!("format_1/generated.rs");
}

const SPECIFICATION: &str = include_str!("format_1/specification.rs");
const INPUT: &str =
    "\u{FEFF}let Select é1 = f (12.5, 7..8) /* a /* b */ */ \"x\"\n# a_rather_long_keyword ?";
const TOKENS: &str = "Let 3..6, Select 7..13, Name(\"é1\") 14..17, Equals 18..19, Call 20..21, Open 22..23, \
    Number(12.5) 23..27, Comma 27..28, Number(7.0) 29..30, Range 30..32, Number(8.0) 32..33, Close 33..34, \
    Quote 51..52, Text 52..53, Quote 53..54, Heading 55..56, Long 57..78, User(\"what\") 79..80, End 80..80";

#[test]
fn source_of_format_1_still_runs() {
    assert_eq!(lexgen_tests::show(stored::Token::lexer(INPUT)), TOKENS);
}

#[test]
fn a_specification_of_format_1_still_means_the_same() {
    mod current {
        include!("format_1/specification.rs");
    }
    assert_eq!(lexgen_tests::show(current::Token::lexer(INPUT)), TOKENS);
}

#[test]
fn a_build_script_generates_reruns_and_reports() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "scripted");
    let manifest = format!(
        "lexgen-runtime = {{ {}, default-features = false }}\n[build-dependencies]\nlexgen-compiler.{}",
        path_of("lexgen-runtime"),
        path_of("lexgen-compiler"),
    );
    let main = r#"#![deny(warnings, clippy::pedantic)]
        #[allow(dead_code)]
        mod tokens { include!(concat!(env!("OUT_DIR"), "/tokens.rs")); }
        fn main() { print!("{:?}", tokens::Token::lexer("let").next()); }"#;
    workspace.add("scripted", 2018, &manifest, "main.rs", main);
    let script = r#"fn main() -> Result<(), lexgen_compiler::Error> { lexgen_compiler::generate("src/tokens.rs", "tokens.rs") }"#;
    workspace.write("crates/scripted/build.rs", script);
    let set = |text: &str| workspace.write("crates/scripted/src/tokens.rs", text);

    // Outside a macro, clippy sees all of the generated code.
    let others = include_str!("surroundings/library.rs").replace("enum Token", "enum Other");
    set(&[SPECIFICATION, &others].concat());
    workspace.lint();
    assert_eq!(workspace.succeed("run"), "Some(Ok((Let, 0..3)))");
    set("lexer! { #[derive(Debug)] pub enum Token { Word = re(\"[a-z]+\"); } }");
    assert_eq!(workspace.succeed("run"), "Some(Ok((Word, 0..3)))");
    set("\u{FEFF}lexer! {\r\n  enum Token {\r\n    A = \"a\";\r\n    B = \"a\";\r\n  }\r\n}");
    let errors = workspace.cargo("build").unwrap_err();
    assert!(errors.contains("src/tokens.rs:3:5: `A` and `B` both match \"a\""), "{errors}");
    assert!(errors.contains("src/tokens.rs:4:5: note: `B` also matches"), "{errors}");
}

#[test]
fn generating_is_deterministic_and_refuses_what_it_cannot_do() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let input = folder.join("specification.rs");
    std::fs::write(&input, SPECIFICATION).unwrap();
    let outputs = ["first.rs", "second.rs"].map(|name| {
        lexgen_compiler::generate(&input, folder.join(name)).unwrap();
        std::fs::read_to_string(folder.join(name)).unwrap()
    });
    assert_eq!(outputs[0], outputs[1]);
    assert!(outputs[0].contains("fn scan_0") && !outputs[0].contains("unsafe"));

    let error = |input: &Path, output: &Path| {
        lexgen_compiler::generate(input, output).unwrap_err().to_string()
    };
    assert!(error(&input, &input).contains("would overwrite"));
    assert!(error(&folder.join("missing.rs"), &input).starts_with("cannot read"));
    assert!(error(&folder.join("first.rs"), &input).contains("no `lexer!` invocation"));
}
