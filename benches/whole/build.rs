//! Writes each lexer for logos.

use bench_rules::{Side, whole::source};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    std::fs::write(out.join("whole.rs"), source(Side::Logos))
}
