//! Scanning is linear even where longest match invites rescanning. Steps are counted, not timed.

#![cfg(debug_assertions)]

use lexgen_runtime::{__AS_IF_OPTIMISED, __steps, Stream};
use lexgen_tests::tokens;

/// Checks that the steps for each byte stay few, and do not grow with the input, in both sorts of build. Returns the
/// result for the larger input.
#[track_caller]
fn assert_linear(
    size: usize,
    input: impl Fn(usize) -> String,
    lex: impl Fn(&str) -> usize,
) -> usize {
    let [unoptimised, result] = [false, true].map(|is_optimised| {
        __AS_IF_OPTIMISED.set(is_optimised);
        let [(small, _), (large, result)] = [size / 10, size].map(|size| {
            let (input, before) = (input(size), __steps());
            let result = lex(&input);
            ((__steps() - before) as f64 / input.len() as f64, result)
        });
        assert!(
            small > 0.0 && large < 40.0 && large < small * 1.2,
            "{small} and then {large} steps a byte; optimised: {is_optimised}"
        );
        result
    });
    assert_eq!(unoptimised, result);
    result
}

/// The number of tokens, for input pushed in chunks of one size.
macro_rules! in_chunks {
    ($size:expr) => {
        |input: &str| {
            let (mut stream, mut count) = (Stream::<Token>::new(), 0);
            for chunk in input.as_bytes().chunks($size) {
                stream.push(chunk);
                count += std::iter::from_fn(|| stream.next_token()).flatten().count();
            }
            stream.finish();
            count + std::iter::from_fn(|| stream.next_token()).flatten().count()
        }
    };
}

#[test]
fn a_failed_longer_match_is_not_tried_again() {
    tokens! { Arrow = re("=+>"); Eq = "="; }
    let count =
        |input: &str| Token::lexer(input).filter(|item| matches!(item, Ok((Token::Eq, _)))).count();
    assert_eq!(assert_linear(1_000_000, |size| "=".repeat(size), count), 1_000_000);
    assert_eq!(assert_linear(50_000, |size| "=".repeat(size), in_chunks!(1)), 50_000);
}

#[test]
fn unclosed_comments_by_regex() {
    tokens! { Slash = "/"; Star = "*"; Comment = re(r"/\*([^*]|\*+[^*/])*\*+/"); skip " "; }
    let input = |size| "/* ".repeat(size);
    assert_eq!(assert_linear(100_000, input, |input| Token::lexer(input).count()), 200_000);
    assert_eq!(assert_linear(20_000, input, in_chunks!(7)), 40_000);
}

#[test]
fn several_failures_at_once_across_modes_and_actions() {
    tokens! {
        Threes = re("(aaa)+b");
        A = "a" -> goto(Other);
        mode Other {
            Fives = re("(aaaaa)+é");
            A = "a" -> goto(Main) => |lex| { lex.consume(1); };
        }
    }
    assert_eq!(
        assert_linear(60_000, |size| "a".repeat(size), |input| Token::lexer(input).count()),
        40_000
    );
}

#[test]
fn a_long_match_whose_guard_fails() {
    tokens! { Call = "a" "a"+ if followed_by("("); A = "a"; }
    assert_eq!(
        assert_linear(50_000, |size| "a".repeat(size), |input| Token::lexer(input).count()),
        50_000
    );
}

#[test]
fn one_byte_chunks_inside_a_token_a_comment_and_a_lookahead() {
    tokens! {
        Call = re("[a-zé]+") if followed_by(" "* "(");
        Word = re("[a-zé]+");
        Deep = nested("/+", "+/");
        Flat = between("/*", "*/");
        skip " "+ | "(";
    }
    let input = |size| {
        let [word, spaces, open, close, stars] =
            ["é", " ", "/+ ", " +/", "*"].map(|part| part.repeat(size));
        format!("{word}{spaces}({open}{close}/*{stars}/")
    };
    assert_eq!(assert_linear(20_000, input, in_chunks!(1)), 3);
}

#[test]
fn a_function_that_consumes_what_looked_like_a_long_token() {
    fn quote(lex: &mut lexgen_runtime::Context<'_, '_, Token>) {
        lex.consume(2);
    }
    tokens! { Word = re("[a-z]+") => quote; Quote = "'" => quote; Plus = "+"; skip between("/*", "*/"); }
    for unit in ["+++a/*", "+++'/*"] {
        let input = |size| unit.repeat(size) + "*/";
        assert_eq!(
            assert_linear(20_000, input, |input| Token::lexer(input).flatten().count()),
            80_000
        );
    }
}

#[test]
fn a_parser_that_keeps_seeking() {
    tokens! { Word = re("[a-z]+"); skip " "; }
    let lex = |input: &str| {
        let mut lexer = Token::lexer(input);
        std::iter::from_fn(|| lexer.next()?.ok().filter(|(_, span)| lexer.seek(span.end))).count()
    };
    assert_eq!(assert_linear(20_000, |size| "ab ".repeat(size), lex), 20_000);
}

#[test]
fn only_specifications_that_can_overshoot_carry_a_record() {
    let overshoots = |rules: &str| {
        let tokens = format!("enum T {{ {rules} }}").parse().unwrap();
        lexgen_compiler::internal::compile(tokens).unwrap().machine.overshoots()
    };
    assert!(overshoots(r#"Arrow = re("=+>"); Eq = "=";"#));
    assert!(!overshoots(
        r#"Dots = "..."; Dot = "."; Text = re("'[^']*'"); Slash = "/"; skip between("/*", "*/");"#
    ));
}

#[test]
fn nothing_is_scanned_ahead_in_the_wrong_mode() {
    fn enter(lex: &mut lexgen_runtime::Context<'_, '_, Token>) {
        lex.goto(TokenMode::Raw);
    }
    tokens! {
        skip between("/*", "*/");
        skip " ";
        Ignore = "ignore" => enter;
        Steered = "steered";
        #[external]
        mode Raw { Rest = re(".*\n") -> goto(Main); }
    }
    let lex = |input: &str| {
        let (mut lexer, mut count) = (Token::lexer(input), 0);
        while let Some(item) = lexer.next() {
            if item.unwrap().0 == Token::Steered {
                lexer.goto(TokenMode::Raw);
            }
            count += 1;
        }
        count
    };
    assert_eq!(assert_linear(5_000, |size| "ignore /*.log\n".repeat(size), lex), 10_000);
    assert_eq!(assert_linear(5_000, |size| "steered /*.log\n".repeat(size), lex), 10_000);
}

#[test]
fn a_dropped_peek_keeps_what_has_failed() {
    tokens! { Arrow = re("=+>"); Eq = "="; #[external] mode Other { Arrow = re("=+>"); Eq = "="; } }
    let lex = |input: &str| {
        let mut lexer = Token::lexer(input);
        let step = |mode| {
            lexer.peek();
            lexer.goto(mode);
            lexer.next()
        };
        [TokenMode::Other, TokenMode::Main].into_iter().cycle().map_while(step).count()
    };
    assert_eq!(assert_linear(20_000, |size| "=".repeat(size), lex), 20_000);
}

#[test]
fn skips_that_have_run_are_found_again_in_one_pass() {
    tokens! {
        type State = usize;
        skip "\n" => |lex| *lex.state += 1;
        skip " ";
        End = ";";
        #[external]
        mode Spaced: Main { Space = " "; }
        #[external]
        mode Twin: Spaced {}
    }
    let lex = |input: &str| {
        let mut lexer = Token::lexer(input);
        let step = |mode| {
            lexer.peek();
            lexer.goto(mode);
            lexer.next()
        };
        [TokenMode::Spaced, TokenMode::Twin].into_iter().cycle().map_while(step).for_each(drop);
        lexer.into_state()
    };
    assert_eq!(assert_linear(20_000, |size| "\n ".repeat(size) + ";", lex), 20_000);
}

#[test]
fn format_specifications_in_python_that_line_breaks_end() {
    let lex = |input: &str| lexgen_examples::python::Token::lexer(input).flatten().count();
    assert_eq!(assert_linear(20_000, |size| "f'{x".to_owned() + &":\n".repeat(size), lex), 20_003);
}

#[test]
fn a_fixed_buffer_is_not_moved_for_each_action_that_waits() {
    fn digits(lex: &mut lexgen_runtime::Context<'_, '_, Token>) -> usize {
        lex.text().len()
    }
    tokens! { skip " "; Number(usize) = re("[0-9]+") => digits; }
    let lex = |input: &str| {
        let (mut buffer, mut rest, mut count) = (vec![0; 1 << 14], input.as_bytes(), 0);
        let mut stream = Stream::<Token>::with_buffer(&mut buffer, ());
        while !rest.is_empty() {
            rest = &rest[stream.push(rest)..];
            if rest.is_empty() {
                stream.finish();
            }
            count += std::iter::from_fn(|| stream.next_token()).flatten().count();
        }
        count
    };
    assert_eq!(assert_linear(400_000, |size| "1234 ".repeat(size), lex), 400_000);
}

#[test]
fn captures_and_positions_take_one_pass() {
    tokens! {
        skip "\n";
        Pair(usize) = re("[a-z]+") "=" (re("[a-z]+") as value) ";"+ => |_| value.len();
    }
    let lex = |input: &str| Token::lexer(input).with_positions().count();
    assert_eq!(assert_linear(20_000, |size| "ab=cd;;\n".repeat(size), lex), 20_000);
    assert_eq!(
        assert_linear(
            50_000,
            |size| ["a", "=", "b", ";"]
                .map(|it| it.repeat(if it == "=" { 1 } else { size }))
                .concat(),
            lex
        ),
        1
    );
}

#[test]
fn a_stream_passes_once_over_skips_that_reach_the_end_of_a_chunk() {
    tokens! { skip re("[ \n]+"); skip re("#.*"); Word = re("[a-z]+"); }
    let input = |size| "# c\n".repeat(size) + "end";
    assert_eq!(assert_linear(4000, input, in_chunks!(usize::MAX)), 1);
    let with_small_limit = |input: &str| {
        let mut stream = Stream::<Token>::new().with_limit(input.len() / 4);
        stream.push(input.as_bytes());
        stream.finish();
        std::iter::from_fn(|| stream.next_token()).flatten().count()
    };
    assert_eq!(assert_linear(4000, input, with_small_limit), 1);
}

#[test]
fn the_stand_in_for_logos_is_linear_too() {
    use logos::{Lexer, Logos};

    #[derive(Logos, Clone)]
    #[logos(skip " ")]
    enum Token {
        #[regex("(===)+>")]
        Arrow,
        #[token("=")]
        Eq,
    }
    let signs = |size| "=".repeat(size);
    assert_eq!(assert_linear(100_000, signs, |input| Token::lexer(input).count()), 100_000);
    let cloning = |input: &str| {
        let mut lexer = Token::lexer(input);
        std::iter::from_fn(|| lexer.next().inspect(|_| lexer = lexer.clone())).count()
    };
    assert_eq!(assert_linear(100_000, signs, cloning), 100_000);
    let partial = |input: &str| Lexer::<Token>::new_partial(input).count();
    assert_eq!(assert_linear(100_000, |size| "=".to_owned() + &" ".repeat(size), partial), 1);
}

#[test]
fn the_stand_in_remembers_failures_in_states_far_from_the_start() {
    use logos::Logos;

    // The record of failures has room for 511 states, and more than that are nearer to the start
    // than the loop of `Arrow`.
    #[derive(Logos)]
    enum Token {
        #[regex("={30}=+>")]
        Arrow,
        #[token("=")]
        Eq,
        #[regex("[01]{0,9}0[01]{9}2")]
        Branches,
    }
    let steps = |size: usize| {
        let before = __steps();
        assert_eq!(Token::lexer(&"=".repeat(size)).count(), size);
        __steps() - before
    };
    assert!(steps(20_000) < 11 * steps(2_000));
}

#[test]
fn the_lanes_stay_linear_where_they_cannot_help() {
    tokens! { skip " "; Arrow = re("=+>"); Eq = "="; X = "x"; Text = re("'[^']*'"); skip between("/*", "*/"); }
    let code = "x ".repeat(40);
    let comment = format!("{code}/*{}*/", "'".repeat(5000));
    // Building the table is no part of the count.
    Token::lexer(&code.repeat(100)).tokens();
    for (unit, tokens) in [("=", 1), ("'x'x", 2), ("x?", 1), (&comment, 40)] {
        let (input, count) =
            (|size: usize| unit.repeat(size / unit.len()), 400_000 / unit.len() * tokens);
        assert_eq!(
            assert_linear(400_000, input, |input| Token::lexer(input).tokens().len()),
            count
        );
        let buffered = |input: &str| Token::lexer(input).buffered().flatten().count();
        assert_eq!(assert_linear(400_000, input, buffered), count);
    }
}

#[test]
fn a_buffered_lexer_that_is_steered_at_every_token() {
    tokens! { skip " "; X = "x"; #[external] mode Other { skip " "; Y = "x"; } }
    type Lexer<'src> = lexgen_runtime::Buffered<'src, Token>;
    let ways: [fn(&mut Lexer<'_>, usize); 4] = [
        |lexer, count| lexer.goto([TokenMode::Main, TokenMode::Other][count / 50 % 2]),
        |lexer, _| *lexer = lexer.clone(),
        |lexer, count| {
            if count % 50 == 0 {
                *lexer = lexer.clone();
            }
        },
        |lexer, _| {
            let offset = lexer.offset();
            assert!(lexer.seek(offset / 2) && lexer.next().is_some() && lexer.seek(offset));
        },
    ];
    Token::lexer(&"x ".repeat(2000)).tokens();
    for steer in ways {
        let lex = |input: &str| {
            let (mut lexer, mut count) = (Token::lexer(input).buffered(), 0);
            while lexer.next().is_some() {
                count += 1;
                steer(&mut lexer, count);
            }
            count
        };
        assert_eq!(assert_linear(100_000, |size| "x ".repeat(size), lex), 100_000);
    }
}

#[test]
fn a_long_closer_that_overlaps_itself() {
    tokens! {
        Plain = between("<" (re("[ab]+") as tag) ">", tag);
        Escaped = between("(" (re("[a!]+") as tag) ")", tag, escape = "!");
    }
    let plain = |size: usize| {
        let tag = "a".repeat(size / 8) + "b" + &"a".repeat(size / 8);
        format!("<{tag}>{}{tag}", "a".repeat(size))
    };
    // The closer occurs at every other byte, and an escape hides each occurrence but the last.
    let escaped =
        |size: usize| format!("({0}){1} {0}", "a!".repeat(size / 8), "!a".repeat(size / 2));
    for input in [plain as fn(usize) -> String, escaped] {
        assert_eq!(assert_linear(100_000, input, |input| Token::lexer(input).flatten().count()), 1);
        assert_eq!(assert_linear(20_000, input, in_chunks!(1)), 1);
    }
}

#[test]
fn an_opener_is_matched_again_only_within_its_token() {
    tokens! { Text(usize) = between("<" | re("<[^!]*!"), ">", body = text) => |_| text.len(); }
    let count = |input: &str| Token::lexer(input).flatten().count();
    assert_eq!(assert_linear(50_000, |size| "<>".repeat(size), count), 50_000);
}

/// The steps that some work takes.
fn steps_of(work: impl FnOnce()) -> u64 {
    let before = __steps();
    work();
    __steps() - before
}

#[test]
fn resuming_keeps_what_is_known_of_the_input() {
    tokens! { Less = "<"; Tag = re("<[^>]*>"); }
    let input = "<".repeat(5000);
    let steps = steps_of(|| {
        let mut lexer = Token::lexer(&input);
        while lexer.next().is_some() {
            let snapshot = lexer.snapshot();
            lexer = lexer.resume(snapshot);
        }
    });
    assert!(steps < 30 * 5000, "{steps} steps");
}

#[test]
fn the_spans_of_one_long_line_take_one_pass() {
    let line = "a".repeat(5000);
    let mut locator = lexgen_runtime::Locator::new(&line);
    let steps = steps_of(|| (0..5000).for_each(|at| assert_eq!(locator.line_span(at), 0..5000)));
    assert!(steps <= 2 * 5000, "{steps} steps");
}

#[test]
fn text_that_is_full_of_partial_markers() {
    tokens! { Text = up_to("{{{%", escape = "{{\\"); Open = "{{{%"; }
    let input = |size| "{".repeat(size) + "%";
    assert_eq!(assert_linear(100_000, input, |input| Token::lexer(input).count()), 2);
    assert_eq!(assert_linear(20_000, input, in_chunks!(1)), 2);
}

#[test]
fn text_before_a_marker_whose_guard_fails() {
    tokens! { Key = "aa" up_to("=" | ";") if followed_by("="); A = "a"; End = ";"; }
    let input = |size| "a".repeat(size) + ";";
    assert_eq!(assert_linear(50_000, input, |input| Token::lexer(input).count()), 50_001);
}

#[test]
fn a_closer_that_is_a_pattern_and_nearly_matches_everywhere() {
    tokens! {
        Heredoc(usize) = between("<" (re("a+") as tag) ">", re("[ a]*") nocase(tag) " "* "." if !followed_by("."), body = text)
            => |_| text.len();
    }
    let input = |size: usize| {
        format!("<{}>{}{}..{0} .", "a".repeat(size / 4), "A".repeat(size), " ".repeat(size))
    };
    assert_eq!(assert_linear(50_000, input, |input| Token::lexer(input).flatten().count()), 1);
    assert_eq!(assert_linear(20_000, input, in_chunks!(1)), 1);
}

#[test]
fn a_long_closer_that_is_doubled_again_and_again() {
    tokens! { Quoted = between(("'"+ as quotes) "<", quotes, escape = quotes); }
    let input = |size: usize| format!("{}<{}.", "'".repeat(size / 10), "'".repeat(size / 10 * 21));
    assert_eq!(assert_linear(50_000, input, |input| Token::lexer(input).flatten().count()), 1);
    assert_eq!(assert_linear(20_000, input, in_chunks!(1)), 1);
}
