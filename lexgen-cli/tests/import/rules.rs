//! Patterns of every kind, and priorities.

use logos::Logos;

/// A token.
#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t]+")]
#[logos(subpattern digit = "[0-9]", subpattern any = r"(?&digit)(_?(?&digit))*")]
#[repr(u8)]
pub enum Token {
    #[token("\n")]
    Newline = 3,

    // Words.
    #[token("let")]
    #[token("var")]
    Let, // or `var`

    #[token("from", ignore(case))]
    From,
    #[token("ask", ignore(case))]
    Ask,
    /// Anything else.
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name,
    #[regex("[a-f0-9]+", priority = 1)]
    Hash,
    #[regex("[a-c]+", priority = 0)]
    Hidden,

    // Numbers.
    #[regex("(?&any)", priority = 3)]
    Integer,
    #[regex(r"(?&any)\.(?<fraction>(?&any))?(e[+-]?(?&digit){1,2})?")]
    Float,
    #[regex("x(?&digit)", ignore(case))]
    Register,

    #[regex(r"/\*.*?\*/")]
    Comment,
    #[regex(r"#[a-z]+(?-u:\b)")]
    Tag,
    #[regex(r"(?m);$|\.\z")]
    Stop,
    #[regex(r#"[;.#"]"#, priority = 1)]
    Mark,
    #[cfg(test)]
    #[token("=")]
    Equals,
    #[cfg(not(test))]
    #[token("=")]
    Assign,
    Root,
}

#[derive(Debug, PartialEq, logos::Logos)]
#[logos(utf8 = false)]
pub enum Packet<'a> {
    #[token(b"\xFF\x00")]
    Start,
    #[regex(b"[\x80-\xFE]+")]
    High(&'a [u8]),
    #[regex("é|[a-z]+", priority = 9)]
    Word,
}
