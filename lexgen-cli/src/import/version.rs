//! Which version of logos a file was written for, since the versions rank rules differently.
//!
//! The lock file has the last word. Without one, the crate's manifest is read, and then the workspace's.

use lexgen_compiler::internal::crate_root;
use lexgen_compiler::internal::logos::LATEST;
use std::path::Path;
use toml::{Table, Value};

/// The oldest `N` of logos 0.N that can be imported.
const OLDEST: u32 = 12;

pub enum Version {
    /// logos 0.N, where the import knows that `N`.
    Known(u32),
    /// The file is in no crate that depends on logos.
    Absent,
    /// The crate depends on logos, but on no version that the import knows.
    Unknown,
}

fn read(path: &Path) -> Option<Table> {
    std::fs::read_to_string(path).ok()?.trim_start_matches('\u{FEFF}').parse().ok()
}

/// The `N` of a version or a requirement that allows only 0.N.
fn minor(version: &str) -> Option<u32> {
    let rest = version.trim_start_matches(['^', '~', '=', ' ']).strip_prefix("0.")?;
    rest.split('.').next()?.parse().ok()
}

/// The entry for logos in a manifest or in its `workspace` table, under any name and for any target.
fn dependency(table: &Table) -> Option<&Value> {
    let targets = table.get("target").and_then(Value::as_table).into_iter().flat_map(Table::values);
    let tables = [table].into_iter().chain(targets.filter_map(Value::as_table));
    let lists = tables.flat_map(|it| ["dependencies", "dev-dependencies"].map(|name| it.get(name)));
    let mut entries = lists.flatten().filter_map(Value::as_table).flatten();
    let found = entries.find(|(name, entry)| {
        *name == "logos" || entry.get("package").and_then(Value::as_str) == Some("logos")
    });
    found.map(|(_, entry)| entry)
}

fn required(entry: &Value) -> Option<u32> {
    if entry.get("package").and_then(Value::as_str) == Some("lexgen-logos") {
        return Some(LATEST);
    }
    minor(entry.get("version").unwrap_or(entry).as_str()?)
}

fn locked(lock: &Table, package: &Value) -> Option<u32> {
    let packages = lock.get("package")?.as_array()?;
    let own = packages.iter().find(|it| it.get("name") == Some(package))?;
    let mut names = own.get("dependencies")?.as_array()?.iter().filter_map(Value::as_str);
    // The version follows the name only where the lock file has several.
    match names.find(|it| it.split(' ').next() == Some("logos"))?.split(' ').nth(1) {
        Some(version) => minor(version),
        None => {
            let is_logos = |it: &&Value| it.get("name").and_then(Value::as_str) == Some("logos");
            minor(packages.iter().find(is_logos)?.get("version")?.as_str()?)
        }
    }
}

impl Version {
    pub fn of(file: &Path) -> Self {
        let root = crate_root(file);
        let manifest = read(&root.join("Cargo.toml")).unwrap_or_default();
        let Some(entry) = dependency(&manifest) else { return Self::Absent };
        let in_lock = || {
            let lock = root.ancestors().find_map(|folder| read(&folder.join("Cargo.lock")))?;
            locked(&lock, manifest.get("package")?.get("name")?)
        };
        let in_workspace = || {
            entry.get("workspace")?;
            let mut manifests = root.ancestors().filter_map(|it| read(&it.join("Cargo.toml")));
            let workspace = manifests.find_map(|mut it| it.remove("workspace"))?;
            required(dependency(workspace.as_table()?)?)
        };
        match in_lock().or_else(|| required(entry)).or_else(in_workspace) {
            Some(minor @ OLDEST..=LATEST) => Self::Known(minor),
            _ => Self::Unknown,
        }
    }
}
