//! The tables and functions that find the end of a delimited token.

use super::constants::{capture_name, delimiter_name};
use super::literals::{bound, number, option};
use lexgen_automata::captures::{Captures, Extraction};
use lexgen_automata::grammar::{Delimiter, Grammar, Part};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

pub(super) struct Closers<'a> {
    grammar: &'a Grammar,
    /// For each delimiter whose closer repeats captures: a rule with that delimiter, and the repeated captures.
    repeated: Vec<Option<(usize, Vec<Repeated<'a>>)>>,
}

/// A capture, with its index among those of its rule.
type Repeated<'a> = (usize, &'a Extraction);

fn bytes(text: &[u8]) -> TokenStream {
    Literal::byte_string(text).into_token_stream()
}

/// The most readings that any of some captures has at once.
fn readings<'e>(captures: impl Iterator<Item = &'e Repeated<'e>>) -> usize {
    captures.map(|(_, it)| if it.simple.is_some() { 1 } else { it.readings }).max().unwrap_or(1)
}

impl<'a> Closers<'a> {
    pub fn new(grammar: &'a Grammar, captures: &'a [Captures]) -> Self {
        let mut repeated = vec![None; grammar.delimiters.len()];
        for (index, rule) in grammar.rules.iter().enumerate() {
            let Some(delimiter) = rule.delimiter else { continue };
            let used = grammar.delimiters[delimiter].captures().into_iter();
            let used: Vec<_> = used.map(|it| (it, &captures[index].extractions[it])).collect();
            repeated[delimiter] = (!used.is_empty()).then_some((index, used));
        }
        Self { grammar, repeated }
    }

    /// The rule and the index of each capture that a closer repeats.
    pub fn captures(&self) -> impl Iterator<Item = (usize, usize)> {
        let rules = self.repeated.iter().flatten();
        rules.flat_map(|(rule, used)| used.iter().map(|(index, _)| (*rule, *index)))
    }

    /// If any closer repeats a capture: the most captures of one closer, and the most readings of one capture.
    pub fn room(&self) -> Option<[usize; 2]> {
        let all = || self.repeated.iter().flatten().map(|(_, used)| used);
        Some([all().map(Vec::len).max()?, readings(all().flatten())])
    }

    /// Whether the search for a closer needs the offset `start` of the token.
    pub fn needs_start(&self, delimiter: usize) -> bool {
        self.repeated[delimiter].is_some()
    }

    /// An expression for the end of the token whose opener ends at `pos`, if that is certain.
    pub fn search(&self, delimiter: usize) -> TokenStream {
        let (name, function) = (delimiter_name(delimiter), format_ident!("close_{delimiter}"));
        match self.needs_start(delimiter) {
            true => quote!(#function(bytes, start, pos)),
            false => quote!(#name.end(bytes, pos)),
        }
    }

    pub fn items(&self) -> TokenStream {
        self.grammar.delimiters.iter().enumerate().map(|(index, it)| self.item(index, it)).collect()
    }

    fn item(&self, index: usize, Delimiter { open, close, escape, .. }: &Delimiter) -> TokenStream {
        let (name, escape) = (delimiter_name(index), option(escape.as_deref().map(bytes)));
        let Some((rule, used)) = &self.repeated[index] else {
            let open = option(open.as_deref().map(bytes));
            let close = close.iter().filter_map(Part::literal).map(bytes);
            return quote!(const #name: &rt::Delimiter = &rt::Delimiter { open: #open, close: #(#close)*, escape: #escape };);
        };
        let captures = used.iter().map(|&(index, extraction)| match extraction.simple {
            Some(bounds) => {
                let bounds = bounds.map(|it| bound(it, &quote!(rt)));
                quote!(Between(#(#bounds),*))
            }
            None => {
                let table = capture_name(*rule, index);
                quote!(Searched(#table))
            }
        });
        let parts = close.iter().map(|part| match part {
            Part::Literal(text) => {
                let text = bytes(text);
                quote!(Literal(#text))
            }
            Part::Capture(index) => {
                let index = number(used.partition_point(|it| it.0 < *index));
                quote!(Capture(#index))
            }
        });
        let function = format_ident!("close_{index}");
        let [count, readings] = [used.len(), readings(used.iter())].map(number);
        // A function of its own, since the scanner may end the opener in several places.
        quote! {
            const #name: &rt::CapturedCloser = &rt::CapturedCloser {
                captures: &[#(rt::Location::#captures),*],
                parts: &[#(rt::Part::#parts),*],
                escape: #escape,
            };

            #[inline(never)]
            fn #function(bytes: &[u8], start: usize, pos: usize) -> ::core::option::Option<usize> {
                #name.end::<#count, #readings>(bytes, start, pos)
            }
        }
    }
}
