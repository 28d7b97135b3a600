//! What ends the token of `between` or `nested`.

use super::{Anchor, Guard, Pattern};
use std::rc::Rc;

/// One part of a closer.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Part {
    /// Some text.
    Literal(Vec<u8>),
    /// The text of one of the rule's captures, by index.
    Capture(usize),
}

impl Part {
    /// The text, if the part is a literal.
    pub fn literal(&self) -> Option<&[u8]> {
        match self {
            Self::Literal(text) => Some(text),
            Self::Capture(_) => None,
        }
    }
}

/// The closer of a rule, and what hides it.
#[derive(Debug, Clone)]
pub struct Delimiter {
    /// The opener, if openers inside need closers of their own.
    pub open: Option<Vec<u8>>,
    /// The closer, or the needle of a closer that is a pattern. No literal is empty or follows another.
    pub close: Vec<Part>,
    /// What keeps the next character from closing the token.
    pub escape: Option<Vec<u8>>,
    /// Whether `close` written twice is ordinary text. There is then no `escape`.
    pub doubles: bool,
    /// The rest of a closer that is more than an exact text.
    pub pattern: Option<CloserPattern>,
    /// The index of the effect for a token that is never closed, if the user gave one.
    pub unterminated: Option<usize>,
    /// Where the rule is written, unless all there is to the closer is literals. No other rule can share such a closer.
    pub owner: Option<(usize, usize)>,
}

/// A closer that is a pattern. It is a *head*, a *needle* and a *tail*, and the needle is in [`Delimiter::close`].
#[derive(Debug, Clone)]
pub struct CloserPattern {
    /// What comes before the needle.
    pub head: Option<Rc<Pattern>>,
    /// What comes after the needle. With no needle, this is the whole closer.
    pub tail: Option<Rc<Pattern>>,
    /// The whole closer, with the pattern of each capture in place of its text.
    pub outline: Rc<Pattern>,
    /// Which of the delimiter's texts match in any ASCII case.
    pub nocase: Folded,
    /// Whether the end of input closes the token too.
    pub or_eof: bool,
    /// Where its `line_start` guard lets the closer begin.
    pub anchor: Anchor,
    /// Its `followed_by` guards.
    pub guards: Vec<Guard>,
    /// Its `preceded_by` guards.
    pub behind: Vec<Guard>,
    /// The closer and its guards as they are written.
    pub written: String,
}

/// A flag for each text of a [`Delimiter`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Folded {
    /// For the opener.
    pub open: bool,
    /// For the needle.
    pub close: bool,
    /// For the escape.
    pub escape: bool,
}

impl CloserPattern {
    /// Whether it has a guard of any kind.
    pub fn is_guarded(&self) -> bool {
        self.anchor != Anchor::Anywhere || !self.guards.is_empty() || !self.behind.is_empty()
    }
}

impl Delimiter {
    /// The indices of the captures that the closer repeats, ascending.
    pub fn captures(&self) -> Vec<usize> {
        let mut indices = Vec::new();
        for part in &self.close {
            if let Part::Capture(index) = part {
                indices.push(*index);
            }
        }
        indices.sort_unstable();
        indices.dedup();
        indices
    }

    /// Whether one rule can use the other's delimiter.
    pub fn is_like(&self, other: &Self) -> bool {
        (&self.open, &self.close, &self.escape, self.doubles, self.owner)
            == (&other.open, &other.close, &other.escape, other.doubles, other.owner)
    }
}

/// The delimiters of one token.
#[derive(Debug, Clone)]
pub struct Literals {
    /// The opener.
    pub open: Vec<u8>,
    /// The closer. For a pattern, this is a shortest match.
    pub close: Vec<u8>,
    /// Whether no other text closes the token.
    pub is_exact: bool,
    /// A part of `close` that every closer has. It may be empty.
    pub needle: Vec<u8>,
    /// Whether guards can keep `close` from closing the token.
    pub is_guarded: bool,
    /// What keeps the next character from closing the token.
    pub escape: Option<Vec<u8>>,
    /// Whether the closer written twice is ordinary text.
    pub doubles: bool,
    /// Whether openers inside need closers of their own.
    pub nests: bool,
}
