//! An invalid escape is an error over its whole literal, and the error points at the escape.

use crate::Language;

#[test]
fn each_language_points_at_the_first_invalid_escape() {
    Language("json").blames(&[
        (r#""é\n\q\z""#, r"\q"),
        (r#""\\\u12g""#, r"\u12"),
        ("\"a\tb\"", "\t"),
    ]);
    Language("crowbar").blames(&[(r#""\x41\uD8000""#, r"\uD800"), (r"'\é'", r"\é")]);
    Language("mo").blames(&[(r"“a\\\qb”", r"\q"), (r#""""a"\U00110000""""#, r"\U00110000")]);
    Language("prolog").blames(&[(r"'a''\x41\\z'", r"\z"), (r"'\x110000\'", r"\x110000")]);
    Language("rust").blames(&[(r#"b"\u{41}\d""#, r"\d")]);
    Language("squirrel").blames(&[
        (r#""a\n\q""#, r"\q"),
        (r#""\x41\U00110000b""#, r"\U00110000"),
        (r"'\q'", r"\q"),
    ]);
}
