//! The `lexgen` command.

mod check;
mod graph;
mod new;
mod run;
mod simulate;
mod source;

use clap::Parser;
use source::Specification;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// Starts, checks, runs, draws and expands lexers written with `lexer!`.
#[derive(Parser)]
#[command(name = "lexgen", version)]
#[command(
    after_help = "Exit status: 0; 1 for mistakes in the rules or the input; 2 for anything else."
)]
enum Command {
    /// Creates a language crate with a lexer, a REPL and a test
    New {
        /// The folder to create, whose name is the crate's
        name: PathBuf,
        /// The folder of lexgen-runtime, in place of the one that this command came with
        #[arg(long, value_name = "FOLDER")]
        runtime: Option<PathBuf>,
    },
    /// Reports mistakes in the rules, or else how their overlaps are settled
    Check(Specification),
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
    /// Prints the generated Rust, which needs lexgen-runtime alone
    Expand(Specification),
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
    let out = &mut io::BufWriter::new(io::stdout().lock());
    let result = match Command::parse() {
        Command::New { name, runtime } => new::create(&name, runtime.as_deref(), out),
        Command::Check(specification) => {
            specification.compile().and_then(|it| Ok(check::report(&it, out)?))
        }
        Command::Run { specification, options } => {
            specification.compile().and_then(|it| run::run(&it, &options, out))
        }
        Command::Graph { specification, format } => {
            specification.compile().and_then(|it| Ok(graph::print(&it, format, out)?))
        }
        Command::Expand(specification) => {
            specification.expand().and_then(|code| Ok(out.write_all(code.as_bytes())?))
        }
    };
    let message = match out.flush().map_err(Failure::from).and(result) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Mistakes) => return ExitCode::FAILURE,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::CannotRun(message)) => message,
    };
    // If this fails too, the status still tells.
    let _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(2)
}
