//! logos's patterns and `#[lexgen(allow(...))]`, in the form that the warnings read.

use super::reader::{Definition, Leaf, Literal};
use crate::warnings::{Dialect, Value, Written, WrittenRule, read_allow};
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{Pattern, PatternKind};
use quote::ToTokens;
use syn::{Attribute, DataEnum};

/// `origin` has the index of the leaf that each rule comes from.
pub(super) fn written(
    (attributes, data): (&[Attribute], &DataEnum),
    definition: &Definition<'_>,
    origin: &[usize],
    errors: &mut Vec<Diagnostic>,
) -> Written {
    let allowed_everywhere = allowed(attributes, errors);
    // A mistake is reported once, even if its variant has several rules or none.
    data.variants.iter().for_each(|variant| drop(allowed(&variant.attrs, errors)));
    let lets =
        definition.subpatterns.iter().map(|(name, literal)| (name.to_string(), regex(literal)));
    Written {
        dialect: Dialect::Logos,
        rules: origin.iter().map(|&leaf| rule(&definition.leaves[leaf])).collect(),
        lets: lets.collect(),
        allowed: allowed_everywhere,
        is_nocase: false,
    }
}

/// The names of the slips that some attributes allow.
fn allowed(attributes: &[Attribute], errors: &mut Vec<Diagnostic>) -> Vec<&'static str> {
    let mut names = Vec::new();
    for attribute in attributes.iter().filter(|it| it.path().is_ident("lexgen")) {
        let parsed = attribute.parse_nested_meta(|meta| match meta.path.is_ident("allow") {
            true => read_allow(&meta, Dialect::Logos, &mut names),
            false => Err(meta
                .error("expected `allow(...)`, the only option of lexgen's that a derive takes")),
        });
        errors.extend(parsed.err().map(Diagnostic::from));
    }
    names
}

fn regex(literal: &Literal) -> Pattern {
    let regex = match literal.regex() {
        (regex, "") => regex,
        (regex, flags) => format!("(?{flags}){regex}"),
    };
    Pattern { place: literal.span().into(), kind: PatternKind::Regex(regex) }
}

fn rule(leaf: &Leaf<'_>) -> WrittenRule {
    let place = leaf.literal.span().into();
    let pattern = match leaf.is_regex {
        true => regex(&leaf.literal),
        false => Pattern { place, kind: PatternKind::Literal(leaf.literal.bytes()) },
    };
    let mut allowed = leaf.variant.map_or(Vec::new(), |it| allowed(&it.attrs, &mut Vec::new()));
    allowed.extend(leaf.allows_greedy.then_some("greedy_closer"));
    let fields = leaf.variant.into_iter().flat_map(|it| &it.fields);
    WrittenRule {
        allowed,
        has_variant: leaf.variant.is_some(),
        values: fields.map(|it| Value { ty: it.ty.to_token_stream(), capture: None }).collect(),
        ..WrittenRule::new(place, pattern)
    }
}
