//! The tables and functions that find the end of a delimited token.

use super::constants::{capture_name, delimiter_name};
use super::data::Data;
use super::literals::{bound, number, option};
use lexgen_automata::captures::{Captures, Extraction, Search};
use lexgen_automata::grammar::{CloserPattern, Delimiter, Grammar, Part};
use lexgen_automata::plan::kind;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

pub(super) struct Closers<'a> {
    grammar: &'a Grammar,
    /// An entry for each delimiter.
    all: Vec<Closer<'a>>,
}

#[derive(Clone, Default)]
struct Closer<'a> {
    /// A rule that has this closer.
    rule: usize,
    /// The captures that the closer repeats, each with its index among those of the rule.
    repeated: Vec<(usize, &'a Extraction)>,
    /// The tables, if the closer is a pattern.
    search: Option<&'a Search>,
}

/// What the searches of one lexer need room for. The runtime's `scan/room.rs` has a type for each case.
#[derive(Clone, Copy, Default)]
pub(super) enum Room {
    #[default]
    Literals,
    /// The most captures of one closer, and the most readings of one capture.
    Captures([usize; 2]),
    /// The same, and then the most threads.
    Patterns([usize; 3]),
}

fn bytes(text: &[u8]) -> TokenStream {
    Literal::byte_string(text).into_token_stream()
}

impl Closer<'_> {
    /// The most readings that any of its captures has at once.
    fn readings(&self) -> usize {
        self.repeated
            .iter()
            .map(|(_, it)| if it.simple.is_some() { 1 } else { it.readings })
            .max()
            .unwrap_or(1)
    }

    /// The runtime's `CapturedCloser`.
    fn needle(&self, parts: &[Part], escape: Option<&[u8]>) -> TokenStream {
        let captures = self.repeated.iter().map(|&(index, extraction)| match extraction.simple {
            Some(bounds) => {
                let bounds = bounds.map(|it| bound(it, &quote!(rt)));
                quote!(Between(#(#bounds),*))
            }
            None => {
                let table = capture_name(self.rule, index);
                quote!(Searched(#table))
            }
        });
        let parts = parts.iter().map(|part| match part {
            Part::Literal(text) => {
                let text = bytes(text);
                quote!(Literal(#text))
            }
            Part::Capture(index) => {
                let index = number(self.repeated.partition_point(|it| it.0 < *index));
                quote!(Capture(#index))
            }
        });
        let escape = option(escape.map(bytes));
        quote! {
            rt::CapturedCloser {
                captures: &[#(rt::Location::#captures),*],
                parts: &[#(rt::Part::#parts),*],
                escape: #escape,
            }
        }
    }
}

impl<'a> Closers<'a> {
    pub fn new(grammar: &'a Grammar, captures: &'a [Captures]) -> Self {
        let mut all = vec![Closer::default(); grammar.delimiters.len()];
        for (rule, delimiter) in
            grammar.rules.iter().enumerate().filter_map(|(at, it)| Some((at, it.delimiter?)))
        {
            let Captures { extractions, search, .. } = &captures[rule];
            let repeated = grammar.delimiters[delimiter]
                .captures()
                .into_iter()
                .map(|it| (it, &extractions[it]));
            all[delimiter] = Closer { rule, repeated: repeated.collect(), search: search.as_ref() };
        }
        Self { grammar, all }
    }

    /// The rule and the index of each capture that a closer repeats.
    pub fn captures(&self) -> impl Iterator<Item = (usize, usize)> {
        self.all
            .iter()
            .flat_map(|closer| closer.repeated.iter().map(|(index, _)| (closer.rule, *index)))
    }

    pub fn room(&self) -> Room {
        let most =
            |measure: fn(&Closer<'_>) -> usize| self.all.iter().map(measure).max().unwrap_or(0);
        match [
            most(|it| it.repeated.len()),
            most(|it| it.readings()),
            most(|it| it.search.map_or(0, |it| it.threads)),
        ] {
            [0, _, 0] => Room::Literals,
            [captures, readings, 0] => Room::Captures([captures, readings]),
            sizes => Room::Patterns(sizes),
        }
    }

    /// Whether the search for a closer needs the offset `start` of the token.
    pub fn needs_start(&self, delimiter: usize) -> bool {
        !self.all[delimiter].repeated.is_empty()
    }

    /// An expression for the end of the token whose opener ends at `pos`, if that is certain. The closer is no pattern.
    pub fn search(&self, delimiter: usize) -> TokenStream {
        let (name, function) = (delimiter_name(delimiter), format_ident!("close_{delimiter}"));
        match self.needs_start(delimiter) {
            true => quote!(#function(bytes, start, pos)),
            false => quote!(#name.end(bytes, pos)),
        }
    }

    /// Each delimiter's entry in the automaton.
    pub fn entries(&self) -> impl Iterator<Item = TokenStream> {
        self.grammar.delimiters.iter().enumerate().map(|(index, delimiter)| {
            let (name, error) = (delimiter_name(index), number(kind(delimiter.unterminated)));
            match delimiter.unterminated {
                Some(_) => quote!(&rt::WithError(#name, #error)),
                None => quote!(#name),
            }
        })
    }

    /// The items for one delimiter. If its closer is a pattern, the automaton's choices have its guards at `guards`.
    pub fn items(&self, index: usize, guards: usize, data: &mut Data) -> TokenStream {
        let (delimiter, closer, name) =
            (&self.grammar.delimiters[index], &self.all[index], delimiter_name(index));
        if let Some((pattern, search)) = delimiter.pattern.as_ref().zip(closer.search) {
            let value = self.pattern(index, (pattern, search), guards, data);
            return quote!(pub(super) const #name: &rt::PatternCloser = &#value;);
        }
        if closer.repeated.is_empty() {
            let close: Vec<_> =
                delimiter.close.iter().filter_map(Part::literal).flatten().copied().collect();
            let escape = delimiter.escape.as_ref().or(delimiter.doubles.then_some(&close));
            let [open, escape] =
                [delimiter.open.as_ref(), escape].map(|it| option(it.map(|it| bytes(it))));
            let close = bytes(&close);
            return quote!(const #name: &rt::Delimiter = &rt::Delimiter { open: #open, close: #close, escape: #escape };);
        }
        let (function, value) = (
            format_ident!("close_{index}"),
            closer.needle(&delimiter.close, delimiter.escape.as_deref()),
        );
        let [count, readings] = [closer.repeated.len(), closer.readings()].map(number);
        // A function of its own, since the scanner may end the opener in several places.
        quote! {
            const #name: &rt::CapturedCloser = &#value;

            #[inline(never)]
            fn #function(bytes: &[u8], start: usize, pos: usize) -> ::core::option::Option<usize> {
                #name.end::<#count, #readings>(bytes, start, pos)
            }
        }
    }

    /// The runtime's `PatternCloser`.
    fn pattern(
        &self,
        index: usize,
        (pattern, search): (&CloserPattern, &Search),
        guards: usize,
        data: &mut Data,
    ) -> TokenStream {
        let Delimiter { open, close, escape, doubles, .. } = &self.grammar.delimiters[index];
        let [head, tail] = [&search.head, &search.tail].map(|part| {
            option(
                part.as_ref().map(|(dfa, alphabet)| data.helper(alphabet, dfa, self.grammar.text)),
            )
        });
        let [open, escape] =
            [(open, pattern.nocase.open), (escape, pattern.nocase.escape)].map(|(text, nocase)| {
                option(
                    text.as_deref()
                        .map(bytes)
                        .map(|text| quote!(rt::Literal { text: #text, nocase: #nocase })),
                )
            });
        let contexts = option(search.contexts.as_ref().map(|allowed| {
            let allowed = data.bytes(&allowed.iter().map(|&it| it.into()).collect::<Vec<_>>());
            quote!((MODES, #allowed))
        }));
        let idle = data
            .bytes(&(0..=255).map(|byte| search.idle.contains(byte).into()).collect::<Vec<_>>());
        let (needle, guards) = (self.all[index].needle(close, None), number(guards));
        let (nocase, or_eof) = (pattern.nocase.close, pattern.or_eof);
        quote! {
            rt::PatternCloser {
                head: #head,
                needle: #needle,
                nocase: #nocase,
                tail: #tail,
                or_eof: #or_eof,
                open: #open,
                escape: #escape,
                doubles: #doubles,
                contexts: #contexts,
                guards: #guards,
                idle: #idle,
            }
        }
    }
}
