//! The specification as it was written.
//!
//! Types and actions stay as tokens: they are Rust's to check.

mod action;
mod cursor;
mod items;
mod pattern;

pub(crate) use action::Action;
pub(crate) use cursor::{NESTING_LIMIT, flatten, too_deep};
pub(crate) use items::parse;

use crate::diagnostic::Place;
use proc_macro2::{Ident, TokenStream};
use syn::{Attribute, Generics, Visibility};

pub(crate) struct Specification {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub generics: Generics,
    /// `type Name = Type;`
    pub types: Vec<(Ident, TokenStream)>,
    /// `let name = pattern;`, with no pattern after a syntax error.
    pub lets: Vec<(Ident, Option<Pattern>)>,
    pub modes: Vec<Mode>,
    pub rules: Vec<Rule>,
}

pub(crate) struct Mode {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
}

pub(crate) struct Rule {
    pub attributes: Vec<Attribute>,
    pub mode: Option<Ident>,
    /// The variant, or the word `skip` or `error`.
    pub name: Ident,
    pub head: Head,
    /// Absent after a syntax error, so that the variant is still defined.
    pub body: Option<Body>,
}

pub(crate) enum Head {
    /// With the type of its value.
    Token(Option<TokenStream>),
    Skip,
    Error,
}

pub(crate) struct Body {
    pub pattern: Pattern,
    pub guards: Vec<Guard>,
    pub transition: Option<Transition>,
    pub action: Option<Action>,
}

pub(crate) enum Guard {
    FollowedBy { pattern: Pattern, negated: bool },
    LineStart,
    InputStart,
}

pub(crate) enum Transition {
    Push(Ident),
    Pop,
    Goto(Ident),
}

pub(crate) struct Pattern {
    pub place: Place,
    pub kind: PatternKind,
}

pub(crate) enum PatternKind {
    Literal {
        bytes: Vec<u8>,
        nocase: bool,
    },
    Regex(String),
    Any,
    Eof,
    Name(Ident),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat {
        body: Box<Pattern>,
        min: u32,
        max: Option<u32>,
    },
    /// Operands of `&` are `true` and of `-` are `false`. The first is `true`.
    Combine(Vec<(bool, Pattern)>),
    Until(Box<Pattern>),
    Delimited {
        open: Box<Pattern>,
        close: Box<Pattern>,
        nests: bool,
    },
}
