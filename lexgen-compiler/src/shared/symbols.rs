//! Patterns for literals and character classes, over code points or over bytes.

use lexgen_automata::budget::Work;
use lexgen_automata::grammar::{Grammar, Pattern, SymbolSet};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use std::collections::HashMap;
use std::rc::Rc;

const LAST_BEFORE_SURROGATES: u32 = 0xD7FF;
const LAST_SURROGATE: u32 = 0xDFFF;

/// The work of looking a set up, apart from its ranges.
pub(crate) const SET_COST: usize = 12;

/// Makes patterns, and keeps one copy of each set of symbols that they use.
pub(crate) struct Symbols {
    /// Whether the input is `str`, so that a symbol is a character and not a byte.
    pub text: bool,
    /// The sets so far, by the index that a [`Pattern::Symbol`] holds.
    pub sets: Vec<SymbolSet>,
    /// The count that all the work here is charged to.
    pub work: Rc<Work>,
    known: HashMap<SymbolSet, Rc<Pattern>>,
}

impl Symbols {
    /// Starts with no sets, for the input and the work limit of a grammar.
    pub fn new(Grammar { text, work, .. }: &Grammar) -> Self {
        Self { text: *text, sets: Vec::new(), work: work.clone(), known: HashMap::new() }
    }

    /// One symbol of a set.
    pub fn set(&mut self, mut set: SymbolSet) -> Rc<Pattern> {
        self.work.add(SET_COST + set.len());
        // Surrogates go with their neighbour, so that no class consists of them alone.
        for (_, last) in set.iter_mut().filter(|(_, last)| *last == LAST_BEFORE_SURROGATES) {
            *last = LAST_SURROGATE;
        }
        let known = self.known.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            Rc::new(Pattern::Symbol(self.sets.len() - 1))
        });
        known.clone()
    }

    /// Any one symbol.
    pub fn any(&mut self) -> Rc<Pattern> {
        self.set(vec![(0, if self.text { char::MAX.into() } else { 0xFF })])
    }

    /// Any one character, which in byte input is its UTF-8 encoding.
    pub fn any_character(&mut self) -> Rc<Pattern> {
        self.class(&Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)])))
    }

    /// Any text.
    pub fn anything(&mut self) -> Rc<Pattern> {
        Rc::new(Pattern::Repeat { body: self.any(), min: 0, max: None })
    }

    /// Any text, and then a match.
    pub fn ending_with(&mut self, end: Rc<Pattern>) -> Rc<Pattern> {
        Rc::new(Pattern::Sequence(vec![self.anything(), end]))
    }

    /// `None` if the input is text and the bytes are not.
    pub fn literal(&mut self, bytes: &[u8], nocase: bool) -> Option<Rc<Pattern>> {
        let symbols: Vec<u32> = if self.text {
            str::from_utf8(bytes).ok()?.chars().map(u32::from).collect()
        } else {
            bytes.iter().copied().map(u32::from).collect()
        };
        let parts = symbols.into_iter().map(|symbol| {
            let is_letter = u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_alphabetic());
            let (upper, lower) = (symbol & !0x20, symbol | 0x20);
            let cases = vec![(upper, upper), (lower, lower)];
            self.set(if nocase && is_letter { cases } else { vec![(symbol, symbol)] })
        });
        Some(Rc::new(Pattern::Sequence(parts.collect())))
    }

    /// One member of a class. For byte input, a character is its UTF-8 encoding.
    pub fn class(&mut self, class: &Class) -> Rc<Pattern> {
        let ranges = match class {
            Class::Unicode(class) => class.iter().map(|range| (range.start(), range.end())),
            Class::Bytes(class) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                return self.set(ranges.collect());
            }
        };
        if self.text {
            return self.set(ranges.map(|(first, last)| (first.into(), last.into())).collect());
        }
        let encodings: Vec<_> = ranges.flat_map(|(a, b)| Utf8Sequences::new(a, b)).collect();
        self.work.add(3 * SET_COST * encodings.len());
        self.trie(&encodings.iter().map(|encoding| encoding.as_slice()).collect::<Vec<_>>())
    }

    /// The sequences are sorted, so those with the same first byte are adjacent.
    fn trie(&mut self, sequences: &[&[Utf8Range]]) -> Rc<Pattern> {
        let (mut options, mut last_bytes) = (Vec::new(), Vec::new());
        for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let range = (group[0][0].start.into(), group[0][0].end.into());
            if group[0].len() == 1 {
                last_bytes.push(range);
            } else {
                let rests: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
                let parts = vec![self.set(vec![range]), self.trie(&rests)];
                options.push(Rc::new(Pattern::Sequence(parts)));
            }
        }
        if !last_bytes.is_empty() {
            options.push(self.set(last_bytes));
        }
        Rc::new(Pattern::Choice(options))
    }
}
