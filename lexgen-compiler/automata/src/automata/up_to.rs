//! The automaton for `up_to`, whose text is all that comes before the first match of a marker.
//!
//! The text is a series of escapes and ordinary symbols. An ordinary symbol comes with a *promise*: no *stop*, which
//! is the marker or the escape, begins there. The promise is a state of the automaton for stops. It is kept once that
//! state dies, and a path that breaks it ends.
//!
//! A text can end while promises are open. With the marker `{{`, the text `a{` is right before the end of input, and
//! wrong before `{{`. So each place where a text can end has an *ending*, which is a list of `followed_by` guards: a
//! marker or the end of input comes next, no escape does, and nothing breaks an open promise.

use super::dfa::{DEAD, Dfa};
use super::nfa::{Nfa, Node};
use crate::budget::TooLarge;
use crate::grammar::{Guard, Pattern, UpTo};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// The tag of an ending is this plus the ending's index.
pub(super) const FIRST_ENDING: u32 = 1 << 31;

/// The work for each promise on each transition.
const EDGE_COST: usize = 12;

/// The endings of all the rules.
#[derive(Default)]
pub(super) struct Endings {
    /// The rule that is being added.
    pub rule: usize,
    /// The index of the first of `lookaheads`, which come after the grammar's own.
    pub first_lookahead: usize,
    /// The lookaheads that the endings need, each with the rule that it is for.
    pub lookaheads: Vec<(usize, Lookahead)>,
    /// Each ending, with the rule that it is for.
    pub all: Vec<(usize, Vec<Guard>)>,
}

/// The texts that lead from some state of an automaton to a match.
pub(super) type Lookahead = (Rc<Dfa>, u32);

/// How far a text has come.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Place {
    /// Inside an escape, the state of the automaton for escapes.
    escape: Option<u32>,
    /// The open promises, ascending.
    promises: Vec<u32>,
}

struct Walker {
    stops: Lookahead,
    escapes: Lookahead,
    /// The marker, or the end of input.
    ends: Lookahead,
    /// Any one symbol.
    symbols: Lookahead,
    hides: bool,
}

impl Walker {
    fn new(nfa: &Nfa<'_>, UpTo { marker, escape, hides }: &UpTo) -> Result<Self, TooLarge> {
        let automaton = |options: Vec<Rc<Pattern>>| {
            nfa.by_itself(&Pattern::Choice(options)).map(|(dfa, start)| (Rc::new(dfa), start))
        };
        let classes = nfa.classes;
        let mut transitions = vec![DEAD; 3 * classes];
        transitions[classes..2 * classes - 1].fill(2);
        Ok(Self {
            stops: automaton([marker].into_iter().chain(escape).cloned().collect())?,
            escapes: automaton(escape.iter().cloned().collect())?,
            ends: automaton(vec![marker.clone(), Rc::new(Pattern::Eof)])?,
            symbols: (Rc::new(Dfa { classes, transitions, labels: vec![0, 0, 1] }), 1),
            hides: *hides,
        })
    }

    /// Whether only the symbol that an escape hides is still to come.
    fn is_dangling(&self, place: &Place) -> bool {
        place.escape.is_some_and(|state| self.escapes.0.label(state) != 0)
    }

    /// Where a symbol can lead: on as ordinary text, and into an escape.
    fn step(&self, place: &Place, class: usize) -> [Option<Place>; 2] {
        let ((stops, first_stop), (escapes, first_escape)) = (&self.stops, &self.escapes);
        let keep = |escape: Option<u32>, new: Option<u32>| {
            let promises =
                place.promises.iter().copied().chain(new).map(|it| stops.next(it, class));
            let mut promises: Vec<_> = promises.filter(|&it| it != DEAD).collect();
            promises.sort_unstable();
            promises.dedup();
            promises.iter().all(|&it| stops.label(it) == 0).then_some(Place { escape, promises })
        };
        if self.is_dangling(place) {
            return [keep(None, None), None];
        }
        let escaped = match escapes.next(place.escape.unwrap_or(*first_escape), class) {
            DEAD => None,
            state if escapes.label(state) != 0 && !self.hides => keep(None, None),
            state => keep(Some(state), None),
        };
        [place.escape.is_none().then(|| keep(None, Some(*first_stop))).flatten(), escaped]
    }

    /// If a text can end at a place: what must follow, and what must not, which is marked `true`.
    fn ending(&self, place: &Place) -> Option<Vec<(Lookahead, bool)>> {
        if place.escape.is_some() {
            return self.is_dangling(place).then(|| vec![(self.symbols.clone(), true)]);
        }
        let promises = place.promises.iter().map(|&state| (self.stops.0.clone(), state));
        let forbidden = promises.chain([self.escapes.clone()]).filter(|it| overlap(it, &self.ends));
        Some(
            [(self.ends.clone(), false)]
                .into_iter()
                .chain(forbidden.map(|it| (it, true)))
                .collect(),
        )
    }
}

/// Whether some text begins with a match of each of two lookaheads.
fn overlap((a, start_a): &Lookahead, (b, start_b): &Lookahead) -> bool {
    let (mut pending, mut seen) = (vec![(*start_a, *start_b)], HashSet::new());
    while let Some((x, y)) = pending.pop() {
        if x != DEAD && y != DEAD && seen.insert((x, y)) {
            if a.label(x) != 0 || b.label(y) != 0 {
                return true;
            }
            pending.extend(a.row(x).iter().copied().zip(b.row(y).iter().copied()));
        }
    }
    false
}

impl Endings {
    /// The tag of an ending for the current rule.
    fn tag(&mut self, conditions: Vec<(Lookahead, bool)>) -> u32 {
        let mut guards = Vec::new();
        for (new, negated) in conditions {
            let is_same =
                |(_, old): &(usize, Lookahead)| Rc::ptr_eq(&old.0, &new.0) && old.1 == new.1;
            let index = self.lookaheads.iter().rposition(is_same).unwrap_or_else(|| {
                self.lookaheads.push((self.rule, new));
                self.lookaheads.len() - 1
            });
            guards.push(Guard { pattern: self.first_lookahead + index, negated });
        }
        let ending = (self.rule, guards);
        let index = self.all.iter().rposition(|old| *old == ending).unwrap_or_else(|| {
            self.all.push(ending);
            self.all.len() - 1
        });
        FIRST_ENDING + index as u32
    }
}

impl Nfa<'_> {
    /// The texts of an `up_to`, and then `next`.
    pub(super) fn up_to(&mut self, parts: &UpTo, next: u32) -> Result<u32, TooLarge> {
        let walker = Walker::new(self, parts)?;
        // The place with the number `n` has three nodes from `base + 3 * n`: a fork, the edges, and the ending.
        let base = self.nodes.len() as u32;
        let (mut places, mut numbers) =
            (vec![Place::default()], HashMap::from([(Place::default(), 0)]));
        let mut visited = 0;
        while let Some(place) = places.get(visited).cloned() {
            let known = self.endings.as_ref().map_or(0, |it| it.all.len() + it.lookaheads.len());
            let work = EDGE_COST * self.classes + walker.ends.0.transitions.len() + known;
            self.budget.spend((2 + place.promises.len()) * work)?;
            let mut edges = Vec::new();
            for class in 0..self.classes - 1 {
                for onward in walker.step(&place, class).into_iter().flatten() {
                    let number = *numbers.entry(onward).or_insert_with_key(|place| {
                        places.push(place.clone());
                        places.len() as u32 - 1
                    });
                    edges.push((class as u32, base + 3 * number));
                }
            }
            let (own, ending) = (self.nodes.len() as u32, walker.ending(&place));
            let exits = ending.iter().flat_map(|_| [own + 2, next]);
            self.push(Node::Fork(exits.chain([own + 1]).collect()));
            self.push(Node::Table(edges));
            let tag = self.endings.as_mut().zip(ending).map(|(endings, it)| endings.tag(it));
            self.push(tag.map_or(Node::Fork(Vec::new()), Node::Accept));
            visited += 1;
        }
        Ok(base)
    }

    /// Adds a lookahead of an ending, and gives its entry.
    pub(super) fn add_lookahead(
        &mut self,
        (dfa, start): &Lookahead,
        tag: u32,
    ) -> Result<u32, TooLarge> {
        self.budget.spend(dfa.transitions.len())?;
        let accept = self.begin(tag);
        let end = self.skip_any(self.classes, accept);
        Ok(self.embed(dfa, *start, end))
    }
}
