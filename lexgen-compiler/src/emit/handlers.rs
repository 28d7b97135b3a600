//! From a match's kind to its token: values, transitions and actions.

use super::definitions::Definitions;
use super::literals::number;
use crate::grammar::Transition;
use crate::lower::{Handler, Interface, Product};
use crate::syntax::Action;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

pub(super) fn plain(interface: &Interface) -> TokenStream {
    let name = &interface.name;
    let arms = interface.handlers.iter().enumerate().filter_map(|(kind, handler)| {
        let Product::Token(variant) = handler.product else { return None };
        let (kind, variant) = (number(kind), &interface.variants[variant]);
        let (variant, text) = (&variant.name, variant.value.as_ref().map(|_| quote!((__text))));
        interface
            .is_plain(handler)
            .then(|| quote!(#kind => ::core::option::Option::Some(#name::#variant #text),))
    });
    quote!(match __kind { #(#arms)* _ => ::core::option::Option::None })
}

pub(super) fn act(definitions: &Definitions<'_>) -> TokenStream {
    let handlers = definitions.interface.handlers.iter().enumerate();
    let arms =
        handlers.filter(|(_, it)| !definitions.interface.is_plain(it)).map(|(kind, handler)| {
            let (kind, result) = (number(kind), result(definitions, handler));
            let mode = |index| definitions.modes().nth(index);
            let transition = handler.transition.map(|transition| match transition {
                Transition::Push(index) => mode(index).map(|mode| quote!(__lex.push(#mode);)),
                Transition::Goto(index) => mode(index).map(|mode| quote!(__lex.goto(#mode);)),
                Transition::Pop => Some(quote!(__lex.pop();)),
            });
            quote!(#kind => { #transition #result })
        });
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
