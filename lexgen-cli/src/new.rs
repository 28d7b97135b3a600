//! `lexgen new`.

use crate::Failure;
use serde_json::Value;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

const VERSION: &str = env!("CARGO_PKG_VERSION");

const TEMPLATE: [(&str, &str); 4] = [
    ("Cargo.toml", include_str!("../template/Cargo.toml.in")),
    ("src/lib.rs", include_str!("../template/lib.rs.in")),
    ("src/main.rs", include_str!("../template/main.rs.in")),
    (".gitignore", "/target\n"),
];

/// Names with which the crate would not build: Rust's keywords, and what cargo or the template uses.
const RESERVED: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield alloc core std proc_macro test build deps examples incremental io \
    lexgen_runtime lexgen_core lexgen_macro lexgen_compiler lexgen_syntax lexgen_automata";

pub fn create(folder: &Path, runtime: Option<&Path>, out: &mut dyn Write) -> Result<(), Failure> {
    let name = folder.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let identifier = name.replace('-', "_");
    let is_valid = identifier.starts_with(|c: char| c.is_ascii_alphabetic())
        && identifier.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !RESERVED.split_whitespace().any(|word| word == identifier);
    if !is_valid {
        return Err(Failure::CannotRun(format!(
            "`{}` cannot name a crate: use a letter and then letters, digits, `-` or `_`, and no \
             word that Rust or cargo reserves",
            folder.display()
        )));
    }
    let paths = TEMPLATE.map(|(path, _)| folder.join(path));
    if let Some(path) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
        return Err(Failure::CannotRun(format!(
            "{} exists already; nothing was written",
            path.display()
        )));
    }
    let source = runtime_source(runtime).map_err(Failure::CannotRun)?;
    for (path, (_, template)) in paths.iter().zip(TEMPLATE) {
        let text = template.replace("CRATE_NAME", &name).replace("CRATE_PATH", &identifier);
        let written = fs::create_dir_all(folder.join("src"))
            .and_then(|()| fs::File::create_new(path))
            .and_then(|mut file| {
                file.write_all(text.replace("RUNTIME_SOURCE", &source).as_bytes())
            });
        written.map_err(|error| {
            Failure::CannotRun(format!("cannot write {}: {error}", path.display()))
        })?;
    }
    let folder = folder.display().to_string();
    let folder = if folder.contains(' ') { format!("\"{folder}\"") } else { folder };
    Ok(writeln!(
        out,
        "Created {folder}, with its rules in src/lib.rs. Try:\n  cd {folder}\n  cargo test\n  cargo run"
    )?)
}

/// The keys of a dependency on the lexgen that this command came from. A JSON string is a TOML one.
fn runtime_source(chosen: Option<&Path>) -> Result<String, String> {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    if chosen.is_none() {
        if let Some((url, revision)) = git_origin() {
            return Ok(format!("git = {}, rev = {}", Value::from(url), Value::from(revision)));
        }
        if own.ends_with(format!("lexgen-cli-{VERSION}")) {
            return Ok(format!("version = \"{VERSION}\""));
        }
    }
    let folder = chosen.map_or_else(|| own.with_file_name("lexgen-runtime"), Path::to_owned);
    let is_runtime = |folder: &PathBuf| {
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
        manifest.lines().any(|line| line.trim() == r#"name = "lexgen-runtime""#)
    };
    // The root of a clone is as good as the crate's own folder.
    let candidates =
        [folder.clone(), folder.join("lexgen-runtime")].into_iter().flat_map(std::path::absolute);
    match candidates.into_iter().find(is_runtime).as_deref().map(Path::to_str) {
        Some(Some(folder)) => Ok(format!("path = {}", Value::from(folder))),
        Some(None) => {
            Err(format!("cargo needs a path in Unicode, and {} is none", folder.display()))
        }
        None => Err(format!(
            "lexgen-runtime is not at {}; give its folder with --runtime",
            folder.display()
        )),
    }
}

/// The repository and commit that `cargo install --git` recorded beside this executable.
fn git_origin() -> Option<(String, String)> {
    let record =
        fs::read(std::env::current_exe().ok()?.parent()?.with_file_name(".crates2.json")).ok()?;
    let record: Value = serde_json::from_slice(&record).ok()?;
    let prefix = format!("lexgen-cli {VERSION} (git+");
    let source =
        record["installs"].as_object()?.keys().find_map(|key| key.strip_prefix(&prefix))?;
    let (url, revision) = source.strip_suffix(')')?.rsplit_once('#')?;
    Some((url.split('?').next()?.into(), revision.into()))
}
