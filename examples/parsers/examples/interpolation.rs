//! Strings with code inside.

use lexgen_parser_examples::{demonstrate, interpolation};

fn main() -> std::process::ExitCode {
    demonstrate(interpolation::run, interpolation::SAMPLES)
}
