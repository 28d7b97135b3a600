//! The values of mo's quoted literals.

use crate::escapes::{code, inside, single};

lexgen_runtime::lexer! {
    enum Part<'src> {
        skip re(r"\\(\r\n?|\n)");
        Text(&'src str) = re(r"[^\\]+");
        Byte(u8) = re(r#"\\[ntvbrfa\\?'"]"#) => |lex| single(lex.text().as_bytes()[1]);
        Byte(u8) = re(r"\\x[[:xdigit:]]{2}") => |lex| code(lex.text(), 16) as u8;
        Char(char) = re(r"\\(u[[:xdigit:]]{4}|U[[:xdigit:]]{8})")
            =>? |lex| char::from_u32(code(lex.text(), 16)).ok_or("not a Unicode scalar value");
    }
}

/// The bytes that a string token stands for. With `\x` they need not be UTF-8.
pub fn string_value(literal: &str) -> Vec<u8> {
    let body = inside(literal, if literal.starts_with("\"\"\"") { 3 } else { 1 });
    if literal.starts_with('`') {
        return body.into();
    }
    let mut value = Vec::new();
    for (part, _) in Part::lexer(body).flatten() {
        match part {
            Part::Text(text) => value.extend(text.bytes()),
            Part::Byte(byte) => value.push(byte),
            Part::Char(c) => value.extend(c.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    value
}
