//! Automata over the characters that an editor sees.
//!
//! A lexer's automaton reads classes of characters or of bytes. A grammar reads characters, and has to know line breaks
//! and blanks. So each automaton is converted to one over *letters*. A letter is a set of characters that the automaton
//! does not tell apart, and that are all blank or all visible. LF is always a letter by itself.

use super::classes;
use lexgen_compiler::internal::automata::roles::is_blank;
use lexgen_compiler::internal::{Alphabet, Dfa};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;
use std::sync::LazyLock;

/// The letter of LF.
pub const NEWLINE: usize = 0;

static BLANKS: LazyLock<ClassUnicode> = LazyLock::new(|| {
    ClassUnicode::new(
        ('\0'..='\u{FEFF}').filter(|&c| is_blank(c)).map(|c| ClassUnicodeRange::new(c, c)),
    )
});

pub struct Letters {
    sets: Vec<ClassUnicode>,
    /// The regexes for sets of letters that have been printed.
    printed: RefCell<HashMap<Vec<usize>, String>>,
}

impl Letters {
    pub fn count(&self) -> usize {
        self.sets.len()
    }

    /// The letter of a character.
    pub fn of(&self, c: char) -> usize {
        let has = |set: &ClassUnicode| set.iter().any(|it| (it.start()..=it.end()).contains(&c));
        self.sets.iter().position(has).unwrap_or(NEWLINE)
    }

    /// The first character of a letter.
    pub fn sample(&self, letter: usize) -> char {
        self.sets[letter].ranges()[0].start()
    }

    pub fn is_blank(&self, letter: usize) -> bool {
        is_blank(self.sample(letter))
    }

    pub fn union(&self, letters: impl IntoIterator<Item = usize>) -> ClassUnicode {
        ClassUnicode::new(letters.into_iter().flat_map(|it| self.sets[it].iter().copied()))
    }

    /// A regex for one character of some letters.
    pub fn regex(&self, letters: &[usize]) -> String {
        let print = || classes::print(&self.union(letters.iter().copied()));
        self.printed.borrow_mut().entry(letters.to_vec()).or_insert_with(print).clone()
    }
}

/// An automaton over letters, with the states and the labels of the automaton that it is made from.
pub struct Converted {
    pub dfa: Dfa,
    pub letters: Letters,
}

impl Converted {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, is_text: bool) -> Self {
        let identity: Column = (0..dfa.state_count() as u32).collect();
        let mut steps = Steps { dfa, alphabet, known: HashMap::new() };
        let runs = match is_text {
            true => alphabet
                .runs()
                .map(|(first, last, class)| (first, last, steps.after(&identity, class)))
                .collect(),
            false => steps.in_utf8(&identity),
        };
        let mut by_column = BTreeMap::<Column, Vec<ClassUnicodeRange>>::new();
        for (first, last, column) in runs {
            // A surrogate is no character.
            let (first, last) = (
                char::from_u32(first).unwrap_or('\u{E000}'),
                char::from_u32(last).unwrap_or('\u{D7FF}'),
            );
            if first <= last {
                by_column.entry(column).or_default().push(ClassUnicodeRange::new(first, last));
            }
        }

        let newline = ClassUnicode::new([ClassUnicodeRange::new('\n', '\n')]);
        let (mut spaces, mut visible) = (BLANKS.clone(), BLANKS.clone());
        spaces.difference(&newline);
        visible.negate();
        let (mut sets, mut columns) = (Vec::new(), Vec::new());
        for sort in [newline, spaces, visible] {
            for (column, ranges) in &by_column {
                let mut set = ClassUnicode::new(ranges.iter().copied());
                set.intersect(&sort);
                if !set.ranges().is_empty() {
                    sets.push(set);
                    columns.push(column);
                }
            }
        }
        let rows = (0..dfa.state_count()).flat_map(|state| columns.iter().map(move |it| it[state]));
        let dfa =
            Dfa { classes: sets.len(), transitions: rows.collect(), labels: dfa.labels.clone() };
        Self { dfa, letters: Letters { sets, printed: RefCell::default() } }
    }
}

/// By state, the state that some text leads to.
type Column = Rc<[u32]>;

/// The first and the last of some numbers that all have one column.
type Run = (u32, u32, Column);

struct Steps<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    known: HashMap<(Column, u32), Rc<[Run]>>,
}

impl Steps<'_> {
    fn after(&self, column: &Column, class: usize) -> Column {
        column.iter().map(|&state| self.dfa.next(state, class)).collect()
    }

    /// The column of each code point, for an automaton over bytes.
    fn in_utf8(&mut self, identity: &Column) -> Vec<Run> {
        // The first bytes, the bits that a first byte gives, and the code points, by the number of further bytes.
        let lengths = [
            (0x00..=0x7F, 0x7F, 0, 0x7F),
            (0xC2..=0xDF, 0x1F, 0x80, 0x7FF),
            (0xE0..=0xEF, 0x0F, 0x800, 0xFFFF),
            (0xF0..=0xF4, 0x07, 0x1_0000, 0x10_FFFF),
        ];
        let mut runs = Vec::new();
        for (further, (bytes, bits, least, most)) in (0..).zip(lengths) {
            for byte in bytes {
                let base = (byte & bits) << (6 * further);
                for (first, last, column) in
                    self.continued(self.after(identity, self.alphabet.class(byte)), further).iter()
                {
                    runs.push((least.max(base + first), most.min(base + last), column.clone()));
                }
            }
        }
        runs.retain(|(first, last, _)| first <= last);
        runs
    }

    /// The column after `count` continuation bytes, by the number that those bytes spell.
    fn continued(&mut self, column: Column, count: u32) -> Rc<[Run]> {
        if count == 0 {
            return Rc::new([(0, 0, column)]);
        }
        if let Some(runs) = self.known.get(&(column.clone(), count)) {
            return runs.clone();
        }
        let mut runs = Vec::<Run>::new();
        for bits in 0..64 {
            let (next, base) =
                (self.after(&column, self.alphabet.class(0x80 + bits)), bits << (6 * (count - 1)));
            for (first, last, column) in self.continued(next, count - 1).iter() {
                match runs.last_mut() {
                    Some(run) if run.2 == *column => run.1 = base + last,
                    _ => runs.push((base + first, base + last, column.clone())),
                }
            }
        }
        self.known.entry((column, count)).or_insert(runs.into()).clone()
    }
}
