//! Openers that are patterns, closers that repeat a part of them, and what lies between.

use crate::check;
use lexgen_runtime::lexer;
use lexgen_tests::{through_the_lanes, tokens};

#[test]
fn a_closer_repeats_a_capture_of_its_opener() {
    tokens! {
        skip " ";
        Long(String) = between("[" ("="* as level) "[", "]" level "]", body = text);
        Raw(String) = between(re("b?r") ("#"* as hashes) '"', '"' hashes);
        Dollar(String) = between("$" (re(r"\p{L}*") as tag) "$", "$" tag "$", body = text);
    }
    check!("[[a]] [=[]]]=] [==[]=]==]", r#"Long("a") 0..5, Long("]]") 6..14, Long("]=") 15..25"#);
    check!(r##"br#"a"b"# r"""##, r##"Raw("br#\"a\"b\"#") 0..9, Raw("r\"\"") 10..13"##);
    check!("$é$ $$ $e$ $é$$$$$", r#"Dollar(" $$ $e$ ") 0..16, Dollar("") 16..20"#);
    check!("[[a]] [=[a]] ]==]", r#"Long("a") 0..5, Unterminated 6..17"#);
}

#[test]
fn a_closer_may_have_several_captures_in_any_order() {
    tokens! {
        let end = "/" ">";
        let tag = "hidden by the capture";
        Pair(String, String, String) = between(
            "<" (re("[a-z]+") as tag) (re("[0-9]+") as number) ">",
            "<" number (tag tag) end,
            body = text,
        );
        Either(String) = between("(" ((re("[a-z]") as a) | (re("[0-9]") as b)), a b, body = text);
    }
    check!("<a1><1a/><1aa/>", r#"Pair("a", "1", "<1a/>") 0..15"#);
    check!("(a1a(1a1", r#"Either("1") 0..4, Either("a") 4..8"#);
}

#[test]
fn an_escape_hides_a_captured_closer() {
    tokens! {
        Text(String) = between((re("'|'''|\"") as quote), quote, body = text, escape = "\\");
        Tagged(String) = between("<" (re("[a-z]+") as tag) ">", tag, escape = "ab!", body = text);
    }
    check!(r#"'a\''"'\\""#, r#"Text("a\\'") 0..5, Text("'\\\\") 5..10"#);
    check!(r"'''\''''", r#"Text("\\'") 0..8"#);
    // The closer `a` begins like the escape, so a stream has to wait to tell them apart.
    check!("<a>ab!aab", r#"Tagged("ab!a") 0..8, Unexpected 8..9"#);
}

#[test]
fn a_body_needs_no_capture() {
    tokens! {
        Comment(String) = nested("/*", "*/", body = text);
        Doc(usize) = between("/" "!"+, "!/", body = text) => |_| text.len();
        Quoted(u8) = between(nocase("q") "<", ">", escape = "\\", body = digits);
    }
    check!("/*a/*b*/*//!!!é!/Q<7>", r#"Comment("a/*b*/") 0..10, Doc(2) 10..18, Quoted(7) 18..22"#);
}

#[test]
fn a_guard_can_make_a_shorter_opener_win() {
    tokens! { Doc(String) = between("/" ("*"+ as stars), stars "/", body = text) if !followed_by("/"); }
    check!("/**a**//***/b**/", r#"Doc("a") 0..7, Doc("*/b") 7..16"#);
}

#[test]
fn a_guard_that_reads_far_past_the_token_still_places_the_body() {
    tokens! {
        skip re("[ !]");
        First = "?" => |lex| { lex.remainder(); };
        Text(usize) = between("<"+, ">", body = text) if followed_by(re("[^!]*!"))
            => |lex| { lex.remainder(); text.len() };
    }
    // The second token's action may see less of a fixed buffer than its guard did.
    let input = format!("?{}<<ab>{}!", " ".repeat(51), " ".repeat(970));
    let mut buffer = [0; 1032];
    let mut stream = lexgen_runtime::Stream::<Token>::with_buffer(&mut buffer, ());
    assert_eq!(stream.push(input.as_bytes()), input.len());
    stream.finish();
    let items = std::iter::from_fn(|| stream.next_token());
    assert_eq!(lexgen_tests::show(items), "First 0..1, Text(2) 52..57");
}

#[test]
fn long_closers_that_overlap_themselves() {
    tokens! { Text(usize) = between("<" (re("[ab]+") as tag) ">", tag, body = text) => |_| text.len(); }
    for tag in ["a".repeat(40), "ab".repeat(20), "a".repeat(20) + "b" + &"a".repeat(20)] {
        for cut in 0..tag.len() {
            let rest = format!("{}{}bb{tag}", &tag[..cut], &tag[1..]);
            let at = rest.find(&tag).unwrap();
            let first = Token::lexer(&format!("<{tag}>{rest}")).next();
            assert_eq!(first, Some(Ok((Token::Text(at), 0..2 + at + 2 * tag.len()))), "{rest}");
        }
    }
}

#[test]
fn near_misses_of_a_closer_are_passed_over() {
    tokens! { Text(usize) = between("<" (re("[ab]+") as tag) ">", tag, body = text) => |_| text.len(); }
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let period: String = (0..rng.usize(1..6)).map(|_| rng.char('a'..='b')).collect();
        let tag = &period.repeat(30)[..rng.usize(1..30)];
        let mut rest = String::new();
        for _ in 0..4 {
            let wrong = rng.usize(..tag.len());
            rest.extend([&tag[..wrong], "x", &tag[wrong + 1..], &"xx"[..rng.usize(..3)]]);
        }
        rest += tag;
        let first = Token::lexer(&format!("<{tag}>{rest}")).next().unwrap().unwrap().0;
        assert_eq!(first, Token::Text(rest.find(tag).unwrap()), "{tag} in {rest}");
    }
}

#[test]
fn a_stream_does_not_wait_for_more_than_the_closer() {
    tokens! { Heredoc(String) = between("<<" (re("[A-Z]+") as tag) "\n", "\n" tag "\n", body = text); }
    let mut stream = lexgen_runtime::Stream::<Token>::new();
    stream.push(b"<<END\na\nENDS\nEND");
    assert_eq!(stream.next_token(), None);
    stream.push(b"\n");
    assert_eq!(stream.next_token(), Some(Ok((Token::Heredoc("a\nENDS".into()), 0..17))));
}

#[test]
fn the_lanes_serve_the_tokens_around_captured_closers() {
    tokens! {
        skip " ";
        Name = re("[a-z]+");
        Short = between("'", "'");
        Long = between("[" ("="* as level) "[", "]" level "]");
    }
    let input = ("a 'b' cd ".repeat(60) + "[=[ ]] e ]=] ").repeat(100);
    assert!(through_the_lanes(|| Token::lexer(&input)) > 0.5);
}

#[test]
fn bytes_that_are_not_text() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'src> {
            type Input = [u8];
            Quoted(&'src [u8]) = between("q" (any as mark), mark, body = text);
        }
    }
    check!(&b"q\xFFa\xC3\xFF"[..], "Quoted([97, 195]) 0..5");
}
