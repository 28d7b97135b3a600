//! What logos does with the result of a callback.
//!
//! logos decides by the result's type. `inference` finds that type where the source proves it, and this
//! module turns the type into an [`Outcome`], from which `actions` chooses the form of the rule.

use super::types::{Type, Wrapper};

/// What a callback gives when it succeeds.
#[derive(Clone, Copy, PartialEq)]
pub enum Payload {
    /// The variant's value, or `()`.
    Value,
    Skip,
    Token,
}

pub struct Outcome {
    /// What is around the payload.
    pub wrapper: Option<Wrapper>,
    pub payload: Payload,
    /// The type of the errors, where that is written.
    pub error: Option<String>,
}

impl Outcome {
    fn new(wrapper: Option<Wrapper>, payload: Payload, result: &Type) -> Self {
        let error = if let Type::Wrapped { error, .. } = result { error.clone() } else { None };
        Self { wrapper, payload, error }
    }

    /// For a variant that holds a `value`. Gives `None` where the outcome is not certain.
    pub fn with_value(result: &Type, value: &Type) -> Option<Self> {
        let wrapper = match result {
            Type::Unknown => return None,
            Type::Unit if *value != Type::Unit => return None,
            Type::Wrapped { wrapper, .. } => is_wrapped(result, value)?.then_some(*wrapper),
            _ => None,
        };
        Some(Self::new(wrapper, Payload::Value, result))
    }

    /// For a variant with no value, or for a skip. Gives `None` where the outcome is not certain.
    pub fn without_value(result: &Type) -> Option<Self> {
        let (wrapper, inner) = match result {
            Type::Bool => (Some(Wrapper::Bool), &Type::Unit),
            // logos takes nothing else in an `Option` here.
            Type::Wrapped { wrapper: Wrapper::Option, .. } => (Some(Wrapper::Option), &Type::Unit),
            Type::Wrapped { wrapper, inner, .. } => (Some(*wrapper), &**inner),
            bare => (None, bare),
        };
        let payload = match inner {
            Type::Unit => Payload::Value,
            Type::Skip => Payload::Skip,
            Type::Token => Payload::Token,
            _ => return None,
        };
        Some(Self::new(wrapper, payload, result))
    }
}

/// Whether a result has one more layer than the value. For a variant that holds an `Option<u8>`, the
/// result `Some(1)` is the value itself, and `Some(None)` is the value in a wrapper.
fn is_wrapped(result: &Type, value: &Type) -> Option<bool> {
    match (result, value) {
        (
            Type::Wrapped { wrapper: a, inner, .. },
            Type::Wrapped { wrapper: b, inner: held, .. },
        ) => {
            if a == b {
                is_wrapped(inner, held)
            } else {
                Some(true)
            }
        }
        (Type::Wrapped { .. }, _) => Some(true),
        (Type::Unknown, _) => None,
        _ => Some(false),
    }
}
