//! The proof behind the block scanner (the runtime's `engine/blocks.rs`).
//!
//! That scanner cuts the input into pieces: runs of *word* bytes, and single other bytes, with
//! *spaces* dropped. This shows from the automaton when a piece is a token and what its kind is,
//! knowing only its first byte and the byte after it.

use super::byte_set::{ByteSet, VectorTest};
use super::{Bytewise, SKIP, kind};
use crate::automata::dfa::DEAD;
use crate::machine::{Choice, Keyword};
use std::collections::{BTreeMap, BTreeSet};

/// Blocks pay off where words are common, for which the sign is that many bytes begin one.
const WORD_STARTS_MINIMUM: u32 = 8;

/// With fewer, words are things like numbers, which only some input is full of. The scanner then
/// keeps to masks only while a batch needs at most `DETOUR_LIMIT` calls of the generated scanner.
const WORD_STARTS_OF_NAMES: u32 = 16;
const DETOUR_LIMIT: u8 = 6;

/// Masks that need more comparisons than this cost more than they save.
const COMPARISON_LIMIT: usize = 12;

/// A word that can be in more states than this is not examined.
const STATE_LIMIT: usize = 64;

/// The hazard that every following byte raises.
const ALWAYS: u16 = 2;

/// Among the hazards, the bit for the first byte of a keyword.
const KEYWORD: u16 = 1;

/// The byte that also stands for the end of input.
const PADDING: u8 = 0xFF;

pub(crate) struct Blocks {
    pub words: VectorTest,
    pub spaces: VectorTest,
    /// By first byte: the kind, and the hazards that make a piece something else.
    pub first: Vec<(u16, u16)>,
    /// By following byte: the hazards that it raises.
    pub after: Vec<u16>,
    pub avoid_line_starts: bool,
    pub detour_limit: Option<u8>,
}

/// A piece's kind, and the following bytes before which that is not certain.
type Piece = (u16, ByteSet);

struct Prover<'a> {
    bytewise: &'a Bytewise<'a>,
    start: u32,
}

impl Blocks {
    pub(super) fn prove(
        bytewise: &Bytewise<'_>,
        mid_line: u32,
        line_start: u32,
        keywords: &[Keyword],
    ) -> Option<Self> {
        let prover = Prover { bytewise, start: mid_line };
        let line_sensitive = bytewise.differences(mid_line, line_start);
        let mut spaces = prover.spaces(mid_line);
        let avoid_line_starts = !(spaces & line_sensitive).is_empty();
        let excluded = if avoid_line_starts { ByteSet::LINE_BREAKS } else { line_sensitive };
        if !avoid_line_starts {
            spaces = prover.spaces(line_start);
        }
        spaces = spaces & !excluded;

        let usable = ByteSet::ASCII & !spaces & !(excluded & ByteSet::LINE_BREAKS);
        let candidates = prover.loops().into_iter().map(|words| words & usable);
        let candidates =
            candidates.filter(|words| words.vector_test().comparisons.len() <= COMPARISON_LIMIT);
        let score = |words: ByteSet| prover.pieces(words & !excluded, words).len() as u32;
        let (score, words) = candidates.map(|words| (score(words), words)).max()?;
        let spaces_test = spaces.vector_test();
        if score < WORD_STARTS_MINIMUM || spaces_test.comparisons.len() > COMPARISON_LIMIT {
            return None;
        }

        let mut pieces = prover.pieces(words & !excluded, words);
        pieces.extend(prover.pieces(usable & !words & !excluded, ByteSet::default()));
        let (mut first, mut after) = (vec![(0, ALWAYS); 256], vec![ALWAYS; 256]);
        spaces.iter().for_each(|byte| first[usize::from(byte)].0 = SKIP);
        // Each distinct set of hazardous bytes gets a bit, those of words first. The last bit
        // stands for all that are left, which only sends more to the generated scanner.
        let mut bits = BTreeMap::from([(ByteSet::default(), 0)]);
        for (byte, (kind, hazards)) in pieces {
            let fresh = ALWAYS << bits.len().min(14);
            let bit = *bits.entry(hazards).or_insert_with(|| {
                hazards.iter().for_each(|byte| after[usize::from(byte)] |= fresh);
                fresh
            });
            first[usize::from(byte)] = (kind, bit);
        }
        for Keyword { text, nocase, .. } in keywords {
            let other_case = if *nocase { text[0].to_ascii_uppercase() } else { text[0] };
            [text[0], other_case].iter().for_each(|&byte| first[usize::from(byte)].1 |= KEYWORD);
        }
        let detour_limit = (score < WORD_STARTS_OF_NAMES).then_some(DETOUR_LIMIT);
        Some(Self {
            detour_limit,
            words: words.vector_test(),
            spaces: spaces_test,
            first,
            after,
            avoid_line_starts,
        })
    }
}

impl Prover<'_> {
    fn after(&self, state: u32, byte: u8) -> u32 {
        self.bytewise.machine.dfa.next(state, self.bytewise.classes(byte)[0])
    }

    /// The bytes that may be skipped one by one. Each must be a plain skip that can only grow into
    /// a plain skip, and only as an attempt that began after it would, from `self.start` or `other`.
    fn spaces(&self, other: u32) -> ByteSet {
        let machine = self.bytewise.machine;
        let skip = [Choice { effect: None, delimiter: None, guards: Vec::new() }];
        let only_skips =
            |state: u32| machine.choices(state).is_empty() || machine.choices(state) == skip;
        let mut known = BTreeMap::new();
        let mut is_space = |state: u32| {
            *known.entry(state).or_insert_with(|| {
                let restarts = |(class, &next): (usize, &u32)| {
                    next == DEAD
                        || [self.start, other].iter().all(|&it| machine.dfa.next(it, class) == next)
                };
                machine.choices(state) == skip
                    && machine.dfa.row(state).iter().enumerate().all(restarts)
                    && machine.dfa.reachable(&[state]).into_iter().all(only_skips)
            })
        };
        ByteSet::from_fn(|byte| byte.is_ascii() && is_space(self.after(self.start, byte)))
    }

    /// The sets of bytes on which the matching states near the start loop.
    fn loops(&self) -> BTreeSet<ByteSet> {
        let machine = self.bytewise.machine;
        let states = machine.dfa.reachable(&[self.start]).into_iter().take(4 * STATE_LIMIT);
        let looping =
            states.filter(|&it| machine.dfa.label(it) != 0 && machine.dfa.row(it).contains(&it));
        looping
            .map(|state| self.bytewise.bytes_where(|class| machine.dfa.next(state, class) == state))
            .collect()
    }

    /// What is certain about the pieces that begin with `firsts` and go on over `rest`.
    fn pieces(&self, firsts: ByteSet, rest: ByteSet) -> Vec<(u8, Piece)> {
        let mut known = BTreeMap::new();
        let piece = |byte: u8| {
            let state = self.after(self.start, byte);
            Some((byte, (*known.entry(state).or_insert_with(|| self.piece(state, rest)))?))
        };
        firsts.iter().filter_map(piece).collect()
    }

    fn piece(&self, first_state: u32, rest: ByteSet) -> Option<Piece> {
        let Bytewise { grammar, machine, .. } = self.bytewise;
        let effect = machine.choices(first_state).last()?.effect;
        // A function for one byte, such as a quote, is likely to consume; one for words is not.
        let may_redirect =
            grammar.redirects(effect) || (grammar.reads_ahead(effect) && rest.is_empty());
        if effect.is_none() || may_redirect {
            return None;
        }
        let mut states = vec![first_state];
        let (mut certain, mut visited) = (!rest, 0);
        while let Some(&state) = states.get(visited) {
            visited += 1;
            let is_expected = |class: usize| {
                let choice = machine.decide(state, class).flatten();
                choice.is_some_and(|it| it.effect == effect && it.delimiter.is_none())
            };
            let ends = |class: usize| machine.dfa.next(state, class) == DEAD && is_expected(class);
            let mut after = self.bytewise.bytes_where(ends);
            // Text has no such byte, so there it stands for the end of input alone.
            let padding =
                is_expected(machine.alphabet.eof()) && (grammar.text || after.contains(PADDING));
            after.set(PADDING, padding);
            certain = certain & after;
            if certain.is_empty() || states.len() > STATE_LIMIT {
                return None;
            }
            // A run that the automaton does not follow reaches the dead state, and nothing is certain.
            for next in rest.iter().map(|byte| self.after(state, byte)) {
                if !states.contains(&next) {
                    states.push(next);
                }
            }
        }
        Some((kind(effect), !certain & !rest))
    }
}
