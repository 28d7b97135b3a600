//! Each example evaluates its language and puts errors in the right place.

use lexgen_parser_examples::{Problem, indentation, interpolation, program};
use lexgen_parser_examples::{with_chumsky, with_lalrpop, with_winnow};

type Run = fn(&str) -> Result<String, Problem>;

const CALCULATORS: [Run; 3] = [with_lalrpop::run, with_chumsky::run, with_winnow::run];

fn problem(run: Run, source: &str) -> (String, std::ops::Range<usize>) {
    run(source).map_err(|problem| (problem.message, problem.span)).unwrap_err()
}

#[test]
fn calculators_respect_precedence_and_scope() {
    for run in CALCULATORS {
        assert_eq!(run(program::SAMPLES[0]).unwrap(), "42");
        assert_eq!(run("8 - 2 - 1 + 6 / 3 / 2").unwrap(), "6");
        assert_eq!(run("let a = 1; let a = a + 1; a /* two */").unwrap(), "2");
    }
}

#[test]
fn calculators_show_a_lexical_error_at_its_place() {
    for run in CALCULATORS {
        let source = program::SAMPLES[1];
        let shown = run(source).unwrap_err().render(source);
        assert_eq!(shown, "error at 2:5: no token matches this text\n  r * $2\n      ^");
    }
}

#[test]
fn calculators_place_other_errors() {
    for run in CALCULATORS {
        assert_eq!(problem(run, "1 + * 2"), ("unexpected token".into(), 4..5));
        assert_eq!(problem(run, "1 2"), ("unexpected token".into(), 2..3));
        assert_eq!(problem(run, "(1 + 2 "), ("unexpected end of input".into(), 7..7));
        assert_eq!(problem(run, "1 + é"), ("`é` is not defined".into(), 4..6));
    }
}

#[test]
fn interpolation_nests() {
    let run = interpolation::run;
    assert_eq!(run(interpolation::SAMPLES[0]).unwrap(), "1 + 2 = 3, \"inside 4\"");
    assert_eq!(run(r#""$5 \${x}""#).unwrap(), "$5 ${x}");
    assert_eq!(
        problem(run, interpolation::SAMPLES[1]),
        ("no token matches this text".into(), 11..12)
    );
    assert!(problem(run, r#""a ${1"#).0.starts_with("unterminated"));
}

#[test]
fn indentation_opens_and_closes_blocks() {
    let (run, [good, bad]) = (indentation::run, indentation::SAMPLES);
    assert_eq!(run(good).unwrap(), "hip hip hooray hip hip hooray done");
    assert_eq!(run(&good.replace('\n', "\r\n")), run(good));
    assert_eq!(run("repeat 2:\n repeat 2:\n  say a\n ").unwrap(), "a a a a");
    assert_eq!(problem(run, bad), ("this margin matches no open block".into(), 20..22));
    assert_eq!(problem(run, "repeat 2:\n\tsay a"), ("indent with spaces, not tabs".into(), 10..11));
}
