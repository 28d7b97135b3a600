//! From a match's kind to its token: values, captures, transitions and actions.

use super::literals::number;
use super::names::Names;
use crate::grammar::Transition;
use crate::lower::{Handler, Plain, Product, Variant, WrittenRule};
use crate::syntax::{Action, flatten};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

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
            let result = with_origin(result, &names.interface.rules[handler.rule]);
            quote!(#kind => { #transition #confine #result })
        });
    quote!(match __kind { #(#arms)* _ => ::core::result::Result::Ok(::core::option::Option::None) })
}

/// rustc cannot point into an included file, but it does name the macro that an error comes from. So the
/// code of an included rule goes in a macro with a name such as `src_common_rules_line_3`.
fn with_origin(code: TokenStream, rule: &WrittenRule) -> TokenStream {
    // The macro would take a `$` in an action for its own.
    let is_dollar = |(token, _)| matches!(token, TokenTree::Punct(mark) if mark.as_char() == '$');
    let Some((file, line)) = rule.origin.as_ref().filter(|_| !flatten(code.clone()).any(is_dollar))
    else {
        return code;
    };
    let words = file.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = format_ident!("included_from_{}_line_{line}", words.collect::<Vec<_>>().join("_"));
    quote!(macro_rules! #name { () => {{ #code }} } #name!())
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

/// Requires that the action of a variant with no value gives `()`. rustc's own advice would be to drop
/// the action's value, so the check is a trait whose message names the variant with a type.
fn no_value(
    call: &TokenStream,
    variant: &Variant,
    action: &Action,
    runtime: &TokenStream,
) -> TokenStream {
    let mut name = variant.name.clone();
    name.set_span(at(action.span));
    let text = name.to_string();
    let is_usual = text.starts_with(char::is_uppercase)
        && !text.contains('_')
        && (text.len() < 3 || text.contains(char::is_lowercase));
    let lints = (!is_usual).then(|| {
        quote!(#[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "the variant has this name")])
    });
    quote_spanned! {at(action.span)=>
        let __outcome = #runtime::__v3::Outcome(#call);
        {
            #lints
            struct #name;
            __outcome.of(#name);
        }
    }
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
            let run = match variant {
                Some(variant) => no_value(&call(&quote!(_)), variant, action, runtime),
                None => [call(&quote!(())), quote!(;)].into_iter().collect(),
            };
            [run, token(None)].into_iter().collect()
        }
    };
    let bindings = bindings(handler, action, captures);
    quote!(#bindings #result)
}
