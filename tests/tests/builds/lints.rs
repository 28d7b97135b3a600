//! Generated code passes every lint that plain code passes, even where that lint is forbidden.

use lexgen_tests::scratch::{Workspace, path_of};

/// Every group of rustc and of clippy that plain code can pass, and the lints of rustc that are in no group.
const FORBIDDEN: &str = "#![forbid(
    warnings, deprecated_safe, future_incompatible, keyword_idents, let_underscore, nonstandard_style,
    refining_impl_trait, rust_2018_compatibility, rust_2018_idioms, rust_2021_compatibility,
    rust_2024_compatibility, unused,
    clippy::all, clippy::pedantic, clippy::nursery,
    macro_use_extern_crate, meta_variable_misuse, missing_docs, non_ascii_idents, non_local_definitions,
    private_bounds, private_interfaces, redundant_imports, redundant_lifetimes, single_use_lifetimes,
    trivial_casts, trivial_numeric_casts, unit_bindings, unnameable_types, unreachable_pub, unsafe_code,
    unused_import_braces, unused_lifetimes, unused_qualifications, unused_results,
)]";

const LEXERS: &str = include_str!("lints/lexers.rs");
const USES: &str = include_str!("lints/uses.rs");

#[test]
fn the_macro_generated_source_and_the_derive_pass_every_forbidden_lint() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "forbidding");
    let runtime = format!("lexgen-runtime.{}", path_of("lexgen-runtime"));
    let logos = format!("logos = {{ package = 'lexgen-logos', {} }}", path_of("lexgen-logos"));
    for edition in [2018, 2021, 2024] {
        let add = |name: &str, manifest: &str, source: &[&str]| {
            let source = format!("//! A crate.\n{FORBIDDEN}\n{}", source.concat());
            workspace.add(&format!("{name}{edition}"), edition, manifest, "lib.rs", &source);
        };
        add("macro", &runtime, &[LEXERS, USES]);
        add("derive", &logos, &[include_str!("lints/logos.rs")]);
        add("source", &runtime, &["include!(\"generated.rs\");", USES]);
        let folder = workspace.path(&format!("crates/source{edition}/src"));
        std::fs::write(folder.join("lexers.rs"), LEXERS).unwrap();
        lexgen_compiler::generate(folder.join("lexers.rs"), folder.join("generated.rs")).unwrap();
    }
    workspace.lint();
}
