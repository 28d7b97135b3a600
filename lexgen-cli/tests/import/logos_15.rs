//! Rules whose winners depend on how logos 0.15 ranks them.

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
pub enum Token {
    #[token("éé", ignore(case))]
    Accents,
    #[regex("é[a-zé]", priority = 5)]
    Pair,
    #[regex(r"%k\s\d+", ignore(ascii_case))]
    Key,
    #[token("xé", ignore(ascii_case))]
    Mixed,
}
