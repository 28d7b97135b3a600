//! The implementation of `Streamable`, which names the token type for each borrow of a stream's buffer.
//!
//! For `Token<'src>` that type is `Token<'buffer>`. rustc requires it to be a valid type for every
//! `'buffer`, even in a program that never streams. A bound such as `N: From<&'src str>`, or a value such
//! as `&'arena [&'src str]`, holds for some lifetimes only. This module finds a form that compiles anyway.

use super::names::{Header, Names};
use crate::lower::{Interface, Variant};
use lexgen_syntax::{flatten, is_punct, mentions};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// How a type relates the input's lifetime to another lifetime.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Relation {
    /// The type lacks one of the two.
    None,
    /// They stand side by side, as in `(&'src str, &'a str)`.
    Apart,
    /// They are arguments of one type, as in `Pair<'a, 'src>`. Only its definition says more.
    Unknown,
    /// One must outlive the other, as in `&'a [&'src str]` or `Cow<'a, [&'src str]>`.
    Tied,
}

/// The implementation, unless the enum can never be streamed.
pub(super) fn implementation(names: &Names<'_>) -> Option<TokenStream> {
    let Names { interface, runtime, state, error, .. } = names;
    let Interface { generics, source, variants, .. } = interface;
    let in_state = interface.state_and_error_lifetimes();
    let predicates = || generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    if in_state.contains(source)
        || generics.lifetimes().any(|param| !param.bounds.is_empty())
        || predicates().any(|it| matches!(it, syn::WherePredicate::Lifetime(_)))
    {
        return None;
    }
    let lifetimes = Lifetimes::new(interface);
    let types = || variants.iter().flat_map(Variant::types).chain([state, error]);
    let relation = types().map(|it| lifetimes.relation(it)).max().unwrap_or(Relation::None);

    // Lifetimes that are all the same meet every requirement. Those of the state have to stay.
    let takes_all = relation >= Relation::Unknown
        && generics.lifetimes().all(|it| !in_state.contains(&it.lifetime));
    let rebound = if takes_all { lifetimes.all.clone() } else { vec![source.ident.clone()] };
    let has_bounds = lifetimes
        .bounds
        .iter()
        .any(|it| rebound.iter().any(|name| mentions(it, &name.to_string())));
    let most = if has_bounds { Relation::None } else { Relation::Unknown };
    if !takes_all && relation > most {
        return None;
    }

    let is_borrowed = |name: &&Ident| {
        let borrows = |value| lifetimes.within(value).iter().any(|it| rebound.contains(it));
        types().any(|it| mentions(it, &name.to_string()) && borrows(it))
    };
    let borrowed = generics.type_params().map(|it| &it.ident).filter(is_borrowed);
    let Header { parameters, token, .. } =
        names.header(names.extra_lifetimes.iter().filter(|it| *it != source));
    let (in_buffer, condition) = if has_bounds {
        // rustc does not check a type under `for<...>`, so the bounds are only tested where a stream is
        // made. It never tests there that one lifetime outlives another, and so no type may need that.
        let lent = rebind(token.clone(), &rebound, "__lent");
        let lender = quote!(for<'__lent> fn(&'__lent ()) -> #lent);
        let lends =
            quote!(#runtime::__v3::BoundsHoldForAnyBuffer<'__buffer, #lender, #state, #error>);
        (quote!(<Self as #lends>::Token), Some(quote!(Self: for<'__buffer> #lends)))
    } else {
        (rebind(token.clone(), &rebound, "__buffer"), None)
    };
    let predicates = predicates();
    Some(quote! {
        impl #parameters #runtime::Streamable<#state> for #token
        where #(#predicates,)* #(#borrowed: 'static,)* #condition
        {
            type Error = #error;
            type Token<'__buffer> = #in_buffer;
        }
    })
}

/// Which of the enum's lifetimes each word in a type can stand for.
struct Lifetimes<'a> {
    interface: &'a Interface,
    all: Vec<Ident>,
    /// Each type parameter with its bounds, and each predicate of the `where` clause.
    bounds: Vec<TokenStream>,
}

impl<'a> Lifetimes<'a> {
    fn new(interface: &'a Interface) -> Self {
        let generics = &interface.generics;
        let declared = generics
            .type_params()
            .map(|syn::TypeParam { ident, bounds, .. }| quote!(#ident: #bounds));
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let bounds = declared.chain(predicates.map(ToTokens::to_token_stream)).collect();
        let all = generics.lifetimes().map(|it| it.lifetime.ident.clone()).collect();
        Self { interface, all, bounds }
    }

    /// The lifetimes that a type may hold. With `M: Make<'src>`, the type `M::Out` may hold `'src`.
    fn within(&self, tokens: &TokenStream) -> Vec<Ident> {
        let parameters = self.interface.generics.type_params().map(|it| it.ident.to_string());
        let used: Vec<_> = parameters.filter(|name| mentions(tokens, name)).collect();
        let bounds = self.bounds.iter().filter(|it| used.iter().any(|name| mentions(it, name)));
        let texts: Vec<_> = bounds.chain([tokens]).collect();
        let is_held = |lifetime: &&Ident| {
            mentions(tokens, "Self") || texts.iter().any(|it| has_lifetime(it, lifetime))
        };
        self.all.iter().filter(is_held).cloned().collect()
    }

    fn relation(&self, tokens: &TokenStream) -> Relation {
        let (source, held) = (&self.interface.source.ident, self.within(tokens));
        if held.len() < 2 || !held.contains(source) {
            return Relation::None;
        }
        let tokens: Vec<_> = tokens.clone().into_iter().collect();
        let at = |index: usize| match &tokens[index] {
            TokenTree::Group(group) => self.relation(&group.stream()),
            TokenTree::Ident(name) if index > 1 && is_punct(Some(&tokens[index - 1]), '\'') => {
                let is_other = |it: &Ident| it != name && (it == source || name == source);
                let holds_other = |part: &&[TokenTree]| {
                    self.within(&part.iter().cloned().collect()).iter().any(is_other)
                };
                // A reference governs one type. A lifetime argument may govern any later argument.
                let count = if is_punct(Some(&tokens[index - 2]), '&') { 1 } else { usize::MAX };
                let governed = arguments(&tokens[index + 1..]).into_iter().take(count);
                let relation = |part: &[TokenTree]| match part {
                    [tick, _] if is_punct(Some(tick), '\'') => Relation::Unknown,
                    _ => Relation::Tied,
                };
                governed.filter(holds_other).map(relation).max().unwrap_or(Relation::None)
            }
            _ => Relation::None,
        };
        (0..tokens.len()).map(at).fold(Relation::Apart, Relation::max)
    }
}

fn has_lifetime(tokens: &TokenStream, lifetime: &Ident) -> bool {
    let flat: Vec<_> = flatten(tokens.clone()).map(|(token, _)| token).collect();
    flat.windows(2).any(|pair| {
        is_punct(Some(&pair[0]), '\'') && matches!(&pair[1], TokenTree::Ident(it) if it == lifetime)
    })
}

/// The parts between commas, up to the `>` that closes the list.
fn arguments(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, token) in tokens.iter().enumerate() {
        let closes =
            is_punct(Some(token), '>') && !(at > 0 && is_punct(Some(&tokens[at - 1]), '-'));
        if depth == 0 && (closes || is_punct(Some(token), ',')) {
            parts.push(&tokens[start..at]);
            start = at + 1;
            if closes {
                return parts;
            }
        }
        depth += i32::from(is_punct(Some(token), '<')) - i32::from(closes);
    }
    parts.push(&tokens[start..]);
    parts
}

/// The same tokens with one new name for some lifetimes.
fn rebind(tokens: TokenStream, lifetimes: &[Ident], new: &str) -> TokenStream {
    let mut after_tick = false;
    let replace = |token: TokenTree| {
        let is_tick = is_punct(Some(&token), '\'');
        match (token, std::mem::replace(&mut after_tick, is_tick)) {
            (TokenTree::Ident(name), true) if lifetimes.contains(&name) => {
                Ident::new(new, name.span()).into()
            }
            (TokenTree::Group(group), _) => {
                Group::new(group.delimiter(), rebind(group.stream(), lifetimes, new)).into()
            }
            (other, _) => other,
        }
    };
    tokens.into_iter().map(replace).collect()
}
