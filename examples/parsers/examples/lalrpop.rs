//! The calculator, parsed with LALRPOP.

use lexgen_parser_examples::{demonstrate, program, with_lalrpop};

fn main() -> std::process::ExitCode {
    demonstrate(with_lalrpop::run, program::SAMPLES)
}
