//! The values of Crowbar's strings and floats.

use crate::escapes::inside;
use lexgen_runtime::{Escapes, lexer};
use std::borrow::Cow;

const ESCAPES: Escapes = Escapes::new('\\')
    .simple('\'', '\'')
    .simple('"', '"')
    .simple('r', '\r')
    .simple('n', '\n')
    .simple('t', '\t')
    .simple('0', '\0')
    .hex('x', 2)
    .hex('u', 4)
    .hex('U', 8);

/// The text that a string token stands for.
pub fn string_value(literal: &str) -> Cow<'_, str> {
    // The lexer has already refused every invalid escape.
    ESCAPES.unescape(inside(literal, 1)).unwrap_or_default()
}

lexer! {
    enum Decimal {
        #[lexgen(ignore = "_")]
        Finite(f64) = any+;
    }
}

/// A decimal float. One that is too large is infinite in Crowbar, where a rule's own conversion would fail.
pub(super) fn float(text: &str) -> f64 {
    Decimal::lexer(text).flatten().next().map_or(f64::INFINITY, |(Decimal::Finite(value), _)| value)
}
