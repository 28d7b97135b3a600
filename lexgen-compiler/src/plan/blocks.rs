//! The proof behind the block scanner (the runtime's `scan/masks.rs`).
//!
//! That scanner cuts the input into pieces: runs of *word* bytes, runs of *spaces*, and single other
//! bytes. This shows from the automaton when a piece is a token and what its kind is, knowing only
//! its first byte and the byte after it.

use super::byte_set::ByteSet;
use super::{Bytewise, NONE, kind};
use crate::automata::dfa::DEAD;
use std::collections::{HashMap, HashSet};

/// Blocks pay off where names are common, for which the sign is that many bytes begin a word.
const WORD_STARTS_MINIMUM: usize = 16;

/// Masks that need more comparisons than this cost more than they save.
const COMPARISON_LIMIT: usize = 12;

/// A word that can be in more states than this is not examined.
const STATE_LIMIT: usize = 64;

/// Among the hazards, the bit that sends the generated scanner back over the spaces before a piece.
const RESTART: u16 = 1;

/// The hazard that every following byte raises.
const ALWAYS: u16 = 2;

pub(crate) struct Blocks {
    pub words: ByteSet,
    pub spaces: ByteSet,
    pub skips_spaces: bool,
    /// By first byte: the kind, and the hazards that make a piece something else.
    pub first: Vec<(u16, u16)>,
    /// By following byte: the hazards that it raises.
    pub after: Vec<u16>,
    /// The word bytes that are proved only as a word by themselves, as a digit often is.
    lone: ByteSet,
    /// Whether line starts are left to the generated scanner.
    pub mid_line: bool,
}

/// A piece's kind, and the following bytes before which that is not certain.
type Piece = (u16, ByteSet);

struct Prover<'a> {
    bytewise: &'a Bytewise<'a>,
    /// Every state in which a piece may start.
    starts: &'a [u32],
}

fn is_cheap(set: &ByteSet) -> bool {
    set.vector_test().comparisons.len() <= COMPARISON_LIMIT
}

impl Blocks {
    /// Given all the start states, and those for mid-line.
    pub(super) fn prove(bytewise: &Bytewise<'_>, all: &[u32], mid_line: &[u32]) -> Option<Self> {
        let anywhere = Prover { bytewise, starts: all }.prove(false);
        let within_lines =
            (all != mid_line).then(|| Prover { bytewise, starts: mid_line }.prove(true));
        // Testing for a line start takes time, so that must gain something.
        [within_lines.flatten(), anywhere]
            .into_iter()
            .flatten()
            .max_by_key(|it| it.0)
            .map(|it| it.1)
    }

    /// The kind of the words that begin with the most bytes, which is that of names.
    pub fn commonest_kind(&self) -> u16 {
        let proved = (self.words & !self.lone).iter().map(|byte| self.first[usize::from(byte)].0);
        let kinds: Vec<_> = proved.collect();
        let count = |kind: &u16| kinds.iter().filter(|&other| other == kind).count();
        kinds.iter().copied().max_by_key(count).unwrap_or(NONE)
    }

    /// The runtime's lengths for a first byte, given each byte's lengths of keywords modulo 16.
    pub fn lengths(&self, byte: u8, keywords: &[u16]) -> u64 {
        let own = keywords.get(usize::from(byte)).copied().unwrap_or(0);
        let keywords = (u64::from(own) * 0x0001_0001_0001_0001) >> 1;
        if self.lone.contains(byte) { keywords | !1 } else { keywords }
    }
}

impl Prover<'_> {
    /// Also says whether most words and the space are settled.
    fn prove(&self, mid_line: bool) -> Option<((usize, bool), Blocks)> {
        let allowed = if mid_line { !ByteSet::LINE_BREAKS } else { !ByteSet::default() };
        let gaps = self.bytewise.gaps(self.starts, allowed).filter(|gaps| is_cheap(&gaps.spaces));
        let loops = self.loops();
        let spaces = match &gaps {
            Some(gaps) => gaps.spaces,
            None => loops
                .iter()
                .copied()
                .filter(|it| it.contains(b' '))
                .min_by_key(|it| (it.len(), *it))
                .filter(|it| it.len() < 16)
                .unwrap_or_default(),
        };
        let candidates = loops.into_iter().map(|words| words & !spaces).filter(is_cheap);
        let (score, words) =
            candidates.map(|words| (self.pieces(words, words).len(), words)).max()?;
        if score < WORD_STARTS_MINIMUM {
            return None;
        }
        let gaps = gaps.filter(|gaps| (gaps.exceptions & words).len() * 2 < words.len());

        let mut pieces = self.pieces(words, words);
        let is_proved = |byte: u8| pieces.iter().any(|it| it.0 == byte);
        let unproved = words & ByteSet::from_fn(|byte| !is_proved(byte));
        // No word byte follows a whole word.
        let lone = self.pieces(unproved, ByteSet::default());
        pieces.extend(
            lone.into_iter().map(|(byte, (kind, hazards))| (byte, (kind, hazards & !words))),
        );
        pieces.extend(self.pieces(spaces, spaces));
        pieces.extend(self.pieces(ByteSet::ASCII & !words & !spaces, ByteSet::default()));
        let (mut first, mut after) = (vec![(0, ALWAYS); 256], vec![ALWAYS; 256]);
        // Each distinct set of hazardous bytes gets a bit, those of words first. The last bit
        // stands for all that are left, which only sends more to the generated scanner.
        let mut bits = HashMap::from([(ByteSet::default(), 0)]);
        for (byte, (kind, hazards)) in pieces {
            let fresh = ALWAYS << bits.len().min(14);
            let bit = *bits.entry(hazards).or_insert_with(|| {
                hazards.iter().for_each(|byte| after[usize::from(byte)] |= fresh);
                fresh
            });
            first[usize::from(byte)] = (kind, bit);
        }
        for byte in gaps.iter().flat_map(|gaps| gaps.exceptions.iter()) {
            first[usize::from(byte)].1 = ALWAYS | RESTART;
        }
        let skips_spaces = gaps.is_some();
        let worth = (score / WORD_STARTS_MINIMUM, skips_spaces && spaces.contains(b' '));
        Some((
            worth,
            Blocks { words, spaces, skips_spaces, first, after, lone: unproved, mid_line },
        ))
    }

    /// The sets of ASCII bytes on which the matching states near the start loop.
    fn loops(&self) -> Vec<ByteSet> {
        let dfa = &self.bytewise.machine.dfa;
        let states = dfa.reachable(self.starts).into_iter().take(4 * STATE_LIMIT);
        let looping = states.filter(|&it| dfa.label(it) != 0 && dfa.row(it).contains(&it));
        let (mut seen, bytewise) = (HashSet::new(), self.bytewise);
        let sets = looping.map(|state| ByteSet::ASCII & bytewise.leading(state, state));
        sets.filter(|&set| seen.insert(set)).collect()
    }

    /// What is certain about the pieces that begin with `firsts` and go on over `rest`.
    fn pieces(&self, firsts: ByteSet, rest: ByteSet) -> Vec<(u8, Piece)> {
        let mut known = HashMap::new();
        let piece = |byte: u8| {
            let mut states: Vec<_> =
                self.starts.iter().map(|&start| self.bytewise.after(start, byte)).collect();
            states.dedup();
            Some((
                byte,
                (*known
                    .entry(states)
                    .or_insert_with_key(|states| self.piece(states.clone(), rest)))?,
            ))
        };
        firsts.iter().filter_map(piece).collect()
    }

    /// Given the states that the first byte may lead to.
    fn piece(&self, mut states: Vec<u32>, rest: ByteSet) -> Option<Piece> {
        let machine = self.bytewise.machine;
        let effect = machine.choices(states[0]).last()?.effect;
        let (mut certain, mut visited) = (!rest, 0);
        while let Some(&state) = states.get(visited) {
            visited += 1;
            let is_expected = |class: usize| {
                let choice = machine.decide(state, class).flatten();
                choice.is_some_and(|it| it.effect == effect && it.delimiter.is_none())
            };
            let ends = |class: usize| machine.dfa.next(state, class) == DEAD && is_expected(class);
            certain = certain & self.bytewise.bytes_where(ends);
            if certain.is_empty() || states.len() > STATE_LIMIT {
                return None;
            }
            // A run that the automaton does not follow reaches the dead state, and nothing is certain.
            for next in rest.iter().map(|byte| self.bytewise.after(state, byte)) {
                if !states.contains(&next) {
                    states.push(next);
                }
            }
        }
        Some((kind(effect), !certain & !rest))
    }
}
