//! How an editor shows a rule's text.

/// The value of `#[lexgen(highlight = …)]`. Generated code knows a role by its number, so the order is frozen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "each is the role of that name")]
pub enum Role {
    None,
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
    /// Each role with its name.
    pub const NAMED: [(&str, Self); 10] = [
        ("keyword", Self::Keyword),
        ("operator", Self::Operator),
        ("number", Self::Number),
        ("string", Self::String),
        ("comment", Self::Comment),
        ("variable", Self::Variable),
        ("function", Self::Function),
        ("type", Self::Type),
        ("macro", Self::Macro),
        ("none", Self::None),
    ];
}
