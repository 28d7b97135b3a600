//! `radix`, `ignore` and `unescape` on random texts, beside the plainest ways to get their values.

use fastrand::Rng;
use lexgen_runtime::{Escapes, lexer};
use std::borrow::Cow;
use std::fmt::Write;

const ROUNDS: usize = 20_000;

lexer! {
    #[derive(Debug, PartialEq)]
    enum Value<'src> {
        #[lexgen(radix = 16, ignore = "_é")]
        Hex(i16) = "x" (any* as digits);
        #[lexgen(radix = 2)]
        Binary(u8) = "b" (any* as digits);
        #[lexgen(ignore = "_é")]
        Decimal(i32) = "d" (any* as digits);
        #[lexgen(ignore = "_é")]
        Float(f64) = "f" (any* as digits);
        Json(Cow<'src, str>) = "j" (any* as text) =>? |lex| lex.unescape(text, &Escapes::JSON);
        Rust(Cow<'src, str>) = "r" (any* as text) =>? |lex| lex.unescape(text, &Escapes::RUST);
    }
}

fn text(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

fn check(input: &str, expected: Option<Value<'_>>) {
    assert_eq!(Value::lexer(input).next().unwrap().ok().map(|it| it.0), expected, "{input:?}");
}

#[test]
fn an_integer_is_what_its_text_is_without_the_ignored_characters() {
    let rng = &mut Rng::with_seed(0);
    for _ in 0..ROUNDS {
        let digits = text(
            rng,
            &["0", "1", "0", "1", "7", "8", "f", "F", "_", "é", "-", "+", "214748364"],
            9,
        );
        let bare = digits.replace(['_', 'é'], "");
        check(&format!("x{digits}"), i16::from_str_radix(&bare, 16).ok().map(Value::Hex));
        check(&format!("b{digits}"), u8::from_str_radix(&digits, 2).ok().map(Value::Binary));
        check(&format!("d{digits}"), bare.parse().ok().map(Value::Decimal));
    }
}

#[test]
fn a_float_is_what_its_text_is_without_the_ignored_characters() {
    let (rng, zeros) = (&mut Rng::with_seed(0), "0".repeat(400));
    // That long number lies halfway between two floats, so a digit far behind it decides how it rounds.
    let pieces = [
        "0",
        "1",
        "5",
        "9007199254740993.",
        &zeros,
        &zeros,
        ".",
        "_",
        "_",
        "é",
        "e",
        "E-",
        "-",
        "+",
    ];
    for _ in 0..ROUNDS / 4 {
        let digits = text(rng, &pieces, 7);
        let bare = format!("f{}", digits.replace(['_', 'é'], ""));
        let expected = bare[1..].parse().ok().filter(|it: &f64| it.is_finite()).map(Value::Float);
        check(&format!("f{digits}"), expected);
    }
}

#[test]
fn unescaping_undoes_escaping() {
    let rng = &mut Rng::with_seed(0);
    for _ in 0..ROUNDS / 4 {
        let value = text(
            rng,
            &["a", "n", "u", "\\", "\"", "\n", "\t", "\0", "é", "😀", "sixteen  letters"],
            8,
        );
        let (mut json, mut rust) = (String::from("j"), String::from("r"));
        for c in value.chars() {
            if c == '\\' || rng.bool() {
                c.encode_utf16(&mut [0; 2])
                    .iter()
                    .for_each(|unit| write!(json, "\\u{unit:04X}").unwrap());
                rust += &if rng.bool() {
                    c.escape_default().to_string()
                } else {
                    c.escape_unicode().to_string()
                };
            } else {
                json.push(c);
                rust.push(c);
            }
        }
        check(&json, Some(Value::Json(value.as_str().into())));
        check(&rust, Some(Value::Rust(value.as_str().into())));
    }
}
