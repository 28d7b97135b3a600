//! Writes each token set as a `lexer!` invocation.

use bench_rules::{c, c_values, dialects, json, rust, squirrel};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for rules in [c(), c_values(), rust(), squirrel(), json()] {
        std::fs::write(out.join(format!("{}.rs", rules.name)), dialects::lexgen(&rules))?;
    }
    Ok(())
}
