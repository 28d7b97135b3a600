//! Which version of logos a file was written for, since the versions rank rules differently.
//!
//! The lock file has the last word. Without one, the crate's manifest is read, and then the workspace's.

use lexgen_compiler::internal::crate_root;
use lexgen_compiler::internal::logos::LATEST;
use std::fmt;
use std::path::Path;
use std::str::FromStr;
use toml::{Table, Value};

/// The oldest `N` of logos 0.N whose attributes can be read.
const OLDEST: u32 = 12;

/// A release of logos, or the last release of a series.
#[derive(Clone, Copy, PartialEq)]
pub struct Release {
    /// The `N` of 0.N.
    pub minor: u32,
    pub patch: Option<u32>,
}

impl Release {
    /// The release that the stand-in stands in for.
    pub const LATEST: Self = Self { minor: LATEST, patch: None };
}

impl FromStr for Release {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut numbers = text.split('.').map(|part| part.parse().ok());
        match (numbers.next(), numbers.next(), numbers.next().flatten()) {
            (Some(Some(0)), Some(Some(minor @ OLDEST..=LATEST)), patch) => {
                Ok(Self { minor, patch })
            }
            _ => Err(format!("expected a version from 0.{OLDEST} to 0.{LATEST}")),
        }
    }
}

impl fmt::Display for Release {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "0.{}", self.minor)?;
        self.patch.map_or(Ok(()), |patch| write!(f, ".{patch}"))
    }
}

pub enum Version {
    Known(Release),
    /// The file is in no crate that depends on logos.
    Absent,
    /// The crate depends on logos, but on no version from 0.12 to 0.16.
    Unknown,
}

fn read(path: &Path) -> Option<Table> {
    std::fs::read_to_string(path).ok()?.trim_start_matches('\u{FEFF}').parse().ok()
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

/// The release that cargo would choose for a dependency.
fn required(entry: &Value) -> Option<Release> {
    if entry.get("package").and_then(Value::as_str) == Some("lexgen-logos") {
        return Some(Release::LATEST);
    }
    let requirement = entry.get("version").unwrap_or(entry).as_str()?;
    let least: Release = requirement.trim_start_matches(['^', '~', '=', ' ']).parse().ok()?;
    Some(Release { patch: least.patch.filter(|_| requirement.starts_with('=')), ..least })
}

fn locked(lock: &Table, package: &Value) -> Option<Release> {
    let packages = lock.get("package")?.as_array()?;
    let own = packages.iter().find(|it| it.get("name") == Some(package))?;
    let mut names = own.get("dependencies")?.as_array()?.iter().filter_map(Value::as_str);
    // The version follows the name only where the lock file has several.
    match names.find(|it| it.split(' ').next() == Some("logos"))?.split(' ').nth(1) {
        Some(version) => version.parse().ok(),
        None => {
            let is_logos = |it: &&Value| it.get("name").and_then(Value::as_str) == Some("logos");
            packages.iter().find(is_logos)?.get("version")?.as_str()?.parse().ok()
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
        in_lock()
            .or_else(|| required(entry))
            .or_else(in_workspace)
            .map_or(Self::Unknown, Self::Known)
    }
}
