//! The tables that the runtime reads. Its `tables` folder describes their formats.
//!
//! They are constants, so that their shapes fold into the scanner wherever that is inlined. Long
//! data lies in statics, so that there is one copy of it.

use super::closers::Closers;
use super::constants::{
    blocks_name, capture_name, delimiter_name, keywords_name, lengths_name, opener_name, set_name,
    singles_name,
};
use super::literals::{number, option};
use lexgen_automata::automata::alphabet::Alphabet;
use lexgen_automata::automata::dfa::{DEAD, Dfa};
use lexgen_automata::byte_set::ByteSet;
use lexgen_automata::captures::{Captures, Extraction, Opener};
use lexgen_automata::grammar::Grammar;
use lexgen_automata::machine::Machine;
use lexgen_automata::plan::{
    LOOKAHEAD, ModePlan, NONE, Plan, blocks::Blocks, kind, perfect_hash::KeywordTable,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::{HashMap, HashSet};

const PAGE: usize = 64;

/// Pages cover the Basic Multilingual Plane. The rest is sparse and rare, and is searched.
const PAGED: usize = 0x1_0000;

/// Up to this many ranges, a search is as quick as pages, and far smaller.
const FEW_RANGES: usize = 8;

/// Data up to this long stays in its constant.
const SHORT: usize = 16;

pub(super) struct Tables<'a> {
    grammar: &'a Grammar,
    machine: &'a Machine,
    captures: &'a [Captures],
    plan: &'a Plan,
    pub closers: Closers<'a>,
    choices: Vec<usize>,
    /// Where each list begins in `choices`.
    pub list_offsets: Vec<usize>,
}

/// The parts of tokens that the generated code has to find.
#[derive(Default)]
pub(super) struct Wanted {
    /// Each is the index of a rule, and the index of a capture in that rule.
    pub captures: Vec<(usize, usize)>,
    /// The rules whose openers are measured, by index.
    pub openers: Vec<usize>,
}

fn keywords_of(plan: &ModePlan) -> TokenStream {
    option(plan.keywords.map(keywords_name).map(|name| quote!(#name)))
}

/// FNV-1a. std's hashers may change between releases of Rust, and generated source should not.
fn fingerprint(text: &str) -> u64 {
    let mut hash = 0xCBF2_9CE4_8422_2325;
    for &byte in text.as_bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    }
    hash
}

/// The statics that hold the long data, with one static for each distinct run of bytes.
#[derive(Default)]
struct Data {
    items: TokenStream,
    names: HashMap<Vec<u8>, Ident>,
}

impl Data {
    fn bytes(&mut self, bytes: &[u8]) -> TokenStream {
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
    fn table(&mut self, values: impl IntoIterator<Item = usize>) -> TokenStream {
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

    fn classes(&mut self, alphabet: &Alphabet, text: bool) -> TokenStream {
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
    fn helper(&mut self, alphabet: &Alphabet, dfa: &Dfa, text: bool) -> TokenStream {
        let (classes, class_count) = (self.classes(alphabet, text), number(alphabet.count));
        let [transitions, labels] = [&dfa.transitions, &dfa.labels]
            .map(|all| self.table(all.iter().map(|&it| it as usize)));
        quote!(&rt::Helper { classes: #classes, class_count: #class_count, transitions: #transitions, labels: #labels })
    }

    fn keywords(&mut self, index: usize, keywords: &KeywordTable) -> TokenStream {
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
    fn by_byte(&mut self, values: impl IntoIterator<Item = u16>) -> TokenStream {
        let bytes = self.bytes(&values.into_iter().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        quote!(rt::ByByte((#bytes).as_chunks().0))
    }

    fn blocks(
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

impl<'a> Tables<'a> {
    pub fn new(
        grammar: &'a Grammar,
        machine: &'a Machine,
        captures: &'a [Captures],
        plan: &'a Plan,
    ) -> Self {
        let (mut choices, mut list_offsets) = (Vec::new(), Vec::new());
        for list in &machine.lists {
            list_offsets.push(choices.len());
            for choice in list {
                let delimiter = choice.delimiter.map_or(0, |index| index + 1);
                choices.extend([kind(choice.effect).into(), delimiter, choice.guards.len()]);
                choices.extend(choice.guards.iter().map(|guard| {
                    machine.lookahead_starts[guard.pattern] as usize * 2
                        + usize::from(guard.negated)
                }));
            }
            if list.last().is_none_or(|choice| !choice.guards.is_empty()) {
                choices.extend([NONE.into(), 0, 0]);
            }
        }
        let closers = Closers::new(grammar, captures);
        Self { grammar, machine, captures, plan, closers, choices, list_offsets }
    }

    /// Every constant and static of one lexer.
    pub fn constants(&self, wanted: &Wanted) -> TokenStream {
        let (data, text) = (&mut Data::default(), self.grammar.text);
        let classes = data.classes(&self.machine.alphabet, text);
        let mut items = quote!(const CLASSES: &rt::Classes = #classes;);
        items.extend([self.automaton(data), self.modes(data)]);
        items.extend(self.closers.items());
        items.extend(
            self.plan.keywords.iter().enumerate().map(|(index, table)| data.keywords(index, table)),
        );
        for (mode, plan) in self.plan.modes.iter().enumerate() {
            items.extend(plan.blocks.as_ref().map(|proof| {
                data.blocks(
                    mode,
                    plan,
                    proof,
                    plan.keywords.map_or(&[], |it| &self.plan.keywords[it].lengths),
                )
            }));
            items.extend(plan.graph.singles.as_ref().map(|kinds| {
                let (name, kinds) = (singles_name(mode), data.by_byte(kinds.iter().copied()));
                quote!(const #name: rt::ByByte = #kinds;)
            }));
        }
        items.extend([self.captures(wanted, data), data.items.clone()]);
        let fingerprint = number(fingerprint(&items.to_string()));
        let sets = self.plan.sets.iter().enumerate().map(|(index, set)| {
            let entries: Vec<_> = (0..=255).map(|byte| set.contains(byte).into()).collect();
            let (name, entries) = (set_name(index), Literal::byte_string(&entries));
            quote!(static #name: rt::Set = *#entries;)
        });
        quote!(#items #(#sets)* pub(crate) const FINGERPRINT: ::core::primitive::u64 = #fingerprint;)
    }

    /// A reference to the table of one of the plan's sets.
    pub fn set(&self, bytes: ByteSet) -> TokenStream {
        let name = set_name(self.plan.sets.partition_point(|&other| other < bytes));
        quote!(&#name)
    }

    fn captures(&self, wanted: &Wanted, data: &mut Data) -> TokenStream {
        let (mut items, text, mut seen) = (TokenStream::new(), self.grammar.text, HashSet::new());
        let used = wanted.captures.iter().copied();
        for (rule, index) in used.chain(self.closers.captures()).filter(|it| seen.insert(*it)) {
            let Extraction { alphabet, dfa, simple, .. } = &self.captures[rule].extractions[index];
            if simple.is_none() {
                let (name, helper) = (capture_name(rule, index), data.helper(alphabet, dfa, text));
                items.extend(quote!(pub(super) const #name: &rt::Helper = #helper;));
            }
        }
        for &rule in &wanted.openers {
            let Some(Opener::Varying(dfa, alphabet)) = &self.captures[rule].opener else {
                continue;
            };
            let (name, texts) = (opener_name(rule), data.helper(alphabet, dfa, text));
            let guards = self.grammar.rules[rule].guards.iter().map(|guard| {
                let (start, negated) =
                    (number(self.machine.lookahead_starts[guard.pattern]), guard.negated);
                quote!((#start, #negated))
            });
            items.extend(quote!(pub(super) const #name: &rt::Opener = &rt::Opener { texts: #texts, guards: &[#(#guards),*] };));
        }
        items
    }

    fn automaton(&self, data: &mut Data) -> TokenStream {
        let Machine { dfa, alphabet, .. } = self.machine;
        let info = |state: u32| {
            let is_final = dfa.row(state).iter().all(|&next| next == DEAD);
            self.list_offsets[dfa.label(state) as usize] * 4
                + usize::from(self.machine.always_accepts(state)) * 2
                + usize::from(is_final)
        };
        let states = data.table((0..dfa.state_count() as u32).map(info));
        let transitions = data.table(dfa.transitions.iter().map(|&it| it as usize));
        let choices = data.table(self.choices.iter().copied());
        let flags = self.grammar.effects.iter().map(|effect| {
            u8::from(effect.may_skip)
                | u8::from(effect.reads_ahead) << 2
                | u8::from(effect.may_skip && !effect.has_action) << 3
                | u8::from(effect.chooses) << 4
        });
        let kinds = Literal::byte_string(&flags.collect::<Vec<_>>());
        let delimiters = (0..self.grammar.delimiters.len()).map(delimiter_name);
        let (class_count, lookahead) = (number(alphabet.count), number(LOOKAHEAD));
        quote! {
            pub(crate) const AUTOMATON: &rt::Automaton = &rt::Automaton {
                classes: CLASSES,
                class_count: #class_count,
                transitions: #transitions,
                states: #states,
                choices: #choices,
                kinds: #kinds,
                delimiters: &[#(#delimiters),*],
                modes: MODES,
                lookahead: #lookahead,
            };
        }
    }

    fn modes(&self, data: &mut Data) -> TokenStream {
        let behind = self
            .machine
            .behind
            .as_ref()
            .map(|(dfa, alphabet)| data.helper(alphabet, dfa, self.grammar.text));
        let (behind, count) = (option(behind), self.plan.modes.len());
        let modes = self.plan.modes.iter().enumerate().map(|(mode, plan)| {
            let starts = self.machine.starts[mode..].iter().step_by(count).flatten();
            let (starts, keywords) = (data.table(starts.map(|&it| it as usize)), keywords_of(plan));
            let spaces = plan.lone_spaces.map(|it| {
                Literal::u128_unsuffixed(u128::from(it.0[1]) << 64 | u128::from(it.0[0]))
            });
            quote!(rt::Mode { starts: #starts, keywords: #keywords, spaces: [#(#spaces),*] })
        });
        quote!(const MODES: &rt::Modes = &rt::Modes { behind: #behind, modes: &[#(#modes),*] };)
    }
}
