//! The attributes that lexgen reads. The others pass through to the enum and its variants.

use crate::diagnostic::Diagnostic;
use crate::syntax::{Head, Rule, flatten};
use proc_macro2::Span;
use quote::ToTokens;
use syn::{Attribute, LitInt};

pub(super) struct Options {
    pub mode_depth: usize,
    pub max_states: usize,
}

pub(super) fn span(attribute: &Attribute) -> Span {
    attribute.bracket_token.span.join()
}

/// Reads and removes `#[lexgen(...)]`.
pub(super) fn take_options(all: &mut Vec<Attribute>, errors: &mut Vec<Diagnostic>) -> Options {
    let mut options = Options { mode_depth: 32, max_states: 50_000 };
    for attribute in all.extract_if(.., |attribute| attribute.path().is_ident("lexgen")) {
        let parsed = attribute.parse_nested_meta(|meta| {
            let (option, most) = match meta.path.get_ident() {
                Some(name) if name == "mode_depth" => (&mut options.mode_depth, 65_535),
                Some(name) if name == "max_states" => (&mut options.max_states, 100_000_000),
                _ => return Err(meta.error("expected `mode_depth = N` or `max_states = N`")),
            };
            let literal: LitInt = meta.value()?.parse()?;
            let value = literal.base10_parse().ok().filter(|value| (1..=most).contains(value));
            let message = || format!("expected a number from 1 to {most}");
            *option = value.ok_or_else(|| syn::Error::new(literal.span(), message()))?;
            Ok(())
        });
        errors.extend(parsed.err().map(Diagnostic::from));
    }
    options
}

/// A rule's priority, and the attributes for its variant.
pub(super) fn of_rule(rule: &Rule, errors: &mut Vec<Diagnostic>) -> (i64, Vec<Attribute>) {
    let (mut priority, mut passed_on) = (None, Vec::new());
    for attribute in &rule.attributes {
        let path = attribute.path();
        let error = |message: &str| Diagnostic::new(span(attribute), message);
        if path.is_ident("priority") {
            match attribute.parse_args::<LitInt>().and_then(|number| number.base10_parse()) {
                Ok(_) if priority.is_some() => errors.push(error("this rule has two priorities")),
                Ok(number) => priority = Some(number),
                Err(_) => errors.push(error("expected an integer, as in `#[priority(1)]`")),
            }
        } else if is_conditional(attribute) {
            errors.push(error("rules cannot be conditional: a macro cannot evaluate `cfg`").help(
                "put `#[cfg]` on the whole `lexer!` invocation, with one for each configuration",
            ));
        } else if path.is_ident("lexgen") {
            errors.push(error("`#[lexgen]` belongs on the enum"));
        } else if matches!(rule.head, Head::Token(_)) {
            passed_on.push(attribute.clone());
        } else if !path.is_ident("doc") {
            errors.push(error("this rule has no variant, so it takes only `#[priority(N)]`"));
        }
    }
    (priority.unwrap_or(0), passed_on)
}

/// Whether an attribute could remove a variant, or set a priority in some builds only.
fn is_conditional(attribute: &Attribute) -> bool {
    let mut words = flatten(attribute.meta.to_token_stream()).map(|(token, _)| token.to_string());
    attribute.path().is_ident("cfg")
        || (attribute.path().is_ident("cfg_attr")
            && words.any(|it| it == "cfg" || it == "priority"))
}
