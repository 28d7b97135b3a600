//! The attributes that lexgen reads. The others pass through to the enum and its variants.

use crate::warning::Slip;
use lexgen_automata::budget::DEFAULT_STATES;
use lexgen_automata::vectors::PushAll;
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{Attribute, Head, Meta, Rule};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::rc::Rc;
use syn::{LitInt, LitStr};

/// From the enum.
pub(super) struct Options {
    pub mode_depth: usize,
    pub max_states: usize,
    pub kind: Option<Ident>,
    /// From `kind_attr` and `mode_attr`.
    pub kind_attributes: Option<Forwarded>,
    pub mode_attributes: Option<Forwarded>,
    pub allowed: Vec<Slip>,
}

/// Attributes for a generated enum.
pub(super) struct Forwarded {
    /// Of the option that gives them.
    pub span: Span,
    pub attributes: TokenStream,
}

/// From a rule or a declaration.
#[derive(Default)]
pub(super) struct RuleOptions {
    pub priority: Option<i64>,
    pub is_local: bool,
    pub is_greedy: bool,
    pub description: Option<Rc<LitStr>>,
    pub allowed: Vec<Slip>,
    /// For its variant.
    pub passed_on: Vec<Attribute>,
}

/// Reads `allow(...)`.
fn allow(option: &Meta, allowed: &mut Vec<Slip>) -> Result<(), Diagnostic> {
    for name in option.options()? {
        let slip = Slip::ALL.into_iter().find(|slip| name.name() == slip.name());
        let names = || Slip::ALL.map(Slip::name).join("`, `");
        allowed.push(slip.ok_or_else(|| name.error(format!("the warnings are `{}`", names())))?);
        name.flag()?;
    }
    Ok(())
}

/// Reads `kind_attr(...)` or `mode_attr(...)`.
fn forward(option: &Meta, into: &mut Option<Forwarded>) -> Result<(), Diagnostic> {
    let expected =
        |_| option.error(format!("expected attributes, as in `{}(derive(Trait))`", option.name()));
    let attributes = option.options().map_err(expected)?;
    let into =
        into.get_or_insert(Forwarded { span: option.span(), attributes: TokenStream::new() });
    into.attributes.extend(quote!(#(#[#attributes])*));
    Ok(())
}

/// Reads `name = N`.
fn number(option: &Meta, most: usize) -> Result<usize, Diagnostic> {
    let expected = format!("a number from 1 to {most}");
    let literal: LitInt = option.value(&expected)?;
    let value = literal.base10_parse().ok().filter(|value| (1..=most).contains(value));
    value.ok_or_else(|| Diagnostic::new(literal.span(), format!("expected {expected}")))
}

/// Reads each option in a `#[lexgen(...)]`, up to the first mistake.
fn each_option(
    attribute: &Attribute,
    read: &mut dyn FnMut(&Meta) -> Result<(), Diagnostic>,
) -> Option<Diagnostic> {
    attribute.meta.options().and_then(|options| options.iter().try_for_each(read)).err()
}

/// Reads and removes `#[lexgen(...)]`.
pub(super) fn take_options(all: &mut Vec<Attribute>, errors: &mut Vec<Diagnostic>) -> Options {
    let mut options = Options {
        mode_depth: 32,
        max_states: DEFAULT_STATES,
        kind: None,
        kind_attributes: None,
        mode_attributes: None,
        allowed: Vec::new(),
    };
    for attribute in all.extract_if(.., |attribute| attribute.is("lexgen")) {
        errors.push_all(each_option(&attribute, &mut |option| {
            match option.name().as_str() {
                "mode_depth" => options.mode_depth = number(option, 65_535)?,
                "max_states" => options.max_states = number(option, 100_000_000)?,
                "kind" => options.kind = Some(option.value("a name, as in `kind = Kind`")?),
                "allow" => allow(option, &mut options.allowed)?,
                "kind_attr" => forward(option, &mut options.kind_attributes)?,
                "mode_attr" => forward(option, &mut options.mode_attributes)?,
                "greedy" | "local" => return Err(option.error("this option belongs on a rule")),
                _ => {
                    return Err(option.error(
                        "expected `kind = Name`, `kind_attr(...)`, `mode_attr(...)`, `mode_depth = N`, \
                         `max_states = N` or `allow(...)`",
                    ));
                }
            }
            Ok(())
        }));
    }
    options
}

pub(super) fn of_rule(rule: &Rule, errors: &mut Vec<Diagnostic>) -> RuleOptions {
    let mut options = RuleOptions::default();
    let is_declaration = matches!(rule.head, Head::Declaration(..));
    let has_variant = is_declaration || matches!(rule.head, Head::Token(_));
    for attribute in &rule.attributes {
        let error = |message: &str| Diagnostic::new(attribute.span(), message);
        if attribute.is("priority") {
            match syn::parse2::<LitInt>(attribute.meta.arguments().unwrap_or_default())
                .and_then(|it| it.base10_parse())
            {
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
        } else if attribute.is("lexgen") {
            let mistake = each_option(attribute, &mut |meta| {
                match meta.name().as_str() {
                    "local" if !is_declaration => options.is_local = meta.flag().map(|()| true)?,
                    "local" => {
                        return Err(meta.error("`local` belongs on a rule with an action"));
                    }
                    "greedy" if !is_declaration => {
                        options.is_greedy = meta.flag().map(|()| true)?
                    }
                    "greedy" => {
                        return Err(meta.error("`greedy` belongs on a rule with captures"));
                    }
                    "describe" if has_variant => {
                        options.description =
                            Some(Rc::new(meta.value("text, as in `describe = \"a name\"`")?))
                    }
                    "describe" => return Err(meta.error("`describe` belongs on a variant")),
                    "allow" if !is_declaration => allow(meta, &mut options.allowed)?,
                    "allow" => {
                        return Err(meta.error("`allow` belongs on a rule or on the enum"));
                    }
                    "kind" | "kind_attr" | "mode_attr" | "mode_depth" | "max_states" => {
                        return Err(meta.error("this option belongs on the enum"));
                    }
                    _ => {
                        return Err(meta.error(
                            "expected `local`, `greedy`, `describe = \"...\"` or `allow(...)`",
                        ));
                    }
                }
                Ok(())
            });
            errors.push_all(mistake);
        } else if has_variant {
            options.passed_on.push(attribute.clone());
        } else if !attribute.is("doc") {
            errors.push(error(
                "this rule has no variant, so it takes only `priority`, `cfg`, `lexgen(local)`, `lexgen(greedy)` and `lexgen(allow(...))`",
            ));
        }
    }
    options
}
