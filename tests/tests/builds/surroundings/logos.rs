//! An enum for logos, among names that generated code might have relied on.

use logos::Logos;

#[allow(dead_code, non_camel_case_types)]
type u16 = ();
#[allow(dead_code)]
struct Some;
#[allow(dead_code)]
type Result = ();
const AUTOMATON: usize = 7;

fn scan_0<'a>(_: &mut logos::Lexer<'a, Token<'a>>) -> usize {
    AUTOMATON
}

/// Tokens of every sort.
#[derive(Logos, Debug, PartialEq)]
#[logos(skip r"\s+")]
pub enum Token<'a> {
    /// A variant that only a skip makes.
    #[regex("//.*", logos::skip)]
    Comment,
    /// A keyword.
    #[token("select", ignore(case))]
    Select,
    /// A name.
    #[regex(r"\p{XID_Start}\p{XID_Continue}*", priority = 1, callback = |lex| { lex.slice().len() })]
    Name(usize),
    /// A number.
    #[regex(r"[0-9]+(?-u:\b)")]
    Number(&'a str),
    /// A string.
    #[regex(r#""([^"\\]|\\.)*""#, |lex| lex.slice())]
    Text(&'a str),
    /// A label.
    #[regex("'[a-z]+")]
    Label(&'a str),
    /// The value of a function.
    #[token("#", scan_0)]
    Seven(usize),
}
