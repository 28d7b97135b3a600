//! Finding real source files.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The files, or why there are none.
pub type Found = Result<Vec<PathBuf>, String>;

/// The `benches` folder.
pub fn here() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files below `folder` with one of the extensions, in a fixed order.
fn walk(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        folder.read_dir().into_iter().flatten().flatten().map(|it| it.path()).collect();
    paths.sort();
    let visit = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => walk(&path, extensions),
        Some(extension) if extensions.iter().any(|it| extension == *it) => vec![path],
        _ => Vec::new(),
    };
    paths.into_iter().flat_map(visit).collect()
}

fn some(files: Vec<PathBuf>, otherwise: &str) -> Found {
    if files.is_empty() { Err(otherwise.into()) } else { Ok(files) }
}

/// The folder of each package that a workspace takes from a registry.
fn dependencies(workspace: &Path, options: &[&str]) -> Found {
    let mut command = Command::new(env!("CARGO"));
    command.args(["metadata", "--format-version=1"]).args(options).current_dir(workspace);
    let output = command.output().map_err(|error| format!("cannot run cargo: {error}"))?;
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).map_err(|_| {
        format!("cargo metadata failed: {}", String::from_utf8_lossy(&output.stderr))
    })?;
    let packages =
        metadata["packages"].as_array().into_iter().flatten().filter(|it| !it["source"].is_null());
    Ok(packages
        .filter_map(|it| Some(Path::new(it["manifest_path"].as_str()?).parent()?.into()))
        .collect())
}

/// SQLite's amalgamation.
pub fn c() -> Found {
    some(walk(&here().join("inputs"), &["c"]), "run benches/fetch-inputs")
}

/// The `src` folders of the main workspace's dependencies on this platform.
pub fn rust() -> Found {
    let folders = dependencies(&here().join(".."), &["--filter-platform=host-tuple"])?;
    some(folders.iter().flat_map(|it| walk(&it.join("src"), &["rs"])).collect(), "no dependencies")
}

/// What `fetch-inputs` fetched from Debian's packages, with one of the extensions.
pub fn fetched(extensions: &[&str]) -> Found {
    some(walk(&here().join("inputs"), extensions), "benches/fetch-inputs needs Debian's apt-get")
}

/// The Squirrel files among those.
pub fn squirrel() -> Found {
    fetched(&["nut", "script"])
}

/// The Lua files among those, with Nmap's scripts.
pub fn lua() -> Found {
    fetched(&["lua", "nse"])
}

/// Go's standard library, without the source of Go's own commands.
pub fn go() -> Found {
    Ok(fetched(&["go"])?
        .into_iter()
        .filter(|it| !it.to_string_lossy().contains("/src/cmd/"))
        .collect())
}

/// The HTML templates of Django and of Sphinx.
pub fn templates() -> Found {
    fetched(&["html"])
}

/// The text of each file, without byte-order marks.
pub fn texts(files: Found) -> Result<Vec<String>, String> {
    let read = |path: PathBuf| match std::fs::read(&path) {
        Ok(bytes) => Ok(String::from_utf8_lossy(&bytes).replace('\u{FEFF}', "")),
        Err(error) => Err(format!("cannot read {}: {error}", path.display())),
    };
    files?.into_iter().map(read).collect()
}

/// SQLite's amalgamation, cut back into the files that it was made of.
pub fn c_texts() -> Result<Vec<String>, String> {
    let (whole, mark) = (texts(c())?.remove(0), "/************** Begin file");
    Ok(whole.split(mark).skip(1).map(|file| format!("{mark}{file}")).collect())
}

/// About a tenth of the files of SQLite, for a benchmark that has many rows or is unoptimised.
pub fn c_sample() -> Result<Vec<String>, String> {
    Ok(c_texts()?.into_iter().skip(5).step_by(12).collect())
}

/// The documents in `inputs`, and those of a corpus beside the checkout.
pub fn json() -> Found {
    let folders = ["inputs", "../../shared/corpus/json"].map(|folder| here().join(folder));
    some(folders.iter().flat_map(|it| walk(it, &["json"])).collect(), "put some in benches/inputs")
}
