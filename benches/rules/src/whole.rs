//! The lexers that are timed on whole inputs.

use crate::shapes::with_values;
use crate::{Side, c, dialects, javascript, json, rust, sql, squirrel};

/// A module with a `Token` for each language, and a module `*_values` for Squirrel and for C.
pub fn source(side: Side) -> String {
    let (dialect, imports): (fn(&_) -> _, _) = match side {
        Side::Lexgen => (dialects::lexgen, ""),
        Side::Logos => (dialects::logos, "use logos::Logos;"),
    };
    let plain = [squirrel(), c(), rust(), javascript(), json(), sql()]
        .map(|rules| format!("pub mod {} {{ {} }}\n", rules.name, dialect(&rules)));
    let valued = [squirrel(), c()].map(|rules| {
        format!("pub mod {}_values {{ {imports} {} }}\n", rules.name, with_values(&rules, side))
    });
    plain.concat() + &valued.concat()
}
