//! What a build script can learn from cargo, and how far that can be trusted.
//!
//! Cargo tells a build script the `cfg` options that rustc has by default for the target. The crate may
//! then be built with others: the profile decides `panic`, and the script itself can add any option with
//! `cargo::rustc-cfg`. So only the target and the declared features are settled here.

use lexgen_syntax::{Conditions, flatten};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The names that the target decides. rustc refuses to have them set with `--cfg`.
const TARGET_NAMES: [&str; 12] = [
    "unix",
    "windows",
    "target_abi",
    "target_arch",
    "target_endian",
    "target_env",
    "target_family",
    "target_feature",
    "target_has_atomic",
    "target_os",
    "target_pointer_width",
    "target_vendor",
];

/// The names that cargo may report, although the profile has the last word on them.
const PROFILE_NAMES: [&str; 4] = ["debug_assertions", "overflow_checks", "panic", "ub_checks"];

/// In a build script only. `cargo run` and `cargo test` set `OUT_DIR` too, but not the others.
pub(super) fn out_dir() -> Option<PathBuf> {
    let is_script = ["TARGET", "HOST", "OPT_LEVEL"].iter().all(|name| env::var_os(name).is_some());
    env::var_os("OUT_DIR").filter(|_| is_script).map(PathBuf::from)
}

/// Whether cargo has rustc optimise the crate of this build script.
pub(super) fn optimises() -> bool {
    env::var_os("OPT_LEVEL").is_none_or(|level| level != "0")
}

/// The path to watch for a file that may be missing, since cargo runs the script on every build while a watched
/// path does not exist. It is the nearest path that exists, unless every build writes into that folder.
pub(super) fn stand_in_for<'a>(file: &'a Path, out_dir: &Path) -> Option<&'a Path> {
    let nearest = file.ancestors().find(|it| it.exists())?;
    (!fs::canonicalize(out_dir).ok()?.starts_with(fs::canonicalize(nearest).ok()?))
        .then_some(nearest)
}

/// What is certain of the crate in the folder `root`.
pub(super) fn conditions(root: &Path) -> Conditions {
    let mut set = HashSet::new();
    for (name, values) in env::vars_os() {
        let Some(name) = name.to_str().and_then(|name| name.strip_prefix("CARGO_CFG_")) else {
            continue;
        };
        let (name, values) = (name.to_lowercase(), values.to_string_lossy());
        if !PROFILE_NAMES.contains(&name.as_str()) {
            // Cargo reports `name` and `name = ""` alike, and only the target has empty values.
            let is_bare = values.is_empty() && !name.starts_with("target_") && name != "feature";
            let values = values.split(',').map(|value| (!is_bare).then(|| value.into()));
            set.extend(values.map(|value| (name.clone(), value)));
        }
    }
    let manifest = fs::read_to_string(root.join("Cargo.toml")).unwrap_or_default();
    let is_separator = |c: char| !c.is_alphanumeric() && !"_-+".contains(c);
    let words: HashSet<String> = manifest.split(is_separator).map(String::from).collect();
    Conditions::partly(set, move |name, value| match (name, value) {
        // A feature that the manifest never names can only come from the script.
        ("feature", Some(feature)) => feature.split('.').all(|part| words.contains(part)),
        _ => TARGET_NAMES.contains(&name),
    })
}

/// Whether a predicate names only options on which rustc must agree with cargo.
///
/// A build script can turn on a feature, and `cargo rustc` can add a `target_feature`. Cargo's variables also lose
/// the case of any other option's name, and split its value at commas.
fn is_certain(predicate: &TokenStream) -> bool {
    flatten(predicate.clone()).all(|(token, _)| match token {
        TokenTree::Ident(name) => {
            let mut certain = TARGET_NAMES.iter().chain(&["all", "any", "not", "true", "false"]);
            name != "target_feature" && certain.any(|it| name == it)
        }
        _ => true,
    })
}

/// Items that fail to compile if rustc disagrees with an answer.
pub(super) fn checks(decided: &[(TokenStream, bool)]) -> String {
    let mut seen = HashSet::new();
    let doubtful = decided.iter().filter(|(it, _)| !is_certain(it) && seen.insert(it.to_string()));
    let check = |(predicate, holds): &(TokenStream, bool)| {
        let message = format!(
            "this lexer was generated for the options that cargo reported, and a flag of rustc or a build script has \
             changed `{predicate}`\n\
             help: set an option of another name, give a `target_feature` in `RUSTFLAGS`, or use the macro"
        );
        let contrary = if *holds { quote!(not(#predicate)) } else { predicate.clone() };
        format!("#[cfg({contrary})]\n::core::compile_error! {{ {message:?} }}\n")
    };
    doubtful.map(check).collect()
}
