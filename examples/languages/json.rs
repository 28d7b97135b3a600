//! JSON, as RFC 8259 defines it.

use crate::escapes::{fault, inside};
use lexgen_runtime::{Escapes, lexer};
use std::borrow::Cow;

lexer! {
    /// A token of JSON.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        skip "\u{FEFF}" if input_start;
        skip re("[ \t\r\n]+");

        BeginObject = "{"; EndObject = "}"; BeginArray = "["; EndArray = "]";
        Colon = ":"; Comma = ",";
        True = "true"; False = "false"; Null = "null";
        error re("[A-Za-z]+") => "the only words are `true`, `false` and `null`";

        /// A number. JSON sets no range, so the type to parse it as is the reader's choice.
        Number(&'src str) = re(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?");
        error re(r"(-[0-9]*|[0-9]+)(\.[0-9]*)?([eE][+-]?[0-9]*)?") => "malformed number";

        let escape = re(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#);
        /// A string with its quotes; see [`string_value`].
        String(&'src str) = '"' (re(r#"[^"\\\x00-\x1F]"#) | escape)* '"';
        let unchecked = re(r#"[^"\\\n]|\\."#)*;
        #[lexgen(greedy)]
        error '"' unchecked '"' & ((re(r"[^\\\x00-\x1F]") | escape)* as valid) any* => |lex| {
            lex.blame(fault(lex.text(), valid.len()));
            "a string holds an invalid escape or a raw control character"
        };
        error '"' unchecked '\\'? => "unterminated string";
    }
}

/// The text that a string token stands for, or `None` if it has half of a surrogate pair.
pub fn string_value(literal: &str) -> Option<Cow<'_, str>> {
    Escapes::JSON.unescape(inside(literal, 1)).ok()
}
