//! The implementation of `Storable`, which says what a `Document` keeps of a token.

use super::names::{Header, Names};
use crate::lower::Interface;
use proc_macro2::TokenStream;
use quote::quote;

/// The implementation, unless the tokens borrow from the input and have no kinds.
pub(super) fn implementation(names: &Names<'_>) -> Option<TokenStream> {
    let (Interface { kind, generics, source, .. }, runtime) = (names.interface, names.runtime);
    // A variant may be named `kind`, so this is no call by path. A trait's `kind(self)` would come before `self.kind()`.
    let (stored, store) = match kind {
        Some(kind) => (quote!(#kind), quote!((&self).kind())),
        None if generics.lifetimes().any(|it| it.lifetime == *source) => return None,
        None => (quote!(Self), quote!(self)),
    };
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
