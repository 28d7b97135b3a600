//! Sets `cfg(optimised)` if rustc optimises this crate. Many users optimise only their dependencies, and the lanes are
//! then fast even for an unoptimised lexer.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimised)");
    if std::env::var_os("OPT_LEVEL").is_some_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimised");
    }
}
