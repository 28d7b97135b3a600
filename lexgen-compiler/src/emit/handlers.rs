//! From a match's kind to its token: values, transitions and actions.

use super::definitions::Definitions;
use super::literals::number;
use crate::grammar::Transition;
use crate::lower::{Handler, Product, Variant};
use crate::syntax::Action;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

/// The plain kinds come first: those with no value, and then those that hold their text.
pub(super) fn plain(Definitions { interface, runtime, .. }: &Definitions<'_>) -> TokenStream {
    let (name, mut units, mut texts) = (&interface.name, Vec::new(), Vec::new());
    for (kind, handler) in interface.handlers.iter().enumerate() {
        let Some(Variant { name: variant, value, .. }) = interface.plain_variant(handler) else {
            break;
        };
        if value.is_some() { &mut texts } else { &mut units }.push((number(kind), variant));
    }
    let some = quote!(::core::option::Option::Some);
    let (unit_count, count) = (number(units.len()), number(units.len() + texts.len()));
    let (kinds, variants): (Vec<_>, Vec<_>) = units.into_iter().unzip();
    // Unoptimised, `pick` would copy the whole array.
    let units = (!kinds.is_empty()).then(|| quote! {
        if __kind < #unit_count {
            #[cfg(debug_assertions)]
            return match __kind { #(#kinds => #some(#name::#variants),)* _ => ::core::option::Option::None };
            #[cfg(not(debug_assertions))]
            return #runtime::__v1::pick(const { [#(#name::#variants),*] }, __kind);
        }
    });
    let texts = texts.split_last().map(|((_, last), others)| {
        let others = others.iter().map(|(kind, variant)| quote!(#kind => #name::#variant(__text),));
        quote! {
            if __kind < #count {
                let __text = #runtime::__v1::text(__input, __span);
                return #some(match __kind { #(#others)* _ => #name::#last(__text) });
            }
        }
    });
    quote!(#units #texts ::core::option::Option::None)
}

pub(super) fn act(definitions: &Definitions<'_>) -> TokenStream {
    let handlers = definitions.interface.handlers.iter().enumerate();
    let arms = handlers.filter(|(_, it)| definitions.interface.plain_variant(it).is_none()).map(
        |(kind, handler)| {
            let (kind, result) = (number(kind), result(definitions, handler));
            let mode = |index| definitions.modes().nth(index);
            let transition = handler.transition.map(|transition| match transition {
                Transition::Push(index) => mode(index).map(|mode| quote!(__lex.push(#mode);)),
                Transition::Goto(index) => mode(index).map(|mode| quote!(__lex.goto(#mode);)),
                Transition::Pop => Some(quote!(__lex.pop();)),
            });
            quote!(#kind => { #transition #result })
        },
    );
    quote!(match __kind { #(#arms)* _ => ::core::result::Result::Ok(::core::option::Option::None) })
}

/// Generated code that rustc's type errors will locate at the user's.
fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

fn result(definitions: &Definitions<'_>, handler: &Handler) -> TokenStream {
    let Definitions { interface, runtime, error, .. } = definitions;
    let call = |action: &Action, output: &TokenStream| {
        let tokens = &action.tokens;
        let function = if action.fallible { quote!(fallible_action) } else { quote!(action) };
        quote_spanned!(at(action.span)=> #runtime::__v1::#function::<_, _, #output>(__lex, #tokens)?)
    };
    let run =
        || handler.action.as_ref().map(|action| call(action, &quote!(()))).map(|it| quote!(#it;));
    let (statement, token) = match (handler.product, &handler.action) {
        (Product::Error, Some(action)) => {
            let value = if action.is_value { action.tokens.clone() } else { call(action, error) };
            return quote!(::core::result::Result::Err(#runtime::ErrorKind::User(#value)));
        }
        (Product::Skip | Product::Error, _) => (run(), quote!(None)),
        (Product::Token(variant), action) => {
            let (name, variant) = (&interface.name, &interface.variants[variant]);
            let value = variant.value.as_ref().map(|output| match action {
                Some(action) => call(action, output),
                None => quote_spanned!(at(handler.span)=> #runtime::__v1::value::<#output, _, _>(__lex.text())?),
            });
            let variant = &variant.name;
            match value {
                Some(value) => (None, quote!(Some(#name::#variant(#value)))),
                None => (run(), quote!(Some(#name::#variant))),
            }
        }
    };
    quote!(#statement ::core::result::Result::Ok(::core::option::Option::#token))
}
