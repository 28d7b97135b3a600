//! Seeded programs that put a lexer among awkward but valid names, types and macros. Each must build and pass.
//!
//! `LEXGEN_PROGRAMS=1000` tries more programs, and `LEXGEN_RUNTIME=FOLDER` tries another copy of lexgen-runtime.

mod choices;
mod program;

use lexgen_tests::scratch::{Workspace, path_of};
use program::Program;
use std::env;

/// Runs the programs as the modules of one crate. A message names a program's file, and so its seed.
fn run(name: &str, edition: u32, module: impl Fn(&Workspace, Program) -> Option<String>) {
    let count = env::var("LEXGEN_PROGRAMS").map_or(40, |it| it.parse().expect("a number"));
    let runtime =
        env::var("LEXGEN_RUNTIME").map_or(path_of("lexgen-runtime"), |it| format!("path = {it:?}"));
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), name);
    let (mut modules, mut calls) = (String::new(), String::new());
    for seed in 0..count {
        if let Some(source) = module(&workspace, Program::new(seed)) {
            workspace.write(&format!("crates/{name}/src/seed_{seed}.rs"), &source);
            modules += &format!("mod seed_{seed};");
            calls += &format!("seed_{seed}::check();");
        }
    }
    assert!(!calls.is_empty());
    let main = format!("#![allow(warnings)] {modules} fn main() {{ {calls} }}");
    workspace.add(name, edition, &format!("lexgen-runtime.{runtime}"), "main.rs", &main);
    workspace.succeed("run");
}

#[test]
fn the_macro_suits_awkward_surroundings() {
    run("awkward_macro", 2024, |_, program| Some(program.around(&program.invocation())));
}

#[test]
fn generated_source_suits_awkward_surroundings() {
    run("awkward_source", 2021, |workspace, program| {
        // Only rustc can expand an invocation that a macro writes.
        program.fragments.is_empty().then(|| {
            let [input, output] = ["input.rs", "output.rs"].map(|it| workspace.path(it));
            std::fs::write(&input, program.invocation()).unwrap();
            lexgen_compiler::generate(&input, &output).unwrap();
            program.around(&std::fs::read_to_string(&output).unwrap())
        })
    });
}
