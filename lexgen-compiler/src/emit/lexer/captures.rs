//! The code that finds a match's captures.

use crate::emit::constants::{capture_name, delimiter_name, opener_name};
use crate::emit::literals::{bound, number};
use crate::emit::tables::Wanted;
use crate::lower::{Handler, Used};
use lexgen_automata::captures::{Captures, Extraction, Opener};
use lexgen_automata::grammar::{Delimiter, Grammar, Part};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// The variable that holds a capture.
pub(super) fn variable(Used { index, .. }: &Used) -> Ident {
    index.map_or_else(|| format_ident!("__body"), numbered)
}

fn numbered(index: usize) -> Ident {
    format_ident!("__capture_{index}")
}

/// The indices of the captures that a handler has to find. The body ends where the closer begins, so it
/// needs the closer's captures too.
fn needed(handler: &Handler, grammar: &Grammar) -> Vec<usize> {
    let mut indices: Vec<_> = handler.captures.iter().filter_map(|it| it.index).collect();
    let delimiter = grammar.rules[handler.rule].delimiter.filter(|_| uses_body(handler));
    let delimiter = delimiter.map(|it| &grammar.delimiters[it]).filter(|it| it.pattern.is_none());
    indices.extend(delimiter.into_iter().flat_map(Delimiter::captures));
    indices.sort_unstable();
    indices.dedup();
    indices
}

/// The tables that the handlers need in order to find their captures.
pub(super) fn wanted(handlers: &[Handler], grammar: &Grammar) -> Wanted {
    let mut wanted = Wanted::default();
    for handler in handlers.iter().filter(|it| !it.captures.is_empty()) {
        wanted.openers.push(handler.rule);
        for index in needed(handler, grammar) {
            wanted.captures.push((handler.rule, index));
        }
    }
    wanted.openers.sort_unstable();
    wanted.openers.dedup();
    wanted
}

fn uses_body(handler: &Handler) -> bool {
    handler.captures.iter().any(|it| it.index.is_none())
}

/// Statements that define the `variable` of each capture that a handler uses.
pub(super) fn definitions(
    handler: &Handler,
    grammar: &Grammar,
    Captures { extractions, opener, search }: &Captures,
    runtime: &TokenStream,
) -> TokenStream {
    if handler.captures.is_empty() {
        return TokenStream::new();
    }
    let (rule, rt) = (&grammar.rules[handler.rule], quote!(#runtime::__v4));
    let mut code = quote!(let __text = (*__lex).text(););
    code.extend(opener.as_ref().map(|opener| {
        let len = match opener {
            Opener::Fixed(len) => number(*len).into_token_stream(),
            Opener::LastAt(last) => {
                let last = bound(*last, &rt);
                quote!(#rt::locate(__text, #last) + 1)
            }
            Opener::Varying(..) => {
                let table = opener_name(handler.rule);
                quote!(#rt::opener_len(__lexgen::#table, __lex))
            }
        };
        quote!(let __opener: ::core::primitive::usize = #len;)
    }));
    for index in needed(handler, grammar) {
        let (Extraction { simple, readings, .. }, name) = (&extractions[index], numbered(index));
        let value = match (simple.map(|bounds| bounds.map(|it| bound(it, &rt))), opener) {
            (Some([from, to]), None) => quote!(#rt::fixed_capture(__text, #from, #to)),
            (Some([from, to]), Some(_)) => {
                quote!(#rt::opener_capture(__text, __opener, #from, #to))
            }
            (None, _) => {
                let whole = quote!(#rt::fixed_capture(__text, #rt::Bound::Start(0), #rt::Bound::Start(__opener)));
                let text = if opener.is_some() { whole } else { quote!(__text) };
                let (table, readings) = (capture_name(handler.rule, index), number(*readings));
                let always =
                    (!rule.captures[index].is_optional).then(|| quote!(.unwrap_or_default()));
                quote!(#rt::capture::<#readings, _>(__lexgen::#table, #text) #always)
            }
        };
        code.extend(quote!(let #name = #value;));
    }
    if let Some(delimiter) = rule.delimiter.filter(|_| uses_body(handler)) {
        let lengths = grammar.delimiters[delimiter].close.iter().map(|part| match part {
            Part::Literal(text) => number(text.len()).into_token_stream(),
            Part::Capture(index) => {
                let (name, is_optional) = (numbered(*index), rule.captures[*index].is_optional);
                let text = is_optional.then(|| quote!(.unwrap_or_default()));
                quote!(#name #text.len())
            }
        });
        let closer = delimiter_name(delimiter);
        let to = match search {
            Some(_) => quote!(Start(#rt::closer_start(__lexgen::#closer, __opener, __lex))),
            None => quote!(End(#(#lengths)+*)),
        };
        code.extend(quote!(let __body = #rt::fixed_capture(__text, #rt::Bound::Start(__opener), #rt::Bound::#to);));
    }
    code
}

/// Definitions of the right types, for a lexer that never runs.
pub(super) fn placeholders(handler: &Handler) -> TokenStream {
    let define = |used: &Used| {
        let (name, some) =
            (variable(used), used.is_optional.then(|| quote!(::core::option::Option::Some)));
        quote!(let #name = #some((*__lex).text());)
    };
    handler.captures.iter().map(define).collect()
}
