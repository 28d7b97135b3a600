//! Tokens that need no action, and so are built where the caller of `next` wants them.

use super::literals::number;
use crate::lower::Plain;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// Statements that return the token of `__kind` from `__input` and `__span`, or else give `None`.
///
/// `kinds` has the variant of each plain kind of the enum `name`. Those kinds come first, and those
/// that hold the same sort of value are adjacent.
pub(super) fn token(name: &Ident, kinds: &[(Plain, &Ident)], runtime: &TokenStream) -> TokenStream {
    let some = quote!(::core::option::Option::Some);
    let kinds: Vec<_> = kinds.iter().zip(0_usize..).collect();
    let groups = kinds.chunk_by(|a, b| a.0.0 == b.0.0).map(|group| {
        let (&(plain, _), last_kind) = group[group.len() - 1];
        let value = (plain != Plain::Unit).then(|| quote!((__text)));
        let variants = group.iter().map(|((_, variant), _)| variant);
        let tokens: Vec<_> = variants.map(|variant| quote!(#name::#variant #value)).collect();
        let patterns = group[..group.len() - 1].iter().map(|it| number(it.1).into_token_stream());
        let patterns = patterns.chain([quote!(_)]);
        let token = quote!(#some(match __kind { #(#patterns => #tokens,)* }));
        let body = match plain {
            // Unoptimised, `pick` would copy the whole array.
            Plain::Unit => quote! {
                #[cfg(debug_assertions)]
                return #token;
                #[cfg(not(debug_assertions))]
                return #runtime::__v2::pick(const { [#(#tokens),*] }, __kind);
            },
            Plain::Text => {
                quote!(let __text = #runtime::__v2::text(__input, __span); return #token;)
            }
            Plain::IfAscii => {
                quote!(let __text = #runtime::__v2::ascii(__input, __span)?; return #token;)
            }
        };
        let count = number(last_kind + 1);
        quote!(if __kind < #count { #body })
    });
    quote!(#(#groups)* ::core::option::Option::None)
}
