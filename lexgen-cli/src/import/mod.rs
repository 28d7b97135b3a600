//! `lexgen import`: a file's logos enums as `lexer!` invocations.
//!
//! Each enum is read (`definition`), its patterns and callbacks are translated (`patterns`,
//! `actions`), the winners are kept (`priorities`), and it is printed (`printer`), all by `lexer`.
//! Everything is an edit of the original text, so that what is not touched stays as it was.

mod actions;
mod callbacks;
mod definition;
mod guards;
mod imports;
mod lexer;
mod patterns;
mod printer;
mod priorities;
mod regex;
mod results;
mod survey;
mod text;

use crate::output::remark;
use crate::{Failure, source};
use definition::Definition;
use lexgen_compiler::internal::crate_root;
use std::io::Write;
use std::path::Path;
use survey::Survey;
use text::Source;

pub fn import(path: &Path, out: &mut dyn Write) -> Result<(), Failure> {
    let refuse =
        |place: String, why: &str| Failure::CannotRun(format!("{}{place}: {why}", path.display()));
    let text = source::decode(path, &source::read(path)?)?;
    let source = &mut Source::new(&text);
    let file = source.parse().map_err(|error| {
        let start = error.span().start();
        refuse(
            format!(":{}:{}", start.line, start.column + 1),
            &format!("this is not valid Rust: {error}"),
        )
    })?;
    let survey = Survey::new(&file);
    for span in &survey.out_of_reach {
        let why = "a `Logos` derive inside a macro or `cfg_attr` is not converted; write the enum \
                   out plainly, and import it again";
        source.mark(*span, why);
    }
    if survey.enums.is_empty() && survey.out_of_reach.is_empty() {
        return Err(refuse(String::new(), "it has no enum with `#[derive(Logos)]`"));
    }
    let minor = logos_version(path);
    let definitions: Vec<_> =
        survey.enums.iter().map(|it| Definition::read(it, minor, source)).collect();
    for definition in &definitions {
        lexer::convert(definition, &survey, source);
    }
    imports::drop_unused(&survey, source);
    out.write_all(source.edited().as_bytes())?;
    out.flush()?;

    let notes = source.notes();
    for note in &notes {
        let level = if note.needs_work { "to do" } else { "note" };
        remark(format_args!("{}:{}: {level}: {}", path.display(), note.line, note.text));
    }
    remark(for_callers(&definitions));
    if notes.iter().any(|note| note.needs_work) { Err(Failure::Mistakes) } else { Ok(()) }
}

/// The `N` of logos 0.N in the crate's manifest, which decides the default priorities.
fn logos_version(path: &Path) -> Option<u32> {
    let manifest = std::fs::read_to_string(crate_root(path).join("Cargo.toml")).ok()?;
    let mut lines = manifest.lines().map(str::trim);
    let first = lines.find(|line| {
        line.ends_with("dependencies.logos]") || line.split(['=', ' ', '.']).next() == Some("logos")
    })?;
    let line =
        if first.starts_with('[') { lines.find(|it| it.starts_with("version"))? } else { first };
    line.split_once("0.")?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

fn for_callers(definitions: &[Definition<'_>]) -> String {
    let mut text = String::from(
        "For callers:
  - A callback that runs a second lexer is one of them.
  - Depend on `lexgen-runtime`. The type `logos::Lexer<'s, T>` is `lexgen_runtime::Lexer<'s, T, Extras>`.
  - An item is `Result<(T, Span), lexgen_runtime::Error<E>>`, so `spanned()` goes.
  - Text that no rule matches is `ErrorKind::Unexpected`, and a failed callback `ErrorKind::User(e)`.
  - `slice()` is `text()`, `source()` is `input()`, `bump(n)` is `consume(n)`, `extras` is `state()` or
    `state_mut()`, and `lexer_with_extras` is `lexer_with_state`.
  - After the last item, `span()` stays that item's; `offset()` is the end of input.",
    );
    for definition in definitions {
        if let Some((variant, _)) = definition.logos.error_variant {
            let (name, variant) = (&definition.item.ident, &variant.ident);
            text += &format!(
                "\n  - Errors no longer come as `{name}::{variant}`; make that from each `Err` item."
            );
        }
    }
    text
}
