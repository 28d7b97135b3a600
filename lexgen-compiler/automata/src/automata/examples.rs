//! A shortest text for each state, as printable as possible.

use super::alphabet::Alphabet;
use super::dfa::{DEAD, Dfa};
use crate::grammar::{Grammar, quote_bytes};
use std::collections::HashMap;

/// The work for each state that is reached, apart from its transitions.
const STATE_COST: usize = 40;

#[derive(Clone, Copy)]
struct Path {
    length: u32,
    unprintable: u32,
    previous: u32,
    class: usize,
}

pub(crate) struct Examples<'a> {
    grammar: &'a Grammar,
    alphabet: &'a Alphabet,
    /// A map, since each of many modes reaches few of the states.
    paths: HashMap<u32, Path>,
    /// The states reached, best example first. The dead state may be among them.
    pub states: Vec<u32>,
}

impl<'a> Examples<'a> {
    /// A breadth-first search. It follows the end of input only from the start, and only if asked.
    pub fn new(
        grammar: &'a Grammar,
        alphabet: &'a Alphabet,
        dfa: &Dfa,
        start: u32,
        eof: bool,
    ) -> Self {
        let costs: Vec<_> =
            (0..alphabet.count).map(|it| u32::from(!alphabet.is_printable(it))).collect();
        let mut paths =
            HashMap::from([(start, Path { length: 0, unprintable: 0, previous: DEAD, class: 0 })]);
        let (mut states, mut visited) = (vec![start], 0);
        while let Some(&previous) = states.get(visited) {
            let (path, row, costs) = (paths[&previous], dfa.row(previous), &costs[..]);
            let (classes, mut class) = (alphabet.eof() + usize::from(eof && visited == 0), 0);
            let (mut last, mut is_dead_seen) = (u32::MAX, false);
            while class < classes {
                // Classes come in order of readability, so the first that leads somewhere is best.
                let to = row[class];
                if to != last && !(to == DEAD && std::mem::replace(&mut is_dead_seen, true)) {
                    let (length, unprintable) = (path.length + 1, path.unprintable + costs[class]);
                    let new = Path { length, unprintable, previous, class };
                    let old = paths.entry(to).or_insert_with(|| {
                        states.push(to);
                        new
                    });
                    if old.length == length && unprintable < old.unprintable {
                        *old = new;
                    }
                    last = to;
                }
                class += 1;
            }
            visited += 1;
        }
        grammar.work.add((1 + states.len()) * (STATE_COST + alphabet.count / 2));
        states.sort_by_key(|state| (paths[state].length, paths[state].unprintable));
        Self { grammar, alphabet, paths, states }
    }

    /// The example for a state. It is empty for the start, and for the end of input.
    pub fn bytes(&self, mut state: u32) -> Vec<u8> {
        let mut symbols = Vec::new();
        while let Some(path) = self.paths.get(&state).filter(|path| path.length > 0) {
            symbols.extend(self.alphabet.sample(path.class));
            state = path.previous;
        }
        self.grammar.work.add(10 * symbols.len());
        self.grammar.encode(symbols.into_iter().rev())
    }

    /// A shortest text that the automaton matches.
    pub fn first_match(&self, dfa: &Dfa) -> Option<Vec<u8>> {
        Some(self.bytes(*self.states.iter().find(|&&state| dfa.label(state) != 0)?))
    }

    /// The example as a message shows it.
    pub fn show(&self, state: u32) -> String {
        let bytes = self.bytes(state);
        if bytes.is_empty() { "the end of input".into() } else { quote_bytes(&bytes) }
    }
}
