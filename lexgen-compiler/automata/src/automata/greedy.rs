//! The automata for `#[lexgen(greedy)]`, which leave one way to place a capture in each text.
//!
//! In a sequence, the left part takes as much as it can. So a place to split the text is wrong if a later
//! place would do as well. With `"a"*` and then `any*`, the text `aab` can be split in three places, and only
//! the split before `b` is right.
//!
//! After a split, the automaton therefore runs the right part together with its *rivals*: the left part
//! going on, and the right part again from each later place where the left part could end. A text is
//! accepted if the right part matches and no rival does.

use super::dfa::{DEAD, Dfa};
use super::nfa::{Nfa, Node};
use super::subsets::determinize;
use crate::budget::{Budget, TooLarge};
use crate::grammar::{Marked, Pattern};
use std::collections::HashMap;
use std::rc::Rc;

/// An automaton and its start.
type Started = (Dfa, u32);

/// The work for each transition of the combined automaton.
const EDGE_COST: usize = 6;

/// A state of the combined automaton.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    is_past_split: bool,
    /// The state of the part that is reading, with its marks.
    own: u32,
    /// Before the split, the state of the left part without marks. After it, the state of the rivals.
    other: u32,
}

impl Nfa<'_> {
    /// The texts of a sequence, with the marks where they are if each part takes as much as it can.
    pub(super) fn greedy_sequence(&self, parts: &[Marked]) -> Result<Started, TooLarge> {
        let at = parts.iter().position(|part| part.marked.is_some()).unwrap_or(0);
        let marked = self.by_itself(parts[at].pattern())?;
        self.around(parts, at, marked)
    }

    /// Adds the other parts to the part at `at`, which has the marks. This is apart from `greedy_sequence` to keep that
    /// recursion's frames small.
    fn around(&self, parts: &[Marked], at: usize, mut whole: Started) -> Result<Started, TooLarge> {
        for index in (0..=at.min(parts.len() - 2)).rev() {
            let after =
                Pattern::Sequence(parts[index + 1..].iter().map(|it| it.plain.clone()).collect());
            let left = self.by_itself(&parts[index].plain)?;
            let sides = match index == at {
                true => [whole, self.by_itself(&after)?],
                false => [left.clone(), whole],
            };
            whole = self.split_last(&sides, &left, &after)?;
        }
        Ok(whole)
    }

    /// Joins two parts, and splits each text at the last place where both parts match. `sides` are the parts with their
    /// marks. `left` and `right` are the same parts without marks.
    fn split_last(
        &self,
        sides: &[Started; 2],
        (left, left_start): &Started,
        right: &Pattern,
    ) -> Result<Started, TooLarge> {
        let (rivals, rivals_from) = self.rivals(left, right)?;
        let mut nfa = self.fresh();
        let accept = nfa.begin(0);
        // The pair with the number `n` has the nodes `2 * n + 1` and `2 * n + 2`.
        let first = Pair { is_past_split: false, own: sides[0].1, other: *left_start };
        let (mut pairs, mut numbers) = (vec![first], HashMap::from([(first, 0)]));
        let (mark, mut visited) = (self.classes - 1, 0);
        while let Some(&Pair { is_past_split, own, other }) = pairs.get(visited) {
            self.budget.spend(EDGE_COST * self.classes)?;
            let mut node = |pair: Pair| {
                let number = *numbers.entry(pair).or_insert_with(|| {
                    pairs.push(pair);
                    pairs.len() as u32 - 1
                });
                2 * number + 1
            };
            let (side, others) =
                if is_past_split { (&sides[1].0, &rivals) } else { (&sides[0].0, left) };
            let exit = match is_past_split {
                _ if side.label(own) == 0 => None,
                true => (others.label(other) == 0).then_some(accept),
                false => {
                    let (own, other) = (sides[1].1, rivals_from[other as usize]);
                    Some(node(Pair { is_past_split: true, own, other }))
                }
            };
            let live = side.row(own).iter().enumerate().filter(|(_, next)| **next != DEAD);
            let edges = live.map(|(class, &own)| {
                let other = if class == mark { other } else { others.next(other, class) };
                (class as u32, node(Pair { is_past_split, own, other }))
            });
            let edges = Node::Table(edges.collect());
            visited += 1;
            nfa.nodes.extend([
                Node::Fork(exit.into_iter().chain([2 * visited as u32]).collect()),
                edges,
            ]);
        }
        nfa.minimal(vec![1], &[0], false)
    }

    /// An automaton for what follows a split, which matches if a later split would do. It has a start for
    /// each state of `left`.
    fn rivals(&self, left: &Dfa, right: &Pattern) -> Result<(Dfa, Vec<u32>), TooLarge> {
        let mut nfa = self.fresh();
        let right = nfa.add(right, 0, false)?;
        let first = nfa.embed(left, DEAD, right);
        // The second node of an embedded state must read a symbol before it can go on to `right`.
        let start =
            |state: u32| Vec::from_iter((left.label(state) != 0).then_some(first + 2 * state + 1));
        let entries: Vec<_> = (0..left.state_count() as u32).map(start).collect();
        let (dfa, _, starts) = determinize(&nfa, &entries, false).map_err(|_| TooLarge)?;
        Ok((dfa, starts))
    }
}

/// A choice in which each option has only the texts that no earlier option matches.
pub(super) fn first_option(options: &[Marked], budget: &Budget) -> Result<Pattern, TooLarge> {
    budget.spend(options.len().saturating_mul(options.len()))?;
    let option = |(index, option): (usize, &Marked)| {
        let earlier = Pattern::Choice(options[..index].iter().map(|it| it.plain.clone()).collect());
        let earlier = Rc::new(Pattern::Unmarked(Rc::new(earlier)));
        Rc::new(Pattern::Combine(vec![(true, option.pattern().clone()), (false, earlier)]))
    };
    Ok(Pattern::Choice(options.iter().enumerate().map(option).collect()))
}
