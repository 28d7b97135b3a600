//! What lets a lexer be cloned after a `peek`, whether or not its tokens are `Clone`.

use super::names::{Names, field_variables, rebind};
use crate::lower::{Interface, Product, Variant};
use lexgen_syntax::{lifetimes, mentions};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::collections::HashSet;

/// The variants that an action can make, unless the whole enum can be cloned.
fn made_by_actions(interface: &Interface) -> Vec<&Variant> {
    if is_clone(interface) {
        return Vec::new();
    }
    let with_actions = interface.handlers.iter().filter(|it| it.action.is_some());
    let products: HashSet<_> = with_actions.map(|it| it.product).collect();
    let is_made = |(index, _): &(usize, _)| {
        products.contains(&Product::Token(*index)) || products.contains(&Product::Chosen)
    };
    interface.variants.iter().enumerate().filter(is_made).map(|(_, variant)| variant).collect()
}

/// Whether the enum derives `Clone`, and has no type parameter that could take `Clone` away. This only spares
/// needless code: rustc still decides whether a token can be cloned.
fn is_clone(interface: &Interface) -> bool {
    let mut derives = interface.attributes.iter().filter(|it| it.path().is_ident("derive"));
    derives.any(|it| mentions(it, "Clone")) && interface.generics.type_params().next().is_none()
}

/// An expression that gives `Some` of a clone if the type `ty` is `Clone`, and otherwise `None`.
fn try_clone(
    Names { interface, runtime, .. }: &Names<'_>,
    reference: impl ToTokens,
    ty: &TokenStream,
) -> TokenStream {
    let own: Vec<_> = lifetimes(ty).into_iter().map(|it| it.ident).collect();
    // A parameter's bounds may name the lifetimes, and would say nothing of the same type with other lifetimes.
    let mut parameters = interface.generics.type_params().map(|it| it.ident.to_string());
    if own.is_empty() || mentions(ty, "Self") || parameters.any(|it| mentions(ty, &it)) {
        return quote!(#runtime::__try_clone!(#reference));
    }
    let ty = rebind(ty.clone(), &own, "__any");
    quote!(#runtime::__try_clone!(#reference, for<'__any> fn(&'__any ()) -> #ty))
}

/// The body of `Scan::clone_item`, which copies `__item`. Where the enum is not `Clone`, what an action
/// makes is copied by its value, so that a cloned lexer need not run the action again.
pub(super) fn clone_item(names @ Names { interface, runtime, .. }: &Names<'_>) -> TokenStream {
    let made = made_by_actions(interface);
    let arms = made.iter().map(|variant| {
        let fields = field_variables(variant);
        let clones: Vec<_> = fields
            .iter()
            .zip(variant.types())
            .map(|(field, ty)| try_clone(names, field, ty))
            .map(|it| quote!(#it?))
            .collect();
        let (pattern, clone) = (names.token(variant, &fields), names.token(variant, &clones));
        quote!(#pattern => ::core::option::Option::Some(#clone),)
    });
    let others =
        (made.len() < interface.variants.len()).then(|| quote!(_ => ::core::option::Option::None));
    let by_value =
        (!made.is_empty()).then(|| quote!(.or_else(|| match __it { #(#arms)* #others })));
    let [token, error] =
        [&names.header([]).token, &names.error].map(|ty| try_clone(names, quote!(__it), ty));
    quote!(#runtime::__v4::clone_item(__item, |__it| #token #by_value, |__it| #error))
}

/// The method `Scan::copy_for_rerun`, unless its default will do.
pub(super) fn copy_for_rerun(names @ Names { interface, .. }: &Names<'_>) -> Option<TokenStream> {
    let (state, option) = (interface.state.as_ref()?, quote!(::core::option::Option));
    let made = made_by_actions(interface);
    let values = made.into_iter().flat_map(Variant::types);
    let mut seen = HashSet::new();
    let types: Vec<_> =
        values.chain(&interface.error).filter(|it| seen.insert(it.to_string())).collect();
    let probes = types.iter().map(|ty| try_clone(names, quote!(&#option::<#ty>::None), ty));
    let copy = try_clone(names, quote!(__state), state);
    (!types.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn copy_for_rerun(__state: &#state) -> #option<#state> {
                if #(#probes.is_some())&&* {
                    return #option::None;
                }
                #copy
            }
        }
    })
}
