//! The attributes that lexgen reads. The others pass through to the enum and its variants.

use crate::budget::DEFAULT_STATES;
use crate::diagnostic::Diagnostic;
use crate::syntax::{Head, Rule};
use crate::warning::Slip;
use proc_macro2::{Ident, Span};
use syn::meta::ParseNestedMeta;
use syn::{Attribute, LitInt, LitStr};

/// From the enum.
pub(super) struct Options {
    pub mode_depth: usize,
    pub max_states: usize,
    pub kind: Option<Ident>,
    pub allowed: Vec<Slip>,
}

/// From a rule or a declaration.
#[derive(Default)]
pub(super) struct RuleOptions {
    pub priority: Option<i64>,
    pub is_local: bool,
    pub description: Option<LitStr>,
    pub allowed: Vec<Slip>,
    /// For its variant.
    pub passed_on: Vec<Attribute>,
}

pub(super) fn span(attribute: &Attribute) -> Span {
    attribute.bracket_token.span.join()
}

/// What comes after an option's `=`.
fn value<T: syn::parse::Parse>(meta: &ParseNestedMeta<'_>, expected: &str) -> syn::Result<T> {
    let parsed = meta.value().and_then(|value| value.parse());
    parsed.map_err(|error| syn::Error::new(error.span(), format!("expected {expected}")))
}

/// What comes after `allow`.
fn allow(meta: &ParseNestedMeta<'_>, allowed: &mut Vec<Slip>) -> syn::Result<()> {
    meta.parse_nested_meta(|name| {
        let slip = Slip::ALL.into_iter().find(|slip| name.path.is_ident(slip.name()));
        let names = || Slip::ALL.map(Slip::name).join("`, `");
        allowed.push(slip.ok_or_else(|| name.error(format!("the warnings are `{}`", names())))?);
        Ok(())
    })
}

/// Reads and removes `#[lexgen(...)]`.
pub(super) fn take_options(all: &mut Vec<Attribute>, errors: &mut Vec<Diagnostic>) -> Options {
    let mut options =
        Options { mode_depth: 32, max_states: DEFAULT_STATES, kind: None, allowed: Vec::new() };
    for attribute in all.extract_if(.., |attribute| attribute.path().is_ident("lexgen")) {
        let parsed = attribute.parse_nested_meta(|meta| {
            let (option, most) = match meta.path.get_ident() {
                Some(name) if name == "mode_depth" => (&mut options.mode_depth, 65_535),
                Some(name) if name == "max_states" => (&mut options.max_states, 100_000_000),
                Some(name) if name == "kind" => {
                    options.kind = Some(value(&meta, "a name, as in `kind = Kind`")?);
                    return Ok(());
                }
                Some(name) if name == "allow" => return allow(&meta, &mut options.allowed),
                _ => {
                    return Err(meta.error(
                        "expected `kind = Name`, `mode_depth = N`, `max_states = N` or `allow(...)`",
                    ));
                }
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

pub(super) fn of_rule(rule: &Rule, errors: &mut Vec<Diagnostic>) -> RuleOptions {
    let mut options = RuleOptions::default();
    let is_declaration = matches!(rule.head, Head::Declaration(..));
    let has_variant = is_declaration || matches!(rule.head, Head::Token(_));
    for attribute in &rule.attributes {
        let path = attribute.path();
        let error = |message: &str| Diagnostic::new(span(attribute), message);
        if path.is_ident("priority") {
            match attribute.parse_args::<LitInt>().and_then(|number| number.base10_parse()) {
                _ if is_declaration => {
                    errors.push(
                        error("a declaration matches nothing, so it has no priority")
                            .help("put this on a rule"),
                    );
                }
                Ok(_) if options.priority.is_some() => {
                    errors.push(error("this rule has two priorities"))
                }
                Ok(number) => options.priority = Some(number),
                Err(_) => errors.push(error("expected an integer, as in `#[priority(1)]`")),
            }
        } else if path.is_ident("lexgen") {
            let parsed = attribute.parse_nested_meta(|meta| {
                match meta.path.get_ident().map(ToString::to_string).as_deref() {
                    Some("local") if !is_declaration => options.is_local = true,
                    Some("local") => {
                        return Err(meta.error("`local` belongs on a rule with an action"));
                    }
                    Some("describe") if has_variant => {
                        options.description =
                            Some(value(&meta, "text, as in `describe = \"a name\"`")?)
                    }
                    Some("describe") => return Err(meta.error("`describe` belongs on a variant")),
                    Some("allow") if !is_declaration => allow(&meta, &mut options.allowed)?,
                    Some("allow") => {
                        return Err(meta.error("`allow` belongs on a rule or on the enum"));
                    }
                    Some("kind" | "mode_depth" | "max_states") => {
                        return Err(meta.error("this option belongs on the enum"));
                    }
                    _ => {
                        return Err(
                            meta.error("expected `local`, `describe = \"...\"` or `allow(...)`")
                        );
                    }
                }
                Ok(())
            });
            errors.extend(parsed.err().map(Diagnostic::from));
        } else if has_variant {
            options.passed_on.push(attribute.clone());
        } else if !path.is_ident("doc") {
            errors.push(error(
                "this rule has no variant, so it takes only `priority`, `cfg`, `lexgen(local)` and `lexgen(allow(...))`",
            ));
        }
    }
    options
}
