//! `lexgen highlight`, which derives a TextMate grammar from the lexer's automaton.
//!
//! The regexes are made from the automaton and not from the patterns. So they follow the longest match, `&`, `-` and
//! the precedence of rules exactly, and no pattern can make them backtrack for long.

// A module imports only from the groups above its own.
mod classes;
mod walks;

mod letters;

mod regex;

mod guards;

mod subject;

mod delimited;
mod mode;

mod frames;
mod pieces;
mod stops;

mod configuration;
mod extension;
mod grammar;
mod obstacles;

use crate::Failure;
use crate::source::Checked;
use annotate_snippets::Level;
use frames::Frames;
use lexgen_compiler::internal::Diagnostic;
use std::io::Write;
use std::path::PathBuf;
use subject::Subject;

#[derive(clap::Args)]
pub struct Options {
    /// Writes a VS Code extension into this folder, in place of printing the grammar
    #[arg(long, value_name = "FOLDER", requires = "extension")]
    vscode: Option<PathBuf>,
    /// The extension of the language's files, such as `toy`; it is also the language's id
    #[arg(long, value_parser = file_extension)]
    extension: Option<String>,
}

fn file_extension(text: &str) -> Result<String, String> {
    let extension = text.trim_start_matches('*').trim_start_matches('.');
    let is_valid = extension.starts_with(|c: char| c.is_ascii_alphanumeric())
        && extension.chars().all(|c| c.is_ascii_alphanumeric() || "-_.+".contains(c));
    match is_valid {
        true => Ok(extension.into()),
        false => {
            Err("expected an ASCII letter or digit, and then more of those, `-`, `_`, `.` or `+`"
                .into())
        }
    }
}

pub fn highlight(checked: &Checked, options: &Options, out: &mut dyn Write) -> Result<(), Failure> {
    checked.warn();
    let extension = options.extension.as_deref().unwrap_or("lexgen");
    let id = extension.to_lowercase().replace('+', "p").replace('.', "-");
    let subject = Subject::new(&checked.compiled);
    let frames = Frames::new(&subject);
    let grammar = grammar::write(&subject, &frames, &id);
    let configuration = configuration::write(&subject, &frames);
    obstacles::note(&subject, &frames);

    let notes = subject.into_notes().into_iter().map(|(rule, reason)| {
        let name = &checked.compiled.grammar.rules[rule].name;
        Diagnostic::new(
            checked.compiled.place(rule),
            format!("the grammar cannot follow `{name}`: {reason}"),
        )
    });
    checked.files.show(&Level::WARNING, &notes.collect::<Vec<_>>());

    let Some(folder) = &options.vscode else { return Ok(writeln!(out, "{grammar:#}")?) };
    extension::write(folder, &id, extension, grammar, configuration)?;
    let next =
        "In VS Code, run \"Developer: Install Extension from Location\" and choose that folder.";
    Ok(writeln!(out, "Wrote an extension for .{extension} files to {}.\n{next}", folder.display())?)
}
