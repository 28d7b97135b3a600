//! From a match's kind to its token: values, captures, transitions and actions.

use super::names::{Names, at, field_variables};
use super::{captures::variable, values};
use crate::emit::literals::number;
use crate::lower::{Handler, Product, Used, Variant};
use crate::shared::plain::Plain;
use crate::warnings::WrittenRule;
use lexgen_automata::grammar::Transition;
use lexgen_syntax::{Action, flatten, is_punct};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// The body of `Scan::plain`.
pub(super) fn plain(Names { interface, runtime, .. }: &Names<'_>) -> TokenStream {
    let kinds = interface.handlers.iter().map_while(|it| interface.plain_variant(it));
    let kinds: Vec<_> = kinds.map(|(plain, variant)| (plain, &variant.name)).collect();
    crate::emit::plain::token(&interface.name, &kinds, interface.text, runtime)
}

/// A closure of at most this many tokens is cheap to copy into every caller of `next`.
const SHORT_CLOSURE: usize = 40;

/// The body of `Scan::act`. `captures` gives the statements that find a handler's captures. The runtime handles the
/// kind `inlined` within the callers of `next`.
pub(super) fn act(
    names: &Names<'_>,
    inlined: Option<u16>,
    captures: impl Fn(&Handler) -> TokenStream,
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
            let confine = handler.is_local.then(|| quote!(#runtime::__v4::confine(__lex);));
            let result = result(names, handler, inlined.map(usize::from) == Some(kind));
            let (kind, captures) = (number(kind), captures(handler));
            let result = with_origin(result, &names.interface.written.rules[handler.rule]);
            quote!(#kind => { #captures #transition #confine #result })
        });
    quote!(match __kind { #(#arms)* _ => ::core::result::Result::Ok(::core::option::Option::None) })
}

/// rustc cannot point into an included file, but it does name the macro that an error comes from. So the
/// code of an included rule goes in a macro with a name such as `src_common_rules_line_3`.
fn with_origin(code: TokenStream, rule: &WrittenRule) -> TokenStream {
    // The macro would take a `$` in an action for its own.
    let is_dollar = |(token, _)| is_punct(Some(&token), '$');
    let Some((file, line)) = rule.origin.as_ref().filter(|_| !flatten(code.clone()).any(is_dollar))
    else {
        return code;
    };
    let words = file.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = format_ident!("included_from_{}_line_{line}", words.collect::<Vec<_>>().join("_"));
    quote!(macro_rules! #name { () => {{ #code }} } #name!())
}

/// Makes each capture a variable, with the hygiene of the action that names it. Each variable is used once here,
/// since a pattern may serve several rules that need different captures.
fn bindings(names: &Names<'_>, handler: &Handler, action: &Action) -> TokenStream {
    let bind = |used @ Used { name, .. }: &Used| {
        let value = variable(used);
        let variable = action.words().find(|word| word == name).or_else(|| {
            let mut variable: syn::Ident = syn::parse_str(name).ok()?;
            variable.set_span(action.span);
            Some(variable)
        })?;
        let variable = (names.written)(variable.into_token_stream());
        Some(quote!(let #variable = #value; let _ = &#variable;))
    };
    handler.captures.iter().filter_map(bind).collect()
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
    quote_spanned! {at(action.span)=>
        let __outcome = #runtime::__v4::Outcome(#call);
        {
            struct #name;
            __outcome.of(#name);
        }
    }
}

/// Asks for a short closure to be inlined. A call would make the lexer build the whole `Context` in memory.
fn inlining(action: &Action) -> Option<TokenStream> {
    // A closure from another macro's fragment is in parentheses, which take no such attribute.
    let is_bare = is_punct(action.tokens.clone().into_iter().next().as_ref(), '|');
    let is_short = flatten(action.tokens.clone()).nth(SHORT_CLOSURE).is_none();
    (is_bare && is_short).then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]))
}

fn result(names: &Names<'_>, handler: &Handler, is_inlined: bool) -> TokenStream {
    let Names { interface, runtime, error, .. } = names;
    let (ok, option) = (quote!(::core::result::Result::Ok), quote!(::core::option::Option));
    let variant = match handler.product {
        Product::Token(variant) => Some(&interface.variants[variant]),
        _ => None,
    };
    let token = |values: &[TokenStream]| {
        let token = variant.map(|variant| names.token(variant, values));
        let token = token.map_or(quote!(None), |token| quote!(Some(#token)));
        quote!(#ok(#option::#token))
    };
    let Some(action) = &handler.action else {
        let check = variant.and_then(|it| values::check(it, handler, runtime));
        let token =
            token(&variant.map(|it| values::conversions(it, handler, runtime)).unwrap_or_default());
        return quote!(#check #token);
    };
    let call = |output: &TokenStream| {
        let tokens = (names.written)(action.tokens.clone());
        let inline = inlining(action).filter(|_| is_inlined);
        let function = if action.fallible { quote!(fallible_action) } else { quote!(action) };
        quote_spanned!(at(action.span)=> #runtime::__v4::#function::<_, _, #output>(__lex, #inline #tokens)?)
    };
    let result = match (handler.product, variant) {
        (Product::Error, _) => {
            let value =
                if action.is_value { (names.written)(action.tokens.clone()) } else { call(error) };
            quote!(::core::result::Result::Err(#runtime::ErrorKind::User(#value)))
        }
        (Product::Chosen, _) => {
            let chosen = call(&quote!(#option<Self>));
            quote!(let __chosen = #chosen; #ok(__chosen))
        }
        (_, None) => [call(&quote!(())), quote!(;), token(&[])].into_iter().collect(),
        (_, Some(variant)) => match &variant.fields[..] {
            [] => [no_value(&call(&quote!(_)), variant, action, runtime), token(&[])]
                .into_iter()
                .collect(),
            [only] => token(&[call(&only.ty)]),
            _ => {
                let (types, fields) = (variant.types(), field_variables(variant));
                let (tuple, token) = (call(&quote!((#(#types),*))), names.token(variant, &fields));
                quote!(let (#(#fields),*) = #tuple; #ok(#option::Some(#token)))
            }
        },
    };
    let bindings = bindings(names, handler, action);
    quote!(#bindings #result)
}
