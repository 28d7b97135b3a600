//! The code that finds a match's captures.

use super::literals::number;
use super::tables::{capture_name, opener_name};
use crate::captures::{Bound, Captures, Extraction, Opener};
use crate::grammar::{Grammar, Part};
use crate::lower::{Handler, Used};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The variable that holds a capture.
pub(super) fn variable(Used { index, .. }: &Used) -> Ident {
    index.map_or_else(|| format_ident!("__body"), numbered)
}

fn numbered(index: usize) -> Ident {
    format_ident!("__capture_{index}")
}

/// The indices of the captures that a handler has to find. The body ends where the closer begins, so it
/// needs the closer's captures too.
pub(super) fn needed(handler: &Handler, grammar: &Grammar) -> Vec<usize> {
    let mut indices: Vec<_> = handler.captures.iter().filter_map(|it| it.index).collect();
    let delimiter = grammar.rules[handler.rule].delimiter.filter(|_| uses_body(handler));
    indices.extend(delimiter.into_iter().flat_map(|it| grammar.delimiters[it].captures()));
    indices.sort_unstable();
    indices.dedup();
    indices
}

fn uses_body(handler: &Handler) -> bool {
    handler.captures.iter().any(|it| it.index.is_none())
}

/// Statements that define the `variable` of each capture that a handler uses.
pub(super) fn definitions(
    handler: &Handler,
    grammar: &Grammar,
    Captures { extractions, opener }: &Captures,
    runtime: &TokenStream,
) -> TokenStream {
    if handler.captures.is_empty() {
        return TokenStream::new();
    }
    let (rule, rt) = (&grammar.rules[handler.rule], quote!(#runtime::__v3));
    let part =
        |from, to| quote!(#rt::fixed_capture(__lex.text(), #rt::Bound::#from, #rt::Bound::#to));
    let mut code = match opener {
        None => TokenStream::new(),
        Some(Opener::Fixed(len)) => {
            let len = number(*len);
            quote!(let __opener: ::core::primitive::usize = #len;)
        }
        Some(Opener::Varying(..)) => {
            let table = opener_name(handler.rule);
            quote!(let __opener = #rt::opener_len(__lexgen::#table, __lex);)
        }
    };
    let bound = |bound: Bound| match (bound, opener) {
        (Bound::Start(bytes), _) => with_number("Start", bytes),
        (Bound::End(bytes), None) => with_number("End", bytes),
        (Bound::End(0), Some(_)) => quote!(Start(__opener)),
        (Bound::End(bytes), Some(_)) => {
            let bytes = number(bytes);
            quote!(Start(__opener - #bytes))
        }
    };
    for index in needed(handler, grammar) {
        let (Extraction { fixed, readings, .. }, name) = (&extractions[index], numbered(index));
        let value = fixed.map(|[from, to]| part(bound(from), bound(to))).unwrap_or_else(|| {
            let whole = opener.as_ref().map(|_| part(quote!(Start(0)), quote!(Start(__opener))));
            let text = whole.unwrap_or(quote!(__lex.text()));
            let (table, readings) = (capture_name(handler.rule, index), number(*readings));
            let always = (!rule.captures[index].is_optional).then(|| quote!(.unwrap_or_default()));
            quote!(#rt::capture::<#readings, _>(__lexgen::#table, #text) #always)
        });
        code.extend(quote!(let #name = #value;));
    }
    if let Some(delimiter) = rule.delimiter.filter(|_| uses_body(handler)) {
        let lengths = grammar.delimiters[delimiter].close.iter().map(|part| match part {
            Part::Literal(text) => proc_macro2::TokenTree::from(number(text.len())).into(),
            Part::Capture(index) => {
                let (name, is_optional) = (numbered(*index), rule.captures[*index].is_optional);
                let text = is_optional.then(|| quote!(.unwrap_or_default()));
                quote!(#name #text.len())
            }
        });
        let body = part(quote!(Start(__opener)), quote!(End(#(#lengths)+*)));
        code.extend(quote!(let __body = #body;));
    }
    code
}

/// `Start(bytes)` or `End(bytes)`.
pub(super) fn with_number(end: &str, bytes: usize) -> TokenStream {
    let (end, bytes) = (format_ident!("{end}"), number(bytes));
    quote!(#end(#bytes))
}

/// Definitions of the right types, for a lexer that never runs.
pub(super) fn placeholders(handler: &Handler) -> TokenStream {
    let define = |used: &Used| {
        let (name, some) =
            (variable(used), used.is_optional.then(|| quote!(::core::option::Option::Some)));
        quote!(let #name = #some(__lex.text());)
    };
    handler.captures.iter().map(define).collect()
}
