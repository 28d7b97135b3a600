//! From a match's kind to its token: values, captures, transitions and actions.

use super::literals::number;
use super::names::Names;
use crate::grammar::Transition;
use crate::lower::{Handler, Plain, Product, Variant};
use crate::syntax::Action;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// The body of `Scan::plain`.
pub(super) fn plain(Names { interface, runtime, .. }: &Names<'_>) -> TokenStream {
    let kinds = interface.handlers.iter().map_while(|it| interface.plain_variant(it));
    let kinds: Vec<_> = kinds.map(|(plain, variant)| (plain, &variant.name)).collect();
    super::plain::token(&interface.name, &kinds, interface.text, runtime)
}

/// `capture` gives the expression for a handler's capture, by index.
pub(super) fn act(
    names: &Names<'_>,
    capture: impl Fn(&Handler, usize) -> TokenStream,
) -> TokenStream {
    let runtime = names.runtime;
    let handlers = names.interface.handlers.iter().enumerate();
    let arms = handlers
        .filter(|(_, it)| {
            !matches!(names.interface.plain_variant(it), Some((Plain::Unit | Plain::Text, _)))
        })
        .map(|(kind, handler)| {
            let transition = handler.transition.map(|transition| match transition {
                Transition::Push(mode) => (quote!(push), Some(names.mode(mode))),
                Transition::Goto(mode) => (quote!(goto), Some(names.mode(mode))),
                Transition::Pop => (quote!(pop), None),
            });
            let transition = transition.map(|(method, mode)| quote!(__lex.#method(#mode);));
            let confine = handler.is_local.then(|| quote!(#runtime::__v3::confine(__lex);));
            let captures: Vec<_> =
                (0..handler.captures.len()).map(|index| capture(handler, index)).collect();
            let (kind, result) = (number(kind), result(names, handler, &captures));
            quote!(#kind => { #transition #confine #result })
        });
    quote!(match __kind { #(#arms)* _ => ::core::result::Result::Ok(::core::option::Option::None) })
}

/// Generated code that rustc's type errors will locate at the user's.
fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// Makes each capture a variable, with the hygiene of the action that names it.
fn bindings(handler: &Handler, action: &Action, captures: &[TokenStream]) -> TokenStream {
    let bind = |((name, _), value): (&(String, bool), _)| {
        let variable = action.words().find(|word| word == name).unwrap_or_else(|| {
            let mut variable =
                syn::parse_str(name).unwrap_or_else(|_| Ident::new("_", action.span));
            variable.set_span(action.span);
            variable
        });
        quote!(#[allow(unused_variables, reason = "a pattern may serve several rules")] let #variable = #value;)
    };
    handler.captures.iter().zip(captures).map(bind).collect()
}

fn result(names: &Names<'_>, handler: &Handler, captures: &[TokenStream]) -> TokenStream {
    let Names { interface, runtime, error, .. } = names;
    let (ok, option) = (quote!(::core::result::Result::Ok), quote!(::core::option::Option));
    let variant = match handler.product {
        Product::Token(variant) => Some(&interface.variants[variant]),
        _ => None,
    };
    let output = variant.and_then(|variant| variant.value.as_ref());
    let token = |value: Option<TokenStream>| {
        let (name, value) = (&interface.name, value.map(|value| quote!((#value))));
        let token =
            variant.map(|Variant { name: variant, .. }| quote!(Some(#name::#variant #value)));
        let token = token.unwrap_or(quote!(None));
        quote!(#ok(#option::#token))
    };
    let Some(action) = &handler.action else {
        return token(output.map(|output| match (captures, &handler.captures[..]) {
            ([text], [(_, true)]) => quote_spanned!(at(handler.span)=> #runtime::__v3::optional_value(#text)?),
            ([text], _) => quote_spanned!(at(handler.span)=> #runtime::__v3::value::<#output, _, _>(#text)?),
            _ => quote_spanned!(at(handler.span)=> #runtime::__v3::value::<#output, _, _>(__lex.text())?),
        }));
    };
    let call = |output: &TokenStream| {
        let tokens = &action.tokens;
        let function = if action.fallible { quote!(fallible_action) } else { quote!(action) };
        quote_spanned!(at(action.span)=> #runtime::__v3::#function::<_, _, #output>(__lex, #tokens)?)
    };
    let result = match (handler.product, output) {
        (Product::Error, _) => {
            let value = if action.is_value { action.tokens.clone() } else { call(error) };
            quote!(::core::result::Result::Err(#runtime::ErrorKind::User(#value)))
        }
        (Product::Chosen, _) => {
            let chosen = call(&quote!(#option<Self>));
            quote!(let __chosen = #chosen; #ok(__chosen))
        }
        (_, Some(output)) => token(Some(call(output))),
        (_, None) => {
            let (run, token) = (call(&quote!(())), token(None));
            quote!(#run; #token)
        }
    };
    let bindings = bindings(handler, action, captures);
    quote!(#bindings #result)
}
