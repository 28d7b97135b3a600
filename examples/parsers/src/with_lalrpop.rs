//! LALRPOP pulls tokens as it goes, and passes lexical errors on. The grammar is
//! `calculator.lalrpop`.

use crate::Problem;
use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen_examples::calculator::Token;

lalrpop_mod!(
    #[allow(clippy::all, reason = "LALRPOP's output")]
    calculator
);

/// Parses and evaluates.
///
/// # Errors
///
/// The first problem.
pub fn run(source: &str) -> Result<String, Problem> {
    let parsed = calculator::ProgramParser::new().parse(Token::lexer(source).triples());
    let program = parsed.map_err(|error| match error {
        ParseError::User { error } => error.into(),
        ParseError::UnrecognizedToken { token: (start, _, end), .. }
        | ParseError::ExtraToken { token: (start, _, end) } => Problem::unexpected(start..end),
        _ => Problem::unexpected(source.len()..source.len()),
    })?;
    program.evaluate()
}
