//! Making an automaton from a function, and the searches that several modules make in one.

use lexgen_compiler::internal::{DEAD, Dfa};
use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

/// An automaton whose states are values of the type `N`. Its labels are all 0.
pub struct Explored<N> {
    pub dfa: Dfa,
    pub starts: Vec<u32>,
    /// The value of each state but the dead one.
    nodes: Vec<N>,
}

impl<N: Copy + Eq + Hash> Explored<N> {
    /// Follows `next` from the `starts`, for each of some number of `letters`.
    pub fn new(starts: &[N], letters: usize, mut next: impl FnMut(N, usize) -> Option<N>) -> Self {
        let (mut nodes, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |nodes: &mut Vec<N>, node: N| {
            *numbers.entry(node).or_insert_with(|| {
                nodes.push(node);
                nodes.len() as u32
            })
        };
        let starts = starts.iter().map(|&it| number(&mut nodes, it)).collect();
        let mut transitions = vec![DEAD; letters];
        while let Some(&node) = nodes.get(transitions.len() / letters - 1) {
            transitions.extend(
                (0..letters).map(|it| next(node, it).map_or(DEAD, |it| number(&mut nodes, it))),
            );
        }
        Self {
            dfa: Dfa { classes: letters, transitions, labels: vec![0; nodes.len() + 1] },
            starts,
            nodes,
        }
    }

    /// The value of a live state.
    pub fn node(&self, state: u32) -> N {
        self.nodes[state as usize - 1]
    }
}

/// The live states.
pub fn states(dfa: &Dfa) -> std::ops::Range<u32> {
    1..dfa.state_count() as u32
}

/// The next state, if that is live.
pub fn live(dfa: &Dfa, state: u32, letter: usize) -> Option<u32> {
    Some(dfa.next(state, letter)).filter(|&next| next != DEAD)
}

/// Each letter that leads on from a state, with the next state.
pub fn edges(dfa: &Dfa, state: u32) -> impl Iterator<Item = (usize, u32)> {
    dfa.row(state).iter().copied().enumerate().filter(|&(_, next)| next != DEAD)
}

/// By state: the value of the nearest state that it leads to and that has a value. A state leads to itself.
pub fn nearest<V: Copy>(dfa: &Dfa, value: impl Fn(u32) -> Option<V>) -> Vec<Option<V>> {
    let (mut values, mut sources) =
        (vec![None; dfa.state_count()], vec![Vec::new(); dfa.state_count()]);
    for state in states(dfa) {
        values[state as usize] = value(state);
        edges(dfa, state).for_each(|(_, next)| sources[next as usize].push(state as usize));
    }
    let mut pending: VecDeque<_> = (0..values.len()).filter(|&it| values[it].is_some()).collect();
    while let Some(state) = pending.pop_front() {
        for &source in &sources[state] {
            if values[source].is_none() {
                values[source] = values[state];
                pending.push_back(source);
            }
        }
    }
    values
}

/// By state: whether it leads to a state that passes a test.
pub fn leads_to(dfa: &Dfa, test: impl Fn(u32) -> bool) -> Vec<bool> {
    nearest(dfa, |state| test(state).then_some(())).iter().map(Option::is_some).collect()
}

/// By state: whether one of some states leads to it.
pub fn reached_from(dfa: &Dfa, from: impl Iterator<Item = u32>) -> Vec<bool> {
    let mut reached = vec![false; dfa.state_count()];
    dfa.reachable(&from.collect::<Vec<_>>()).into_iter().for_each(|it| reached[it as usize] = true);
    reached
}

/// The letters that lead to a state which passes a test.
pub fn last_letters(dfa: &Dfa, test: impl Fn(u32) -> bool) -> Vec<usize> {
    let passes: Vec<_> = (0..dfa.state_count() as u32).map(|it| it != DEAD && test(it)).collect();
    (0..dfa.classes)
        .filter(|&letter| states(dfa).any(|it| passes[dfa.next(it, letter) as usize]))
        .collect()
}
