//! Rules whose winners depend on how logos 0.13 ranks them.

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
pub enum Token {
    #[regex(r"\+|-")]
    Sign,
    #[regex("[+*/-]")]
    Operator,
    #[regex("[x][0-9]")]
    Register,
    #[regex("[a-z]1")]
    First,
    #[token("or", ignore(case))]
    Or,
    #[regex("o[a-z]")]
    Pair,
    #[regex(r"%k\s\d+", ignore(ascii_case))]
    Key,
}
