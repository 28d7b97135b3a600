use crate::check;
use lexgen_runtime::{Context, ReadError, Reader, Stream, lexer};
use lexgen_tests::{describe, tokens};
use std::io::{self, Read};

#[test]
fn choose_gives_any_variant_or_none() {
    lexer! {
        #[derive(Debug)]
        enum Token<'src> {
            type State = bool;
            Await;
            skip " ";
            Name(&'src str) = re("[a-z]+");
            Async = "async" => |lex| *lex.state = true;
            choose "await" => |lex| Some(if *lex.state { Token::Await } else { Token::Name(lex.text()) });
            choose "!" if line_start -> goto(Main) => |_| None;
            choose "?" =>? |lex| if *lex.state { Ok(Some(Token::Await)) } else { Err("too early") };
        }
    }
    check!(
        "!await? async await?",
        "Name(\"await\") 1..6, User(\"too early\") 6..7, Async 8..13, Await 14..19, Await 19..20"
    );
}

#[test]
fn keep_gives_text_back() {
    tokens! {
        Number(bool) = re("[0-9]+") ".." => |lex| lex.keep(lex.text().len() - 2).is_some();
        Range = "..";
        Whole((bool, bool)) = "é" => |lex| (lex.keep(1).is_some(), lex.keep(3).is_some());
    }
    check!("12..é", "Number(true) 0..2, Range 2..4, Whole((false, false)) 4..6");
}

#[test]
fn after_keeping_nothing_a_rule_fires_again() {
    tokens! {
        type State = u8;
        Dedent;
        Indent = ">" => |lex| *lex.state += 1;
        choose "." => |lex| {
            *lex.state = lex.state.checked_sub(1)?;
            lex.keep(0).map(|_| Token::Dedent)
        };
        choose eof => |lex| {
            *lex.state = lex.state.checked_sub(1)?;
            lex.keep(0).map(|_| Token::Dedent)
        };
    }
    check!(
        ">>.>>",
        "Indent 0..1, Indent 1..2, Dedent 2..2, Dedent 2..2, Indent 3..4, Indent 4..5, Dedent 5..5, Dedent 5..5"
    );
}

#[test]
fn before_is_one_character_in_a_stream() {
    tokens! { skip any; Seen(String) = "?" => |lex| lex.before().into(); }
    assert_eq!(lexgen_tests::show(Token::lexer("?aé?")), "Seen(\"\") 0..1, Seen(\"?aé\") 4..5");
    let streamed = lexgen_tests::streamed(Stream::<Token>::new(), ["?aé?".as_bytes()]);
    assert_eq!(streamed, "Seen(\"\") 0..1, Seen(\"é\") 4..5");
}

/// The first item that a stream gives for input that may go on.
macro_rules! at_once {
    ($input:expr) => {{
        let mut stream = Stream::<Token>::new();
        stream.push($input.as_bytes());
        stream.next_token().map(describe)
    }};
}

#[test]
fn a_local_action_sees_nothing_after_its_token_and_never_waits() {
    fn rest(lex: &mut Context<'_, '_, Token>) -> usize {
        lex.remainder().len()
    }
    tokens! { skip " "; #[lexgen(local)] Near(usize) = "n" => rest; Far(usize) = "f" => rest; }
    check!("n f ", "Near(0) 0..1, Far(1) 2..3");
    assert_eq!(at_once!("n    ").as_deref(), Some("Near(0) 0..1"));
    assert_eq!(at_once!("f    "), None);
}

#[test]
fn a_shadowed_parameter_makes_no_stream_wait() {
    tokens! {
        skip " ";
        Parts(usize) = re("[a-z]+") => |s| s.text().split('x').filter(|s| !s.is_empty()).count();
    }
    assert_eq!(at_once!("axb    ").as_deref(), Some("Parts(2) 0..3"));
}

#[test]
fn an_action_that_passes_its_context_on_gets_the_same_under_any_split() {
    struct Raw<'src> {
        text: &'src str,
    }
    fn raw<'src>(lex: &mut Context<'_, 'src, Token<'src>>) -> Raw<'src> {
        Raw { text: lex.consume_through(">>").unwrap_or("unclosed") }
    }
    macro_rules! hidden {
        ($lex:ident . text ()) => {
            raw($lex).text
        };
    }
    lexer! {
        #[derive(Debug)]
        enum Token<'src> {
            Raw(&'src str) = "<<" => |lex| raw(lex).text;
            Alias(&'src str) = "<a" => |lex| { let other = lex; raw(other).text };
            Macro(&'src str) = "<m" => |lex| hidden!(lex.text());
        }
    }
    check!("<<a b>><a c>><m d>>", "Raw(\"a b\") 0..7, Alias(\" c\") 7..13, Macro(\" d\") 13..19");
}

#[test]
fn a_failed_read_cuts_no_token() {
    lexer! {
        #[derive(Debug)]
        enum Token<'src> {
            Command(&'src str) = "!" => |lex| {
                let rest = lex.remainder();
                lex.consume(rest.find('\n').unwrap_or(rest.len())).unwrap()
            };
        }
    }
    struct Reset;
    impl Read for Reset {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::ConnectionReset.into())
        }
    }
    let mut reader = Reader::<Token, _>::new(b"!pay 10".chain(Reset));
    let first = reader.next_token();
    assert!(
        matches!(&first, Some(Err(ReadError::Io { span, .. })) if *span == (0..7)),
        "{first:?}"
    );
    assert!(reader.next_token().is_none());
}

#[test]
fn a_lowered_limit_is_an_error() {
    tokens! { Word = re("[a-z]+") if followed_by(" "* "("); skip " "; }
    let mut stream = Stream::<Token>::new();
    stream.push(b"abcdefghijklmnopqrstuvwxyz   ");
    assert_eq!(stream.next_token(), None);
    let mut stream = stream.with_limit(8);
    stream.push(b"(");
    assert_eq!(stream.next_token().map(describe).as_deref(), Some("TokenTooLong(8) 0..8"));
}

#[test]
fn a_fragment_keeps_its_grouping() {
    macro_rules! doubled {
        ($e:expr) => {
            tokens! { Four(u8) = "a" => |_| $e * 2; Same(u8) = "b" => |_| { [8 / $e][0] }; }
        };
    }
    doubled!(1 + 1);
    check!("ab", "Four(4) 0..1, Same(4) 1..2");
}

#[test]
fn a_guard_that_fails_at_once_spares_the_wait_for_another() {
    tokens! { Mark = "!" if followed_by(re("[a-z]+;")) && followed_by("a"); Bang = "!"; }
    assert_eq!(at_once!("!b").as_deref(), Some("Bang 0..1"));
}

#[test]
fn a_guard_that_a_longer_match_outruns_reaches_no_limit() {
    tokens! { Mark = "!" if followed_by(until(";")); Pair = "!-+"; skip " "; }
    let input = format!("!-+{}", " ".repeat(200));
    for size in [1, 500] {
        let stream = Stream::<Token>::new().with_limit(100);
        assert_eq!(lexgen_tests::streamed(stream, input.as_bytes().chunks(size)), "Pair 0..3");
    }
}

#[test]
fn a_failed_read_changes_no_choice() {
    fn length(lex: &mut Context<'_, '_, Token>) -> usize {
        lex.text().len()
    }
    tokens! {
        Name;
        Call;
        skip " ";
        Digits(usize) = re("[0-9]+") => length;
        choose "f" => |lex| {
            Some(if lex.remainder().trim_start().starts_with('(') { Token::Call } else { Token::Name })
        };
    }
    struct Reset;
    impl Read for Reset {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::ConnectionReset.into())
        }
    }
    let mut reader = Reader::<Token, _>::new(b"12 f ".chain(Reset));
    assert_eq!(reader.next_token().unwrap().unwrap(), (Token::Digits(2), 0..2));
    assert!(matches!(reader.next_token(), Some(Err(ReadError::Io { span, .. })) if span == (3..5)));
    assert!(reader.next_token().is_none());
}

#[test]
fn a_name_that_only_seems_to_be_shadowed_changes_no_token() {
    mod lex {
        pub struct Options {
            pub n: usize,
        }
    }
    tokens! {
        Path = "p" => |lex| {
            let lex::Options { n } = lex::Options { n: 2 };
            lex.consume(n);
        };
        Parameter = "c" => |lex| {
            [lex::Options { n: 2 }].into_iter().for_each(|lex::Options { n }| _ = lex.consume(n));
        };
    }
    check!("p12c34", "Path 0..3, Parameter 3..6");
}

#[test]
fn the_action_of_a_variant_with_no_value_is_still_inferred_to_give_nothing() {
    fn any<V: Default>(_: &mut Context<'_, '_, Token>) -> V {
        V::default()
    }
    tokens! {
        Fails = "f" =>? |_| Err("no");
        Never = "n" => |_| unreachable!();
        Default = "d" => |_| Default::default();
        Path = "p" => any;
        Some = "s" => |lex| [lex.text()].into_iter().map(drop).collect();
    }
    check!("fdps", "User(\"no\") 0..1, Default 1..2, Path 2..3, Some 3..4");
}
