//! The implementation of `Storable`, which says what a `Document` keeps of a token.

use super::names::{Header, Names};
use crate::lower::Interface;
use proc_macro2::TokenStream;
use quote::quote;

/// What a document stores, unless the tokens borrow from the input and have no kinds.
pub(super) fn stored_type(names: &Names<'_>) -> Option<TokenStream> {
    let Interface { kind, generics, source, .. } = names.interface;
    match kind {
        Some(kind) => Some(quote!(#kind)),
        None if generics.lifetimes().any(|it| it.lifetime == *source) => None,
        None => Some(quote!(Self)),
    }
}

/// The implementation, if there is something to store.
pub(super) fn implementation(names: &Names<'_>) -> Option<TokenStream> {
    let (stored, runtime) = (stored_type(names)?, names.runtime);
    // A variant may be named `kind`, so this is no call by path. A trait's `kind(self)` would come before `self.kind()`.
    let store = if names.interface.kind.is_some() { quote!((&self).kind()) } else { quote!(self) };
    let Header { parameters, token, bounds } = names.header([]);
    Some(quote! {
        impl #parameters #runtime::__v4::Storable for #token #bounds {
            type Stored = #stored;

            #[inline(always)]
            fn store(self) -> #stored {
                #store
            }

            #[inline]
            fn is_same(__a: &#stored, __b: &#stored) -> ::core::primitive::bool {
                #runtime::__is_same!(__a, __b)
            }
        }
    })
}
