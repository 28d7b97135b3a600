//! The statics that the runtime reads. Its `engine/automaton.rs` describes their formats.

use super::literals::{number, option, table};
use crate::automata::dfa::DEAD;
use crate::grammar::{Delimiter, Grammar};
use crate::machine::Machine;
use crate::plan::{NONE, Plan, blocks::Blocks, kind, perfect_hash::KeywordTable};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeMap;

const PAGE: usize = 64;

/// Pages cover the Basic Multilingual Plane. The rest is sparse and rare, and is searched.
const PAGED: usize = 0x1_0000;

/// Up to this many ranges, a search is as quick as pages, and far smaller.
const FEW_RANGES: usize = 8;

pub(super) struct Tables<'a> {
    grammar: &'a Grammar,
    machine: &'a Machine,
    plan: &'a Plan,
    choices: Vec<usize>,
    /// Where each list begins in `choices`.
    pub list_offsets: Vec<usize>,
}

pub(super) fn delimiter_name(index: usize) -> Ident {
    format_ident!("DELIMITER_{index}")
}

pub(super) fn blocks_name(mode: usize) -> Ident {
    format_ident!("BLOCKS_{mode}")
}

fn keywords_name(mode: usize) -> Ident {
    format_ident!("KEYWORDS_{mode}")
}

impl<'a> Tables<'a> {
    pub fn new(grammar: &'a Grammar, machine: &'a Machine, plan: &'a Plan) -> Self {
        let (mut choices, mut list_offsets) = (Vec::new(), Vec::new());
        for list in &machine.lists {
            list_offsets.push(choices.len());
            for choice in list {
                let delimiter = choice.delimiter.map_or(0, |index| index + 1);
                choices.extend([kind(choice.effect).into(), delimiter, choice.guards.len()]);
                choices.extend(choice.guards.iter().map(|guard| {
                    machine.lookahead_starts[guard.lookahead] as usize * 2
                        + usize::from(guard.negated)
                }));
            }
            if list.last().is_none_or(|choice| !choice.guards.is_empty()) {
                choices.extend([NONE.into(), 0, 0]);
            }
        }
        Self { grammar, machine, plan, choices, list_offsets }
    }

    /// An expression for a mode's keywords, if it has any.
    pub fn keywords_of(&self, mode: usize) -> TokenStream {
        let name = keywords_name(mode);
        option(self.plan.modes[mode].keywords.as_ref().map(|_| quote!(&#name)))
    }

    pub fn statics(&self) -> TokenStream {
        let mut statics = self.automaton();
        statics.extend(self.classes());
        statics.extend(self.grammar.delimiters.iter().enumerate().map(delimiter));
        for (mode, plan) in self.plan.modes.iter().enumerate() {
            statics.extend(plan.keywords.as_ref().map(|table| keywords(mode, table)));
            statics.extend(plan.blocks.as_ref().map(|proof| blocks(mode, proof)));
        }
        statics
    }

    fn automaton(&self) -> TokenStream {
        let Machine { dfa, alphabet, .. } = self.machine;
        let info = |state: u32| {
            let is_final = dfa.row(state).iter().all(|&next| next == DEAD);
            self.list_offsets[dfa.label(state) as usize] * 4
                + usize::from(self.machine.always_accepts(state)) * 2
                + usize::from(is_final)
        };
        let states = table(&(0..dfa.state_count() as u32).map(info).collect::<Vec<_>>());
        let transitions = table(&dfa.transitions.iter().map(|&it| it as usize).collect::<Vec<_>>());
        let choices = table(&self.choices);
        let flags = self.grammar.effects.iter().map(|effect| {
            u8::from(effect.skips)
                | u8::from(effect.redirects) << 1
                | u8::from(effect.reads_ahead) << 2
        });
        let kinds = Literal::byte_string(&flags.collect::<Vec<_>>());
        let delimiters = (0..self.grammar.delimiters.len()).map(delimiter_name);
        let modes = self.plan.modes.iter().enumerate().map(|(mode, plan)| {
            let starts = self.machine.starts[mode].map(number);
            let has_eof = dfa.next(self.machine.starts[mode][2], alphabet.eof()) != DEAD;
            let input_start_bytes = plan.input_start_bytes.0.map(number);
            let (keywords, blocks) = (self.keywords_of(mode), blocks_name(mode));
            let blocks = option(plan.blocks.as_ref().map(|_| quote!(&#blocks)));
            quote!(rt::ModeTables {
                starts: [#(#starts),*],
                input_start_bytes: [#(#input_start_bytes),*],
                has_eof: #has_eof,
                keywords: #keywords,
                blocks: #blocks,
            })
        });
        let (class_count, lookahead) = (number(alphabet.count), number(self.plan.lookahead));
        quote! {
            pub(super) static AUTOMATON: rt::Automaton = rt::Automaton {
                classes: &CLASSES,
                class_count: #class_count,
                transitions: #transitions,
                states: #states,
                choices: #choices,
                kinds: #kinds,
                delimiters: &[#(&#delimiters),*],
                modes: &[#(#modes),*],
                lookahead: #lookahead,
            };
        }
    }

    fn classes(&self) -> TokenStream {
        let runs =
            || self.machine.alphabet.runs().map(|(a, b, class)| (a as usize, b as usize, class));
        let whole = self.plan.byte_classes.len();
        let paged =
            if runs().filter(|run| run.1 >= whole).count() > FEW_RANGES { PAGED } else { 0 };
        let mut flat = Vec::with_capacity(paged);
        for (_, last, class) in runs().take_while(|run| run.0 < paged) {
            flat.resize(paged.min(last + 1), class);
        }
        let (mut numbers, mut pages) = (BTreeMap::new(), Vec::new());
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
        let [bytes, page_of, pages, starts, classes] =
            [&self.plan.byte_classes, &page_of, &pages, &starts, &classes]
                .map(|values| table(values));
        let text = self.grammar.text;
        quote! {
            static CLASSES: rt::Classes = rt::Classes {
                text: #text,
                bytes: #bytes,
                page_of: #page_of,
                pages: #pages,
                range_starts: #starts,
                range_classes: #classes,
            };
        }
    }
}

fn delimiter((index, delimiter): (usize, &Delimiter)) -> TokenStream {
    let name = delimiter_name(index);
    let [open, close] = [&delimiter.open, &delimiter.close].map(|it| Literal::byte_string(it));
    let open = option(delimiter.nests.then(|| quote!(#open)));
    quote!(static #name: rt::Delimiter = rt::Delimiter { open: #open, close: #close };)
}

fn keywords(mode: usize, keywords: &KeywordTable) -> TokenStream {
    let (name, hash) = (keywords_name(mode), keywords.hash);
    let [multiplier, second_multiplier] = [hash.multiplier, hash.second_multiplier].map(number);
    let [slot_bits, bucket_bits] = [hash.slot_bits, hash.bucket_bits].map(number);
    let [keys, folds] = [&keywords.keys, &keywords.folds].map(|it| Literal::byte_string(it));
    let [displacements, kinds] = [&keywords.displacements, &keywords.kinds].map(|it| table(it));
    let long = keywords.long.iter().map(|(text, nocase, kind)| {
        let (text, kind) = (Literal::byte_string(text), number(*kind));
        quote!(rt::LongKeyword { text: #text, nocase: #nocase, kind: #kind })
    });
    quote! {
        static #name: rt::Keywords = rt::Keywords {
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

fn blocks(mode: usize, blocks: &Blocks) -> TokenStream {
    let (name, avoid_line_starts) = (blocks_name(mode), blocks.avoid_line_starts);
    let kinds = blocks.first.iter().map(|&(kind, _)| number(kind));
    let hazards = blocks.first.iter().map(|&(_, hazards)| number(hazards));
    let detour_limit = option(blocks.detour_limit.map(number).map(|limit| quote!(#limit)));
    let after = blocks.after.iter().copied().map(number);
    quote! {
        static #name: rt::Blocks = rt::Blocks {
            kinds: [#(#kinds),*],
            hazards: [#(#hazards),*],
            after: [#(#after),*],
            avoid_line_starts: #avoid_line_starts,
            detour_limit: #detour_limit,
        };
    }
}
