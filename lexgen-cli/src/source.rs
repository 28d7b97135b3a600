//! Finding the lexer in a Rust file, and showing its mistakes.

use crate::Failure;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_compiler::internal::{Compiled, Diagnostic, Invocation, Place, SourceFile};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Specification {
    /// A Rust file with a `lexer!` invocation
    file: PathBuf,
    /// The enum's name, where the file has several lexers
    #[arg(long)]
    name: Option<String>,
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

impl Specification {
    pub fn compile(&self) -> Result<Compiled, Failure> {
        self.with_invocation(Invocation::compile)
    }

    pub fn expand(&self) -> Result<String, Failure> {
        self.with_invocation(Invocation::expand)
    }

    fn with_invocation<T>(
        &self,
        step: fn(&Invocation) -> Result<T, Vec<Diagnostic>>,
    ) -> Result<T, Failure> {
        let file = SourceFile::new(&self.file, &decode(&self.file, &read(&self.file)?)?);
        let all = file.invocations().map_err(|mistake| show(&file, &[mistake]))?;
        let is_wanted = |it: &&Invocation| self.name.as_ref().is_none_or(|name| *name == it.name);
        let problem = match (&all.iter().filter(is_wanted).collect::<Vec<_>>()[..], &self.name) {
            ([only], _) => return step(only).map_err(|mistakes| show(&file, &mistakes)),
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

fn show(file: &SourceFile, mistakes: &[Diagnostic]) -> Failure {
    let colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let path = file.path.display().to_string();
    let range = |place: &Place| {
        let (first, last) = (place.first.byte_range(), place.last.byte_range());
        first.start.min(file.text.len())..last.end.max(first.end).min(file.text.len())
    };
    for Diagnostic { place, message, related } in mistakes {
        let (message, help) =
            message.split_once("\nhelp: ").map_or((&**message, None), |(a, b)| (a, Some(b)));
        let (title, details) =
            message.split_once('\n').map_or((message, None), |(a, b)| (a, Some(b)));
        let related = related
            .iter()
            .map(|(place, label)| AnnotationKind::Context.span(range(place)).label(label));
        let snippet = Snippet::source(&file.text)
            .path(&path)
            .annotation(AnnotationKind::Primary.span(range(place)));
        let report = (Level::ERROR.primary_title(title).element(snippet.annotations(related)))
            .elements(details.map(|details| Level::NOTE.message(details)))
            .elements(help.map(|help| Level::HELP.message(help)));
        if let Err(error) = writeln!(io::stderr(), "{}\n", renderer.render(&[report])) {
            return error.into();
        }
    }
    Failure::Mistakes
}
