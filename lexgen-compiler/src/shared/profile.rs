//! Finds out whether rustc optimises the crate in which a macro is being expanded.
//!
//! Vector code is slow unoptimised, so such a crate gets scanners without it. No `cfg` tells the two cases apart:
//! a profile may have `debug_assertions` and optimisation together. But a macro runs inside rustc, and so it can read
//! rustc's command line. A wrong answer would only cost time, since both sorts of scanner give the same tokens.

/// Whether this process is a compiler that optimises.
pub(crate) fn rustc_optimises() -> bool {
    optimises(std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned()))
}

/// The last option that sets a level decides. A file of more options, written `@file`, may hold any level.
fn optimises(mut arguments: impl Iterator<Item = String>) -> bool {
    let mut optimises = false;
    while let Some(argument) = arguments.next() {
        let option = match argument.as_str() {
            "-C" | "--codegen" => arguments.next().unwrap_or_default(),
            _ if argument == "-O" || argument.starts_with('@') => "opt-level=3".into(),
            _ => argument
                .strip_prefix("-C")
                .or(argument.strip_prefix("--codegen="))
                .unwrap_or("")
                .into(),
        };
        if let Some(("opt-level" | "opt_level", level)) = option.split_once('=') {
            optimises = level != "0";
        }
    }
    optimises
}

#[test]
fn the_last_level_on_the_command_line_decides() {
    let optimises = |line: &str| optimises(line.split(' ').map(String::from));
    for line in
        ["-C opt-level=1", "-Copt-level=s", "--codegen=opt_level=2", "lib.rs -O", "@options"]
    {
        assert!(optimises(line), "{line}");
    }
    for line in ["lib.rs -C debuginfo=2", "-O --codegen opt-level=0", "--cfg opt-level=3", "-C"] {
        assert!(!optimises(line), "{line}");
    }
}
