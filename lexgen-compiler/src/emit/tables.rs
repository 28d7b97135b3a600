//! The tables that the runtime reads. Its `tables` folder describes their formats.
//!
//! They are constants, so that their shapes fold into the scanner wherever that is inlined. Long
//! data lies in statics, so that there is one copy of it.

use super::closers::Closers;
use super::constants::{capture_name, opener_name, set_name, singles_name};
use super::data::{Data, keywords_of};
use super::literals::{number, option};
use lexgen_automata::automata::dfa::DEAD;
use lexgen_automata::byte_set::ByteSet;
use lexgen_automata::captures::{Captures, Extraction, Opener};
use lexgen_automata::grammar::{CloserPattern, Grammar};
use lexgen_automata::machine::{Choice, Machine};
use lexgen_automata::plan::{LOOKAHEAD, NONE, Plan, kind};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::HashSet;

pub(super) struct Tables<'a> {
    grammar: &'a Grammar,
    machine: &'a Machine,
    captures: &'a [Captures],
    plan: &'a Plan,
    pub closers: Closers<'a>,
    choices: Vec<usize>,
    /// Where each list begins in `choices`.
    pub list_offsets: Vec<usize>,
    /// For each delimiter whose closer is a pattern, where the list for its guards begins.
    guard_offsets: Vec<usize>,
}

/// The parts of tokens that the generated code has to find.
#[derive(Default)]
pub(super) struct Wanted {
    /// Each is the index of a rule, and the index of a capture in that rule.
    pub captures: Vec<(usize, usize)>,
    /// The rules whose openers are measured, by index.
    pub openers: Vec<usize>,
}

/// FNV-1a. std's hashers may change between releases of Rust, and generated source should not.
fn fingerprint(text: &str) -> u64 {
    let mut hash = 0xCBF2_9CE4_8422_2325;
    for &byte in text.as_bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    }
    hash
}

impl<'a> Tables<'a> {
    pub fn new(
        grammar: &'a Grammar,
        machine: &'a Machine,
        captures: &'a [Captures],
        plan: &'a Plan,
    ) -> Self {
        let mut choices = Vec::new();
        let mut add = |list: &[Choice]| {
            let offset = choices.len();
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
            offset
        };
        let list_offsets = machine.lists.iter().map(|list| add(list)).collect();
        let mut add_guards = |it: &CloserPattern| {
            add(&[Choice { effect: None, delimiter: None, guards: it.guards.clone() }])
        };
        let guard_offsets = grammar
            .delimiters
            .iter()
            .map(|it| it.pattern.as_ref().map_or(0, &mut add_guards))
            .collect();
        let closers = Closers::new(grammar, captures);
        Self { grammar, machine, captures, plan, closers, choices, list_offsets, guard_offsets }
    }

    /// Every constant and static of one lexer.
    pub fn constants(&self, wanted: &Wanted) -> TokenStream {
        let (data, text) = (&mut Data::default(), self.grammar.text);
        let classes = data.classes(&self.machine.alphabet, text);
        let mut items = quote!(const CLASSES: &rt::Classes = #classes;);
        items.extend([self.automaton(data), self.modes(data)]);
        items.extend(
            self.guard_offsets
                .iter()
                .enumerate()
                .map(|(index, &guards)| self.closers.items(index, guards, data)),
        );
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
        let delimiters = self.closers.entries();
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
        let (behind, count, groups) =
            (option(behind), self.plan.modes.len(), self.grammar.groups());
        let rows = (0..count).flat_map(|mode| (0..groups).map(move |previous| (mode, previous)));
        let modes = rows.map(|(mode, previous)| {
            let plan = &self.plan.modes[mode];
            let starts = self.machine.starts[previous * count + mode..]
                .iter()
                .step_by(groups * count)
                .flatten();
            let (starts, keywords) = (data.table(starts.map(|&it| it as usize)), keywords_of(plan));
            let spaces = plan.lone_spaces.map(|it| {
                Literal::u128_unsuffixed(u128::from(it.0[1]) << 64 | u128::from(it.0[0]))
            });
            quote!(rt::Mode { starts: #starts, keywords: #keywords, spaces: [#(#spaces),*] })
        });
        quote!(const MODES: &rt::Modes = &rt::Modes { behind: #behind, modes: &[#(#modes),*] };)
    }
}
