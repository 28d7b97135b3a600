//! The specification as it was written.

use crate::diagnostic::Place;
use crate::{Action, Conditions, Entry, Includes};
use lexgen_automata::grammar::Transition;
use proc_macro2::{Ident, TokenStream};
use syn::{Attribute, Generics};

/// What a specification takes from outside itself.
#[derive(Default)]
pub struct Setting {
    /// For `#[cfg]`.
    pub conditions: Conditions,
    /// For `include`.
    pub includes: Includes,
    /// Whether an editor is asking, which needs the specification's `outline`.
    pub is_for_editor: bool,
}

/// Everything inside one `lexer!`.
pub struct Specification {
    /// The attributes of the enum.
    pub attributes: Vec<Attribute>,
    /// The visibility of the enum.
    pub visibility: TokenStream,
    /// The name of the enum.
    pub name: Ident,
    /// The parameters of the enum, with its `where` clause.
    pub generics: Generics,
    /// `type Name = Type;`
    pub types: Vec<(Ident, TokenStream)>,
    /// The named patterns.
    pub lets: Vec<Let>,
    /// Each `mode` item, in the order written.
    pub modes: Vec<Mode>,
    /// With the declarations of variants among them.
    pub rules: Vec<Rule>,
    /// Whether every `include` and every heading could be read. If not, a name may seem to be missing that is not.
    pub is_whole: bool,
    /// For an editor, an entry for each item that is not in an included file.
    pub outline: Vec<Entry>,
}

/// `let name = pattern;`
pub struct Let {
    /// The doc comments.
    pub docs: Vec<Attribute>,
    /// The name of the pattern.
    pub name: Ident,
    /// Absent after a syntax error.
    pub pattern: Option<Pattern>,
}

/// One place where a mode is written.
pub struct Mode {
    /// The attributes before `mode`.
    pub attributes: Vec<Attribute>,
    /// The name of the mode.
    pub name: Ident,
    /// The modes that it inherits from.
    pub parents: Vec<Ident>,
    /// The variants whose rules it does not inherit, and perhaps the word `skip`.
    pub dropped: Vec<Ident>,
}

/// Where an item is written: the number of its file, and its number in that file. Each copy that an
/// `include` makes of an item has the same origin.
pub type Origin = (usize, usize);

/// A rule, or the declaration of a variant.
pub struct Rule {
    /// The attributes before the rule.
    pub attributes: Vec<Attribute>,
    /// The mode that the rule is written in, if any.
    pub mode: Option<Ident>,
    /// The variant, or the word `skip`, `error` or `choose`.
    pub name: Ident,
    /// What the rule yields.
    pub head: Head,
    /// Absent for a declaration, and after a syntax error, so that the variant is still defined.
    pub body: Option<Body>,
    /// Where the rule is written.
    pub origin: Origin,
}

impl Rule {
    /// The fields of the rule's variant, if the rule has a variant.
    pub fn fields(&self) -> Option<&[Field]> {
        match &self.head {
            Head::Token(fields) | Head::Declaration(fields, _) => Some(fields),
            _ => None,
        }
    }
}

/// A field of a variant.
#[derive(Clone)]
pub struct Field {
    /// The attributes before the field.
    pub attributes: Vec<Attribute>,
    /// Absent in a tuple variant.
    pub name: Option<Ident>,
    /// The type of the field.
    pub ty: TokenStream,
    /// Whether the type has a syntax error. `ty` then only reports that error.
    pub is_broken: bool,
}

/// What a rule yields.
pub enum Head {
    /// A variant, with its fields.
    Token(Vec<Field>),
    /// The declaration of a variant, with its fields and its discriminant.
    Declaration(Vec<Field>, Option<TokenStream>),
    /// Nothing.
    Skip,
    /// An error.
    Error,
    /// Whichever token the action chooses.
    Choose,
}

/// What a rule matches, and what then happens.
pub struct Body {
    /// The text to match.
    pub pattern: Pattern,
    /// The conditions after `if`.
    pub guards: Vec<Guard>,
    /// The change of mode after `->`.
    pub transition: Option<Transition<Ident>>,
    /// The code after `=>`.
    pub action: Option<Action>,
}

/// A condition on what is around a match.
#[derive(Clone)]
pub enum Guard {
    /// `followed_by(...)`, with whether `!` reverses it.
    FollowedBy(Pattern, bool),
    /// `preceded_by(...)`, with whether `!` reverses it.
    PrecededBy(Pattern, bool),
    /// `after(...)`, with its variants and whether `!` reverses it.
    After(Vec<Ident>, bool),
    /// `line_start`.
    LineStart,
    /// `input_start`.
    InputStart,
}

/// A pattern, with its place.
#[derive(Clone)]
pub struct Pattern {
    /// Where the pattern is written.
    pub place: Place,
    /// The form of the pattern.
    pub kind: PatternKind,
}

impl Pattern {
    /// The patterns directly inside this one, apart from the arguments of `between` and `nested`.
    pub fn operands(&self) -> Vec<&Self> {
        match &self.kind {
            PatternKind::Sequence(parts) | PatternKind::Choice(parts) => parts.iter().collect(),
            PatternKind::Combine(operands) => operands.iter().map(|(_, it)| it).collect(),
            PatternKind::UpTo(parts) => [&parts.marker].into_iter().chain(&parts.escape).collect(),
            PatternKind::NoCase(body)
            | PatternKind::Until(body)
            | PatternKind::Repeat { body, .. }
            | PatternKind::Capture(body, _) => vec![body],
            _ => Vec::new(),
        }
    }
}

/// The forms of a pattern.
#[derive(Clone)]
pub enum PatternKind {
    /// A string, a character or bytes.
    Literal(Vec<u8>),
    /// `nocase(...)`.
    NoCase(Box<Pattern>),
    /// `re("...")`.
    Regex(String),
    /// `any`.
    Any,
    /// `eof`.
    Eof,
    /// The name of a `let`.
    Name(Ident),
    /// Patterns side by side.
    Sequence(Vec<Pattern>),
    /// Patterns joined by `|`.
    Choice(Vec<Pattern>),
    /// A pattern with `*`, `+`, `?` or a count.
    Repeat {
        /// What is repeated.
        body: Box<Pattern>,
        /// The fewest repeats.
        min: u32,
        /// The most repeats, if there is a limit.
        max: Option<u32>,
    },
    /// Operands of `&` are `true` and of `-` are `false`. The first is `true`.
    Combine(Vec<(bool, Pattern)>),
    /// `until(...)`.
    Until(Box<Pattern>),
    /// `up_to(...)`.
    UpTo(Box<UpTo>),
    /// A pattern with `as` and a name.
    Capture(Box<Pattern>, Ident),
    /// `between(...)` or `nested(...)`.
    Delimited(Box<Delimited>),
}

/// The arguments of `up_to`.
#[derive(Clone)]
pub struct UpTo {
    /// The word `up_to`.
    pub word: Ident,
    /// What ends the text.
    pub marker: Pattern,
    /// What keeps the next character from beginning the marker.
    pub escape: Option<Pattern>,
    /// Whether a repeat stands directly after the parentheses. `marker` then includes that repeat.
    pub is_repeated: bool,
}

/// The arguments of `between` or `nested`.
#[derive(Clone)]
pub struct Delimited {
    /// The opener.
    pub open: Pattern,
    /// The closer.
    pub close: Pattern,
    /// The conditions after the closer's `if`.
    pub guards: Vec<Guard>,
    /// What keeps the next character from closing the token.
    pub escape: Option<Pattern>,
    /// The name for what lies between the delimiters.
    pub body: Option<Ident>,
    /// The error for a token that is never closed.
    pub unterminated: Option<Action>,
    /// Whether this is `nested`.
    pub nests: bool,
}
