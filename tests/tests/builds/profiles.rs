//! A lexer has the scanners that suit its own crate's optimisation, whatever `debug_assertions` says.

use lexgen_tests::scratch::{Workspace, path_of};

const MAIN: &str = r#"
    lexgen_runtime::lexer! { enum Token { Name = re("[a-z]+"); } }
    include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
    fn main() {
        use lexgen_runtime::Language;
        print!("{} {} {}", cfg!(debug_assertions), Token::IS_OPTIMISED, Scripted::IS_OPTIMISED);
        print!(" {}", Token::lexer("name").count() + Scripted::lexer("name").count());
    }"#;

#[test]
fn the_macro_and_a_build_script_see_the_level_of_their_own_crate() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "profiles");
    let (runtime, compiler) = (path_of("lexgen-runtime"), path_of("lexgen-compiler"));
    let manifest =
        format!("lexgen-runtime.{runtime}\n[build-dependencies]\nlexgen-compiler.{compiler}");
    workspace.add("profiled", 2024, &manifest, "main.rs", MAIN);
    let script =
        r#"fn main() { lexgen_compiler::generate("src/tokens.rs", "tokens.rs").unwrap() }"#;
    workspace.write("crates/profiled/build.rs", script);
    workspace.write(
        "crates/profiled/src/tokens.rs",
        r#"lexer! { enum Scripted { Name = re("[a-z]+"); } }"#,
    );

    let run = |setting: &str| {
        workspace.succeed(&format!("run --config profile.dev.package.profiled.{setting}"))
    };
    assert_eq!(run("opt-level=0"), "true false false 2");
    assert_eq!(run("opt-level=1"), "true true true 2");
    assert_eq!(run("debug-assertions=false"), "false false false 2");
}
