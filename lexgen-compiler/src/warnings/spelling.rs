//! Patterns as text, for cures.

use super::subject::Subject;
use super::written::Dialect;
use lexgen_syntax::{literal, regex_literal};

/// One character in a regex. `special` has the characters that need a backslash where this one stands.
fn escape(symbol: char, special: &str) -> String {
    match symbol {
        _ if special.contains(symbol) => format!("\\{symbol}"),
        '\t' | '\n' | '\r' => symbol.escape_default().to_string(),
        ..' ' | '\x7F' => format!("\\x{:02X}", u32::from(symbol)),
        _ => symbol.into(),
    }
}

/// A regex for a text.
pub fn escaped(text: &str) -> String {
    text.chars().map(|symbol| escape(symbol, r"\.+*?()|[]{}^$")).collect()
}

/// What stands between the brackets of a class of some characters. Letters and digits become ranges.
pub fn members(symbols: &str) -> String {
    let mut symbols: Vec<_> = symbols.chars().collect();
    symbols.sort_unstable();
    symbols.dedup();
    let is_next = |a: &char, b: &char| {
        a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && *a as u8 + 1 == *b as u8
    };
    let range = |run: &[char]| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(|&symbol| escape(symbol, r"\[]^-")).collect(),
    };
    symbols.chunk_by(is_next).map(range).collect()
}

impl Subject<'_> {
    /// A literal for a text.
    pub fn literal(&self, text: &str) -> String {
        literal(&self.bytes(text))
    }

    /// What to add to a rule, so that it does not match before a pattern.
    pub fn not_followed_by(&self, rule: usize, pattern: &str) -> String {
        let joint = if self.written.rules[rule].guards.is_empty() { "if" } else { "&&" };
        format!("{joint} !followed_by({pattern})")
    }

    /// A regex as the front end writes it.
    pub fn regex(&self, regex: &str) -> String {
        match self.written.dialect {
            Dialect::Lexgen => format!("re({})", regex_literal(regex)),
            Dialect::Logos => regex_literal(regex),
        }
    }

    /// The same for a regex whose negated classes must match every other symbol, even in byte input.
    pub fn open_regex(&self, regex: &str) -> String {
        let is_bytes = !self.grammar.text && regex.is_ascii();
        self.regex(&format!("{}{regex}", if is_bytes { "(?-u)" } else { "" }))
    }
}
