//! The calculator, parsed with chumsky.

use lexgen_parser_examples::{demonstrate, program, with_chumsky};

fn main() -> std::process::ExitCode {
    demonstrate(with_chumsky::run, program::SAMPLES)
}
