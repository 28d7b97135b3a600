//! Writes each token set for each peer, and compiles re2c's C if re2c is installed.

use bench_rules::{self as rules, dialects};
use std::path::PathBuf;
use std::process::Command;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for rules in [rules::c(), rules::rust(), rules::squirrel(), rules::json()] {
        let code = format!(
            "pub mod logos {{ {} }}\npub mod osa1 {{ {} }}",
            dialects::logos(&rules),
            dialects::osa1(&rules)
        );
        std::fs::write(out.join(format!("{}.rs", rules.name)), code)?;
    }

    let mut build = cc::Build::new();
    for rules in [rules::c(), rules::squirrel()] {
        let (source, c) =
            (out.join(format!("{}.re", rules.name)), out.join(format!("{}.c", rules.name)));
        std::fs::write(&source, dialects::re2c(&rules))?;
        // Computed gotos: its fastest form on Squirrel, and within 5% of that on C.
        let Ok(status) = Command::new("re2c").arg("-g").arg(&source).arg("-o").arg(&c).status()
        else {
            // A file that does not exist makes cargo look for re2c again next time.
            println!("cargo::rerun-if-changed=re2c-is-missing");
            return Ok(());
        };
        assert!(status.success(), "re2c refused {}", source.display());
        build.file(c);
    }
    build.opt_level(3).warnings(false).compile("re2c_scanners");
    println!("cargo::rustc-cfg=re2c");
    Ok(())
}
