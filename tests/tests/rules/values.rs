//! Numbers with `radix` and `ignore`, and texts with escapes.

use crate::check;
use lexgen_runtime::{Escapes, lexer};
use lexgen_tests::{show, tokens};
use std::borrow::Cow;

#[test]
fn an_integer_is_read_in_its_base() {
    tokens! {
        skip " ";
        #[lexgen(ignore = "_'")]
        Int(i8) = re("-?[0-9][0-9_']*");
        #[lexgen(radix = 16, ignore = "_")]
        #[lexgen(allow(wrong_value))]
        Int(i8) = "0x" (re("[0-9a-g_]+") as digits);
        #[lexgen(radix = 36)]
        Int(i8) = "@" (re("[0-9a-zA-Z]+") as digits);
    }
    check!("-1_2'8 0x7_f @1Z", "Int(-128) 0..6, Int(127) 7..12, Int(71) 13..16");
    check!("0x80", r#"InvalidValue("integer out of range") 0..4"#);
    check!("0xg", r#"InvalidValue("not a hexadecimal integer") 0..3"#);
    check!("0x_", r#"InvalidValue("not a hexadecimal integer") 0..3"#);
}

#[test]
fn the_options_apply_to_each_field_that_is_a_number() {
    type Byte = u8;
    tokens! {
        type Input = [u8];
        let hex = re("[0-9a-f_]+");
        #[lexgen(radix = 16, ignore = "_")]
        Range { name: String, from: Byte, to: Option<Byte> } = (re("[x_]+") as name) ":" (hex as from) ("-" (hex as to))?;
        #[lexgen(ignore = ",")]
        Price(Option<f32>) = "$" (re(r"[0-9,]+\.[0-9]+") as amount)?;
    }
    check!("x_:1_0-ff", r#"Range { name: "x_", from: 16, to: Some(255) } 0..9"#);
    check!(
        "x:a$1,000.5$",
        r#"Range { name: "x", from: 10, to: None } 0..3, Price(Some(1000.5)) 3..11, Price(None) 11..12"#
    );
}

const C_LIKE: Escapes = Escapes::new('\\')
    .simple('n', '\n')
    .simple('0', '\0')
    .octal(3)
    .hex('u', 4)
    .braced('u')
    .joined_line();

lexer! {
    #[derive(Debug, PartialEq)]
    enum Token<'src> {
        Quoted(Cow<'src, str>) = between("'", "'", escape = "\\", body = text) =>? |lex| lex.unescape(text, &C_LIKE);
    }
}

#[test]
fn a_text_with_no_escape_is_borrowed() {
    let input = r"'plain''\n'";
    let tokens = Token::lexer(input).tokens();
    assert!(matches!(
        tokens.as_slice(),
        [Token::Quoted(Cow::Borrowed("plain")), Token::Quoted(Cow::Owned(_))]
    ));
}

#[test]
fn every_sort_of_escape_is_replaced() {
    check!("'\\\\\\n\\0\\1011\\u00e9\\u{1F600}\\\r\n.'", r#"Quoted("\\\n\0A1é😀.") 0..32"#);
    let percent = Escapes::new('§').simple('a', 'b');
    assert_eq!(percent.unescape("é§a§§\\").unwrap(), "éb§\\");
}

#[test]
fn only_the_bad_escape_is_blamed() {
    check!(r"'é\n\é\q''a'", r#"User("unknown escape") 5..8, Quoted("a") 11..14"#);
    check!(r"'\u12g'", r#"User("this escape has too few hexadecimal digits") 1..5"#);
    check!(r"'a\u{110000}'", r#"User("this escape is no Unicode character") 2..12"#);
}

#[test]
fn the_ready_tables_follow_their_languages() {
    let bad = |table: Escapes, text| table.unescape(text).unwrap_err().span();
    assert_eq!(Escapes::JSON.unescape(r"\/\b\uD83D\ude00").unwrap(), "/\x08😀");
    assert_eq!(
        [r"a\uD83Dx", r"\uDE00", r"\'", "a\\"].map(|it| bad(Escapes::JSON, it)),
        [1..7, 0..6, 0..2, 1..2]
    );
    assert_eq!(Escapes::RUST.unescape("\\x7F\\u{e_9}\\\n  \\0").unwrap(), "\x7Fé\0");
    assert_eq!(
        [r"\x80", r"\u{0000041}", r"\u0041"].map(|it| bad(Escapes::RUST, it)),
        [0..4, 0..11, 0..2]
    );
}

#[test]
fn in_byte_input_the_text_must_be_utf_8() {
    tokens! {
        type Input = [u8];
        Quoted(String) = between("'", "'", body = text) =>? |lex| lex.unescape(text, &C_LIKE).map(Cow::into_owned);
    }
    assert_eq!(
        show(Token::lexer(b"'a\\n''a\xFFb'")),
        r#"Quoted("a\n") 0..5, User("invalid UTF-8") 7..8"#
    );
}
