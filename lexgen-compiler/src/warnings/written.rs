//! What a front end tells the warnings about the rules, beyond the `Grammar`.

use lexgen_syntax::diagnostic::Place;
use lexgen_syntax::{Action, Guard, Pattern, PatternKind};
use proc_macro2::TokenStream;

/// The front end, whose syntax a cure has to use.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Dialect {
    /// `lexer!`.
    #[default]
    Lexgen,
    /// `#[derive(Logos)]`. Each pattern is a literal or a regex, and each subpattern counts as a `let`.
    Logos,
}

/// A specification as it is written.
#[derive(Default)]
pub(crate) struct Written {
    pub dialect: Dialect,
    /// By the grammar's rule index.
    pub rules: Vec<WrittenRule>,
    pub lets: Vec<(String, Pattern)>,
    /// The names of the slips that the enum allows.
    pub allowed: Vec<&'static str>,
    /// Whether the enum has the option `nocase`.
    pub is_nocase: bool,
}

pub(crate) struct WrittenRule {
    pub place: Place,
    pub pattern: Pattern,
    /// The opener, if the rule is delimited.
    pub opener: Option<Pattern>,
    pub guards: Vec<Guard>,
    pub action: Option<Action>,
    /// The names of the slips that the rule allows.
    pub allowed: Vec<&'static str>,
    pub is_nocase: bool,
    pub has_variant: bool,
    /// The fields of the rule's variant.
    pub values: Vec<Value>,
    /// The options `radix` and `ignore`.
    pub radix: Option<u32>,
    pub ignored: Vec<char>,
    /// Inside a macro, the file and the line of an included rule.
    pub origin: Option<(String, usize)>,
}

/// A field of a variant.
pub(crate) struct Value {
    pub ty: TokenStream,
    /// The index of the capture that the field is made from, if that is one of the pattern's.
    pub capture: Option<usize>,
}

impl WrittenRule {
    /// A rule with nothing but a pattern.
    pub fn new(place: Place, pattern: Pattern) -> Self {
        Self {
            place,
            pattern,
            opener: None,
            guards: Vec::new(),
            action: None,
            allowed: Vec::new(),
            is_nocase: false,
            has_variant: false,
            values: Vec::new(),
            radix: None,
            ignored: Vec::new(),
            origin: None,
        }
    }
}

impl Written {
    /// What a pattern of a sound rule stands for, without the names around it.
    pub fn resolve<'a>(&'a self, mut pattern: &'a Pattern) -> &'a Pattern {
        while let PatternKind::Name(name) = &pattern.kind
            && let Some((_, inner)) = self.lets.iter().find(|it| *name == it.0)
        {
            pattern = inner;
        }
        pattern
    }
}
