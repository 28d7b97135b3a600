//! What a build script calls.

use super::invocations::Invocation;
use super::{cargo, crate_root, on_a_large_stack};
use lexgen_syntax::diagnostic::{Diagnostic, Place};
use lexgen_syntax::{Conditions, Includes, Setting, SourceFile};
use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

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
/// The folder of `output` is made if it is missing.
///
/// In a build script, a relative `output` is inside `OUT_DIR`, and cargo is told to run the script
/// again when `input` or a file that it includes changes. Elsewhere, both paths are from the
/// current folder. The code needs `lexgen_runtime` under that name, with no features.
/// Nothing else in `input` is copied, so what the actions use must be in scope where the code is
/// included.
///
/// `#[cfg]` is settled by the features and the target that cargo gives a build script. For any other
/// option, such as `test` or `panic`, the code has both alternatives.
///
/// Warnings go to cargo in a build script, and to standard error elsewhere.
///
/// # Errors
///
/// If a file cannot be read or written, if `input` has no invocation, or if one has mistakes.
pub fn generate(input: impl AsRef<Path>, output: impl AsRef<Path>) -> Result<(), Error> {
    let (input, out_dir) = (input.as_ref(), cargo::out_dir());
    let output = out_dir.clone().unwrap_or_default().join(output);
    // Source outside `OUT_DIR` may serve other profiles too.
    let is_for_one_build = out_dir.as_ref().is_some_and(|folder| output.starts_with(folder));
    let is_optimised = !is_for_one_build || cargo::optimises();
    let code = on_a_large_stack(|| expand(input, out_dir.as_deref(), is_optimised));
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
    let folder = output.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder)
        .and_then(|()| fs::write(&output, code))
        .map_err(|error| Error(format!("cannot write {}: {error}", output.display())))
}

/// `out_dir` is present in a build script.
fn expand(input: &Path, out_dir: Option<&Path>, is_optimised: bool) -> Result<String, Error> {
    let is_script = out_dir.is_some();
    // One colon, since cargo refuses `cargo::` in a crate whose `rust-version` is below 1.77.
    let watch =
        |path: &Path| is_script.then(|| println!("cargo:rerun-if-changed={}", path.display()));
    watch(input);
    let text = fs::read_to_string(input);
    let text = text.map_err(|error| Error(format!("cannot read {}: {error}", input.display())))?;
    let mut file = SourceFile::new(input, &text);
    let root = env::var_os("CARGO_MANIFEST_DIR")
        .filter(|_| is_script)
        .map_or_else(|| crate_root(input), PathBuf::from);
    let conditions = if is_script { cargo::conditions(&root) } else { Conditions::default() };
    let setting = &mut Setting { conditions, includes: Includes::new(root), is_for_editor: false };

    let (mut code, mut mistakes, mut warnings) = (String::new(), Vec::new(), Vec::new());
    let mut decided = Vec::new();
    for invocation in
        Invocation::all_in(&mut file).map_err(|mistake| mistakes.push(mistake)).unwrap_or_default()
    {
        decided.extend(invocation.decided(&setting.conditions));
        if invocation.is_off(&setting.conditions) {
            continue;
        }
        match invocation.expand(setting, is_optimised) {
            Ok(expansion) => {
                code += &expansion.code;
                warnings.extend(expansion.warnings);
                decided.extend(expansion.decided);
            }
            Err(more) => mistakes.extend(more),
        }
    }
    let unread =
        setting.includes.unread().iter().filter_map(|it| cargo::stand_in_for(it, out_dir?));
    for path in setting.includes.paths().iter().map(PathBuf::as_path).chain(unread) {
        watch(path);
    }
    for line in describe(&file, setting.includes.files(), &warnings).lines() {
        if is_script { println!("cargo:warning={line}") } else { eprintln!("warning: {line}") }
    }
    if mistakes.is_empty() {
        Ok(code + &cargo::checks(&decided))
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
