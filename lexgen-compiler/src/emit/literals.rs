//! Numbers and byte tests as tokens.

use lexgen_automata::byte_set::{ByteSet, Comparison, VectorTest};
use lexgen_automata::captures::Bound;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

pub(super) fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(::core::option::Option::None), |value| quote!(Some(#value)))
}

/// A pattern for the bytes of a set, which is not empty.
pub(super) fn byte_pattern(set: ByteSet) -> TokenStream {
    let ranges = set.ranges().into_iter().map(|(low, high)| {
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}

/// Like `byte_pattern`, but each ASCII byte stands by itself and not in a range.
pub(super) fn byte_list(set: ByteSet) -> TokenStream {
    let ascii =
        (set & ByteSet::ASCII).iter().map(Literal::byte_character).map(|byte| quote!(#byte));
    let others = Some(set & !ByteSet::ASCII).filter(|set| !set.is_empty()).map(byte_pattern);
    let all = ascii.chain(others);
    quote!(#(#all)|*)
}

/// An expression that tests the vector of some name.
pub(super) fn vector_test(name: &str, test: &VectorTest) -> TokenStream {
    let v = format_ident!("{name}");
    let comparisons = test.comparisons.iter().map(|&Comparison { low, high, either_case }| {
        let bytes = if either_case { quote!(#v.lower()) } else { quote!(#v) };
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { quote!(#bytes.is(#first)) } else { quote!(#bytes.within(#first, #last)) }
    });
    let any = match test.comparisons.len() {
        0 => quote!(#v.is(0) & #v.is(1)),
        _ => quote!(#(#comparisons)|*),
    };
    match (test.negated, test.comparisons.len()) {
        (false, _) => any,
        (true, 1) => quote!(!#any),
        (true, _) => quote!(!(#any)),
    }
}

/// The runtime's `Bound`, whose module has the path `rt`.
pub(super) fn bound(Bound { is_from_end, distance, run }: Bound, rt: &TokenStream) -> TokenStream {
    let (end, distance) = (if is_from_end { "End" } else { "Start" }, number(distance));
    let name = format_ident!("{end}{}", if run.is_some() { "Run" } else { "" });
    let run =
        run.iter().map(|set| Literal::byte_string(set.0.map(u64::to_le_bytes).as_flattened()));
    quote!(#rt::Bound::#name(#distance #(, #run)*))
}
