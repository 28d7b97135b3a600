//! Finding the lexer in a Rust file, and showing its mistakes.

use crate::logos::enums::{Enum, Enums, derives_in};
use crate::{Failure, output::remark};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_compiler::internal::{
    Compiled, Conditions, Diagnostic, Expansion, Includes, Invocation, Place, Setting, SourceFile,
    Warnings, crate_root,
};
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

/// A name, and perhaps a value.
type CfgOption = (String, Option<String>);

#[derive(clap::Args)]
pub struct Specification {
    /// A Rust file with a `lexer!` invocation; `check` also reads enums that derive `Logos`
    file: PathBuf,
    /// The enum's name, where the file has several lexers
    #[arg(long)]
    name: Option<String>,
    /// Sets an option for `#[cfg]`, as `NAME` or `NAME=VALUE`; the target is this machine unless set
    #[arg(long, value_name = "OPTION", value_parser = cfg_option)]
    cfg: Vec<CfgOption>,
}

fn cfg_option(text: &str) -> Result<CfgOption, String> {
    let (name, value) =
        text.split_once('=').map_or((text, None), |(name, value)| (name, Some(value)));
    let name = name.trim();
    if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return Err("expected a name, or a name and a value as in `feature=pipes`".into());
    }
    Ok((name.into(), value.map(|value| value.trim().trim_matches('"').into())))
}

/// The options given, and this machine's for the target unless those name one.
fn conditions(given: &[CfgOption]) -> Conditions {
    use std::env::consts::{ARCH, FAMILY, OS};
    let names_target = given
        .iter()
        .any(|(name, _)| name.starts_with("target_") || name == "unix" || name == "windows");
    let (width, endian) =
        (usize::BITS.to_string(), if cfg!(target_endian = "big") { "big" } else { "little" });
    let target = [
        ("os", OS),
        ("arch", ARCH),
        ("family", FAMILY),
        ("pointer_width", &width),
        ("endian", endian),
    ];
    let target = target.map(|(name, value)| (format!("target_{name}"), Some(value.into())));
    let host = target.into_iter().chain([(FAMILY.into(), None)]).filter(|_| !names_target);
    Conditions::exactly(host.chain(given.iter().cloned()))
}

/// The bytes of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut piped = Vec::new();
    let bytes = match path.to_str() {
        Some("-") => io::stdin().read_to_end(&mut piped).map(|_| piped),
        _ => std::fs::read(path),
    };
    bytes.map_err(|error| Failure::CannotRun(format!("cannot read {}: {error}", path.display())))
}

pub fn decode(path: &Path, bytes: &[u8]) -> Result<String, Failure> {
    let text = lexgen_runtime::decode(bytes).map(String::from);
    text.map_err(|error| Failure::CannotRun(format!("{}: {error}", path.display())))
}

/// The file that was named, and those that it includes.
pub struct Files {
    main: SourceFile,
    included: Vec<SourceFile>,
}

/// A specification with no mistakes.
pub struct Checked {
    pub compiled: Compiled,
    pub files: Files,
}

impl Checked {
    /// Shows the warnings on standard error, and gives them.
    pub fn warn(&self) -> Warnings {
        let warnings = self.compiled.search_for_slips();
        let diagnostics: Vec<_> = warnings.list.iter().map(|it| it.diagnostic.clone()).collect();
        self.files.show(&Level::WARNING, &diagnostics);
        warnings
    }

    /// A rule's name and line, since several rules may share a name.
    pub fn describe(&self, rule: usize) -> String {
        let (name, span) =
            (&self.compiled.grammar.rules[rule].name, self.compiled.place(rule).first);
        let file = self.files.included.iter().find(|file| file.holds(span));
        format!(
            "`{name}` ({}line {})",
            file.map_or(String::new(), |it| format!("{}, ", it.path.display())),
            span.start().line
        )
    }
}

impl Specification {
    /// Reads the file. It may be a pipe, so a command calls this once.
    pub fn open(&self) -> Result<Files, Failure> {
        let main = SourceFile::new(&self.file, &decode(&self.file, &read(&self.file)?)?);
        Ok(Files { main, included: Vec::new() })
    }

    /// The enums that derive `Logos` and have the wanted name. There are none if a `lexer!` is meant.
    pub fn logos_enums(&self, files: &mut Files) -> Result<Vec<Enum>, Failure> {
        let is_wanted = |name: &str| self.name.as_ref().is_none_or(|wanted| wanted == name);
        let invocations = Invocation::all_in(&mut files.main).unwrap_or_default();
        let tokens = files.main.tokens().map_err(|mistake| files.reject(&[mistake]))?;
        if derives_in(tokens.clone()).is_empty() {
            return Ok(Vec::new());
        }
        if invocations.iter().any(|it| is_wanted(&it.name)) {
            if self.name.is_none() {
                remark(
                    "note: the file also has an enum that derives `Logos`; check that with --name",
                );
            }
            return Ok(Vec::new());
        }
        if let Some(advice) = files.main.line_end_advice() {
            return Err(Failure::CannotRun(format!("{}: {advice}", self.file.display())));
        }
        let file = syn::parse2(tokens).map_err(|error| files.reject(&[error.into()]))?;
        let Enums { mut all, in_macros } = Enums::of(&file, &conditions(&self.cfg));
        for span in in_macros {
            let position = files.main.position(span);
            remark(format_args!(
                "{position}: note: an enum inside a macro is not checked; write it out plainly"
            ));
        }
        let names: Vec<_> = all.iter().map(|it| it.item.ident.to_string()).collect();
        all.retain(|it| is_wanted(&it.item.ident.to_string()));
        if all.is_empty() && invocations.is_empty() {
            let problem = match &self.name {
                Some(name) if !names.is_empty() => {
                    format!("no enum named `{name}`; it has: {}", names.join(", "))
                }
                _ => "no enum that can be checked".into(),
            };
            return Err(Failure::CannotRun(format!("{} has {problem}", self.file.display())));
        }
        Ok(all)
    }

    pub fn compile(&self) -> Result<Checked, Failure> {
        self.compile_from(self.open()?)
    }

    pub fn compile_from(&self, files: Files) -> Result<Checked, Failure> {
        self.with_invocation(files, Invocation::compile)
            .map(|(compiled, files)| Checked { compiled, files })
    }

    pub fn expand(&self) -> Result<String, Failure> {
        let (Expansion { code, warnings, .. }, files) =
            self.with_invocation(self.open()?, |it, setting| it.expand(setting, true))?;
        files.show(&Level::WARNING, &warnings);
        Ok(code)
    }

    fn with_invocation<T>(
        &self,
        mut files: Files,
        step: fn(&Invocation, &mut Setting) -> Result<T, Vec<Diagnostic>>,
    ) -> Result<(T, Files), Failure> {
        let all =
            Invocation::all_in(&mut files.main).map_err(|mistake| files.reject(&[mistake]))?;
        let setting = &mut Setting {
            conditions: conditions(&self.cfg),
            includes: Includes::new(crate_root(&self.file)),
            is_for_editor: false,
        };
        let mut wanted: Vec<_> = all
            .iter()
            .filter(|it| self.name.as_ref().is_none_or(|name| *name == it.name))
            .collect();
        // A lexer with no alternative is meant even where it is off, as under `cfg(test)`.
        if wanted.len() > 1 {
            wanted.retain(|it| !it.is_off(&setting.conditions));
            if wanted.is_empty() {
                let message =
                    "has several lexers, and `#[cfg]` turns each off; set an option with --cfg";
                return Err(Failure::CannotRun(format!("{} {message}", self.file.display())));
            }
        }
        let problem = match (&wanted[..], &self.name) {
            ([only], _) => {
                let result = step(only, setting);
                files.included = setting.includes.files().to_vec();
                return result
                    .map_err(|mistakes| files.reject(&mistakes))
                    .map(|result| (result, files));
            }
            (_, None) => "several lexers; choose one with --name".to_owned(),
            ([], Some(name)) => format!("no lexer named `{name}`; it has"),
            (_, Some(name)) => format!("several lexers named `{name}`; rename one"),
        };
        let names: Vec<_> = all.iter().map(|invocation| invocation.name.as_str()).collect();
        Err(Failure::CannotRun(format!(
            "{} has {problem}: {}",
            self.file.display(),
            names.join(", ")
        )))
    }
}

impl Files {
    /// The path of the file that was named.
    pub fn path(&self) -> &Path {
        &self.main.path
    }
    fn reject(&self, mistakes: &[Diagnostic]) -> Failure {
        self.show(&Level::ERROR, mistakes);
        Failure::Mistakes
    }

    fn file_of(&self, place: &Place) -> &SourceFile {
        self.included.iter().find(|file| file.holds(place.first)).unwrap_or(&self.main)
    }

    pub fn show(&self, level: &Level<'_>, diagnostics: &[Diagnostic]) {
        let colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let range = |place: &Place| {
            let (first, last, len) =
                (place.first.byte_range(), place.last.byte_range(), self.file_of(place).text.len());
            first.start.min(len)..last.end.max(first.end).min(len)
        };
        let snippet = |place: &Place| {
            let file = self.file_of(place);
            Snippet::source(&file.text).path(file.path.display().to_string())
        };
        for Diagnostic { place, message, related } in diagnostics {
            let (message, help) =
                message.split_once("\nhelp: ").map_or((&**message, None), |(a, b)| (a, Some(b)));
            let (title, details) =
                message.split_once('\n').map_or((message, None), |(a, b)| (a, Some(b)));
            let mut snippets =
                vec![snippet(place).annotation(AnnotationKind::Primary.span(range(place)))];
            for (other, label) in related {
                let annotation = AnnotationKind::Context.span(range(other)).label(label);
                if std::ptr::eq(self.file_of(other), self.file_of(place)) {
                    snippets[0] = snippets[0].clone().annotation(annotation);
                } else {
                    snippets.push(snippet(other).annotation(annotation));
                }
            }
            let report = (level.clone().primary_title(title).elements(snippets))
                .elements(details.map(|details| Level::NOTE.message(details)))
                .elements(help.map(|help| Level::HELP.message(help)));
            remark(format_args!("{}\n", renderer.render(&[report])));
        }
    }
}
