//! How to search for a closer that is a pattern, and whether that search takes linear time.
//!
//! The runtime's `scan/pattern_closer.rs` follows every partial match at once, which is always linear. Only the
//! `followed_by` guards are tried afresh, at each place where the closer could end.

use super::extraction::{charge, charge_for_table, most_at_once};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::{
    Automaton, alphabet::Alphabet, behind::Before, examples::Examples, minimize::merge_classes,
};
use crate::budget::{Budget, TooLarge};
use crate::byte_set::ByteSet;
use crate::grammar::{Anchor, CloserPattern, Delimiter, Pattern, quote_bytes};
use std::collections::BTreeSet;

/// The most partial matches of a head or a tail. Each takes room in the lexer, and time at each character.
const MOST_THREADS: usize = 64;

/// A minimal automaton's first state.
const START: u32 = 1;

/// A small automaton with an alphabet of its own.
pub type Helper = (Dfa, Alphabet);

/// The tables for one search.
pub struct Search {
    /// The automaton for what comes before the needle.
    pub head: Option<Helper>,
    /// The automaton for what comes after the needle.
    pub tail: Option<Helper>,
    /// The most partial matches that either has at once.
    pub threads: usize,
    /// If a guard looks behind: by context, whether the closer may begin there.
    pub contexts: Option<Vec<bool>>,
    /// The bytes that cannot begin the head, the opener or the escape. With no needle, nor can they begin the tail.
    pub idle: ByteSet,
    /// A shortest text of the head, and one of the tail.
    pub samples: [Vec<u8>; 2],
}

impl Search {
    /// The inner error says what is wrong with the closer.
    pub(super) fn new(
        automaton: &Automaton,
        delimiter: &Delimiter,
        pattern: &CloserPattern,
        budget: &Budget,
    ) -> Result<Result<Self, String>, TooLarge> {
        if let Some(fault) = fault(automaton, delimiter, pattern, budget)? {
            return Ok(Err(fault));
        }
        let grammar = &*automaton.grammar;
        let helper = |part: &Pattern| {
            let (dfa, alphabet) =
                merge_classes(&automaton.of_pattern(part, budget)?.0, &automaton.alphabet);
            charge(automaton, &dfa)?;
            charge_for_table(grammar, &alphabet);
            Ok((dfa, alphabet))
        };
        let [head, tail] =
            [&pattern.head, &pattern.tail].map(|it| it.as_deref().map(helper).transpose());
        let parts: [Option<Helper>; 2] = [head?, tail?];
        let with_start = |states: &BTreeSet<u32>| states.iter().copied().chain([START]).collect();
        let threads =
            parts.iter().flatten().map(|(dfa, _)| most_at_once(dfa, &with_start, &grammar.work));
        let threads = threads.max().unwrap_or(1);
        if threads > MOST_THREADS {
            return Ok(Err(format!(
                "can have over {MOST_THREADS} partial matches at once\n\
                 help: lower its counts, or match the text in a mode and give the closer a rule of its own"
            )));
        }
        let samples = parts.each_ref().map(|part| {
            let example = |(dfa, alphabet): &Helper| {
                Examples::new(grammar, alphabet, dfa, START, true).first_match(dfa)
            };
            part.as_ref().and_then(example).unwrap_or_default()
        });
        let [head, tail] = parts;
        let first = if delimiter.close.is_empty() { &tail } else { &head };
        let idle = !first_bytes(first.as_ref(), delimiter, grammar.text);
        Ok(Ok(Self { head, tail, threads, contexts: contexts(automaton, pattern), idle, samples }))
    }
}

fn fault(
    automaton: &Automaton,
    delimiter: &Delimiter,
    pattern: &CloserPattern,
    budget: &Budget,
) -> Result<Option<String>, TooLarge> {
    let (outline, start) = automaton.of_pattern(&pattern.outline, budget)?;
    let may_be_empty = outline.label(start) != 0;
    if start == DEAD {
        return Ok(Some(
            "matches nothing\nhelp: look for an empty class, or a `-` or `&` that leaves nothing"
                .into(),
        ));
    }
    // Several captures may be meant to take turns, as in `(a as x) | (b as y)`.
    if may_be_empty
        && delimiter.captures().len() < 2
        && (!pattern.is_guarded() || delimiter.open.is_some())
    {
        return Ok(Some("can be empty\nhelp: make the closer take at least one character".into()));
    }
    let lasts = last_classes(&outline, &automaton.alphabet, may_be_empty, pattern.nocase.close);
    for guard in &pattern.guards {
        let (lookahead, start) =
            automaton.of_pattern(&automaton.grammar.lookaheads[guard.pattern], budget)?;
        if let Some(class) = repeated_class(lookahead, start, &lasts, budget)? {
            let symbol = quote_bytes(&automaton.grammar.encode(automaton.alphabet.sample(class)));
            return Ok(Some(format!(
                "cannot be searched for in linear time: it can end with {symbol}, and its guard can read any \
                 number of those\n\
                 help: give the repeat in the guard a limit, as in `{{0,100}}`, or move the repeat into the closer"
            )));
        }
    }
    Ok(None)
}

/// By class: whether a closer can end with such a symbol.
fn last_classes(outline: &Dfa, alphabet: &Alphabet, may_be_empty: bool, nocase: bool) -> Vec<bool> {
    let mut lasts = vec![may_be_empty; outline.classes];
    for (at, &next) in outline.transitions.iter().enumerate() {
        lasts[at % outline.classes] |= outline.label(next) != 0;
    }
    for letter in (b'a'..=b'z').filter(|_| nocase) {
        let cases = [letter, letter.to_ascii_uppercase()].map(|it| alphabet.class(it.into()));
        let either = cases.iter().any(|&class| lasts[class]);
        cases.into_iter().for_each(|class| lasts[class] = either);
    }
    lasts
}

/// One of some classes that a guard can read again and again before it is decided.
fn repeated_class(
    mut lookahead: Dfa,
    start: u32,
    classes: &[bool],
    budget: &Budget,
) -> Result<Option<usize>, TooLarge> {
    for (row, &label) in lookahead.transitions.chunks_mut(lookahead.classes).zip(&lookahead.labels)
    {
        if label != 0 {
            row.fill(DEAD);
        }
    }
    let is_endless = lookahead.leads_to_cycle(|_| true);
    for state in lookahead.reachable(&[start]) {
        for (class, &next) in lookahead.row(state)[..lookahead.classes - 1].iter().enumerate() {
            if classes[class] && is_endless[next as usize] {
                budget.spend(lookahead.transitions.len())?;
                if lookahead.reachable(&[next]).contains(&state) {
                    return Ok(Some(class));
                }
            }
        }
    }
    Ok(None)
}

/// The bytes that can begin the first part of a closer, its opener or its escape. In text, a character outside ASCII
/// counts as all such bytes.
fn first_bytes(first: Option<&Helper>, delimiter: &Delimiter, text: bool) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    for byte in [&delimiter.open, &delimiter.escape].into_iter().flatten().map(|it| it[0]) {
        bytes.set(byte.to_ascii_lowercase(), true);
        bytes.set(byte.to_ascii_uppercase(), true);
    }
    if let Some((dfa, alphabet)) = first {
        let is_empty_closer = delimiter.close.is_empty() && dfa.label(START) != 0;
        for (low, high, _) in
            alphabet.runs().filter(|run| is_empty_closer || dfa.next(START, run.2) != DEAD)
        {
            (low.min(0xFF)..=high.min(0xFF)).for_each(|byte| bytes.set(byte as u8, true));
        }
    }
    if text && !(bytes & !ByteSet::ASCII).is_empty() { bytes | !ByteSet::ASCII } else { bytes }
}

fn contexts(automaton: &Automaton, pattern: &CloserPattern) -> Option<Vec<bool>> {
    let of_group = |group| Anchor::ALL.map(|anchor| Before { previous: 0, anchor, group });
    let all = (0..automaton.behind.group_count()).flat_map(of_group);
    (pattern.anchor != Anchor::Anywhere || !pattern.behind.is_empty()).then(|| {
        all.map(|it| automaton.behind.guards_hold(it, pattern.anchor, &pattern.behind)).collect()
    })
}
