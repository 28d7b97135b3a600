//! A smaller automaton for the generated scanners, where keywords are hashed in ASCII only.
//!
//! `(?i)select` also matches `ſelect`, which no name rule of ASCII letters takes. The exact automaton
//! must therefore spell the keyword out, and hundreds of such keywords would make the generated
//! code huge and keep names off the block masks. Yet real input hardly ever holds such a spelling.
//!
//! So the generated scanners get an automaton without those keywords, and find them in the hash
//! table. Each transition that could lead to another spelling goes to one extra state, which defers
//! the whole match to the tables of the exact automaton. In the example, that is `ſ` at the start.

use super::Choice;
use super::keywords::Hashed;
use super::lists::Lists;
use crate::automata::Automaton;
use crate::automata::dfa::{DEAD, Dfa};

/// The automaton, whose last state is the one that defers, and its start states.
pub(super) fn reduce(lists: &mut Lists<'_>, hashed: &[Hashed]) -> (Dfa, Vec<u32>) {
    let automaton = lists.automaton;
    let (mut reduced, starts) = lists.minimal(&|rule| hashed[rule] != Hashed::None);
    let leads_to_keyword = leading_to_keywords(automaton, hashed);
    let is_wide = automaton.alphabet.classes_with(0x80..u32::MAX);

    // Both automata walk along the keywords' ASCII prefixes together.
    let own_starts = automaton.starts.as_flattened().iter().copied();
    let mut pending: Vec<_> = own_starts.zip(starts.iter().copied()).collect();
    let (mut is_seen, mut deferring) = (vec![false; leads_to_keyword.len()], Vec::new());
    while let Some((state, twin)) = pending.pop() {
        if std::mem::replace(&mut is_seen[state as usize], true) {
            continue;
        }
        let row = automaton.dfa.row(state).iter().enumerate();
        for (class, &next) in row.filter(|(_, next)| leads_to_keyword[**next as usize]) {
            match reduced.next(twin, class) {
                next_twin if next_twin != DEAD && !is_wide[class] => {
                    pending.push((next, next_twin))
                }
                _ => deferring.push(twin as usize * reduced.classes + class),
            }
        }
    }

    // The extra state is a token that never ends, so no proof about the machine counts on it.
    let deferred = reduced.state_count() as u32;
    let keyword = hashed.iter().position(|it| *it == Hashed::Ascii).unwrap_or(0);
    let effect = automaton.grammar.rules[keyword].effect;
    reduced
        .labels
        .push(lists.number(vec![Choice { effect, delimiter: None, guards: Vec::new() }], false));
    reduced.transitions.extend(vec![deferred; reduced.classes]);
    deferring.into_iter().for_each(|transition| reduced.transitions[transition] = deferred);
    (reduced, starts)
}

/// By state: whether a rule that is hashed in ASCII only matches there or further on.
fn leading_to_keywords(automaton: &Automaton, hashed: &[Hashed]) -> Vec<bool> {
    let count = automaton.dfa.state_count();
    let is_keyword = |&tag: &u32| hashed.get(tag as usize) == Some(&Hashed::Ascii);
    let (mut sources, mut pending) = (vec![Vec::new(); count], Vec::new());
    for state in 1..count as u32 {
        let mut last = DEAD;
        for &next in automaton.dfa.row(state) {
            if next != last {
                sources[next as usize].push(state);
                last = next;
            }
        }
        pending.extend(automaton.tags(state).iter().any(is_keyword).then_some(state));
    }
    let mut leads = vec![false; count];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut leads[state as usize], true) {
            pending.extend(&sources[state as usize]);
        }
    }
    leads
}
