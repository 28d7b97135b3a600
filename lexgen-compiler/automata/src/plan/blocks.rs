//! The proof behind the block scanner (the runtime's `scan/masks.rs`).
//!
//! That scanner cuts the input into pieces: runs of *word* bytes, runs of *spaces*, and single other
//! bytes. This module shows from the automaton when a piece is a token and what its kind is, knowing only
//! its first byte, its length and the byte after it.
//!
//! Take the rules `[a-z]+` and `"not in"`. A word that begins with `a` is a name before any other
//! byte. A word that begins with `n` is too, unless it has three letters. The generated scanner takes
//! a second look at those.

use super::{Bytewise, NONE, kind};
use crate::automata::dfa::DEAD;
use crate::byte_set::ByteSet;
use std::collections::{HashMap, HashSet};

/// Blocks pay off where names are common, which is assumed if at least this many bytes begin a word.
const WORD_STARTS_MINIMUM: usize = 16;

/// Masks that need more comparisons than this cost more than they save.
const COMPARISON_LIMIT: usize = 12;

/// A word that can be in more states than this is not examined.
const STATE_LIMIT: usize = 64;

/// A piece ends before its block does.
const LONGEST_PIECE: usize = 63;

/// Among the hazards, the bit that sends the generated scanner back over the spaces before a piece.
const RESTART: u16 = 1;

/// The hazard that every following byte raises.
const ALWAYS: u16 = 2;

/// What the block scanner may assume in one mode.
pub struct Blocks {
    /// The bytes that words are made of.
    pub words: ByteSet,
    /// The bytes that count as spaces.
    pub spaces: ByteSet,
    /// Whether a run of spaces is dropped, and is not a piece of its own.
    pub skips_spaces: bool,
    /// By first byte: the kind, and the hazards that make a piece something else.
    pub first: Vec<(u16, u16)>,
    /// By following byte: the hazards that it raises.
    pub after: Vec<u16>,
    /// By first byte: the lengths at which a piece is not proved.
    unproved: Vec<Lengths>,
    /// Whether line starts are left to the generated scanner.
    pub mid_line: bool,
}

/// A set of lengths, in which bit `n` stands for the pieces of `n + 1` bytes. No piece is long enough for the last
/// bit. The runtime takes that bit to mean that some length is unproved, and is not merely the length of a keyword.
type Lengths = u64;

/// What is proved about the pieces that begin with some byte.
#[derive(Clone, Copy)]
struct Piece {
    kind: u16,
    /// The following bytes before which the kind is not certain.
    hazards: ByteSet,
    unproved: Lengths,
}

/// Whether a proof holds for most of the lengths that names usually have.
fn covers_names(unproved: Lengths) -> bool {
    (unproved as u8).count_ones() < 4
}

struct Prover<'a> {
    bytewise: &'a Bytewise<'a>,
    /// Every state in which a piece may start.
    starts: &'a [u32],
}

fn is_cheap(set: &ByteSet) -> bool {
    set.vector_test().comparisons.len() <= COMPARISON_LIMIT
}

impl Blocks {
    /// The best proof for a mode, if block masks pay there. `all` are the start states, and `mid_line` are those of
    /// them that apply in mid-line.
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

    /// Whether most words that begin with a byte are settled, when a space follows them.
    pub fn settles_names(&self, byte: u8) -> bool {
        self.words.contains(byte)
            && covers_names(self.unproved[usize::from(byte)])
            && self.first[usize::from(byte)].1 & self.after[usize::from(b' ')] == 0
    }

    /// The kind of the words that begin with the most bytes, which is that of names.
    pub fn commonest_kind(&self) -> u16 {
        let proved = self.words.iter().filter(|&byte| self.settles_names(byte));
        let kinds: Vec<_> = proved.map(|byte| self.first[usize::from(byte)].0).collect();
        let count = |kind: &u16| kinds.iter().filter(|&other| other == kind).count();
        kinds.iter().copied().max_by_key(count).unwrap_or(NONE)
    }

    /// The runtime's lengths for a first byte, given each byte's lengths of keywords modulo 16.
    pub fn lengths(&self, byte: u8, keywords: &[u16]) -> u64 {
        let own = keywords.get(usize::from(byte)).copied().unwrap_or(0);
        let keywords = (u64::from(own) * 0x0001_0001_0001_0001) >> 1;
        keywords | self.unproved[usize::from(byte)]
    }
}

impl Prover<'_> {
    /// A proof with its worth, by which proofs are compared. The worth says roughly how many bytes begin a settled
    /// word, and then whether spaces are dropped.
    fn prove(&self, mid_line: bool) -> Option<((usize, bool), Blocks)> {
        let allowed = if mid_line { !ByteSet::LINE_BREAKS } else { !ByteSet::EMPTY };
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
        let score = |words: ByteSet| {
            self.pieces(words, words).iter().filter(|it| covers_names(it.1.unproved)).count()
        };
        // A name with a byte that is no word byte needs the generated scanner, so wider words are worth more.
        let (_, score, words) = candidates
            .map(|words| (score(words), words))
            .filter(|&(score, _)| score >= WORD_STARTS_MINIMUM)
            .map(|(score, words)| (score * words.len() as usize, score, words))
            .max()?;
        let gaps = gaps.filter(|gaps| (gaps.exceptions & words).len() * 2 < words.len());

        let mut pieces = self.pieces(words, words);
        pieces.extend(self.pieces(spaces, spaces));
        pieces.extend(self.pieces(ByteSet::ASCII & !words & !spaces, ByteSet::EMPTY));
        let (mut first, mut after) = (vec![(0, ALWAYS); 256], vec![ALWAYS; 256]);
        // Each distinct set of hazardous bytes gets a bit, those of words first. The last bit
        // stands for all that are left, which only sends more to the generated scanner.
        let mut bits = HashMap::from([(ByteSet::EMPTY, 0)]);
        let mut unproved = vec![0; 256];
        for (byte, Piece { kind, hazards, unproved: lengths }) in pieces {
            unproved[usize::from(byte)] = lengths;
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
        Some((worth, Blocks { words, spaces, skips_spaces, first, after, unproved, mid_line }))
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
                (*known.entry(states).or_insert_with_key(|states| self.best_piece(states, rest)))?,
            ))
        };
        firsts.iter().filter_map(piece).collect()
    }

    /// The best proof for pieces whose first byte leads to one of `states`. A proof for all lengths is best, unless it
    /// fails before a space, which is what most words are followed by.
    fn best_piece(&self, states: &[u32], rest: ByteSet) -> Option<Piece> {
        let is_good = |piece: &Piece| !piece.hazards.contains(b' ');
        let whole = self.at_all_lengths(states.to_vec(), rest);
        if whole.as_ref().is_some_and(is_good) || rest.is_empty() {
            return whole;
        }
        let some = self.at_some_lengths(states.to_vec(), rest);
        some.filter(|it| is_good(it) && covers_names(it.unproved)).or(whole).or(some)
    }

    fn at_all_lengths(&self, mut states: Vec<u32>, rest: ByteSet) -> Option<Piece> {
        let mut visited = 0;
        while let Some(&state) = states.get(visited) {
            // A run that the automaton does not follow reaches the dead state, and nothing is certain.
            if self.bytewise.machine.choices(state).is_empty() || states.len() > STATE_LIMIT {
                return None;
            }
            self.step(state, rest, &mut states);
            visited += 1;
        }
        self.ending_in(&states, rest)
    }

    /// Proves a kind for some lengths of piece, where no proof holds for all lengths.
    ///
    /// The kind is that of the longest pieces. If nothing is certain about those, it is the kind of the pieces of one
    /// byte. A length stays unproved if it has another kind or more hazards, as 3 does for `n` in the example above.
    fn at_some_lengths(&self, mut states: Vec<u32>, rest: ByteSet) -> Option<Piece> {
        let mut by_length = vec![self.ending_in(&states, rest)];
        while by_length.len() < LONGEST_PIECE {
            let mut next = Vec::new();
            states.iter().for_each(|&state| self.step(state, rest, &mut next));
            if next.contains(&DEAD) || next.len() > STATE_LIMIT {
                by_length.resize(LONGEST_PIECE, None);
            } else if next.len() == states.len() && next.iter().all(|it| states.contains(it)) {
                by_length.resize(LONGEST_PIECE, by_length[by_length.len() - 1]);
            } else {
                by_length.push(self.ending_in(&next, rest));
            }
            states = next;
        }
        let usual = by_length[LONGEST_PIECE - 1].or(by_length[0])?;
        let agrees = |it: Piece| it.kind == usual.kind && (it.hazards & !usual.hazards).is_empty();
        let proved = (0..LONGEST_PIECE).filter(|&at| by_length[at].is_some_and(agrees));
        Some(Piece { unproved: !proved.map(|at| 1 << at).sum::<Lengths>(), ..usual })
    }

    /// Adds the states that one of some bytes leads to from a state.
    fn step(&self, state: u32, bytes: ByteSet, states: &mut Vec<u32>) {
        for next in bytes.iter().map(|byte| self.bytewise.after(state, byte)) {
            if !states.contains(&next) {
                states.push(next);
            }
        }
    }

    /// What is certain about a piece that ends in one of some states, so that no byte of `rest` follows.
    fn ending_in(&self, states: &[u32], rest: ByteSet) -> Option<Piece> {
        let machine = self.bytewise.machine;
        let (effect, mut certain) = (machine.choices(states[0]).last()?.effect, !rest);
        for &state in states {
            let is_expected = |class: usize| {
                let choice = machine.decide(state, class).flatten();
                choice.is_some_and(|it| it.effect == effect && it.delimiter.is_none())
            };
            let ends = |class: usize| machine.dfa.next(state, class) == DEAD && is_expected(class);
            certain = certain & self.bytewise.bytes_where(ends);
            if certain.is_empty() {
                return None;
            }
        }
        Some(Piece { kind: kind(effect), hazards: !certain & !rest, unproved: 0 })
    }
}
