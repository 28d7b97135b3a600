//! Source that each release generated, and the specifications that it came from.

use lexgen_tests::through_the_lanes;

/// What format 1 made of `format_1/specification.rs`. Never regenerate it: it stands for the
/// source that users have checked in, which every later runtime must run.
mod stored {
    include!("format_1/generated.rs");
}

const INPUT: &str =
    "\u{FEFF}let Select é1 = f (12.5, 7..8) /* a /* b */ */ \"x\"\n# a_rather_long_keyword ?";
const TOKENS: &str = "Let 3..6, Select 7..13, Name(\"é1\") 14..17, Equals 18..19, Call 20..21, Open 22..23, \
    Number(12.5) 23..27, Comma 27..28, Number(7.0) 29..30, Range 30..32, Number(8.0) 32..33, Close 33..34, \
    Quote 51..52, Text 52..53, Quote 53..54, Heading 55..56, Long 57..78, User(\"what\") 79..80, End 80..80";

#[test]
fn source_of_format_1_still_runs() {
    assert_eq!(lexgen_tests::show(stored::Token::lexer(INPUT)), TOKENS);
}

#[test]
fn a_specification_of_format_1_still_means_the_same() {
    mod current {
        include!("format_1/specification.rs");
    }
    assert_eq!(lexgen_tests::show(current::Token::lexer(INPUT)), TOKENS);
}

/// The same for format 2.
mod stored_2 {
    include!("format_2/generated.rs");
}

#[test]
fn source_and_specification_of_format_2_still_mean_the_same() {
    mod current {
        include!("format_2/specification.rs");
    }
    // It is long enough for block masks.
    let input = "\u{FEFF}let Select é1 /* a /* b */ */ 12.5 7..8 <<ab> %4 % 'a\\'' C# @ (..$) !! `a b;\n\
        # a_rather_long_keyword ? ~ let let a b c{ - -}^( !^";
    let tokens = "Let 3..6, Select 7..13, Name(\"é1\") 14..17, Number(12.5) 34..38, Number(7.0) 39..40, \
        Range 40..42, Number(8.0) 42..43, Pair(\"ab\") 44..49, Unit(Some(4)) 50..52, Unit(None) 53..54, \
        Text 55..60, Name(\"C\") 61..62, Sharp 62..63, Call 64..65, Open 66..67, Dots 67..69, \
        Count(1) 69..70, Close 70..71, Declared 72..73, Bang 73..74, Raw(\"a b\") 75..80, Heading 81..82, \
        Long 83..104, User(\"what\") 105..106, Unexpected 107..108, Let 109..112, Let 113..116, \
        Name(\"a\") 117..118, Name(\"b\") 119..120, Name(\"c\") 121..122, Enter 128..129, Open 129..130, Bang 131..132, \
        Enter 132..133, End 133..133";
    assert_eq!(stored_2::Token::Name("a").kind().to_string(), "a name");
    assert_eq!(lexgen_tests::show(stored_2::Token::lexer(input)), tokens);
    assert_eq!(lexgen_tests::show(current::Token::lexer(input)), tokens);
    let bytes = [&b"a \xC3\xA9 \xFF b"[..], &[b' '; 40]].concat();
    let words =
        r#"Word("a") 0..1, Word("é") 2..4, InvalidValue("invalid UTF-8") 5..6, Word("b") 7..8"#;
    assert_eq!(lexgen_tests::show(stored_2::ByteToken::lexer(&bytes)), words);
    assert_eq!(lexgen_tests::show(current::ByteToken::lexer(&bytes)), words);
    let stream = lexgen_runtime::Stream::<stored_2::Token, _>::with_state(0);
    assert_eq!(lexgen_tests::streamed(stream, input.as_bytes().chunks(3)), tokens);
}

/// The same for format 3.
mod stored_3 {
    include!("format_3/generated.rs");
}

#[test]
fn source_and_specification_of_format_3_still_mean_the_same() {
    mod current {
        include!("format_3/specification.rs");
    }
    let input = format!("{:120}", r#"one ASK aſk not in not 12 #a 'b' 'c ? "x\n\q" two"#);
    let tokens = "Name(1) 0..3, Ask 4..7, Ask 8..12, NotIn 13..19, Name(2) 20..23, Number(\"12\") 24..26, \
        Tag(\"#a\") 27..29, Label(\"'b'\") 30..33, Unexpected 34..36, Unexpected 37..38, Quote 39..40, \
        Piece 40..41, Escape 41..43, Unexpected 43..44, Piece 44..45, Quote 45..46, Name(3) 47..50";
    assert_eq!(lexgen_tests::show(stored_3::Token::lexer(&input)), tokens);
    assert_eq!(lexgen_tests::show(current::Token::lexer(&input)), tokens);
    let stream = lexgen_runtime::Stream::<stored_3::Token, _>::with_state(0);
    assert_eq!(lexgen_tests::streamed(stream, input.as_bytes().chunks(3)), tokens);
}

/// The same for the closers and the fields of format 3.
mod stored_closers {
    include!("format_3/closers_generated.rs");
}

#[test]
fn stored_closers_of_format_3_still_mean_the_same() {
    mod current {
        include!("format_3/closers_specification.rs");
    }
    let input = r##"[=[]]]=] br#"""# ``a\``b`` <a></></a> /*/**/*/ 12em ~~ $a=b=c [["##;
    let tokens =
        r##"Long("]]") 0..8, Raw("#", "\"") 9..16, Fence(5) 17..26, Tagged(Some('a')) 27..37, "##
            .to_owned()
            + r#"Comment("/**/") 38..46, Size { amount: 12, unit: "em" } 47..51, Span(52, 54) 52..54, "#
            + r#"Setting("a=b", "c") 55..61, Unterminated 62..64"#;
    assert_eq!(lexgen_tests::show(stored_closers::Closers::lexer(input)), tokens);
    assert_eq!(lexgen_tests::show(current::Closers::lexer(input)), tokens);
    let stream = lexgen_runtime::Stream::<stored_closers::Closers>::new();
    assert_eq!(lexgen_tests::streamed(stream, input.as_bytes().chunks(3)), tokens);
}

mod stored_documents {
    include!("format_3/documents_generated.rs");
}

#[test]
fn a_stored_lexer_of_format_3_still_follows_edits() {
    use stored_documents::{Edited, EditedKind};
    let text = format!("a <{}", "word ".repeat(400));
    let mut checked = lexgen_tests::edits::Checked::<Edited>::new(&text, ()).unwrap();
    let change = checked.edit(text.len()..text.len(), ">").unwrap();
    assert_eq!((change.removed, change.inserted), (1..402, 1..2));
    assert_eq!(checked.document.tokens().as_slice(), [EditedKind::Word, EditedKind::Tag]);
    assert!(matches!(checked.document.lexer_at(0).next(), Some(Ok((Edited::Word("a"), _)))));
}

#[test]
fn stored_source_of_every_format_goes_through_the_lanes() {
    let input = "let Select a 12.5 7 /* a /* b */ */ a_rather_long_keyword not in\n".repeat(200);
    assert!(through_the_lanes(|| stored::Token::lexer(&input)) > 0.5);
    assert!(through_the_lanes(|| stored_2::Token::lexer(&input)) > 0.5);
    let input = "one ASK aſk not in 12 #a 'b' two ".repeat(200);
    assert!(through_the_lanes(|| stored_3::Token::lexer(&input)) > 0.5);
}

/// A value of `format_4/specification.rs` that is not `Clone`.
#[derive(Debug, PartialEq)]
pub struct Length(usize);

/// The same for format 4.
mod stored_4 {
    include!("format_4/generated.rs");
}

#[test]
fn source_and_specification_of_format_4_still_mean_the_same() {
    mod current {
        include!("format_4/specification.rs");
    }
    let input = "let x 12px 7 (a) [=[b]=] ? ".to_owned() + &"let y 3 ".repeat(600);
    let tokens = "Let 0..3, Name(\"x\") 4..5, Size(12, Some(\"px\")) 6..10, Size(7, None) 11..12, Open 13..14, \
        Name(\"a\") 14..15, Close 15..16, Long(Length(2)) 17..24, User(\"what\") 25..26";
    assert_eq!(lexgen_tests::show(stored_4::Token::lexer(&input[..26])), tokens);
    assert_eq!(lexgen_tests::show(current::Token::lexer(&input[..26])), tokens);
    let stream = lexgen_runtime::Stream::<stored_4::Token, _>::with_state(0);
    assert_eq!(lexgen_tests::streamed(stream, input.as_bytes()[..26].chunks(3)), tokens);
    assert!(through_the_lanes(|| stored_4::Token::lexer(&input)) > 0.5);

    let mut lexer = stored_4::Token::lexer(&input[17..]);
    lexer.peek();
    assert_eq!(lexer.clone().next(), lexer.next());
    let document = lexgen_runtime::Document::<stored_4::Token, u32>::new("let");
    assert_eq!(document.tokens().as_slice(), [stored_4::Kind::Let]);
}

/// Lexers of format 4 that look bytes up in sets, and one that is copied whole into its caller.
mod stored_runs {
    include!("format_4/runs_generated.rs");
}

#[test]
fn stored_runs_of_format_4_still_end_in_the_same_places() {
    mod current {
        include!("format_4/runs_specification.rs");
    }
    let input = "2001-02 a a_name_that_is_longer_than_a_vector !?; <and a text that is as long>$";
    let tokens = "Date 0..7, Name 8..9, Name 10..45, Marks 46..49, Text 50..78, Unexpected 78..79";
    assert_eq!(lexgen_tests::show(stored_runs::Row::lexer(input)), tokens);
    assert_eq!(lexgen_tests::show(current::Row::lexer(input)), tokens);
    let tokens = "Other 0..1, Other 1..2, End 2..4, Unexpected 4..5";
    assert_eq!(lexgen_tests::show(stored_runs::Inside::lexer("]a]]\n")), tokens);
    assert_eq!(lexgen_tests::show(current::Inside::lexer("]a]]\n")), tokens);
}

/// A lexer of format 4 with `after`, `up_to`, `radix` and closers that are patterns.
mod stored_searches {
    include!("format_4/searches_generated.rs");
}

#[test]
fn stored_searches_of_format_4_still_mean_the_same() {
    mod current {
        include!("format_4/searches_specification.rs");
    }
    let input = "#1_fh 1_0.5\n\n%a\r\r\n'a''' <a a\nA!\n A 'b";
    let tokens = r#"Hex(31, Some('h')) 0..5, Float(10.5) 6..11, Stop 11..12, Unexpected 12..13, Line("a\r") 13..16, "#
        .to_owned()
        + r#"Open 16..18, Sql 18..23, Heredoc(" a\nA!\n") 24..34, User("open") 35..37"#;
    assert_eq!(lexgen_tests::show(stored_searches::Token::lexer(input)), tokens);
    assert_eq!(lexgen_tests::show(current::Token::lexer(input)), tokens);
    let stream = lexgen_runtime::Stream::<stored_searches::Token>::new();
    assert_eq!(lexgen_tests::streamed(stream, input.as_bytes().chunks(3)), tokens);
}
