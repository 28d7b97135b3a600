//! The values of a rule with no action, converted from its text or from its captures.

use super::captures::variable;
use super::names::at;
use crate::emit::literals::number;
use crate::lower::{Digits, Handler, Variant};
use lexgen_syntax::Field;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

/// The value of each field of a handler's variant.
pub(super) fn conversions(
    variant: &Variant,
    handler: &Handler,
    runtime: &TokenStream,
) -> Vec<TokenStream> {
    let convert = |(index, Field { name, ty, .. }): (usize, &Field)| {
        let used = handler.captures.get(index);
        let text = used.map_or(quote!((*__lex).text()), |used| variable(used).into_token_stream());
        // Only rustc can tell whether the field is an `Option`.
        let optional = |value: TokenStream| {
            quote_spanned! {at(name.as_ref().unwrap_or(&variant.name).span())=>
                <#ty as #runtime::__v4::Optional<_>>::of(#value)
            }
        };
        let read = |digits, text| read(&reader(variant, ty, runtime), digits, ty, text, handler);
        match (used.is_some_and(|used| used.is_optional), &handler.digits) {
            (false, None) => {
                quote_spanned!(at(handler.span)=> #runtime::__v4::value::<#ty, _, _>(#text)?)
            }
            (true, None) => optional(
                quote_spanned!(at(name.as_ref().unwrap_or(&variant.name).span())=> #runtime::__v4::optional_value(#text)?),
            ),
            (false, Some(digits)) => read(digits, text),
            (true, Some(digits)) => {
                let (some, none) =
                    (read(digits, quote!(__part)), optional(quote!(::core::option::Option::None)));
                quote!(match #text { ::core::option::Option::Some(__part) => #some, _ => #none })
            }
        }
    };
    variant.fields.iter().enumerate().map(convert).collect()
}

/// If a rule with `radix` or `ignore` has several fields: a statement that requires a number among them.
pub(super) fn check(
    variant: &Variant,
    handler: &Handler,
    runtime: &TokenStream,
) -> Option<TokenStream> {
    let readers = variant.types().map(|ty| reader(variant, ty, runtime));
    let readers = quote!(#((#readers))|*);
    (handler.digits.is_some() && variant.fields.len() > 1)
        .then(|| quote_spanned!(at(handler.span)=> let __readers = #readers; #runtime::__v4::require_number(__readers);))
}

/// What reads a field of some type. The runtime's `generated/numbers.rs` explains the readers.
fn reader(variant: &Variant, ty: &TokenStream, runtime: &TokenStream) -> TokenStream {
    match variant.fields.len() {
        1 => quote!(#runtime::__v4::Digits),
        _ => quote!(#runtime::__reader!(#ty)),
    }
}

fn read(
    reader: &TokenStream,
    Digits { radix, ignored }: &Digits,
    ty: &TokenStream,
    text: TokenStream,
    handler: &Handler,
) -> TokenStream {
    let is_ignored = match ignored[..] {
        [] => quote!(|_| false),
        _ => quote!(|__char| ::core::matches!(__char, #(#ignored)|*)),
    };
    match radix.map(number) {
        Some(radix) => {
            quote_spanned!(at(handler.span)=> (#reader).in_radix::<#ty, _, _>(#text, #radix, #is_ignored)?)
        }
        None => {
            quote_spanned!(at(handler.span)=> (#reader).decimal::<#ty, _, _>(#text, #is_ignored)?)
        }
    }
}
