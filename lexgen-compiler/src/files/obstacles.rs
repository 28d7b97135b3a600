//! Which rules keep names off the block masks, for `lexgen check` to report.
//!
//! The masks settle a name from its first byte, its length and the byte after it. A rule spoils that
//! if it matches names of many lengths, as `[a-z]*[0-9][a-z]*` does, or goes on over the space after
//! them, as `[a-z]+ *=` does. Such names take the generated scanner, which is right but slower.

use crate::pipeline::Compiled;
use lexgen_automata::automata::dfa::DEAD;
use lexgen_automata::byte_set::ByteSet;
use lexgen_automata::grammar::{Pattern, quote_bytes};
use std::collections::{HashSet, VecDeque};

/// A rule is taken for that of names if it wins on a long run of each of this many letters.
const LETTERS_MINIMUM: usize = 16;

/// The search for a culprit goes no further into a text, since names of such lengths are rare.
const LONGEST_EXAMPLE: usize = 128;

/// A rule that keeps some names off the fast path.
pub struct Obstacle {
    /// The rule, by index.
    pub rule: usize,
    /// The rule for names.
    pub names: usize,
    /// The first letters of the names that are affected.
    pub letters: String,
    /// A text in quotes that begins like a name, and that the rule matches.
    pub example: String,
}

/// The rules that keep names off the fast path.
pub fn obstacles(compiled: &Compiled) -> Vec<Obstacle> {
    let plan = compiled.plan();
    let mut obstacles: Vec<Obstacle> = Vec::new();
    for (mode, own) in plan.modes.iter().enumerate() {
        let walker = Walker { compiled, start: compiled.automaton.starts[mode][0] };
        let Some((names, letters)) = walker.names() else { continue };
        let is_slow = |&letter: &u8| {
            own.blocks.as_ref().is_none_or(|blocks| {
                let is_left_out = |byte: u8| walker.is_name(names, &[letter, byte]);
                !blocks.settles_names(letter)
                    || (ByteSet::ASCII & !blocks.words).iter().any(is_left_out)
            })
        };
        for letter in letters.into_iter().filter(is_slow) {
            let Some((rule, text)) = walker.culprit(mode, names, letter) else { continue };
            match obstacles.iter_mut().find(|it| (it.rule, it.names) == (rule, names)) {
                Some(known) if known.letters.contains(char::from(letter)) => {}
                Some(known) => known.letters.push(letter.into()),
                None => {
                    let (letters, example) = (char::from(letter).into(), quote_bytes(&text));
                    obstacles.push(Obstacle { rule, names, letters, example });
                }
            }
        }
    }
    obstacles
}

/// Follows texts through the automaton of one mode, in mid-line.
struct Walker<'a> {
    compiled: &'a Compiled,
    start: u32,
}

impl Walker<'_> {
    fn after(&self, state: u32, text: &[u8]) -> u32 {
        self.compiled.automaton.after(state, text)
    }

    /// The rules that match in a state, best first.
    fn matches(&self, state: u32) -> Vec<usize> {
        self.compiled.precedence.order(self.compiled.automaton.tags(state))
    }

    fn is_name(&self, names: usize, text: &[u8]) -> bool {
        self.matches(self.after(self.start, text)).contains(&names)
    }

    /// The rule for names, and the letters that names begin with. Free text, which takes spaces
    /// too, has no use for the masks.
    fn names(&self) -> Option<(usize, Vec<u8>)> {
        let rules = &self.compiled.grammar.rules;
        let winner = |letter: u8| {
            let state = self.after(self.start, &[letter; 24]);
            let spaced = self.matches(self.after(state, &[b' ', letter]));
            let rule = self.matches(state).into_iter().find(|&rule| !rules[rule].looks_ahead());
            rule.filter(|rule| !spaced.contains(rule))
        };
        let winners: Vec<_> = (b'a'..=b'z').chain(b'A'..=b'Z').map(|it| (it, winner(it))).collect();
        let letters = |rule: usize| -> Vec<_> {
            winners.iter().filter(|it| it.1 == Some(rule)).map(|it| it.0).collect()
        };
        let rule = winners.iter().flat_map(|it| it.1).max_by_key(|&rule| letters(rule).len())?;
        Some((rule, letters(rule))).filter(|(_, letters)| letters.len() >= LETTERS_MINIMUM)
    }

    /// The nearest other rule that takes a name that begins with `letter`, or that goes on over a
    /// space after one, and a text that it matches. Keywords are no obstacle, and a rule that
    /// takes names of a few lengths is the last to be blamed.
    fn culprit(&self, mode: usize, names: usize, letter: u8) -> Option<(usize, Vec<u8>)> {
        let Compiled { grammar, machine, .. } = self.compiled;
        let is_keyword = |rule: usize, text: &[u8]| {
            let mut keywords = machine.keywords[mode].iter();
            keywords.any(|it| {
                grammar.rules[rule].effect == Some(it.effect) && it.text.eq_ignore_ascii_case(text)
            })
        };
        let first = (self.after(self.start, &[letter]), vec![letter]);
        let (mut pending, mut seen) = (VecDeque::from([first]), HashSet::from([DEAD]));
        // The first byte of a class stands for the others. A space has a meaning of its own here.
        let (alphabet, mut classes) = (&self.compiled.automaton.alphabet, HashSet::new());
        let mut bytes: Vec<_> = (b'a'..=b'z').chain(b' '..=b'~').chain([b'\n']).collect();
        bytes.retain(|&byte| classes.insert((alphabet.class(byte.into()), byte == b' ')));
        let mut bounded = None;
        while let Some((state, text)) = pending.pop_front() {
            let (matches, is_past_space) = (self.matches(state), text.contains(&b' '));
            let is_name = matches.contains(&names);
            let mut winners = matches.into_iter().take_while(|&rule| rule != names);
            let differs = |&rule: &usize| {
                is_past_space
                    || !(grammar.rules[rule].acts_like(&grammar.rules[names])
                        || is_keyword(rule, &text))
            };
            if let Some(rule) = winners.find(differs) {
                if is_unbounded(&grammar.rules[rule].pattern) {
                    return Some((rule, text));
                }
                bounded.get_or_insert((rule, text.clone()));
            }
            for &byte in bytes.iter().filter(|_| text.len() < LONGEST_EXAMPLE) {
                let next = self.after(state, &[byte]);
                let stays_name = self.compiled.automaton.tags(next).contains(&(names as u32));
                if (is_past_space || stays_name || (is_name && byte == b' ')) && seen.insert(next) {
                    pending.push_back((next, [&text[..], &[byte]].concat()));
                }
            }
        }
        bounded
    }
}

fn is_unbounded(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Symbol(_) | Pattern::Eof => false,
        Pattern::Sequence(parts) | Pattern::Choice(parts) => {
            parts.iter().any(|it| is_unbounded(it))
        }
        Pattern::Repeat { body, max, .. } => max.is_none() || is_unbounded(body),
        Pattern::Combine(operands) => {
            operands.iter().all(|(wanted, it)| !wanted || is_unbounded(it))
        }
        _ => true,
    }
}
