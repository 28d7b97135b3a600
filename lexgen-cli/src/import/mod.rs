//! `lexgen import`: a file's logos enums as `lexer!` invocations.
//!
//! Status 0 promises that the result compiles without logos and gives the same tokens. So each step
//! converts only what it can prove, and marks the rest as work for the user.
//!
//! 1. `survey` finds the enums and the functions.
//! 2. For each enum, `lexer` calls the other steps. `definition` reads the attributes, `patterns` and
//!    `actions` translate each rule, `priorities` keeps the same winners, and `printer` writes the text.
//! 3. `imports` drops each `use` that is no longer needed.
//! 4. `leftovers` marks whatever still needs logos.
//!
//! Every change is an edit of the original text, so what is not touched stays as it was.

mod actions;
mod callbacks;
mod comments;
mod definition;
mod faults;
mod guards;
mod imports;
mod inference;
mod leftovers;
mod lexer;
mod methods;
mod names;
mod older;
mod patterns;
mod printer;
mod priorities;
mod regex;
mod results;
mod survey;
mod text;
mod tokens;
mod types;

use crate::logos::version::Version;
use crate::output::{remark, replace};
use crate::{Failure, source};
use definition::Definition;
use lexgen_compiler::internal::SourceFile;
use std::io::Write;
use std::path::Path;
use survey::Survey;
use text::Source;

/// Prints the converted file, or with `writes` puts it in the place of the old one.
pub fn import(path: &Path, writes: bool, out: &mut dyn Write) -> Result<(), Failure> {
    let refuse =
        |place: String, why: &str| Failure::CannotRun(format!("{}{place}: {why}", path.display()));
    if writes && path == Path::new("-") {
        return Err(refuse(String::new(), "`--write` needs a file, and not standard input"));
    }
    let bytes = source::read(path)?;
    let text = source::decode(path, &bytes)?;
    let refuse_at = |span: proc_macro2::Span, why: &str| {
        refuse(format!(":{}:{}", span.start().line, span.start().column + 1), why)
    };
    let mut as_rustc_reads = SourceFile::new(path, &text);
    if let Some(advice) = as_rustc_reads.line_end_advice() {
        return Err(refuse(String::new(), advice));
    }
    as_rustc_reads.tokens().map_err(|it| refuse_at(it.place.first, &it.message))?;
    let source = &mut Source::new(&text);
    let file = source
        .parse()
        .map_err(|error| refuse_at(error.span(), &format!("this is not valid Rust: {error}")))?;
    let survey = Survey::new(&file);
    for span in &survey.out_of_reach {
        let why = "a `Logos` derive inside a macro or `cfg_attr` is not converted; write the enum \
                   out plainly, and import it again";
        source.mark(*span, why);
    }
    if survey.enums.is_empty() && survey.out_of_reach.is_empty() {
        return Err(refuse(String::new(), "it has no enum with `#[derive(Logos)]`"));
    }
    let version = Version::of(path);
    let definitions: Vec<_> =
        survey.enums.iter().map(|it| Definition::read(it, &version, source)).collect();
    for definition in &definitions {
        lexer::convert(definition, &survey, source);
    }
    imports::drop_unused(&survey, source);
    source.apply_edits();
    leftovers::mark(&survey, source);
    if writes {
        let mark = if bytes.starts_with("\u{FEFF}".as_bytes()) { "\u{FEFF}" } else { "" };
        // If the path is a link, the file that it leads to is replaced.
        let written =
            path.canonicalize().and_then(|it| replace(&it, &(mark.to_owned() + &source.edited())));
        written.map_err(|error| {
            refuse(String::new(), &format!("cannot replace it, so it is unchanged: {error}"))
        })?;
    } else {
        out.write_all(source.edited().as_bytes())?;
        out.flush()?;
    }

    let notes = source.notes();
    for note in &notes {
        let level = if note.needs_work { "to do" } else { "note" };
        remark(format_args!("{}:{}: {level}: {}", path.display(), note.line, note.text));
    }
    remark(for_callers(&definitions));
    if notes.iter().any(|note| note.needs_work) { Err(Failure::Mistakes) } else { Ok(()) }
}

fn for_callers(definitions: &[Definition<'_>]) -> String {
    let mut text = String::from(
        "For callers:
  - Depend on `lexgen-runtime`. The type `logos::Lexer<'s, T>` is `lexgen_runtime::Lexer<'s, T, Extras>`.
  - `Lexer::new(text)` is `T::lexer(text)`.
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
