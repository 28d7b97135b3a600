//! Blocks by indentation.

use lexgen_parser_examples::{demonstrate, indentation};

fn main() -> std::process::ExitCode {
    demonstrate(indentation::run, indentation::SAMPLES)
}
