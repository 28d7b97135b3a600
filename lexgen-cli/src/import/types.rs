//! What the import knows of the type of an expression in a callback.

/// What logos takes off a result before it makes a token.
#[derive(Clone, Copy, PartialEq)]
pub enum Wrapper {
    /// A test, which is never part of a [`Type`].
    Bool,
    Option,
    Result,
    Filter,
    FilterResult,
}

#[derive(Clone, PartialEq)]
pub enum Type {
    Unknown,
    Unit,
    Bool,
    /// An integer, a float or a `char`.
    Number,
    /// A string, or a slice of the input.
    Text,
    Iterator(Box<Type>),
    /// logos's `Skip`.
    Skip,
    /// The enum that is being imported.
    Token,
    /// A struct or an enum of this file, or the type of the variant's value.
    Named(String),
    /// Some other type that logos treats as a value, such as a tuple.
    Other,
    /// `error` is the type of the errors, where that is written.
    Wrapped {
        wrapper: Wrapper,
        inner: Box<Type>,
        error: Option<String>,
    },
}

impl Type {
    pub fn wrapped(wrapper: Wrapper, inner: Self) -> Self {
        Self::Wrapped { wrapper, inner: inner.into(), error: None }
    }

    pub fn option(inner: Self) -> Self {
        Self::wrapped(Wrapper::Option, inner)
    }

    pub fn result(inner: Self) -> Self {
        Self::wrapped(Wrapper::Result, inner)
    }

    /// All that is known from two expressions of the same type.
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            // A block that ends with `;` may never finish, and then fits any type.
            (Self::Unit, Self::Unknown) => Self::Unit,
            (Self::Unknown | Self::Unit, other) => other,
            (Self::Wrapped { wrapper, inner, error }, Self::Wrapped { inner: more, .. }) => {
                Self::Wrapped { wrapper, inner: inner.or(*more).into(), error }
            }
            (known, _) => known,
        }
    }
}
