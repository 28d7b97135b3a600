//! `generate` agrees with cargo and with rustc, and its source needs only the bare runtime.

use lexgen_tests::scratch::{Workspace, path_of};
use std::path::Path;

const SPECIFICATION: &str = include_str!("../stored/format_1/specification.rs");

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
    let newer = include_str!("../stored/format_2/specification.rs").replace("Token", "Newer");
    let newest = include_str!("../stored/format_3/specification.rs").replace("Token", "Newest");
    let closers = include_str!("../stored/format_3/closers_specification.rs");
    set(&[SPECIFICATION, &others, &newer, &newest, closers].concat());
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
fn a_build_script_honours_cfg_and_include() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "conditional");
    let compiler = format!("lexgen-compiler.{}", path_of("lexgen-compiler"));
    let manifest = format!(
        "lexgen-runtime = {{ {}, default-features = false }}\n{compiler}\n\
         [build-dependencies]\n{compiler}\n[features]\npipes = []",
        path_of("lexgen-runtime"),
    );
    let main = r#"include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
        fn main() {
            lexgen_compiler::generate("crates/conditional/src/tokens.rs", "here.rs").unwrap();
            Token::lexer("a|>").flatten().for_each(|(token, _)| print!("{token:?} "));
            print!("{}", std::path::Path::new("here.rs").exists());
        }"#;
    workspace.add("conditional", 2024, &manifest, "main.rs", main);
    let script =
        r#"fn main() { lexgen_compiler::generate("src/tokens.rs", "tokens.rs").unwrap() }"#;
    workspace.write("crates/conditional/build.rs", script);
    let tokens = r#"
        #[cfg(any())] lexer! { enum Token { Off = "a"; } }
        #[cfg(all())] lexer! { #[derive(Debug)] enum Token {
            include "src/common.rules";
            #[cfg(feature = "pipes")] Pipe = "|>";
            #[cfg(not(feature = "pipes"))] Or = "|>";
        } }"#;
    for (path, text) in [("tokens.rs", tokens), ("common.rules", "A = 'a';")] {
        workspace.write(&format!("crates/conditional/src/{path}"), text);
    }
    // `cargo run` has an `OUT_DIR` too, but there the output's path is from the working folder.
    let run = |features: &str| workspace.succeed(&format!("run {features}"));
    assert_eq!(run(""), "A Or true");
    workspace.write("crates/conditional/src/common.rules", "B = 'a';");
    assert_eq!(run(""), "B Or true");
    assert_eq!(run("--features pipes"), "B Pipe true");
}

#[test]
fn a_build_script_leaves_to_rustc_what_cargo_cannot_tell_it() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "guessing");
    let manifest = format!(
        "lexgen-runtime = {{ {}, default-features = false }}\n\
         [build-dependencies]\nlexgen-compiler.{}\n[features]\ndeclared = []",
        path_of("lexgen-runtime"),
        path_of("lexgen-compiler"),
    );
    let main = r#"include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
        fn main() { Token::lexer("abc").flatten().for_each(|(token, _)| print!("{token:?} ")); }
        #[test] fn included() { assert!(Tested::lexer("t").all(|item| item.is_ok())); }"#;
    workspace.add("guessing", 2024, &manifest, "main.rs", main);
    let write = |path: &str, text: &str| workspace.write(&format!("crates/guessing/{path}"), text);
    let script = |feature: &str| {
        let lines = format!(
            r#"println!("cargo::rustc-cfg=feature=\"{feature}\"\ncargo::rustc-cfg=dialect=\"new\"");
            lexgen_compiler::generate("src/tokens.rs", "tokens.rs").unwrap();"#
        );
        write("build.rs", &format!("fn main() {{ {lines} }}"));
    };
    let tokens = r#"
        lexer! { #[cfg(test)] enum Tested { include "src/later.rules"; } }
        lexer! { #[derive(Debug)] enum Token {
            #[cfg(panic = "abort")] Abort = "a";
            #[cfg(panic = "unwind")] Unwind = "a";
            #[cfg(dialect = "new")] Dialect = "b";
            #[cfg(feature = "detected")] Detected = "c";
            #[cfg(feature = "declared")] Declared = "d";
        } }"#;
    write("src/tokens.rs", tokens);
    script("detected");
    let aborting = workspace.succeed("run --config profile.dev.panic='abort'");
    assert_eq!(aborting, "Abort Dialect Detected ");

    assert!(workspace.cargo("test").unwrap_err().contains("no file `src/later.rules`"));
    write("src/later.rules", "T = 't';");
    workspace.succeed("test");

    script("declared");
    assert!(workspace.cargo("test").unwrap_err().contains("a build script has changed"));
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

/// A crate whose build script generates `output` from `src/tokens.rs`, and whose program prints the tokens of `a`.
fn scripted(name: &str, package: &str, output: &str, tokens: &str) -> Workspace {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), name);
    let write = |path: &str, text: &str| workspace.write(&format!("crates/{name}/{path}"), text);
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '2021'\n{package}\n\
         [dependencies]\nlexgen-runtime = {{ {}, default-features = false }}\n\
         [build-dependencies]\nlexgen-compiler.{}",
        path_of("lexgen-runtime"),
        path_of("lexgen-compiler"),
    );
    write("Cargo.toml", &manifest);
    let call = format!(r#"lexgen_compiler::generate("src/tokens.rs", {output:?})"#);
    write("build.rs", &format!("fn main() {{ {call}.unwrap() }}"));
    write("src/tokens.rs", tokens);
    let print = r#"fn main() { print!("{:?}", Token::lexer("a").next().unwrap().unwrap().0) }"#;
    write("src/main.rs", &format!(r#"include!(concat!(env!("OUT_DIR"), "/{output}")); {print}"#));
    workspace
}

#[test]
fn a_script_makes_its_folder_suits_old_crates_and_does_not_rerun_for_an_absent_file() {
    let tokens = r#"lexer! { #[derive(Debug)] enum Token {
        A = "a"; #[cfg(test)] include "src/absent.rules";
    } }"#;
    let workspace = scripted("settled", "rust-version = '1.70'", "lexers/tokens.rs", tokens);
    assert_eq!(workspace.succeed("run"), "A");
    assert!(workspace.remarks("build --verbose").contains("Fresh settled"));
}

#[test]
fn an_inner_cfg_turns_a_whole_module_off() {
    let tokens = r#"
        mod off { #![cfg(any())] lexer! { #[derive(Debug)] enum Token { Off = "a"; } } }
        mod on { #![cfg(all())] lexer! { #[derive(Debug)] enum Token { On = "a"; } } }"#;
    assert_eq!(scripted("inner", "", "tokens.rs", tokens).succeed("run"), "On");
}

#[test]
#[cfg(all(target_arch = "x86_64", not(target_feature = "sha")))]
fn an_option_that_cargo_did_not_report_is_refused() {
    let tokens = r#"lexer! { #[derive(Debug)] enum Token {
        #[cfg(target_feature = "sha")] With = "a";
        #[cfg(not(target_feature = "sha"))] Without = "a";
    } }"#;
    let workspace = scripted("flagged", "", "tokens.rs", tokens);
    assert_eq!(workspace.succeed("run"), "Without");
    let errors = workspace.cargo("rustc -p flagged -- -Ctarget-feature=+sha").unwrap_err();
    assert!(errors.contains("a flag of rustc or a build script has changed"), "{errors}");
}
