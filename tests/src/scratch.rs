//! Crates of a user's own, for what only a real build can show.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A workspace under cargo's folder for tests. All share one target folder.
pub struct Workspace {
    folder: PathBuf,
}

/// A dependency's `path` key, for one of lexgen's crates.
pub fn path_of(package: &str) -> String {
    format!("path = {:?}", Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(package))
}

impl Workspace {
    /// Starts afresh in `parent`, with the versions that lexgen itself has locked.
    pub fn new(parent: &str, name: &str) -> Self {
        let folder = Path::new(parent).join(name);
        if folder.exists() {
            fs::remove_dir_all(&folder).expect("an old workspace can be removed");
        }
        let workspace = Self { folder };
        workspace.write("Cargo.toml", "[workspace]\nresolver = '2'\nmembers = ['crates/*']");
        workspace.write("Cargo.lock", include_str!("../../Cargo.lock"));
        workspace
    }

    /// Where a path from the workspace's root leads.
    pub fn path(&self, path: &str) -> PathBuf {
        self.folder.join(path)
    }

    /// Writes a file, by its path from the workspace's root.
    pub fn write(&self, path: &str, text: &str) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().expect("a folder"))
            .and_then(|()| fs::write(path, text))
            .expect("a writable folder");
    }

    /// Adds a crate with one source file. `manifest` comes under `[dependencies]`.
    pub fn add(&self, name: &str, edition: u32, manifest: &str, file: &str, source: &str) {
        let package = format!("[package]\nname = '{name}'\nedition = '{edition}'");
        self.write(
            &format!("crates/{name}/Cargo.toml"),
            &format!("{package}\n[dependencies]\n{manifest}"),
        );
        self.write(&format!("crates/{name}/src/{file}"), source);
    }

    /// Runs a cargo command, and gives its standard output.
    ///
    /// # Errors
    ///
    /// Its standard error, if it fails.
    pub fn cargo(&self, arguments: &str) -> Result<String, String> {
        let (succeeded, output, errors) = self.run(arguments);
        if succeeded { Ok(output) } else { Err(errors) }
    }

    /// Runs a cargo command that must succeed, and gives its standard error.
    #[track_caller]
    pub fn remarks(&self, arguments: &str) -> String {
        let (succeeded, _, errors) = self.run(arguments);
        assert!(succeeded, "cargo {arguments} failed:\n{errors}");
        errors
    }

    /// Whether a cargo command succeeds, its standard output, and its standard error.
    fn run(&self, arguments: &str) -> (bool, String, String) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments.split_whitespace()).current_dir(&self.folder);
        cargo
            .env("CARGO_NET_OFFLINE", "true")
            .envs([("CARGO_PROFILE_DEV_DEBUG", "false"), ("CARGO_INCREMENTAL", "0")])
            .env("CARGO_TARGET_DIR", self.folder.with_file_name("target"));
        let output = cargo.output().expect("cargo runs");
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        (output.status.success(), text(&output.stdout), text(&output.stderr))
    }

    /// Requires a clean run of clippy, or of rustc's own lints where clippy is not installed.
    #[track_caller]
    pub fn lint(&self) {
        self.succeed(if self.cargo("clippy --version").is_ok() { "clippy" } else { "check" });
    }

    /// Runs a cargo command that must succeed, and gives its standard output.
    #[track_caller]
    pub fn succeed(&self, arguments: &str) -> String {
        self.cargo(arguments).unwrap_or_else(|errors| panic!("cargo {arguments} failed:\n{errors}"))
    }
}
