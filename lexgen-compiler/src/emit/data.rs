//! The runtime's forms of tables, as expressions whose long data lies in statics.

use super::constants::{blocks_name, keywords_name, lengths_name};
use super::literals::{number, option};
use lexgen_automata::automata::{alphabet::Alphabet, dfa::Dfa};
use lexgen_automata::plan::{ModePlan, blocks::Blocks, perfect_hash::KeywordTable};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

const PAGE: usize = 64;

/// Pages cover the Basic Multilingual Plane. The rest is sparse and rare, and is searched.
const PAGED: usize = 0x1_0000;

/// Up to this many ranges, a search is as quick as pages, and far smaller.
const FEW_RANGES: usize = 8;

/// Data up to this long stays in its constant.
const SHORT: usize = 16;

pub(super) fn keywords_of(plan: &ModePlan) -> TokenStream {
    option(plan.keywords.map(keywords_name).map(|name| quote!(#name)))
}

/// The statics that hold the long data, with one static for each distinct run of bytes.
#[derive(Default)]
pub(super) struct Data {
    pub items: TokenStream,
    names: HashMap<Vec<u8>, Ident>,
}

impl Data {
    pub fn bytes(&mut self, bytes: &[u8]) -> TokenStream {
        let (literal, len) = (|| Literal::byte_string(bytes), number(bytes.len()));
        if bytes.len() <= SHORT {
            return proc_macro2::TokenTree::from(literal()).into();
        }
        let fresh = format_ident!("DATA_{}", self.names.len());
        let name = self.names.entry(bytes.into()).or_insert_with(|| {
            let literal = literal();
            self.items.extend(quote!(static #fresh: [u8; #len] = *#literal;));
            fresh
        });
        quote!(&#name)
    }

    /// The runtime's `Table`, as narrow as the values allow.
    pub fn table(&mut self, values: impl IntoIterator<Item = usize>) -> TokenStream {
        let values: Vec<_> = values.into_iter().collect();
        let width = match values.iter().max() {
            None | Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            Some(_) => 4,
        };
        let mut bytes = Vec::with_capacity(values.len() * width);
        values.iter().for_each(|value| bytes.extend_from_slice(&value.to_le_bytes()[..width]));
        let (width, bytes) = (number(width), self.bytes(&bytes));
        quote!(rt::Table(#width, #bytes))
    }

    pub fn classes(&mut self, alphabet: &Alphabet, text: bool) -> TokenStream {
        let runs = || alphabet.runs().map(|(a, b, class)| (a as usize, b as usize, class));
        let whole = if text { 0x80 } else { 0x100 };
        let paged =
            if runs().filter(|run| run.1 >= whole).count() > FEW_RANGES { PAGED } else { 0 };
        let mut flat = Vec::with_capacity(paged);
        for (_, last, class) in runs().take_while(|run| run.0 < paged) {
            flat.resize(paged.min(last + 1), class);
        }
        let (mut numbers, mut pages) = (HashMap::new(), Vec::new());
        let number_page = |page| {
            *numbers.entry(page).or_insert_with(|| {
                pages.extend_from_slice(page);
                pages.len() / PAGE - 1
            })
        };
        let page_of: Vec<_> = flat.chunks(PAGE).map(number_page).collect();
        let searched = runs().filter(|run| run.1 >= paged.max(whole));
        let (starts, classes): (Vec<_>, Vec<_>) =
            searched.map(|(first, _, class)| (first, class)).unzip();
        let bytes: Vec<_> = (0..whole as u32).map(|byte| alphabet.class(byte)).collect();
        let [bytes, page_of, pages, starts, classes] =
            [bytes, page_of, pages, starts, classes].map(|it| self.table(it));
        quote! {
            &rt::Classes {
                text: #text,
                bytes: #bytes,
                page_of: #page_of,
                pages: #pages,
                range_starts: #starts,
                range_classes: #classes,
            }
        }
    }

    /// An automaton beside the main one.
    pub fn helper(&mut self, alphabet: &Alphabet, dfa: &Dfa, text: bool) -> TokenStream {
        let (classes, class_count) = (self.classes(alphabet, text), number(alphabet.count));
        let [transitions, labels] = [&dfa.transitions, &dfa.labels]
            .map(|all| self.table(all.iter().map(|&it| it as usize)));
        quote!(&rt::Helper { classes: #classes, class_count: #class_count, transitions: #transitions, labels: #labels })
    }

    pub fn keywords(&mut self, index: usize, keywords: &KeywordTable) -> TokenStream {
        let (name, hash) = (keywords_name(index), keywords.hash);
        let [multiplier, second_multiplier] = [hash.multiplier, hash.second_multiplier].map(number);
        let [slot_bits, bucket_bits] = [hash.slot_bits, hash.bucket_bits].map(number);
        let [keys, folds] = [&keywords.keys, &keywords.folds].map(|it| self.bytes(it));
        let [displacements, kinds] =
            [&keywords.displacements, &keywords.kinds].map(|it| self.table(it.clone()));
        let (lengths_name, lengths) =
            (lengths_name(&name), self.by_byte(keywords.lengths.iter().copied()));
        let long = keywords.long.iter().map(|(text, nocase, kind)| {
            let (text, kind) = (Literal::byte_string(text), number(*kind));
            quote!(rt::LongKeyword { text: #text, nocase: #nocase, kind: #kind })
        });
        quote! {
            const #lengths_name: rt::ByByte = #lengths;
            const #name: &rt::Keywords = &rt::Keywords {
                multiplier: #multiplier,
                second_multiplier: #second_multiplier,
                slot_bits: #slot_bits,
                bucket_bits: #bucket_bits,
                displacements: #displacements,
                keys: #keys,
                folds: #folds,
                kinds: #kinds,
                long: &[#(#long),*],
            };
        }
    }

    /// For each byte, a number of 16 bits.
    pub fn by_byte(&mut self, values: impl IntoIterator<Item = u16>) -> TokenStream {
        let bytes = self.bytes(&values.into_iter().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        quote!(rt::ByByte((#bytes).as_chunks().0))
    }

    pub fn blocks(
        &mut self,
        mode: usize,
        plan: &ModePlan,
        blocks: &Blocks,
        lengths: &[u16],
    ) -> TokenStream {
        let Blocks { skips_spaces, mid_line, .. } = blocks;
        let (name, keywords) = (blocks_name(mode), keywords_of(plan));
        let entry =
            |byte: usize| [blocks.first[byte].0, blocks.first[byte].1, blocks.after[byte], 0];
        let entries = (0..256).flat_map(entry).flat_map(u16::to_le_bytes);
        let lengths =
            (0..=255).map(|byte| blocks.lengths(byte, lengths)).flat_map(u64::to_le_bytes);
        let entries = self.bytes(&entries.chain(lengths).collect::<Vec<_>>());
        let tests = option(plan.tests.map(number).map(|tests| quote!(#tests)));
        quote! {
            const #name: &rt::Blocks = &rt::Blocks {
                entries: (#entries).as_chunks().0,
                keywords: #keywords,
                skips_spaces: #skips_spaces,
                mid_line: #mid_line,
                tests: #tests,
            };
        }
    }
}
