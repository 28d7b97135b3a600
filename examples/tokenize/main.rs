//! Prints the tokens of a file in one of the example languages.

mod languages;
mod output;
#[cfg(test)]
mod tests;

use languages::{LANGUAGES, Language};
use lexgen_runtime::{Encoding, decode};
use output::Printer;
use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

const LEXICAL_ERRORS: u8 = 1;
const CANNOT_RUN: u8 = 2;

fn main() -> ExitCode {
    let (mut out, mut err) =
        (io::BufWriter::new(io::stdout().lock()), io::LineWriter::new(io::stderr().lock()));
    run(std::env::args_os().skip(1).collect(), &mut io::stdin(), &mut out, &mut err).into()
}

fn usage() -> String {
    let names: Vec<_> = LANGUAGES.iter().map(|language| language.name).collect();
    format!(
        "usage: tokenize [LANGUAGE [FILE]] [--json]\n\n\
         LANGUAGE  {}\n\
         FILE      `-` for standard input; a bundled sample if left out\n\
         --json    one object a line: kind, start, end, text, line, column, and value or message\n\n\
         Files are UTF-8, or UTF-16 or UTF-32 with a byte-order mark. Offsets count the bytes of\n\
         the text decoded to UTF-8, without the mark. C, Lua and Squirrel may also hold any other bytes.\n\
         Exit status: 0; 1 for lexical errors; 2 for wrong usage or an unreadable file.",
        names.join(", ")
    )
}

enum Failure {
    /// With the message for the user.
    CannotRun(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Returns the exit status.
fn run(
    arguments: Vec<OsString>,
    stdin: &mut dyn Read,
    out: &mut dyn Write,
    err: &mut dyn Write,
) -> u8 {
    let result = tokenize(&arguments, stdin, out, err);
    let message = match result {
        Ok(status) => return status,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::CannotRun(message)) => message,
    };
    // If this fails too, the status still tells.
    let _ = writeln!(err, "error: {message}");
    CANNOT_RUN
}

fn tokenize(
    arguments: &[OsString],
    stdin: &mut dyn Read,
    out: &mut dyn Write,
    err: &mut dyn Write,
) -> Result<u8, Failure> {
    let wrong = |what: String| Failure::CannotRun(format!("{what}\n\n{}", usage()));
    let (mut json, mut operands) = (false, Vec::new());
    for argument in arguments {
        match argument.to_str() {
            Some("--json") => json = true,
            Some("-h" | "--help") => {
                return Ok(writeln!(out, "{}", usage()).and_then(|()| out.flush()).map(|()| 0)?);
            }
            Some(flag) if flag.starts_with('-') && flag != "-" => {
                return Err(wrong(format!("unknown option `{flag}`")));
            }
            _ => operands.push(argument),
        }
    }
    let language = match operands[..] {
        [] => &LANGUAGES[0],
        [name] | [name, _] => {
            (LANGUAGES.iter().find(|language| name.eq_ignore_ascii_case(language.name)))
                .ok_or_else(|| wrong(format!("unknown language `{}`", name.display())))?
        }
        _ => return Err(wrong("too many arguments".into())),
    };

    let (name, bytes) = read(language, operands.get(1).map(Path::new), stdin)?;
    let (decoded, mark) = (decode(&bytes), Encoding::from_mark(&bytes));
    let is_narrow =
        mark.map_or(!bytes.iter().take(4).any(|&byte| byte == 0), |it| it.0 == Encoding::Utf8);
    let (text, mut rows) = match (&decoded, language.byte_rows) {
        (Ok(text), _) => (text.as_bytes(), (language.rows)(text)),
        (Err(_), Some(rows)) if is_narrow => {
            let text = &bytes[mark.map_or(0, |it| it.1)..];
            (text, rows(text))
        }
        (Err(error), _) => return Err(Failure::CannotRun(format!("{name}: {error}"))),
    };
    if let Some((encoding, _)) = mark {
        writeln!(
            err,
            "note: {name} is {encoding} with a byte-order mark; offsets refer to the decoded text"
        )?;
    }
    if language.only_lf_ends_comments && text.contains(&b'\r') && !text.contains(&b'\n') {
        writeln!(
            err,
            "warning: the lines of {name} end with CR, and in this language only LF ends a line comment, so \
             the first hides all that follows; save it with LF or CRLF"
        )?;
    }
    let (mut printer, mut status) = (Printer::new(&name, text, json, out, err)?, 0);
    let printed = rows.try_for_each(|row| {
        status = status.max(if row.kind.is_err() { LEXICAL_ERRORS } else { 0 });
        printer.print(&row)
    });
    match printed.and_then(|()| out.flush()) {
        // Where nobody reads on, the status is still that of the whole file.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
            status = status.max(if rows.any(|row| row.kind.is_err()) { LEXICAL_ERRORS } else { 0 });
        }
        other => other?,
    }
    Ok(status)
}

/// The input's name in messages, and its bytes.
fn read(
    language: &Language,
    path: Option<&Path>,
    stdin: &mut dyn Read,
) -> Result<(String, Vec<u8>), Failure> {
    let mut piped = Vec::new();
    let (name, bytes) = match path {
        None => ("<sample>".into(), Ok(language.sample.into())),
        Some(path) if path == Path::new("-") => {
            ("<stdin>".into(), stdin.read_to_end(&mut piped).map(|_| piped))
        }
        Some(path) => (path.display().to_string(), std::fs::read(path)),
    };
    let bytes =
        bytes.map_err(|error| Failure::CannotRun(format!("cannot read {name}: {error}")))?;
    Ok((name, bytes))
}
