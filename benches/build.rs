//! Writes each token set and each shape as a `lexer!` invocation, and each shape for lexgen-logos.

use bench_rules::{c, dialects, json, rust, shapes, squirrel, whole};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for rules in [c(), rust(), squirrel(), json()] {
        std::fs::write(out.join(format!("{}.rs", rules.name)), dialects::lexgen(&rules))?;
    }
    std::fs::write(out.join("whole.rs"), whole::source(shapes::Side::Lexgen))?;
    // `OUR_SHAPES` is for tuning: changing it does not rebuild the shapes of logos.
    let picks = ["OUR_SHAPES", "SHAPES"];
    std::fs::write(out.join("stand_in.rs"), shapes::source(shapes::Side::Logos, &picks))?;
    std::fs::write(out.join("shapes.rs"), shapes::source(shapes::Side::Lexgen, &picks))
}
