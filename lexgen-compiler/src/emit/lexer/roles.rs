//! What lexgen-server needs: the table of roles, and the type of the state.

use super::names::{Header, Names};
use super::storable;
use crate::emit::literals::number;
use crate::lower::{Interface, Product};
use lexgen_automata::grammar::{Grammar, Role};
use lexgen_automata::roles::{Roles, Table};
use lexgen_automata::simulation::Stages;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::{GenericParam, TypeParam, TypeParamBound};

/// The implementations, if a `Document` can hold the enum. An enum with mistakes has no `stages`, and gets no roles.
pub(super) fn implementations(
    names: &Names<'_>,
    stages: Option<Stages<'_>>,
) -> Option<TokenStream> {
    let (Names { runtime, state, .. }, stored) = (names, storable::stored_type(names)?);
    let (table, chosen) =
        stages.map_or_else(Default::default, |Stages { automaton, precedence, .. }| {
            let roles = Roles::new(automaton);
            let chosen = chosen_role(names.interface, &automaton.grammar, &roles, &stored);
            (Table::new(&roles, automaton, precedence), chosen)
        });
    let [by_kind, labels] = [&table.by_kind, &table.labels].map(|it| Literal::byte_string(it));
    let [starts, edges] = [&table.starts, &table.edges].map(|rows| {
        let rows = rows.iter().map(|row| row.map(number)).map(|[a, b, c]| quote!([#a, #b, #c]));
        quote!(&[#(#rows),*])
    });
    let Header { parameters, token, bounds } = names.header([]);
    let highlighted = quote! {
        impl #parameters #runtime::__v4::Highlighted<#stored> for #token #bounds {
            const ROLES: #runtime::__v4::Roles = #runtime::__v4::Roles {
                by_kind: #by_kind,
                starts: #starts,
                edges: #edges,
                labels: #labels,
            };
            #chosen
        }
    };
    let mut taker = TypeParam::from(format_ident!("__Taker"));
    taker.bounds.push(TypeParamBound::Verbatim(quote!(#runtime::__v4::TakesState<#token, #state>)));
    let Header { parameters, .. } =
        names.header_with(&names.extra_lifetimes, Some(GenericParam::Type(taker)));
    Some(quote! {
        #highlighted
        impl #parameters #runtime::__v4::PassesState<__Taker> for #token #bounds {
            fn pass_state() -> __Taker {
                <__Taker as #runtime::__v4::TakesState<#token, #state>>::take_state()
            }
        }
    })
}

/// The method `Highlighted::chosen_role`, unless its default will do. A variant has the role of its declaration, or
/// else that of its first rule.
fn chosen_role(
    interface: &Interface,
    grammar: &Grammar,
    roles: &Roles<'_>,
    stored: &TokenStream,
) -> Option<TokenStream> {
    let mut by_variant: Vec<Option<Role>> =
        interface.variants.iter().map(|it| it.highlight).collect();
    let mut kinds = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let Some(kind) = rule.effect else { continue };
        match interface.handlers[kind].product {
            Product::Token(variant) => {
                by_variant[variant].get_or_insert_with(|| roles.of(rule.mode, index));
            }
            Product::Chosen if rule.highlight.is_none() => kinds.push(number(kind)),
            _ => {}
        }
    }
    let (name, option) =
        (interface.kind.as_ref().unwrap_or(&interface.name), quote!(::core::option::Option));
    let arms = interface.variants.iter().zip(by_variant).map(|(variant, role)| {
        let role = role.map(|it| number(it as u8));
        let (variant, role) =
            (&variant.name, role.map_or(quote!(#option::None), |it| quote!(#option::Some(#it))));
        quote!(#name::#variant { .. } => #role,)
    });
    (!kinds.is_empty()).then(|| {
        quote! {
            fn chosen_role(__kind: ::core::primitive::u16, __token: &#stored) -> #option<::core::primitive::u8> {
                if #(__kind != #kinds)&&* {
                    return #option::None;
                }
                match *__token { #(#arms)* }
            }
        }
    })
}
