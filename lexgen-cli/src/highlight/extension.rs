//! A VS Code extension with no code in it.
//!
//! Each file has a *stamp*, which is a hash of the rest of the file. A file is replaced only if it fits its stamp,
//! since any other file holds somebody's work.

use crate::{Failure, output};
use serde_json::{Value, json};
use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

const STAMP: &str = "generatedBy";
const GRAMMAR: &str = "syntaxes/grammar.tmLanguage.json";
const CONFIGURATION: &str = "language-configuration.json";

/// Writes all the files, or none if one of them is in the way.
pub fn write(
    folder: &Path,
    id: &str,
    extension: &str,
    grammar: Value,
    configuration: Value,
) -> Result<(), Failure> {
    let manifest = json!({
        "name": id,
        "displayName": extension,
        "description": format!("Highlighting for .{extension} files"),
        "publisher": "local",
        "version": "0.1.0",
        "engines": { "vscode": "^1.75.0" },
        "categories": ["Programming Languages"],
        "contributes": {
            "languages": [{
                "id": id,
                "extensions": [format!(".{extension}")],
                "configuration": format!("./{CONFIGURATION}"),
            }],
            "grammars": [{ "language": id, "scopeName": grammar["scopeName"], "path": format!("./{GRAMMAR}") }],
        },
    });
    let mut needed = Vec::new();
    for (name, mut contents) in
        [("package.json", manifest), (CONFIGURATION, configuration), (GRAMMAR, grammar)]
    {
        let path = folder.join(name);
        contents[STAMP] = stamp(&contents);
        let needs_writing = needs_writing(&path, &contents[STAMP]).map_err(|why| {
            Failure::CannotRun(format!(
                "{} {why}; nothing was written, so move it or choose another folder",
                path.display()
            ))
        })?;
        needed.extend(needs_writing.then_some((path, contents)));
    }
    for (path, contents) in needed {
        replace(&path, &format!("{contents:#}\n")).map_err(|error| {
            Failure::CannotRun(format!("cannot write {}: {error}", path.display()))
        })?;
    }
    Ok(())
}

/// The hash is FNV-1a, which is the same in every release. It is taken of the value, so line ends and layout do not
/// count.
fn stamp(contents: &Value) -> Value {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
    format!(
        "lexgen highlight {:016x}",
        contents.to_string().bytes().fold(0xCBF2_9CE4_8422_2325, step)
    )
    .into()
}

/// Whether a file has to be written to have some stamp. Fails with the reason why the file must be kept.
fn needs_writing(path: &Path, new: &Value) -> Result<bool, String> {
    let bytes = match path.symlink_metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(true),
        Ok(metadata) if !metadata.is_file() => return Err("is no ordinary file".into()),
        _ => fs::read(path).map_err(|error| format!("cannot be read ({error})"))?,
    };
    let text = lexgen_runtime::decode(&bytes).unwrap_or_default();
    let mut contents: Value = serde_json::from_str(&text).unwrap_or_default();
    match contents.as_object_mut().and_then(|it| it.remove(STAMP)) {
        // Changes by hand can stay, as long as this command has nothing new to say.
        Some(old) if old == *new => Ok(false),
        Some(old) if old == stamp(&contents) => Ok(true),
        Some(_) => Err("has been changed since `lexgen highlight` wrote it".into()),
        None => Err("was not written by `lexgen highlight`".into()),
    }
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    output::replace(path, text)
}
