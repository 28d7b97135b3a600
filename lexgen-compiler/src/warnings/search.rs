//! The search for example texts, which every warning uses.
//!
//! A [`Search`] walks an automaton breadth first, and gives a shortest text for each state that it reaches. A filter
//! can make the search keep a *note* about each text, such as "has a backslash". The search then gives a shortest text
//! for each pair of a state and a note. The filter picks the texts that show its slip.
//!
//! A text here is a `String` with one `char` for each symbol. So in byte input, `'\u{E9}'` stands for the byte `E9`.

use lexgen_automata::automata::alphabet::Alphabet;
use lexgen_automata::automata::dfa::{DEAD, Dfa};
use lexgen_automata::budget::Budget;
use std::borrow::Cow;
use std::cell::Cell;

/// A longer example would not help anybody, so the search does not extend a text of this many bytes.
const LONGEST_TEXT: usize = 200;

/// The work for each example that is found, and for each live transition that is tried.
const EXAMPLE_COST: usize = 15;
const TRANSITION_COST: usize = 2;

/// The work that the warnings of one specification may do. Once it is spent, every search ends at once.
pub struct Allowance {
    budget: Budget,
    is_spent: Cell<bool>,
}

impl Allowance {
    pub fn new(max_states: usize) -> Self {
        Self { budget: Budget::for_warnings(max_states), is_spent: false.into() }
    }

    /// Charges for some work, and says whether that work may be done.
    pub fn spend(&self, work: usize) -> bool {
        self.is_spent.set(self.is_spent() || self.budget.spend(work).is_err());
        !self.is_spent()
    }

    pub fn is_spent(&self) -> bool {
        self.is_spent.get()
    }
}

/// A symbol that a search may add to a text, with its class in the automaton.
pub type Symbol = (char, usize);

/// One symbol of each class, the most readable first.
pub fn samples(alphabet: &Alphabet) -> Vec<Symbol> {
    let sample = |class| Some((char::from_u32(alphabet.sample(class)?)?, class));
    (0..alphabet.eof()).filter_map(sample).collect()
}

/// A shortest text that leads to a state with a note.
#[derive(Clone)]
pub struct Example<N = ()> {
    pub text: String,
    /// The index of the start that the text is read from.
    pub start: usize,
    pub state: u32,
    pub note: N,
}

/// Gives the note for a text that is one symbol longer, or `None` to leave that text out.
type Watcher<'a, N> = Box<dyn Fn(&N, char) -> Option<N> + 'a>;

/// An iterator over examples, shortest first. The first examples are the empty texts at the starts.
pub struct Search<'a, N = ()> {
    dfa: &'a Dfa,
    symbols: Cow<'a, [Symbol]>,
    allowance: &'a Allowance,
    watcher: Option<Watcher<'a, N>>,
    /// Each example, with the number of the last one before it that has the same state. Numbers count from 1.
    found: Vec<(Example<N>, usize)>,
    /// By state, the number of its last example.
    last: Vec<usize>,
    /// How many examples have been given, and how many of those have been extended.
    given: usize,
    extended: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        dfa: &'a Dfa,
        starts: &[u32],
        symbols: Cow<'a, [Symbol]>,
        allowance: &'a Allowance,
    ) -> Self {
        allowance.spend(EXAMPLE_COST * starts.len() + dfa.state_count() / 20);
        let (found, last) = (Vec::new(), vec![0; dfa.state_count()]);
        let mut this =
            Self { dfa, symbols, allowance, watcher: None, found, last, given: 0, extended: 0 };
        for (start, &state) in starts.iter().enumerate() {
            if state != DEAD && this.last[state as usize] == 0 {
                this.add(Example { text: String::new(), start, state, note: () });
            }
        }
        this
    }

    /// Makes a search that has not begun keep notes. `first` is the note of the empty text.
    pub fn noting<N: Clone>(
        self,
        first: N,
        watcher: impl Fn(&N, char) -> Option<N> + 'a,
    ) -> Search<'a, N> {
        let Self { dfa, symbols, allowance, last, given, extended, .. } = self;
        let with_note = |(Example { text, start, state, .. }, earlier): (Example, usize)| {
            (Example { text, start, state, note: first.clone() }, earlier)
        };
        let found = self.found.into_iter().map(with_note).collect();
        let watcher: Option<Watcher<'a, N>> = Some(Box::new(watcher));
        Search { dfa, symbols, allowance, watcher, found, last, given, extended }
    }
}

impl<N: Clone + PartialEq> Search<'_, N> {
    fn add(&mut self, example: Example<N>) {
        let number = self.found.len() + 1;
        let earlier = std::mem::replace(&mut self.last[example.state as usize], number);
        self.found.push((example, earlier));
    }

    /// Adds the texts that are one symbol longer than an example, and that lead somewhere new.
    fn extend(&mut self, index: usize) {
        let row = self.dfa.row(self.found[index].0.state);
        let (symbols, mut at) = (std::mem::take(&mut self.symbols), 0);
        let (all, is_noting, mut previous) = (&symbols[..], self.watcher.is_some(), DEAD);
        // Macros run unoptimised, so this loop passes over a transition without making a call.
        while at < all.len() {
            let (symbol, state) = (all[at].0, row[all[at].1]);
            if state != DEAD && (is_noting || state != previous) {
                self.follow(index, symbol, state);
                previous = state;
            }
            at += 1;
        }
        self.allowance.spend(EXAMPLE_COST + all.len() / 4);
        self.symbols = symbols;
    }

    /// Adds an example and one more symbol, which lead to `state`, unless a shorter text has that state and note.
    fn follow(&mut self, index: usize, symbol: char, state: u32) {
        let (from, mut number) = (&self.found[index].0, self.last[state as usize]);
        let note = match &self.watcher {
            Some(watcher) if self.allowance.spend(TRANSITION_COST) => watcher(&from.note, symbol),
            None if number == 0 => Some(from.note.clone()),
            _ => return,
        };
        let Some(note) = note else { return };
        while number != 0 {
            let (known, earlier) = &self.found[number - 1];
            if known.note == note || !self.allowance.spend(TRANSITION_COST) {
                return;
            }
            number = *earlier;
        }
        let mut text = from.text.clone();
        text.push(symbol);
        self.add(Example { text, start: from.start, state, note });
    }
}

impl<N: Clone + PartialEq> Iterator for Search<'_, N> {
    type Item = Example<N>;

    fn next(&mut self) -> Option<Example<N>> {
        while self.given == self.found.len() && self.extended < self.given {
            if self.found[self.extended].0.text.len() < LONGEST_TEXT && !self.allowance.is_spent() {
                self.extend(self.extended);
            }
            self.extended += 1;
        }
        let (example, _) = self.found.get(self.given).filter(|_| !self.allowance.is_spent())?;
        self.given += 1;
        Some(example.clone())
    }
}
