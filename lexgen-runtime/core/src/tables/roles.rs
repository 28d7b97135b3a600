//! The table from which a language server learns how to show each match.
//!
//! A role belongs to a rule, but a match knows only its kind, which several rules may share. Usually those rules have
//! one role. Where they do not, as in `And = "and"; And = "&&";`, a small automaton reads the match's text.

use crate::tables::{automaton::DEAD, kind};

/// How an editor shows a text. The tables hold a role as its index in `ALL` plus one, and hold 0 for no colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the role of that name")]
pub enum Role {
    Comment,
    Function,
    Keyword,
    Macro,
    Number,
    Operator,
    String,
    Type,
    Variable,
}

impl Role {
    /// Every role.
    pub const ALL: [Self; 9] = [
        Self::Comment,
        Self::Function,
        Self::Keyword,
        Self::Macro,
        Self::Number,
        Self::Operator,
        Self::String,
        Self::Type,
        Self::Variable,
    ];

    /// The role that a table means by a number.
    pub fn of_number(number: u8) -> Option<Self> {
        Self::ALL.get(usize::from(number).checked_sub(1)?).copied()
    }
}

/// The roles of a language's matches.
pub struct Roles {
    /// The role of a plain skip, and then the role of each kind. A number past the roles says to look in `starts`.
    pub by_kind: &'static [u8],
    /// An index into `by_kind`, a mode, and the state from which the automaton reads such a match. They are sorted.
    pub starts: &'static [[u32; 3]],
    /// A state, a symbol, and the next state for that symbol and for those after it. They are sorted.
    pub edges: &'static [[u32; 3]],
    /// By state, one more than the role of a text that ends there, or 0 if no rule matches there.
    pub labels: &'static [u8],
}

impl Roles {
    /// The role of a match, whose text has these symbols.
    pub fn of(&self, kind: u16, mode: usize, symbols: impl Iterator<Item = u32>) -> Option<Role> {
        let index = if kind == kind::SKIP { 0 } else { usize::from(kind) + 1 };
        let number = *self.by_kind.get(index)?;
        if usize::from(number) <= Role::ALL.len() {
            return Role::of_number(number);
        }
        let key = [index as u32, mode as u32];
        let start = self.starts.binary_search_by_key(&key, |it| [it[0], it[1]]).ok()?;
        let mut state = self.starts[start][2];
        // The last label counts, since the automaton knows only the opener of a delimited token.
        let mut label = self.labels[state as usize];
        for symbol in symbols {
            let after = self.edges.partition_point(|it| [it[0], it[1]] <= [state, symbol]);
            state = match self.edges[..after].last() {
                Some(&[from, _, next]) if from == state && next as usize != DEAD => next,
                _ => break,
            };
            label = Some(self.labels[state as usize]).filter(|&it| it != 0).unwrap_or(label);
        }
        Role::of_number(label.checked_sub(1)?)
    }
}
