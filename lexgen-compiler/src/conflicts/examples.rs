//! A shortest text for each state, as printable as possible.

use crate::automata::{Automaton, dfa::DEAD};
use crate::grammar::{Grammar, quote_bytes};

#[derive(Clone, Copy)]
struct Path {
    length: u32,
    unprintable: u32,
    previous: u32,
    class: usize,
}

pub(super) struct Examples<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    paths: Vec<Option<Path>>,
    /// The states reached, best example first. The dead state may be among them.
    pub states: Vec<u32>,
}

impl<'a> Examples<'a> {
    /// A breadth-first search. It follows the end of input only from the start, and only if asked.
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, start: u32, eof: bool) -> Self {
        let Automaton { dfa, alphabet, .. } = automaton;
        let costs: Vec<_> =
            (0..alphabet.count).map(|it| u32::from(!alphabet.is_printable(it))).collect();
        let mut paths = vec![None; dfa.state_count()];
        let mut path = Path { length: 0, unprintable: 0, previous: DEAD, class: 0 };
        paths[start as usize] = Some(path);
        let (mut states, mut visited) = (vec![start], 0);
        while let Some(&previous) = states.get(visited) {
            path = paths[previous as usize].unwrap_or(path);
            let (row, costs, paths) = (dfa.row(previous), &costs[..], &mut paths[..]);
            let (classes, mut class) = (alphabet.eof() + usize::from(eof && visited == 0), 0);
            while class < classes {
                let (length, unprintable) = (path.length + 1, path.unprintable + costs[class]);
                let better = match &paths[row[class] as usize] {
                    Some(old) => old.length == length && unprintable < old.unprintable,
                    None => {
                        states.push(row[class]);
                        true
                    }
                };
                if better {
                    paths[row[class] as usize] =
                        Some(Path { length, unprintable, previous, class });
                }
                class += 1;
            }
            visited += 1;
        }
        states.sort_by_key(|&state| paths[state as usize].map(|it| (it.length, it.unprintable)));
        Self { grammar, automaton, paths, states }
    }

    /// The example for a state. It is empty for the start, and for the end of input.
    pub fn bytes(&self, mut state: u32) -> Vec<u8> {
        let mut symbols = Vec::new();
        while let Some(path) = self.paths[state as usize].filter(|path| path.length > 0) {
            symbols.extend(self.automaton.alphabet.sample(path.class));
            state = path.previous;
        }
        self.grammar.encode(symbols.into_iter().rev())
    }

    /// The example as a message shows it.
    pub fn show(&self, state: u32) -> String {
        let bytes = self.bytes(state);
        if bytes.is_empty() { "the end of input".into() } else { quote_bytes(&bytes) }
    }
}
