//! Making one mode's tables into an automaton over bytes that never stops.
//!
//! The stored automaton leaves several jobs to the scanner around it: looking up keywords, deciding
//! guards, searching for closers, and choosing the next start state. A state of the fused automaton
//! is the state of all those jobs together. With the keyword `if`, the one stored state inside a
//! name becomes three states: after `i`, after `if`, and after any other letters.

use super::mark::{self, NO_BOUNDARY};
use crate::scan::{delimited::Search, lookahead::Lookahead};
use crate::tables::automaton::{Automaton, Choice, Closer, DEAD};
use crate::tables::{keywords::Spelling, kind};
use crate::text::is_continuation;
use alloc::{collections::BTreeMap, vec::Vec};
use core::{ops::Range, task::Poll};

/// An automaton with more states than this is given up. Its table would not stay in any cache.
const MOST_STATES: usize = 6000;

/// Comments that nest deeper than this are left to the scanners.
const DEEPEST_NESTING: usize = 3;

/// Delimiters and keywords are followed for this many bytes, which bounds the work for each state.
const LONGEST_LITERAL: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Transition {
    pub next: u16,
    pub mark: u16,
}

pub(super) struct Fused {
    /// The column of each byte. Bytes that share a column are alike in every state.
    pub columns: [u8; 256],
    pub column_count: usize,
    /// At `state * column_count + column`.
    pub transitions: Vec<Transition>,
    /// For each byte, the state from which a new match begins after that byte.
    pub starts_after: [u16; 256],
}

/// A partial match: how far the current match has come.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Partial {
    /// In a state of the stored automaton. The `keywords`, by index, are those that begin with the
    /// text so far. That text has `len` bytes, which are only counted while there are keywords.
    Matching { state: usize, keywords: Vec<usize>, len: usize },
    /// After the opener of a choice. The `pending` bytes may be the start of a delimiter.
    Delimited { choice: usize, search: Search, pending: Vec<u8> },
    /// Complete, with this kind, whatever character comes next.
    Complete(u16),
}

/// A match that the lanes cannot follow. It ends at the next character, with no answer.
const LOST: Partial = Partial::Complete(kind::NONE);

/// The start states that follow a byte, for each group of previous tokens: before any byte but a line feed, and before
/// a line feed. There are none where they depend on the earlier bytes of a character.
type Starts = Vec<[usize; 2]>;

/// What one byte does to a match.
enum Step {
    GoesOn(Partial),
    EndsBefore(u16),
}

/// The stored tables of one mode, read a byte at a time.
struct Rules<'a> {
    automaton: &'a Automaton,
    /// The mode's rows in the tables, which all have the same keywords.
    rows: Range<usize>,
    keywords: Vec<Spelling>,
    /// For each stored state, where every character outside ASCII leads, if they all agree.
    beyond_ascii: Vec<Option<usize>>,
}

impl<'a> Rules<'a> {
    fn new(automaton: &'a Automaton, rows: Range<usize>) -> Self {
        let keywords =
            automaton.modes.keywords(rows.start).into_iter().flat_map(|it| it.spellings());
        let keywords = keywords.collect();
        let mut is_used = alloc::vec![false; automaton.class_count];
        automaton.classes.beyond_ascii().for_each(|class| is_used[class] = true);
        let classes: Vec<_> = (0..is_used.len()).filter(|&class| is_used[class]).collect();
        let agreed = |state| {
            let first = automaton.next(state, *classes.first()?);
            classes.iter().all(|&class| automaton.next(state, class) == first).then_some(first)
        };
        let beyond_ascii = (0..automaton.states.len()).map(agreed).collect();
        Self { automaton, rows, keywords, beyond_ascii }
    }

    /// Whether a byte is only part of a symbol.
    fn is_partial(&self, byte: u8) -> bool {
        self.automaton.classes.text && !byte.is_ascii()
    }

    fn context_after(&self, byte: u8) -> Starts {
        let modes = self.automaton.modes;
        let is_known = byte.is_ascii() || !modes.looks_behind();
        let starts = |row| [b' ', b'\n'].map(|next| modes.start(row, &[byte, next], 1));
        self.rows.clone().filter(|_| is_known).map(starts).collect()
    }

    /// The column of each byte, and the first byte of each column.
    fn columns(&self) -> ([u8; 256], Vec<u8>) {
        // A byte of a literal is like no other byte, except its other case where case is ignored.
        let mut identities = [None; 256];
        for keyword in self.keywords.iter().filter(|it| it.nocase) {
            for &byte in keyword.text {
                identities[usize::from(byte)] = Some(byte);
                identities[usize::from(byte.to_ascii_uppercase())] = Some(byte);
            }
        }
        let delimiters = self.automaton.delimiters.iter().filter_map(|it| match it.closer() {
            Closer::Literal(delimiter) => Some(delimiter),
            Closer::Captured(_) | Closer::Pattern(_) => None,
        });
        let exact = delimiters.flat_map(|it| [it.open, Some(it.close), it.escape]).flatten();
        let exact = exact.chain(self.keywords.iter().filter(|it| !it.nocase).map(|it| it.text));
        let mut is_exact = [false; 256];
        exact.flatten().chain(b"\n").for_each(|&byte| is_exact[usize::from(byte)] = true);

        let (mut traits, mut first_bytes) = (Vec::new(), Vec::new());
        let columns = core::array::from_fn(|index| {
            let byte = index as u8;
            let class = match self.is_partial(byte) {
                true => Err(is_continuation(byte)),
                false => Ok(self.automaton.classes.bytes.get(index)),
            };
            let literal = (identities[index], is_exact[index].then_some(byte));
            let own = (class, literal, self.context_after(byte));
            traits.iter().position(|known| *known == own).unwrap_or_else(|| {
                traits.push(own);
                first_bytes.push(byte);
                traits.len() - 1
            }) as u8
        });
        (columns, first_bytes)
    }

    /// The partial match after the first byte of a match, unless that depends on the previous token.
    fn begin(&self, context: &Starts, byte: u8) -> Partial {
        let mut partials = context.iter().map(|starts| {
            let (state, keywords) = (starts[usize::from(byte == b'\n')], 0..self.keywords.len());
            match self
                .step(&Partial::Matching { state, keywords: keywords.collect(), len: 0 }, byte)
            {
                Step::GoesOn(partial) => partial,
                Step::EndsBefore(_) => LOST,
            }
        });
        partials.next().filter(|first| partials.all(|other| other == *first)).unwrap_or(LOST)
    }

    fn step(&self, partial: &Partial, byte: u8) -> Step {
        match *partial {
            Partial::Delimited { choice, search, ref pending } => {
                self.search(Choice(choice), search, pending, byte)
            }
            // The first byte of the character has taken the step for all of its bytes.
            _ if self.is_partial(byte) && is_continuation(byte) => Step::GoesOn(partial.clone()),
            Partial::Complete(kind) => Step::EndsBefore(kind),
            Partial::Matching { state, ref keywords, len } => {
                let next = match self.is_partial(byte) {
                    true => self.beyond_ascii[state],
                    false => Some(
                        self.automaton.next(state, self.automaton.classes.bytes.get(byte.into())),
                    ),
                };
                match next {
                    None => Step::GoesOn(LOST),
                    Some(DEAD) => self.conclude(state, keywords, len, byte),
                    Some(next) => Step::GoesOn(self.extend(next, keywords, len, byte)),
                }
            }
        }
    }

    /// Whether the text so far is a keyword, or goes on with `byte` as some keyword does.
    fn keywords_matter(&self, partial: &Partial, byte: u8) -> bool {
        let Partial::Matching { keywords, len, .. } = partial else { return false };
        let mut keywords = keywords.iter().map(|&index| &self.keywords[index]);
        keywords.any(|it| it.text.len() == *len || it.has_at(*len, byte))
    }

    /// The partial match in `state`, after one more byte of text.
    fn extend(&self, state: usize, keywords: &[usize], len: usize, byte: u8) -> Partial {
        let fits = |&index: &usize| self.keywords[index].has_at(len, byte);
        let keywords: Vec<_> = keywords.iter().copied().filter(fits).collect();
        if keywords.is_empty() {
            Partial::Matching { state, keywords, len: 0 }
        } else if self.is_partial(byte) || len == LONGEST_LITERAL {
            LOST
        } else {
            Partial::Matching { state, keywords, len: len + 1 }
        }
    }

    /// What happens where the stored automaton cannot take a byte.
    fn conclude(&self, state: usize, keywords: &[usize], len: usize, byte: u8) -> Step {
        let automaton = self.automaton;
        let mut lookahead = Lookahead::new(automaton.info(state).choices());
        let Poll::Ready(choice) = lookahead.resume(automaton, &[byte], false) else {
            return Step::EndsBefore(kind::NONE);
        };
        if choice.closer(automaton).is_some() {
            return self.search(choice, Search::after_opener(0), &[], byte);
        }
        let spelled = keywords.iter().map(|&it| &self.keywords[it]).find(|it| it.text.len() == len);
        Step::EndsBefore(match (choice.kind(automaton), spelled) {
            (kind::NONE, _) => kind::NONE,
            (_, Some(keyword)) => keyword.kind,
            (kind, None) => kind,
        })
    }

    /// What one more byte does to the search for a closer.
    fn search(&self, choice: Choice, mut search: Search, pending: &[u8], byte: u8) -> Step {
        // No finite automaton can remember an opener of any length.
        let Some(Closer::Literal(delimiter)) = choice.closer(self.automaton) else {
            return Step::GoesOn(LOST);
        };
        let (mut pending, kind) = ([pending, &[byte]].concat(), choice.kind(self.automaton));
        Step::GoesOn(match search.resume(&delimiter, &pending, false) {
            Some(end) if end == pending.len() => Partial::Complete(kind),
            // This byte has shown that the closer before it is not doubled.
            Some(end) if end + 1 == pending.len() => return Step::EndsBefore(kind),
            None if search.depth() <= DEEPEST_NESTING && pending.len() <= LONGEST_LITERAL => {
                pending.drain(..search.forget_settled(&delimiter, &pending));
                Partial::Delimited { choice: choice.0, search, pending }
            }
            _ => LOST,
        })
    }
}

/// Gives each state a number as it is found. A state is a partial match, and the number of its `Starts`.
#[derive(Default)]
struct States {
    all: Vec<(Partial, usize)>,
    numbers: BTreeMap<(Partial, usize), u16>,
}

impl States {
    fn number(&mut self, partial: Partial, context: usize) -> u16 {
        *self.numbers.entry((partial, context)).or_insert_with_key(|state| {
            self.all.push(state.clone());
            self.all.len() as u16 - 1
        })
    }

    /// The number of the same state with no keywords, if it has one yet.
    fn without_keywords(&self, partial: &Partial, context: usize) -> Option<usize> {
        let &Partial::Matching { state, .. } = partial else { return None };
        let plain = Partial::Matching { state, keywords: Vec::new(), len: 0 };
        self.numbers.get(&(plain, context)).map(|&number| number.into())
    }
}

impl Fused {
    /// Gives `None` if the automaton would be too large.
    pub fn new(automaton: &Automaton, rows: Range<usize>) -> Option<Self> {
        let rules = Rules::new(automaton, rows);
        let (columns, bytes) = rules.columns();
        let mut contexts = Vec::new();
        let mut number_context = |context| {
            contexts.iter().position(|known| *known == context).unwrap_or_else(|| {
                contexts.push(context);
                contexts.len() - 1
            })
        };
        // Each column's first byte, and the number of the context after it.
        let bytes: Vec<_> =
            bytes.iter().map(|&byte| (byte, number_context(rules.context_after(byte)))).collect();

        let mut states = States::default();
        let starts_after = columns.map(|column| states.number(LOST, bytes[usize::from(column)].1));
        // At `context * bytes.len() + column`: the state after the first byte of a match.
        let mut beginnings = Vec::new();
        for context in &contexts {
            if states.all.len() > MOST_STATES {
                return None;
            }
            let begin = |&(byte, after)| states.number(rules.begin(context, byte), after);
            beginnings.extend(bytes.iter().map(begin));
        }

        let mut transitions = Vec::new();
        while let Some((partial, context)) =
            states.all.get(transitions.len() / bytes.len()).cloned()
        {
            if states.all.len() > MOST_STATES {
                return None;
            }
            // Most states are inside a keyword, and most bytes act there as they do in any other name.
            let usual = states.without_keywords(&partial, context).map(|it| it * bytes.len());
            let usual = usual.filter(|&row| row < transitions.len());
            for (column, &(byte, after)) in bytes.iter().enumerate() {
                if let Some(row) = usual.filter(|_| !rules.keywords_matter(&partial, byte)) {
                    transitions.push(transitions[row + column]);
                    continue;
                }
                transitions.push(match rules.step(&partial, byte) {
                    Step::GoesOn(next) => {
                        Transition { next: states.number(next, after), mark: NO_BOUNDARY }
                    }
                    Step::EndsBefore(kind) => Transition {
                        next: beginnings[context * bytes.len() + column],
                        mark: mark::from_kind(kind),
                    },
                });
            }
        }
        Some(Self { columns, column_count: bytes.len(), transitions, starts_after })
    }

    pub fn state_count(&self) -> usize {
        self.transitions.len() / self.column_count
    }
}
