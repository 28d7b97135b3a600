//! Where each capture lies in its rule's text.
//!
//! A capture's automaton reads the text with a mark at each bound. The capture is ambiguous if one
//! text can be marked in two ways.

use super::bounds::{Bound, Edge, Paths, START};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::{Automaton, alphabet::Alphabet, minimize::merge_classes};
use crate::budget::{Budget, TooLarge, Work};
use crate::grammar::{Capture, Grammar, quote_bytes};
use std::collections::{BTreeSet, HashSet};

/// Past this many sets of states, the count of readings is only bounded.
const SET_LIMIT: usize = 2000;

/// The work of all stages for a capture however simple, and of printing its classes if those are many.
const CAPTURE_COST: usize = 3000;
const PAGES_COST: usize = 100_000;

/// How to find one capture.
pub struct Extraction {
    /// The capture's name.
    pub name: String,
    /// The alphabet of `dfa`, whose last class is the mark.
    pub alphabet: Alphabet,
    /// Reads the text with a mark at each bound of the capture.
    pub dfa: Dfa,
    /// Its bounds, if those can be found without the automaton.
    pub simple: Option<[Bound; 2]>,
    /// How many ways of marking a text's beginning can be open at once.
    pub readings: usize,
}

/// Charges for all that later stages do with a small automaton, but for printing its classes.
pub(super) fn charge(automaton: &Automaton, dfa: &Dfa) -> Result<(), TooLarge> {
    let runs = automaton.alphabet.runs().count();
    automaton.grammar.work.spend(CAPTURE_COST + 20 * (runs + dfa.transitions.len()))
}

pub(super) fn charge_for_table(grammar: &Grammar, alphabet: &Alphabet) {
    grammar.work.add(if alphabet.runs().count() > 128 { PAGES_COST } else { 0 });
}

/// How many marks each of two readings sets, and the class that they then read.
type Step = ([usize; 2], Option<usize>);

impl Extraction {
    /// The inner error is the message for an ambiguity.
    pub(super) fn new(
        automaton: &Automaton,
        capture: &Capture,
        budget: &Budget,
    ) -> Result<Result<Self, String>, TooLarge> {
        let grammar = &*automaton.grammar;
        let (dfa, alphabet) =
            merge_classes(&automaton.of_pattern(&capture.marked, budget)?.0, &automaton.alphabet);
        let mut this =
            Self { name: capture.name.clone(), alphabet, dfa, simple: None, readings: 1 };
        // A rule that matches nothing is reported with the conflicts.
        if this.dfa.state_count() == 1 {
            return Ok(Ok(this));
        }
        if let Some(steps) = this.ambiguity(budget)? {
            return Ok(Err(this.describe(grammar, &steps)));
        }
        charge(automaton, &this.dfa)?;
        this.simple = if capture.is_optional { None } else { this.simple_bounds(grammar.text) };
        let with_marks = |states: &BTreeSet<u32>| {
            states.iter().flat_map(|&it| this.marked(it)).map(|it| it.1).collect()
        };
        this.readings = most_at_once(&this.dfa, &with_marks, &grammar.work);
        if this.simple.is_none() {
            charge_for_table(grammar, &this.alphabet);
        }
        Ok(Ok(this))
    }

    /// Whether some match has both marks in one place.
    pub(super) fn may_be_empty(&self) -> bool {
        (START..self.dfa.state_count() as u32).any(|state| self.marked(state).count() == 3)
    }

    /// The live states after no mark, one mark and two marks from `state`, each with that number of marks.
    fn marked(&self, state: u32) -> impl Iterator<Item = (usize, u32)> + Clone {
        let once = self.dfa.next(state, self.alphabet.eof());
        [state, once, self.dfa.next(once, self.alphabet.eof())]
            .into_iter()
            .enumerate()
            .filter(|it| it.1 != DEAD)
    }

    /// Where the capture lies in the text of a match.
    pub fn find(&self, grammar: &Grammar, text: &[u8]) -> Option<std::ops::Range<usize>> {
        let symbols = grammar.decode(text);
        // Each reading is a state and the places of its marks so far.
        let mut readings = vec![(START, Vec::new())];
        for at in 0..=symbols.len() {
            let class = symbols.get(at).map(|&symbol| self.alphabet.class(symbol));
            for (state, bounds) in std::mem::take(&mut readings) {
                for (marks, state) in self.marked(state) {
                    let next = class.map_or(state, |class| self.dfa.next(state, class));
                    if next != DEAD && readings.iter().all(|(other, _)| *other != next) {
                        readings.push((next, [&bounds[..], &vec![at; marks]].concat()));
                    }
                }
            }
        }
        let (_, bounds) = readings.into_iter().find(|(state, _)| self.dfa.label(*state) != 0)?;
        let offset = |count: &usize| grammar.encode(symbols[..*count].iter().copied()).len();
        Some(offset(bounds.first()?)..offset(bounds.last()?))
    }

    /// A shortest text with two readings, by a breadth-first search over pairs of states.
    fn ambiguity(&self, budget: &Budget) -> Result<Option<Vec<Step>>, TooLarge> {
        // Two states, whether the readings differ yet, and how that was reached.
        let mut queue = vec![((START, START, false), 0, ([0, 0], None))];
        let (mut seen, mut visited) = (HashSet::new(), 0);
        while let Some(&((a, b, differ), ..)) = queue.get(visited) {
            for ((i, a), (j, b)) in self.marked(a).flat_map(|a| self.marked(b).map(move |b| (a, b)))
            {
                let differ = differ || i != j;
                if differ && self.dfa.label(a) != 0 && self.dfa.label(b) != 0 {
                    let (mut steps, mut at) = (vec![([i, j], None)], visited);
                    while at != 0 {
                        steps.push(queue[at].2);
                        at = queue[at].1;
                    }
                    steps.reverse();
                    return Ok(Some(steps));
                }
                budget.spend(self.alphabet.count)?;
                for class in 0..self.alphabet.eof() {
                    let next = (self.dfa.next(a, class), self.dfa.next(b, class), differ);
                    if next.0 != DEAD && next.1 != DEAD && seen.insert(next) {
                        queue.push((next, visited, ([i, j], Some(class))));
                    }
                }
            }
            visited += 1;
        }
        Ok(None)
    }

    fn describe(&self, grammar: &Grammar, steps: &[Step]) -> String {
        let symbols: Vec<_> =
            steps.iter().filter_map(|step| self.alphabet.sample(step.1?)).collect();
        let encode = |part: &[u32]| grammar.encode(part.iter().copied());
        let [first, second] = [0, 1].map(|side| {
            let marks = steps
                .iter()
                .enumerate()
                .flat_map(|(at, step)| std::iter::repeat_n(at, step.0[side]));
            match marks.collect::<Vec<_>>()[..] {
                [start, end] => {
                    let (text, offset) = (
                        quote_bytes(&encode(&symbols[start..end])),
                        encode(&symbols[..start]).len(),
                    );
                    format!("{text} at offset {offset}")
                }
                _ => "absent".into(),
            }
        });
        format!(
            "the capture `{}` is ambiguous in {}\n\
             it can be {first}, or {second}\n\
             help: add `#[lexgen(greedy)]` to the rule, so that each part from the left takes as much as it can; \
             or make the capture and what stands beside it match different text",
            self.name,
            quote_bytes(&encode(&symbols))
        )
    }

    /// Bounds that need no automaton, for a capture that every match has. A fixed bound is preferred, and then the run
    /// with the fewest distinct bytes.
    fn simple_bounds(&self, text: bool) -> Option<[Bound; 2]> {
        let mut unmarked = vec![true; self.alphabet.count];
        unmarked[self.alphabet.eof()] = false;
        let before_any: HashSet<_> =
            self.dfa.reachable_by(&[START], &unmarked).into_iter().collect();
        let [forwards, backwards] = Paths::both(&self.dfa, &self.alphabet, text);
        let bound = |is_first: bool| {
            let is_mark =
                |from: u32, edge: &Edge| edge.width == 0 && before_any.contains(&from) == is_first;
            let both =
                [forwards.bound(&is_mark), backwards.bound(&|_, edge| is_mark(edge.to, edge))];
            both.into_iter().flatten().min_by_key(|it| it.run.map(|run| run.len()))
        };
        Some([bound(true)?, bound(false)?])
    }
}

/// The most states that a search can be in at once. Before each symbol, `spread` adds to those states.
pub(super) fn most_at_once(
    dfa: &Dfa,
    spread: &dyn Fn(&BTreeSet<u32>) -> BTreeSet<u32>,
    work: &Work,
) -> usize {
    let mut pending = vec![BTreeSet::from([START])];
    let (mut seen, mut most) = (HashSet::new(), 1);
    while let Some(states) = pending.pop() {
        let all = spread(&states);
        most = most.max(all.len());
        for class in 0..dfa.classes - 1 {
            let next: BTreeSet<_> =
                all.iter().map(|&it| dfa.next(it, class)).filter(|&it| it != DEAD).collect();
            pending.extend(seen.insert(next.clone()).then_some(next));
        }
        let is_spent = work.spend((20 + 3 * all.len()) * dfa.classes).is_err();
        if seen.len() > SET_LIMIT || is_spent {
            return dfa.state_count();
        }
    }
    most
}
