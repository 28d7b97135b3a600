//! `#[cfg]` on items.
//!
//! A macro cannot evaluate a predicate, and a build script knows only some. One that is undecided is
//! noted, so that the caller can compile the specification once for each answer and let rustc pick.

use super::cursor::{Parsed, flatten};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use std::collections::{BTreeMap, HashSet};
use syn::Attribute;

/// What is known of the configuration.
#[derive(Clone, Default)]
pub struct Conditions {
    /// The options that are set, each a name and perhaps a value.
    set: HashSet<(String, Option<String>)>,
    /// The names that are known to be off unless set.
    names: HashSet<String>,
    /// Whether all names are.
    is_complete: bool,
    /// Answers that the caller supposes, by the predicate's text.
    assumed: BTreeMap<String, bool>,
    undecided: Vec<TokenStream>,
}

/// One answer to each of some undecided predicates.
pub(crate) struct Alternative {
    /// `#[cfg(...)]`, for just these answers.
    pub attribute: TokenStream,
    pub conditions: Conditions,
}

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
        Self { set: set.into_iter().collect(), is_complete: true, ..Self::default() }
    }

    /// These options are set, and no others with the same names or with those of `names`.
    pub fn partly(set: HashSet<(String, Option<String>)>, names: &[&str]) -> Self {
        let names = set.iter().map(|it| it.0.clone()).chain(names.iter().map(|&it| it.into()));
        Self { names: names.collect(), set, ..Self::default() }
    }

    /// The answers supposed so far, as tokens that `from_tokens` reads.
    pub(crate) fn to_tokens(&self) -> TokenStream {
        self.assumed.iter().map(|(key, holds)| quote!(#key #holds,)).collect()
    }

    pub(crate) fn from_tokens(tokens: TokenStream) -> Self {
        let answer = |part: Vec<TokenTree>| {
            let key = syn::parse2::<syn::LitStr>(part.first()?.clone().into()).ok()?;
            Some((key.value(), part.get(1)?.to_string() == "true"))
        };
        Self { assumed: list(tokens).into_iter().filter_map(answer).collect(), ..Self::default() }
    }

    pub(crate) fn is_decided(&self) -> bool {
        self.undecided.is_empty()
    }

    #[cfg(feature = "files")]
    pub(crate) fn assumptions(&self) -> usize {
        self.assumed.len()
    }

    /// Every way to answer the first few undecided predicates.
    pub(crate) fn alternatives(&self, most: usize) -> Vec<Alternative> {
        let open = &self.undecided[..self.undecided.len().min(most)];
        let alternative = |answers: usize| {
            let mut conditions = Self { undecided: Vec::new(), ..self.clone() };
            let parts: Vec<_> = (open.iter().enumerate())
                .map(|(at, predicate)| {
                    let holds = answers >> at & 1 != 0;
                    conditions.assumed.insert(key(predicate), holds);
                    if holds { predicate.clone() } else { quote!(not(#predicate)) }
                })
                .collect();
            let attribute = match &parts[..] {
                [only] => quote!(#[cfg(#only)]),
                _ => quote!(#[cfg(all(#(#parts),*))]),
            };
            Alternative { attribute, conditions }
        };
        (0..1 << open.len()).map(alternative).collect()
    }

    /// Whether the inside of `#[cfg(...)]` holds, if that is known.
    pub(crate) fn evaluate(&self, tokens: TokenStream, span: Span) -> Parsed<Option<bool>> {
        match &list(tokens)[..] {
            [predicate] => self.predicate(predicate, span),
            _ => Err(malformed(span)),
        }
    }

    fn predicate(&self, tokens: &[TokenTree], span: Span) -> Parsed<Option<bool>> {
        let option = |name: String, value| {
            let is_known = self.is_complete || self.names.contains(&name);
            Ok(is_known.then(|| self.set.contains(&(name, value))))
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
        if answer.is_none() && self.undecided.iter().all(|other| key(other) != name) {
            self.undecided.push(predicate);
        }
        Ok(answer.unwrap_or(false))
    }

    /// An item's attributes without `cfg`, or `None` if it is off. A `cfg_attr` is resolved if lexgen
    /// would read what it holds, and is otherwise left to rustc.
    pub(super) fn apply(&mut self, mut pending: Vec<Attribute>) -> Parsed<Option<Vec<Attribute>>> {
        use syn::parse::Parser;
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
                    let inner =
                        parts[1..].iter().rev().map(|it| quote::quote_spanned!(span=> #[#(#it)*]));
                    pending.extend(Attribute::parse_outer.parse2(inner.collect())?);
                }
            } else {
                kept.push(attribute);
            }
        }
        Ok(Some(kept))
    }
}

fn malformed(span: Span) -> Diagnostic {
    Diagnostic::new(span, "expected one predicate in `cfg`")
        .help("write `name`, `name = \"value\"`, or `not`, `all` or `any` of those")
}
