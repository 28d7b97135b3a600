//! The stand-in's scanner, run from the automaton of an enum whose patterns have no assertions.

use super::Outcome;
use lexgen_compiler::internal::automata::automata::Automaton;
use lexgen_compiler::internal::{CheckedEnum, DEAD};
use std::collections::{HashSet, VecDeque};

pub struct Scanner<'a> {
    automaton: &'a Automaton,
    /// By state: what a match that ends there is.
    accepts: Vec<Option<Outcome>>,
    /// By state: the rule that needs the least further text to match. A state with none is dead.
    nearest: Vec<Option<usize>>,
    /// One character, or one byte, of each sort that the automaton or a reader of bytes can tell apart.
    pub symbols: Vec<Symbol>,
}

pub struct Symbol {
    pub bytes: Vec<u8>,
    pub class: usize,
}

/// The first match in some text.
pub struct Run {
    pub outcome: Outcome,
    pub len: usize,
    /// The state at the end of the text, unless the scan stopped before.
    pub state: Option<u32>,
    /// The rule that the scanner read on for, if it read past the match or found none.
    pub attempt: Option<usize>,
}

/// A symbol for each class and first byte.
fn symbols(Automaton { alphabet, grammar, .. }: &Automaton) -> Vec<Symbol> {
    let (mut seen, mut symbols) = (HashSet::new(), Vec::new());
    for (first, last, class) in alphabet.runs() {
        // Outside ASCII, 64 characters in a row have the same first byte. No control character is picked for them.
        let codes = (first..=last).filter(|&code| code == first || code <= 0xFF || code % 64 == 0);
        let is_plain = |code: u32| !(0x80..=0xA0).contains(&code) || last <= 0xA0;
        for code in
            codes.filter(|&it| !grammar.text || (char::from_u32(it).is_some() && is_plain(it)))
        {
            let bytes = grammar.encode([code]);
            if seen.insert((class, bytes[0])) {
                symbols.push(Symbol { bytes, class });
            }
        }
    }
    symbols
}

impl<'a> Scanner<'a> {
    /// `outcomes` says what a match of each leaf is.
    pub fn new(checked: &'a CheckedEnum<'_>, outcomes: &[Outcome]) -> Self {
        let CheckedEnum { automaton, precedence, origin, .. } = checked;
        let states = 0..automaton.dfa.state_count() as u32;
        let winner = |state| precedence.order(automaton.tags(state)).first().copied();
        let mut nearest: Vec<_> = states.clone().map(winner).collect();
        let accepts = nearest.iter().map(|rule| rule.map(|rule| outcomes[origin[rule]])).collect();

        let mut sources = vec![Vec::new(); nearest.len()];
        for state in states {
            let targets = automaton.dfa.row(state).iter().filter(|&&it| it != DEAD);
            targets.for_each(|&target| sources[target as usize].push(state as usize));
        }
        let mut queue: VecDeque<_> =
            (0..nearest.len()).filter(|&it| nearest[it].is_some()).collect();
        while let Some(state) = queue.pop_front() {
            for &source in &sources[state] {
                if nearest[source].is_none() {
                    nearest[source] = nearest[state];
                    queue.push_back(source);
                }
            }
        }
        Self { automaton, accepts, nearest, symbols: symbols(automaton) }
    }

    fn next(&self, state: u32, class: usize) -> Option<u32> {
        Some(self.automaton.dfa.next(state, class))
            .filter(|&it| self.nearest[it as usize].is_some())
    }

    /// The class and the length of the symbol that some text begins with.
    fn symbol(&self, text: &[u8]) -> Option<(usize, usize)> {
        let (code, len) = match *text.first()? {
            byte if byte.is_ascii() || !self.automaton.grammar.text => (byte.into(), 1),
            byte => {
                let bytes = text.get(..byte.leading_ones() as usize)?;
                (str::from_utf8(bytes).ok()?.chars().next()?.into(), bytes.len())
            }
        };
        Some((self.automaton.alphabet.class(code), len))
    }

    /// The first match in a whole input.
    pub fn first(&self, text: &[u8]) -> Run {
        let (mut state, mut pos, mut found) = (self.automaton.starts[0][0], 0, None);
        while let Some((class, len)) = self.symbol(&text[pos..])
            && let Some(next) = self.next(state, class)
        {
            (state, pos) = (next, pos + len);
            found = self.accepts[state as usize].map(|outcome| (outcome, pos)).or(found);
        }
        let (outcome, len) =
            found.unwrap_or_else(|| (Outcome::Error, self.error_end(text, state, pos)));
        let has_read_on = pos > found.map_or(0, |(_, end)| end);
        let attempt = self.nearest[state as usize].filter(|_| has_read_on);
        Run { outcome, len, state: (pos == text.len()).then_some(state), attempt }
    }

    /// An error covers the text that could have begun a token, counted in bytes, and at least one symbol.
    fn error_end(&self, text: &[u8], state: u32, pos: usize) -> usize {
        let Some((_, len)) = self.symbol(&text[pos..]) else { return pos };
        let could_go_on =
            |it: &Symbol| it.bytes[0] == text[pos] && self.next(state, it.class).is_some();
        if pos == 0 || (len > 1 && self.symbols.iter().any(could_go_on)) { pos + len } else { pos }
    }
}
