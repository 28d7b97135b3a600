//! JSON whose strings are `Cow`s with their escapes replaced.

#![expect(dead_code, reason = "only `Debug` reads the values")]

use crate::drain;
use lexgen_benches::race::Race;
use lexgen_runtime::Escapes;
use memchr::memchr;
use real_logos::{Lexer, Logos};
use std::borrow::Cow;

pub const RACE: Race = Race {
    ours: |text, digest| drain(Ours::lexer(text), digest),
    theirs: |text, digest| {
        drain(Theirs::lexer(text).spanned().map(|(token, span)| token.map(|it| (it, span))), digest)
    },
    stand_in: None,
};

lexgen_runtime::lexer! {
    #[derive(Debug)]
    enum Ours<'src> {
        skip re(r"[ \t\r\n]+");
        BeginObject = "{"; EndObject = "}"; BeginArray = "["; EndArray = "]"; Colon = ":"; Comma = ",";
        True = "true"; False = "false"; Null = "null";
        Number(&'src str) = re(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?");
        String(Cow<'src, str>) = between('"', '"', escape = '\\', body = text)
            =>? |lex| lex.unescape(text, &Escapes::JSON);
    }
}

/// A string with no escape has a pattern of its own, so that it needs no second look.
#[derive(Logos, Debug)]
#[logos(crate = real_logos, skip r"[ \t\r\n]+")]
enum Theirs<'src> {
    #[token("{")]
    BeginObject,
    #[token("}")]
    EndObject,
    #[token("[")]
    BeginArray,
    #[token("]")]
    EndArray,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'src str),
    #[regex(r#""[^"\\]*""#, |lex| Cow::Borrowed(body(lex)))]
    #[regex(r#""[^"\\]*(\\.[^"\\]*)+""#, |lex| unescape(body(lex)).map(Cow::Owned))]
    String(Cow<'src, str>),
}

fn body<'src>(lex: &Lexer<'src, Theirs<'src>>) -> &'src str {
    let literal = lex.slice();
    &literal[1..literal.len() - 1]
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut value = String::with_capacity(rest.len());
    while let Some(at) = memchr(b'\\', rest.as_bytes()) {
        value.push_str(&rest[..at]);
        let unit = |from: usize| u16::from_str_radix(rest.get(at + from..at + from + 4)?, 16).ok();
        let (c, len) = match rest.as_bytes()[at + 1] {
            itself @ (b'"' | b'\\' | b'/') => (itself.into(), 2),
            b'b' => ('\x08', 2),
            b'f' => ('\x0C', 2),
            b'n' => ('\n', 2),
            b'r' => ('\r', 2),
            b't' => ('\t', 2),
            b'u' => match unit(2)? {
                high @ 0xD800..0xDC00 if rest[at + 6..].starts_with("\\u") => {
                    (char::decode_utf16([high, unit(8)?]).next()?.ok()?, 12)
                }
                code => (char::from_u32(code.into())?, 6),
            },
            _ => return None,
        };
        value.push(c);
        rest = &rest[at + len..];
    }
    Some(value + rest)
}
