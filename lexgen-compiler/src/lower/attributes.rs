//! The attributes that lexgen reads. The others pass through to the enum and its variants.

use super::interface::Digits;
use crate::warnings::{Dialect, read_allow};
use lexgen_automata::budget::DEFAULT_STATES;
use lexgen_automata::grammar::Role;
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{Head, Rule, is_punct};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use std::rc::Rc;
use syn::ext::IdentExt;
use syn::meta::ParseNestedMeta;
use syn::{Attribute, LitInt, LitStr};

/// The options that the enum does not take.
const RULE_OPTIONS: [&str; 8] =
    ["local", "greedy", "fallback", "radix", "ignore", "describe", "display", "highlight"];

/// The options in the attributes of the enum.
pub(super) struct Options {
    pub mode_depth: usize,
    pub max_states: usize,
    pub kind: Option<Ident>,
    /// From `kind_attr` and `mode_attr`.
    pub kind_attributes: Option<Forwarded>,
    pub mode_attributes: Option<Forwarded>,
    pub is_nocase: bool,
    pub allowed: Vec<&'static str>,
}

/// Attributes for a generated enum.
pub(super) struct Forwarded {
    /// The span of the option that gives the attributes.
    pub span: Span,
    pub attributes: TokenStream,
}

/// The options in the attributes of a rule or of a declaration.
#[derive(Default)]
pub(super) struct RuleOptions {
    pub priority: Option<i64>,
    pub is_local: bool,
    pub is_greedy: bool,
    pub is_fallback: bool,
    pub is_nocase: bool,
    pub digits: Option<Digits>,
    pub description: Option<Rc<LitStr>>,
    pub display: Option<Rc<LitStr>>,
    pub highlight: Option<Role>,
    pub allowed: Vec<&'static str>,
    /// The attributes that lexgen does not read, which go on the rule's variant.
    pub passed_on: Vec<Attribute>,
}

/// What comes after an option's `=`.
fn value<T: syn::parse::Parse>(meta: &ParseNestedMeta<'_>, expected: &str) -> syn::Result<T> {
    let parsed = meta.value().and_then(|value| value.parse());
    parsed.map_err(|error| syn::Error::new(error.span(), format!("expected {expected}")))
}

/// What comes after `kind_attr` or `mode_attr`.
fn forward(
    meta: &ParseNestedMeta<'_>,
    name: &Ident,
    into: &mut Option<Forwarded>,
) -> syn::Result<()> {
    let expected = || meta.error(format!("expected attributes, as in `{name}(derive(Trait))`"));
    let group: Group = meta.input.parse().map_err(|_| expected())?;
    let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
    let into = into.get_or_insert(Forwarded { span: name.span(), attributes: TokenStream::new() });
    for attribute in tokens.split(|it| is_punct(Some(it), ',')).filter(|it| !it.is_empty()) {
        into.attributes.extend(quote!(#[#(#attribute)*]));
    }
    Ok(())
}

/// Reads and removes `#[lexgen(...)]`.
pub(super) fn take_options(all: &mut Vec<Attribute>, errors: &mut Vec<Diagnostic>) -> Options {
    let mut options = Options {
        mode_depth: 32,
        max_states: DEFAULT_STATES,
        kind: None,
        kind_attributes: None,
        mode_attributes: None,
        is_nocase: false,
        allowed: Vec::new(),
    };
    for attribute in all.extract_if(.., |attribute| attribute.path().is_ident("lexgen")) {
        // The options after a mistake still count, since the rest of the crate may need the enum of kinds.
        let mut first = None;
        let parsed = attribute.parse_nested_meta(|meta| {
            if let Err(error) = options.read(&meta) {
                first.get_or_insert(error);
                while !meta.input.is_empty() && !meta.input.peek(syn::Token![,]) {
                    meta.input.parse::<TokenTree>()?;
                }
            }
            Ok(())
        });
        errors.extend(first.or(parsed.err()).map(Diagnostic::from));
    }
    options
}

impl Options {
    /// Reads one option of `#[lexgen(...)]`.
    fn read(&mut self, meta: &ParseNestedMeta<'_>) -> syn::Result<()> {
        const EXPECTED: &str = "expected `kind = Name`, `kind_attr(...)`, `mode_attr(...)`, `mode_depth = N`, \
                                `max_states = N`, `nocase` or `allow(...)`";
        let name = meta.path.get_ident().ok_or_else(|| meta.error(EXPECTED))?;
        match name.to_string().as_str() {
            "mode_depth" => self.mode_depth = count(meta, 65_535)?,
            "max_states" => self.max_states = count(meta, 100_000_000)?,
            "kind" => self.kind = Some(value(meta, "a name, as in `kind = Kind`")?),
            "kind_attr" => forward(meta, name, &mut self.kind_attributes)?,
            "mode_attr" => forward(meta, name, &mut self.mode_attributes)?,
            "nocase" => self.is_nocase = true,
            "allow" => read_allow(meta, Dialect::Lexgen, &mut self.allowed)?,
            other if RULE_OPTIONS.contains(&other) => {
                return Err(meta.error("this option belongs on a rule"));
            }
            other => {
                let error = meta.error(EXPECTED);
                // A misspelt `kind` still gives its enum.
                if "kind".chars().filter(|&letter| other.contains(letter)).count() >= 3 {
                    self.kind = self.kind.take().or(value(meta, "a name").ok());
                }
                return Err(error);
            }
        }
        Ok(())
    }
}

/// What comes after the `=` of an option that is a number from 1 to `most`.
fn count(meta: &ParseNestedMeta<'_>, most: usize) -> syn::Result<usize> {
    let literal: LitInt = meta.value()?.parse()?;
    let count = literal.base10_parse().ok().filter(|count| (1..=most).contains(count));
    count.ok_or_else(|| {
        syn::Error::new(literal.span(), format!("expected a number from 1 to {most}"))
    })
}

pub(super) fn of_rule(rule: &Rule, errors: &mut Vec<Diagnostic>) -> RuleOptions {
    let mut options = RuleOptions::default();
    let is_declaration = matches!(rule.head, Head::Declaration(..));

    for attribute in &rule.attributes {
        let path = attribute.path();
        let error = |message: &str| Diagnostic::new(attribute.bracket_token.span.join(), message);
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
            let parsed = attribute.parse_nested_meta(|meta| options.read(&meta, rule));
            errors.extend(parsed.err().map(Diagnostic::from));
        } else if rule.fields().is_some() {
            options.passed_on.push(attribute.clone());
        } else if !path.is_ident("doc") {
            errors.push(error(
                "this rule has no variant, so it takes only `priority`, `cfg` and `lexgen`",
            ));
        }
    }
    options
}

impl RuleOptions {
    /// Reads one option of `#[lexgen(...)]`.
    fn read(&mut self, meta: &ParseNestedMeta<'_>, rule: &Rule) -> syn::Result<()> {
        let name = meta.path.get_ident().map(ToString::to_string).unwrap_or_default();
        let misplaced = |place: &str| Err(meta.error(format!("`{name}` belongs on {place}")));
        let is_declaration = matches!(rule.head, Head::Declaration(..));
        match name.as_str() {
            "local" if is_declaration => return misplaced("a rule with an action"),
            "greedy" if is_declaration => return misplaced("a rule with captures"),
            "fallback" | "radix" | "ignore" if is_declaration => return misplaced("a rule"),
            "allow" | "nocase" if is_declaration => return misplaced("a rule or on the enum"),
            "describe" | "display" if rule.fields().is_none() => return misplaced("a variant"),
            "local" => self.is_local = true,
            "greedy" => self.is_greedy = true,
            "fallback" => self.is_fallback = true,
            "nocase" => self.is_nocase = true,
            "radix" | "ignore" => self.read_digits(meta, &name, rule)?,
            "describe" => {
                self.description =
                    Some(Rc::new(value(meta, "text, as in `describe = \"a name\"`")?))
            }
            "display" => {
                self.display =
                    Some(Rc::new(value(meta, "text, as in `display = \"a line break\"`")?))
            }
            "highlight" => self.read_role(meta)?,
            "allow" => read_allow(meta, Dialect::Lexgen, &mut self.allowed)?,
            "kind" | "kind_attr" | "mode_attr" | "mode_depth" | "max_states" => {
                return Err(meta.error("this option belongs on the enum"));
            }
            _ => {
                return Err(meta.error(
                    "expected `local`, `greedy`, `fallback`, `nocase`, `radix = N`, `ignore = \"...\"`, \
                     `describe = \"...\"`, `display = \"...\"`, `highlight = role` or `allow(...)`",
                ));
            }
        }
        Ok(())
    }

    /// Reads the word after `highlight`.
    fn read_role(&mut self, meta: &ParseNestedMeta<'_>) -> syn::Result<()> {
        let word = meta.value().and_then(|value| value.call(Ident::parse_any));
        let named =
            word.as_ref().ok().and_then(|word| Role::NAMED.iter().find(|it| word.unraw() == it.0));
        let span = word.as_ref().map_or_else(syn::Error::span, Ident::span);
        let Some(&(_, role)) = named else {
            let [others @ .., last] = Role::NAMED.map(|(name, _)| format!("`{name}`"));
            let message = format!("expected a role: {} or {last}", others.join(", "));
            return Err(syn::Error::new(span, message));
        };
        match self.highlight.replace(role) {
            Some(_) => Err(syn::Error::new(span, "this rule has two roles\nhelp: remove one")),
            None => Ok(()),
        }
    }

    /// Reads `radix` or `ignore`, whichever is the `name`.
    fn read_digits(
        &mut self,
        meta: &ParseNestedMeta<'_>,
        name: &str,
        rule: &Rule,
    ) -> syn::Result<()> {
        if rule.body.as_ref().is_some_and(|it| it.action.is_some()) {
            return Err(meta.error(format!(
                "`{name}` says how to convert the text, but this rule's action makes the value\n\
                 help: remove the action, or the option"
            )));
        }
        if rule.fields().is_none_or(<[_]>::is_empty) {
            return Err(meta.error(format!(
                "`{name}` says how to convert the text, but this rule has no value\n\
                 help: give the variant a type, as in `Number(u64)`, or remove the option"
            )));
        }
        let digits = self.digits.get_or_insert_default();
        if name == "ignore" {
            let text: LitStr = value(meta, "characters in quotes, as in `ignore = \"_\"`")?;
            digits.ignored.extend(text.value().chars());
            digits.ignored.sort_unstable();
            digits.ignored.dedup();
            return Ok(());
        }
        let literal: LitInt = value(meta, "a base, as in `radix = 16`")?;
        let radix = literal.base10_parse().ok().filter(|radix| (2..=36).contains(radix));
        let radix =
            radix.ok_or_else(|| syn::Error::new(literal.span(), "expected a base from 2 to 36"))?;
        match digits.radix.replace(radix) {
            Some(_) => Err(syn::Error::new(literal.span(), "this rule has two bases")),
            None => Ok(()),
        }
    }
}
