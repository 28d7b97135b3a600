//! What a build script calls.

use super::{crate_root, on_a_large_stack};
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::{Conditions, Includes, Setting, SourceFile};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

/// The `cfg` names that cargo always tells a build script of, if they are set.
const CARGO_NAMES: [&str; 5] = ["feature", "unix", "windows", "target_feature", "target_family"];

/// Why [`generate`] failed. Each mistake is shown as `file:line:column: message`.
///
/// `Debug` shows the same text, so that `main` can return it.
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// Expands every `lexer!` invocation in the Rust file `input`, and writes the code to `output`.
///
/// In a build script, a relative `output` is inside `OUT_DIR`, and cargo is told to run the script
/// again when `input` or a file that it includes changes. Elsewhere, both paths are from the
/// current folder. The code needs `lexgen_runtime` under that name, with no features.
/// Nothing else in `input` is copied, so what the actions use must be in scope where the code is
/// included.
///
/// `#[cfg]` is settled by the features and the target that cargo gives a build script. For any other
/// predicate, such as `test`, the code has both alternatives.
///
/// # Errors
///
/// If a file cannot be read or written, if `input` has no invocation, or if one has mistakes.
pub fn generate(input: impl AsRef<Path>, output: impl AsRef<Path>) -> Result<(), Error> {
    let (input, out_dir) = (input.as_ref(), out_dir());
    let output = out_dir.clone().unwrap_or_default().join(output);
    let code = on_a_large_stack(|| expand(input, out_dir.is_some()));
    let code = code.map_err(|error| Error(format!("cannot start a thread: {error}")))??;
    if fs::canonicalize(&output)
        .is_ok_and(|it| fs::canonicalize(input).is_ok_and(|input| input == it))
    {
        return Err(Error(format!("the output would overwrite {}", input.display())));
    }
    // An unchanged file keeps its date, so that nothing is rebuilt for it.
    if fs::read(&output).is_ok_and(|old| old == code.as_bytes()) {
        return Ok(());
    }
    fs::write(&output, code)
        .map_err(|error| Error(format!("cannot write {}: {error}", output.display())))
}

/// In a build script only. `cargo run` and `cargo test` set `OUT_DIR` too, but not the others.
fn out_dir() -> Option<PathBuf> {
    let is_script = ["TARGET", "HOST", "OPT_LEVEL"].iter().all(|name| env::var_os(name).is_some());
    env::var_os("OUT_DIR").filter(|_| is_script).map(PathBuf::from)
}

fn cargo_conditions() -> Conditions {
    let mut set = HashSet::new();
    for (name, values) in env::vars_os() {
        let Some(name) = name.to_str().and_then(|name| name.strip_prefix("CARGO_CFG_")) else {
            continue;
        };
        let (name, values) = (name.to_lowercase(), values.to_string_lossy());
        // In older versions of cargo, this does not follow the profile.
        if name != "debug_assertions" {
            set.extend(values.split(',').map(|value| (name.clone(), Some(value.into()))));
            set.extend(values.is_empty().then_some((name, None)));
        }
    }
    Conditions::partly(set, &CARGO_NAMES)
}

fn expand(input: &Path, is_script: bool) -> Result<String, Error> {
    let watch =
        |path: &Path| is_script.then(|| println!("cargo::rerun-if-changed={}", path.display()));
    watch(input);
    let text = fs::read_to_string(input);
    let text = text.map_err(|error| Error(format!("cannot read {}: {error}", input.display())))?;
    let mut file = SourceFile::new(input, &text);
    let root = env::var_os("CARGO_MANIFEST_DIR")
        .filter(|_| is_script)
        .map_or_else(|| crate_root(input), PathBuf::from);
    let conditions = if is_script { cargo_conditions() } else { Conditions::default() };
    let setting = &mut Setting { conditions, includes: Includes::new(root) };

    let (mut code, mut mistakes) = (String::new(), Vec::new());
    for invocation in
        file.invocations().map_err(|mistake| mistakes.push(mistake)).unwrap_or_default()
    {
        if !invocation.is_off(&setting.conditions) {
            invocation
                .expand(setting)
                .map_or_else(|more| mistakes.extend(more), |more| code += &more);
        }
    }
    for path in setting.includes.paths() {
        watch(&path);
    }
    if mistakes.is_empty() {
        Ok(code)
    } else {
        Err(Error(describe(&file, setting.includes.files(), &mistakes)))
    }
}

fn describe(main: &SourceFile, included: &[SourceFile], mistakes: &[Diagnostic]) -> String {
    let line = |place: &Place, message: &str| {
        let file = included.iter().find(|file| file.holds(place.first)).unwrap_or(main);
        format!("{}: {}", file.position(place.first), message.replace('\n', "\n    "))
    };
    let lines = mistakes.iter().flat_map(|mistake| {
        let related =
            mistake.related.iter().map(|(place, label)| line(place, &format!("note: {label}")));
        [line(&mistake.place, &mistake.message)].into_iter().chain(related)
    });
    lines.collect::<Vec<_>>().join("\n")
}
