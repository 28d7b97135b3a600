//! `#[cfg]` on items.
//!
//! A macro cannot evaluate a predicate, and a build script knows only some. An undecided predicate is
//! noted, so that the caller can ask rustc, or compile the specification once for each answer.

use super::cursor::{Parsed, check_depth, flatten};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;
use syn::Attribute;
use syn::parse::Parser;

/// What is known of the configuration.
#[derive(Clone, Default)]
pub struct Conditions {
    /// The options that are set, each a name and perhaps a value.
    set: HashSet<(String, Option<String>)>,
    /// Whether an option that is not among those is known to be off.
    is_off: Option<Rc<IsOff>>,
    /// Answers that the caller supposes, by the predicate's text.
    assumed: BTreeMap<String, bool>,
    /// By the predicate's text.
    undecided: BTreeMap<String, TokenStream>,
    /// The predicates that were decided from the options, with their answers.
    decided: Vec<(TokenStream, bool)>,
}

/// A test of an option's name and value.
type IsOff = dyn Fn(&str, Option<&str>) -> bool;

/// A predicate's text, however it was spaced or passed through macros.
fn key(predicate: &TokenStream) -> String {
    predicate
        .to_string()
        .split('"')
        .enumerate()
        .map(
            |(at, part)| {
                if at % 2 == 0 { part.split_whitespace().collect() } else { format!("\"{part}\"") }
            },
        )
        .collect()
}

/// The parts between commas, out of their invisible groups.
fn list(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut parts, mut stack) = (vec![Vec::new()], vec![tokens.into_iter()]);
    while let (Some(tokens), Some(part)) = (stack.last_mut(), parts.last_mut()) {
        match tokens.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == proc_macro2::Delimiter::None => {
                stack.push(group.stream().into_iter());
            }
            Some(TokenTree::Punct(comma)) if comma.as_char() == ',' => parts.push(Vec::new()),
            Some(token) => part.push(token),
            None => drop(stack.pop()),
        }
    }
    parts.pop_if(|part| part.is_empty());
    parts
}

impl Conditions {
    /// These options are set, and no others.
    pub fn exactly(set: impl IntoIterator<Item = (String, Option<String>)>) -> Self {
        Self::partly(set.into_iter().collect(), |_, _| true)
    }

    /// These options are set. Of the others, those that pass `is_off` are not, and the rest are undecided.
    pub fn partly(
        set: HashSet<(String, Option<String>)>,
        is_off: impl Fn(&str, Option<&str>) -> bool + 'static,
    ) -> Self {
        Self { set, is_off: Some(Rc::new(is_off)), ..Self::default() }
    }

    /// The answers supposed so far, as tokens that `from_tokens` reads.
    pub fn to_tokens(&self) -> TokenStream {
        self.assumed.iter().map(|(key, holds)| quote!(#key #holds,)).collect()
    }

    /// Reads the answers that `to_tokens` wrote.
    pub fn from_tokens(tokens: TokenStream) -> Self {
        let answer = |part: Vec<TokenTree>| {
            let key = syn::parse2::<syn::LitStr>(part.first()?.clone().into()).ok()?;
            Some((key.value(), part.get(1)?.to_string() == "true"))
        };
        Self { assumed: list(tokens).into_iter().filter_map(answer).collect(), ..Self::default() }
    }

    /// Whether every predicate that was met has an answer.
    pub fn is_decided(&self) -> bool {
        self.undecided.is_empty()
    }

    /// How many answers are supposed.
    pub fn assumptions(&self) -> usize {
        self.assumed.len()
    }

    /// The text and the tokens of each undecided predicate.
    pub fn undecided(&self) -> impl Iterator<Item = (&String, &TokenStream)> {
        self.undecided.iter()
    }

    /// The predicates that were decided from the options, with their answers.
    pub fn decided(&self) -> &[(TokenStream, bool)] {
        &self.decided
    }

    /// For each answer to the first undecided predicate, a `#[cfg]` and the conditions that suppose it.
    pub fn alternatives(&self) -> Vec<(TokenStream, Self)> {
        let Some((key, predicate)) = self.undecided().next() else { return Vec::new() };
        let alternative = |holds: bool| {
            let mut conditions =
                Self { undecided: BTreeMap::new(), decided: Vec::new(), ..self.clone() };
            conditions.assumed.insert(key.clone(), holds);
            let predicate = if holds { predicate.clone() } else { quote!(not(#predicate)) };
            (quote!(#[cfg(#predicate)]), conditions)
        };
        vec![alternative(false), alternative(true)]
    }

    /// Whether the inside of `#[cfg(...)]` holds, if that is known.
    pub fn evaluate(&self, tokens: TokenStream, span: Span) -> Parsed<Option<bool>> {
        match &list(tokens)[..] {
            [predicate] => self.predicate(predicate, span),
            _ => Err(malformed(span)),
        }
    }

    fn predicate(&self, tokens: &[TokenTree], span: Span) -> Parsed<Option<bool>> {
        let option = |name: String, value: Option<String>| {
            let is_off = self.is_off.as_ref().is_some_and(|is_off| is_off(&name, value.as_deref()));
            let is_set = self.set.contains(&(name, value));
            Ok((is_set || is_off).then_some(is_set))
        };
        match tokens {
            [TokenTree::Ident(word)] if word == "true" || word == "false" => {
                Ok(Some(word == "true"))
            }
            [TokenTree::Ident(name)] => option(name.to_string(), None),
            [TokenTree::Ident(name), TokenTree::Punct(equals), value]
                if equals.as_char() == '=' =>
            {
                let value: syn::LitStr =
                    syn::parse2(value.clone().into()).map_err(|_| malformed(span))?;
                option(name.to_string(), Some(value.value()))
            }
            [TokenTree::Ident(not), TokenTree::Group(inner)] if not == "not" => {
                Ok(self.evaluate(inner.stream(), span)?.map(|holds| !holds))
            }
            [TokenTree::Ident(word), TokenTree::Group(inner)] if word == "all" || word == "any" => {
                let (decisive, mut result) = (Some(word == "any"), Some(word == "all"));
                for part in list(inner.stream()) {
                    let part = self.predicate(&part, span)?;
                    if result != decisive && (part == decisive || part.is_none()) {
                        result = part;
                    }
                }
                Ok(result)
            }
            _ => Err(malformed(span)),
        }
    }

    /// An undecided predicate is noted, and is off for now.
    fn holds(&mut self, predicate: &[TokenTree], span: Span) -> Parsed<bool> {
        let known = self.predicate(predicate, span)?;
        let predicate: TokenStream = predicate.iter().cloned().collect();
        let name = key(&predicate);
        let answer = known.or(self.assumed.get(&name).copied());
        match (known, answer) {
            (Some(holds), _) => self.decided.push((predicate, holds)),
            (_, None) => drop(self.undecided.insert(name, predicate)),
            _ => {}
        }
        Ok(answer.unwrap_or(false))
    }

    /// An item's attributes without `cfg`, or `None` if it is off. A `cfg_attr` is resolved if lexgen
    /// would read what it holds, and is otherwise left to rustc.
    pub(super) fn apply(&mut self, mut pending: Vec<Attribute>) -> Parsed<Option<Vec<Attribute>>> {
        let mut kept = Vec::new();
        pending.reverse();
        while let Some(attribute) = pending.pop() {
            let span = attribute.bracket_token.span.join();
            let tokens =
                attribute.meta.require_list().map(|list| list.tokens.clone()).unwrap_or_default();
            let is_ours = |(token, _): (TokenTree, usize)| {
                matches!(token.to_string().as_str(), "cfg" | "priority" | "lexgen" | "external")
            };
            if attribute.path().is_ident("cfg") {
                let [predicate] = &list(tokens)[..] else { return Err(malformed(span)) };
                if !self.holds(predicate, span)? {
                    return Ok(None);
                }
            } else if attribute.path().is_ident("cfg_attr") && flatten(tokens.clone()).any(is_ours)
            {
                let parts = list(tokens);
                if self.holds(&parts[0], span)? {
                    let inner = parts[1..].iter().rev().filter(|it| !it.is_empty());
                    let inner = inner.map(|it| quote_spanned!(span=> #[#(#it)*]));
                    pending.extend(Attribute::parse_outer.parse2(inner.collect())?);
                }
            } else {
                kept.push(attribute);
            }
        }
        Ok(Some(kept))
    }
}

/// Changes or drops what each attribute holds. `change` also sees what a `cfg_attr` holds, and the
/// result is then under the same predicate.
pub fn filter_attributes(
    attributes: &[Attribute],
    change: &dyn Fn(&[TokenTree]) -> Option<TokenStream>,
) -> TokenStream {
    fn filter(
        meta: &[TokenTree],
        change: &dyn Fn(&[TokenTree]) -> Option<TokenStream>,
    ) -> Option<TokenStream> {
        match meta {
            [TokenTree::Ident(word), TokenTree::Group(inner)] if word == "cfg_attr" => {
                let parts = list(inner.stream());
                let (predicate, inner) = parts.split_first()?;
                let kept: Vec<_> = inner.iter().filter_map(|it| filter(it, change)).collect();
                (!kept.is_empty()).then(|| quote!(cfg_attr(#(#predicate)*, #(#kept),*)))
            }
            _ => change(meta),
        }
    }
    let metas = attributes.iter().flat_map(|it| list(it.meta.to_token_stream()));
    metas.filter_map(|meta| filter(&meta, change)).map(|meta| quote!(#[#meta])).collect()
}

/// If the inside of an attribute can turn an item off: the predicate under which the item stays.
///
/// That is `a` for `cfg(a)`, and `any(not(a), all(b))` for `cfg_attr(a, cfg(b))`.
pub fn condition_of(meta: TokenStream) -> Option<TokenStream> {
    match &meta.into_iter().take(3).collect::<Vec<_>>()[..] {
        [TokenTree::Ident(word), TokenTree::Group(inner)] if word == "cfg" => Some(inner.stream()),
        [TokenTree::Ident(word), TokenTree::Group(inner)] if word == "cfg_attr" => {
            check_depth(&inner.stream(), "this attribute").ok()?;
            let mut parts = list(inner.stream()).into_iter().map(TokenStream::from_iter);
            let (predicate, inner) =
                (parts.next()?, parts.filter_map(condition_of).collect::<Vec<_>>());
            (!inner.is_empty()).then(|| quote!(any(not(#predicate), all(#(#inner),*))))
        }
        _ => None,
    }
}

/// The attributes with some name, each under the `cfg_attr` that it was written in.
pub fn attributes_named(attributes: &[Attribute], name: &str) -> TokenStream {
    filter_attributes(attributes, &|meta| {
        matches!(meta.first(), Some(TokenTree::Ident(word)) if word == name)
            .then(|| quote!(#(#meta)*))
    })
}

fn malformed(span: Span) -> Diagnostic {
    Diagnostic::new(span, "expected one predicate in `cfg`")
        .help("write `name`, `name = \"value\"`, or `not`, `all` or `any` of those")
}
