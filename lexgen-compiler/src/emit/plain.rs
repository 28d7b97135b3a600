//! Tokens that need no action, and so are built where the caller of `next` wants them.

use super::literals::number;
use crate::shared::plain::Plain;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// A `match` among more variants than this becomes an unpredictable jump. So a token with empty text
/// is picked from a table, and is then given its text, which lies at the same place in each variant.
const FEW_VARIANTS: usize = 2;

/// The bytes in a register.
const REGISTER: usize = 8;

/// A table holds a whole token for each variant, so tokens of more bytes than this come from a `match`.
const LARGEST_IN_TABLE: usize = 64;

/// Statements that return the token of `__kind` from `__input` and `__span`, or else give `None`.
///
/// `kinds` has the variant of each plain kind of the enum `name`. Those kinds come first, and those
/// that hold the same sort of value are adjacent.
pub(super) fn token(
    name: &Ident,
    kinds: &[(Plain, &Ident)],
    text: bool,
    runtime: &TokenStream,
) -> TokenStream {
    let nothing = if text { quote!("") } else { quote!(&[]) };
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
        // A `const` condition keeps the table out of unoptimised builds too.
        let largest = number(LARGEST_IN_TABLE);
        let is_large = quote!(const { ::core::mem::size_of::<Self>() > #largest });
        let body = match plain {
            // An array that fits in a register would be written to the stack, to be indexed there.
            Plain::Unit if group.len() <= REGISTER => {
                let size = number(REGISTER / group.len());
                quote! {
                    if ::core::mem::size_of::<Self>() <= #size || #is_large {
                        return #token;
                    }
                    return #runtime::__v4::pick(const { [#(#tokens),*] }, __kind);
                }
            }
            // Unoptimised, `pick` would copy the whole array.
            Plain::Unit => quote! {
                #[cfg(not(debug_assertions))]
                if !#is_large {
                    return #runtime::__v4::pick(const { [#(#tokens),*] }, __kind);
                }
                return #token;
            },
            Plain::Text if group.len() > FEW_VARIANTS => {
                let (first, variants) = (number(group[0].1), || group.iter().map(|it| it.0.1));
                let (empty, holders) = (variants(), variants());
                quote! {
                    if #is_large {
                        let __text = #runtime::__v4::text(__input, __span);
                        return #token;
                    }
                    let mut __token =
                        #runtime::__v4::pick(const { [#(#name::#empty(#nothing)),*] }, __kind - #first)?;
                    let __text = #runtime::__v4::text(__input, __span);
                    match &mut __token {
                        #(#name::#holders(__slot) => *__slot = __text,)*
                        _ => {}
                    }
                    return #some(__token);
                }
            }
            Plain::Text => {
                quote!(let __text = #runtime::__v4::text(__input, __span); return #token;)
            }
            Plain::IfAscii => {
                quote!(let __text = #runtime::__v4::ascii(__input, __span)?; return #token;)
            }
        };
        let count = number(last_kind + 1);
        quote!(if __kind < #count { #body })
    });
    quote!(#(#groups)* ::core::option::Option::None)
}
