//! The calculator, parsed with winnow.

use lexgen_parser_examples::{demonstrate, program, with_winnow};

fn main() -> std::process::ExitCode {
    demonstrate(with_winnow::run, program::SAMPLES)
}
