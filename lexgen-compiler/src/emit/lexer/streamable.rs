//! The implementation of `Streamable`, which names the token type for each borrow of a stream's buffer.
//!
//! For `Token<'src>` that type is `Token<'buffer>`. rustc requires it to be a valid type for every
//! `'buffer`, even in a program that never streams. A bound such as `N: From<&'src str>`, or a value such
//! as `&'arena [&'src str]`, holds for some lifetimes only. This module finds a form that compiles anyway.
//!
//! The form depends on the [`Relation`] between `'src` and the enum's other lifetimes:
//!
//! | Relation | The state has none of the enum's lifetimes | The state has one |
//! |---|---|---|
//! | `None`, `Apart` | direct, or deferred if a bound names `'src` | the same |
//! | `Unknown` | deferred | direct, or no stream if a bound names `'src` |
//! | `Tied` | every lifetime becomes `'buffer` | no stream |
//!
//! The direct form names the type as it is. The deferred form names the type under `for<...>`, where rustc
//! checks bounds only when a stream is made. rustc never checks there that one lifetime outlives another. So that
//! form is not for a state, in which an action could then keep a borrow of the buffer.

use super::names::{Header, Names, rebind};
use crate::lower::{Interface, Variant};
use lexgen_syntax::{is_punct, lifetimes, mentions};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// How a type relates the input's lifetime to another lifetime.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Relation {
    /// The type lacks one of the two.
    None,
    /// They stand side by side, as in `(&'src str, &'a str)`.
    Apart,
    /// They are in the arguments of one type, as in `Pair<'a, &'src str>`. Only the type's definition says more.
    Unknown,
    /// One must outlive the other, as in `&'a [&'src str]`. A slice is always behind a pointer, so this is also
    /// taken to hold for `Cow<'a, [&'src str]>`.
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

    let is_in_state = generics.lifetimes().any(|it| in_state.contains(&it.lifetime));
    // A lifetime outlives itself, so no tie can fail once all the lifetimes are the buffer's.
    let rebound =
        if relation == Relation::Tied { lifetimes.all.clone() } else { vec![source.ident.clone()] };
    let has_bounds = lifetimes
        .bounds
        .iter()
        .any(|it| rebound.iter().any(|name| mentions(it, &name.to_string())));
    let is_deferred = match relation {
        Relation::Tied if is_in_state => return None,
        Relation::Unknown if is_in_state && has_bounds => return None,
        Relation::Unknown => !is_in_state,
        _ => has_bounds,
    };

    let is_borrowed = |name: &&Ident| {
        let borrows = |value| lifetimes.within(value).iter().any(|it| rebound.contains(it));
        types().any(|it| mentions(it, &name.to_string()) && borrows(it))
    };
    let borrowed = generics.type_params().map(|it| &it.ident).filter(is_borrowed);
    let Header { parameters, token, .. } =
        names.header(names.extra_lifetimes.iter().filter(|it| *it != source));
    let (in_buffer, condition) = if is_deferred {
        let lent = rebind(token.clone(), &rebound, "__lent");
        let lender = quote!(for<'__lent> fn(&'__lent ()) -> #lent);
        let lends =
            quote!(#runtime::__v4::BoundsHoldForAnyBuffer<'__buffer, #lender, #state, #error>);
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
        let named: Vec<_> = bounds.chain([tokens]).flat_map(lifetimes).collect();
        let is_held = |lifetime: &&Ident| {
            mentions(tokens, "Self") || named.iter().any(|it| it.ident == **lifetime)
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
                let is_reference = is_punct(Some(&tokens[index - 2]), '&');
                let governed = arguments(&tokens[index + 1..]).into_iter().take(if is_reference {
                    1
                } else {
                    usize::MAX
                });
                let relation = |part| {
                    if is_reference || is_slice(part) { Relation::Tied } else { Relation::Unknown }
                };
                governed.filter(holds_other).map(relation).max().unwrap_or(Relation::None)
            }
            _ => Relation::None,
        };
        (0..tokens.len()).map(at).fold(Relation::Apart, Relation::max)
    }
}

fn is_slice(tokens: &[TokenTree]) -> bool {
    let [TokenTree::Group(group)] = tokens else { return false };
    let inner: Vec<_> = group.stream().into_iter().collect();
    match group.delimiter() {
        Delimiter::Bracket => !inner.iter().any(|it| is_punct(Some(it), ';')),
        Delimiter::None => is_slice(&inner),
        _ => false,
    }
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
