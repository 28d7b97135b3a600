//! The `lexgen` command.

mod check;
mod graph;
mod highlight;
mod import;
mod logos;
mod new;
mod output;
mod run;
mod source;

use clap::Parser;
use lexgen_compiler::internal::on_a_large_stack;
use output::{Output, remark};
use source::Specification;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// Starts, imports, checks, runs, draws, highlights and expands lexers written with `lexer!`.
#[derive(Parser)]
#[command(name = "lexgen", version)]
#[command(
    after_help = "Exit status: 0; 1 for mistakes in the rules or the input, or an import that needs work; 2 for anything else."
)]
enum Command {
    /// Creates a language crate with a lexer, a parser, a REPL and a test
    New {
        /// The folder to create, whose name is the crate's
        name: PathBuf,
        /// The folder of lexgen-runtime, in place of the one that this command came with
        #[arg(long, value_name = "FOLDER")]
        runtime: Option<PathBuf>,
    },
    /// Prints a file with each logos enum turned into a `lexer!`, and lists what is left to do
    Import {
        /// A Rust file with `#[derive(Logos)]`
        file: PathBuf,
        /// Replace the file, in one step and only if there is a result
        #[arg(long)]
        write: bool,
    },
    /// Reports mistakes in the rules, or else how their overlaps are settled
    Check {
        #[command(flatten)]
        specification: Specification,
        /// The version of logos to compare an enum's tokens with, in place of the crate's own
        #[arg(long, value_name = "VERSION")]
        logos: Option<logos::version::Release>,
    },
    /// Prints the tokens of some input without compiling; Rust actions are not run
    Run {
        #[command(flatten)]
        specification: Specification,
        #[command(flatten)]
        options: run::Options,
    },
    /// Prints the minimal automaton as a graph
    Graph {
        #[command(flatten)]
        specification: Specification,
        /// The graph language
        #[arg(long, value_enum, default_value = "dot")]
        format: graph::Format,
    },
    /// Prints a TextMate grammar for editors, or writes a VS Code extension
    Highlight {
        #[command(flatten)]
        specification: Specification,
        #[command(flatten)]
        options: highlight::Options,
    },
    /// Prints the generated Rust, which needs lexgen-runtime alone
    Expand(Specification),
    /// The part of `check` that runs in a process of its own
    #[command(hide = true)]
    OldScanner { release: logos::version::Release },
}

/// Why a command did not succeed.
enum Failure {
    /// The rules or the input have mistakes, which have been shown.
    Mistakes,
    /// With the message for the user.
    CannotRun(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

fn main() -> ExitCode {
    let result = on_a_large_stack(|| execute(Command::parse()));
    let message = match result
        .unwrap_or_else(|error| Err(Failure::CannotRun(format!("cannot start a thread: {error}"))))
    {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Mistakes) => return ExitCode::FAILURE,
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::CannotRun(message)) => message,
    };
    remark(format_args!("error: {message}"));
    ExitCode::from(2)
}

fn execute(command: Command) -> Result<(), Failure> {
    let out = &mut io::BufWriter::new(Output::new(io::stdout().lock()));
    let result = match command {
        Command::New { name, runtime } => new::create(&name, runtime.as_deref(), out),
        Command::Import { file, write } => import::import(&file, write, out),
        Command::Check { specification, logos } => check::check(&specification, logos, out),
        Command::OldScanner { release } => logos::print_scanner(release, out),
        Command::Run { specification, options } => {
            specification.compile().and_then(|it| run::run(&it, &options, out))
        }
        Command::Graph { specification, format } => {
            specification.compile().and_then(|it| Ok(graph::print(&it.compiled, format, out)?))
        }
        Command::Highlight { specification, options } => {
            specification.compile().and_then(|it| highlight::highlight(&it, &options, out))
        }
        Command::Expand(specification) => {
            specification.expand().and_then(|code| Ok(out.write_all(code.as_bytes())?))
        }
    };
    out.flush().map_err(Failure::from).and(result)
}
