//! The specification as it was written.
//!
//! Types and actions stay as tokens: they are Rust's to check.

mod action;
mod conditions;
mod cursor;
mod fields;
mod fragments;
mod header;
mod includes;
mod items;
mod pattern;
mod print;
mod rule;
mod uses;

pub(crate) use action::Action;
pub use conditions::Conditions;
pub(crate) use conditions::{attributes_named, filter_attributes};
pub(crate) use cursor::{NESTING_LIMIT, is_punct, too_deep};
pub use cursor::{flatten, mentions};
pub(crate) use header::heading;
pub use includes::{Includes, SourceFile};
pub(crate) use items::parse;
pub(crate) use pattern::REPEAT_LIMIT;
pub(crate) use print::literal;

use crate::diagnostic::Place;
use proc_macro2::{Ident, TokenStream};
use syn::{Attribute, Generics, Visibility};

/// What a specification takes from outside itself.
#[derive(Default)]
pub struct Setting {
    /// For `#[cfg]`.
    pub conditions: Conditions,
    /// For `include`.
    pub includes: Includes,
}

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
    /// With the declarations of variants among them.
    pub rules: Vec<Rule>,
    /// Whether every `include` could be read.
    pub is_whole: bool,
}

/// One place where a mode is written.
pub(crate) struct Mode {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub parents: Vec<Ident>,
    /// The variants whose rules it does not inherit.
    pub dropped: Vec<Ident>,
}

/// Where an item is written: the number of its file, and its number in that file. Each copy that an
/// `include` makes of an item has the same origin.
pub(crate) type Origin = (usize, usize);

pub(crate) struct Rule {
    pub attributes: Vec<Attribute>,
    pub mode: Option<Ident>,
    /// The variant, or the word `skip`, `error` or `choose`.
    pub name: Ident,
    pub head: Head,
    /// Absent for a declaration, and after a syntax error, so that the variant is still defined.
    pub body: Option<Body>,
    pub origin: Origin,
}

impl Rule {
    /// Those of its variant, if it has one.
    pub fn fields(&self) -> Option<&[Field]> {
        match &self.head {
            Head::Token(fields) | Head::Declaration(fields, _) => Some(fields),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Field {
    pub attributes: Vec<Attribute>,
    /// Absent in a tuple variant.
    pub name: Option<Ident>,
    pub ty: TokenStream,
}

pub(crate) enum Head {
    Token(Vec<Field>),
    /// With its discriminant.
    Declaration(Vec<Field>, Option<TokenStream>),
    Skip,
    Error,
    Choose,
}

pub(crate) struct Body {
    pub pattern: Pattern,
    pub guards: Vec<Guard>,
    pub transition: Option<Transition>,
    pub action: Option<Action>,
}

pub(crate) enum Guard {
    FollowedBy { pattern: Pattern, negated: bool },
    PrecededBy { pattern: Pattern, negated: bool },
    LineStart,
    InputStart,
}

pub(crate) enum Transition {
    Push(Ident),
    Pop,
    Goto(Ident),
}

#[derive(Clone)]
pub(crate) struct Pattern {
    pub place: Place,
    pub kind: PatternKind,
}

#[derive(Clone)]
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
    Capture(Box<Pattern>, Ident),
    Delimited(Box<Delimited>),
}

/// The arguments of `between` or `nested`.
#[derive(Clone)]
pub(crate) struct Delimited {
    pub open: Pattern,
    pub close: Pattern,
    pub escape: Option<Pattern>,
    /// The name for what lies between the delimiters.
    pub body: Option<Ident>,
    pub nests: bool,
}
