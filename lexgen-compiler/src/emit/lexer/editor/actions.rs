//! The captures and the actions of an item, for an editor.

use super::words::{as_name, of_field};
use crate::emit::lexer::names::Names;
use crate::lower::{Interface, Used};
use lexgen_syntax::{Action, Entry, Head, Origin, Role, Rule, Specification, is_punct};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::{HashMap, HashSet};

/// A capture of one rule.
pub(super) struct Capture {
    pub name: String,
    is_optional: bool,
    /// The words that make the capture, in the rule and in its `let`s. A group in a regex has none.
    places: Vec<Ident>,
}

/// What is needed to find the captures of each rule.
pub(super) struct Captures<'a> {
    /// The captures of each sound rule that uses any.
    used: HashMap<Origin, Vec<&'a Used>>,
    /// The entry of each `let`.
    lets: HashMap<&'a Ident, &'a Entry>,
}

impl<'a> Captures<'a> {
    pub fn new(specification: &'a Specification, interface: &'a Interface) -> Self {
        let mut used = HashMap::<_, Vec<_>>::new();
        for handler in interface.handlers.iter().filter(|it| !it.captures.is_empty()) {
            used.entry(handler.origin).or_default().extend(&handler.captures);
        }
        let named = |entry: &'a Entry| Some((&specification.lets[entry.definition?].name, entry));
        Self { used, lets: specification.outline.iter().filter_map(named).collect() }
    }

    /// The captures of an entry. If its rule has a mistake, they are those that the entry itself makes.
    pub fn of(&self, entry: &Entry, rule: Option<&Rule>) -> Vec<Capture> {
        let used = rule.and_then(|it| self.used.get(&it.origin));
        let places = match used {
            Some(_) => self.places(entry),
            None => entry.words(Role::Capture).collect(),
        };
        let used = used.into_iter().flatten().map(|it| (it.name.clone(), it.is_optional));
        let own = entry.words(Role::Capture).map(|it| (it.to_string(), false));
        let mut seen = HashSet::new();
        let all = used.chain(own).filter(|(name, _)| seen.insert(name.clone()));
        all.map(|(name, is_optional)| {
            let places = places.iter().filter(|it| **it == &name).map(|&it| it.clone()).collect();
            Capture { name, is_optional, places }
        })
        .collect()
    }

    /// The words that make captures, in an entry and in the `let`s that it uses.
    fn places<'e>(&'e self, entry: &'e Entry) -> Vec<&'e Ident> {
        let (mut places, mut pending, mut seen) = (Vec::new(), vec![entry], HashSet::new());
        while let Some(entry) = pending.pop() {
            places.extend(entry.words(Role::Capture));
            let names = entry.words(Role::Pattern).filter(|name| seen.insert(*name));
            pending.extend(names.filter_map(|name| self.lets.get(name)));
        }
        places
    }
}

/// A block that defines the captures of an entry and calls its actions, if it has any of those.
pub(super) fn statements(
    names: &Names<'_>,
    entry: &Entry,
    rule: Option<&Rule>,
    captures: &[Capture],
) -> Option<TokenStream> {
    let captures = captures.iter().map(|capture| definition(names, entry, rule, capture));
    let unterminated = entry.unterminated.iter().map(|it| call(names, it, Some(&Head::Error)));
    let action = entry.action.iter().map(|it| call(names, it, rule.map(|it| &it.head)));
    let all: TokenStream = captures.chain(unterminated).chain(action).collect();
    (!all.is_empty()).then(|| quote!({ #all }))
}

/// Ties together the words that name a capture. They name either a variable, or the field that the capture fills.
fn definition(
    names: &Names<'_>,
    entry: &Entry,
    rule: Option<&Rule>,
    Capture { name, is_optional, places }: &Capture,
) -> TokenStream {
    let in_closer = entry.words(Role::Closer).filter(|it| *it == name);
    let mut words = places.iter().chain(in_closer).filter_map(as_name);
    let fills_field = entry.action.is_none() && entry.words(Role::Field).any(|it| it == name);
    if let Some(rule) = rule.filter(|_| fills_field) {
        return words.map(|word| of_field(names, &rule.name, &word)).collect();
    }
    // The variable lies where the pattern names it, and has the hygiene of the action that uses it.
    let actions = || entry.action.iter().chain(&entry.unterminated);
    let user = actions().flat_map(Action::words).find(|word| word == name).map(|it| it.span());
    let hygiene = user.or(actions().next().map(|it| it.span));
    let Some(mut variable) = words.next().or_else(|| {
        let mut variable: Ident = syn::parse_str(name).ok()?;
        variable.set_span(hygiene?);
        Some(variable)
    }) else {
        return TokenStream::new();
    };
    variable.set_span(hygiene.map_or(variable.span(), |it| it.located_at(variable.span())));
    let (source, input) = (&names.interface.source, &names.input);
    let slice = quote!(&#source #input);
    let ty = if *is_optional { quote!(::core::option::Option<#slice>) } else { slice };
    quote!(let #variable: #ty = __lexgen::value(); let _ = (#variable, #(#words),*);)
}

/// A statement that gives an action its argument and requires the type of its result. `head` is what its rule yields.
fn call(
    Names { runtime, error, .. }: &Names<'_>,
    action: &Action,
    head: Option<&Head>,
) -> TokenStream {
    // The action, or the body of its closure, may be about to be typed.
    let last = action.tokens.clone().into_iter().last();
    let filler =
        (last.is_none() || is_punct(last.as_ref(), '|')).then(|| quote!(__lexgen::value()));
    let tokens = &action.tokens;
    let tokens = quote!(#tokens #filler);
    let output = match head {
        Some(Head::Error) if !action.is_closure => return quote!(let _: #error = #tokens;),
        Some(Head::Error) => error.clone(),
        Some(Head::Skip) => quote!(()),
        Some(Head::Choose) => quote!(::core::option::Option<Self>),
        Some(Head::Token(fields)) if fields.iter().all(|it| !it.is_broken) => {
            let types = fields.iter().map(|it| &it.ty);
            quote!((#(#types),*))
        }
        _ => quote!(_),
    };
    let function = if action.fallible { quote!(fallible_action) } else { quote!(action) };
    quote!(#runtime::__v4::#function::<_, _, #output>(__lex, #tokens);)
}
