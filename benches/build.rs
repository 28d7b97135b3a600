//! Writes each lexer as a `lexer!` invocation, and those that have a twin for lexgen-logos too.

use bench_rules::{Side, c, dialects, drawn, json, regular, rust, shapes, squirrel, whole};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for rules in [c(), rust(), squirrel(), json()] {
        std::fs::write(out.join(format!("{}.rs", rules.name)), dialects::lexgen(&rules))?;
    }
    std::fs::write(out.join("whole.rs"), whole::source(Side::Lexgen))?;
    for (side, suffix) in [(Side::Lexgen, ""), (Side::Logos, "_stand_in")] {
        std::fs::write(out.join(format!("regular{suffix}.rs")), regular::source(side))?;
        std::fs::write(out.join(format!("drawn{suffix}.rs")), drawn::source(side))?;
    }
    // `OUR_SHAPES` is for tuning: changing it does not rebuild the shapes of logos.
    let picks = ["OUR_SHAPES", "SHAPES"];
    std::fs::write(out.join("shapes_stand_in.rs"), shapes::source(Side::Logos, &picks))?;
    std::fs::write(out.join("shapes.rs"), shapes::source(Side::Lexgen, &picks))
}
