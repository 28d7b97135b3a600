//! The values of Crowbar's characters and strings.

use crate::escapes::{code, inside, single};

lexgen_runtime::lexer! {
    enum Part {
        Char(char) = re(r"[^\\]");
        Char(char) = re(r#"\\['"\\rnt0]"#) => |lex| single(lex.text().as_bytes()[1]).into();
        Char(char) = re(r"\\(x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8})")
            =>? |lex| char::from_u32(code(lex.text(), 16)).ok_or("not a Unicode scalar value");
    }
}

fn chars(literal: &str) -> impl Iterator<Item = char> {
    Part::lexer(inside(literal, 1)).flatten().map(|(Part::Char(c), _)| c)
}

/// The text that a string token stands for.
pub fn string_value(literal: &str) -> String {
    chars(literal).collect()
}

pub(super) fn character(literal: &str) -> Result<char, &'static str> {
    chars(literal).next().ok_or("empty character constant")
}
