//! lexgen in front of a parser.
//!
//! Three modules parse the calculator language of `lexgen_examples::calculator`, one with each
//! library. The other two show lexers that a plain token list cannot describe. Each has a `run`
//! from a program to its output, and an example of the same name:
//!
//! ```text
//! cargo run -p lexgen-parser-examples --example chumsky -- "let x = 2; x * 21"
//! ```

pub mod indentation;
pub mod interpolation;
pub mod program;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_winnow;

use lexgen_runtime::{Locator, Span, Tokens};
use std::process::ExitCode;

/// A lexical, syntax or evaluation error.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    /// What is wrong.
    pub message: String,
    /// Where.
    pub span: Span,
}

impl From<lexgen_runtime::Error> for Problem {
    fn from(error: lexgen_runtime::Error) -> Self {
        Self { message: error.kind().to_string(), span: error.span() }
    }
}

impl Problem {
    /// A token that does not belong, or the end of input if the span is empty.
    pub fn unexpected(span: Span) -> Self {
        let what = if span.is_empty() { "end of input" } else { "token" };
        Self { message: format!("unexpected {what}"), span }
    }

    /// Fails with the first lexical error, if there is one.
    ///
    /// # Errors
    ///
    /// If `tokens` has any.
    pub fn check<T>(tokens: &Tokens<T>) -> Result<(), Self> {
        tokens.errors().first().map_or(Ok(()), |error| Err(error.clone().into()))
    }

    /// The message, then its line with the place underlined.
    pub fn render(&self, source: &str) -> String {
        let mut locator = Locator::new(source);
        let (position, line) =
            (locator.locate(self.span.start), locator.line_span(self.span.start));
        let marked = &source[self.span.start..self.span.end.min(line.end).max(self.span.start)];
        let (indent, carets) =
            (" ".repeat(position.column - 1), "^".repeat(marked.chars().count().max(1)));
        format!("error at {position}: {}\n  {}\n  {indent}{carets}", self.message, &source[line])
    }
}

/// Runs the program given as an argument. Without one, runs a good sample and then a bad one.
pub fn demonstrate(run: fn(&str) -> Result<String, Problem>, samples: [&str; 2]) -> ExitCode {
    let show = |source: &str| run(source).map_err(|problem| problem.render(source));
    let Some(source) = std::env::args_os().nth(1) else {
        for sample in samples {
            println!("{sample}\n=> {}\n", show(sample).unwrap_or_else(|error| error));
        }
        return ExitCode::SUCCESS;
    };
    match show(&source.to_string_lossy()) {
        Ok(output) => println!("{output}"),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
