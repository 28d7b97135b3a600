//! Writes the lexers of each enabled benchmark for logos.

use bench_rules::{Side, drawn, regular, shapes};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    if cfg!(feature = "drawn") {
        std::fs::write(out.join("drawn.rs"), drawn::source(Side::Logos))?;
    }
    if cfg!(feature = "regular") {
        std::fs::write(out.join("regular.rs"), regular::source(Side::Logos))?;
    }
    if cfg!(feature = "shapes") {
        std::fs::write(out.join("shapes.rs"), shapes::source(Side::Logos, &["SHAPES"]))?;
    }
    Ok(())
}
