//! Conflict reports are true, accepted specifications have no conflict, and automata are minimal.

use crate::derivatives::EOF;
use crate::generate::generate;
use crate::oracle::{Before, Oracle};
use crate::subjects::seeds;
use lexgen_compiler::internal::{Dfa, Machine, Place};
use std::collections::BTreeMap;

/// Reads `the end of input` or a quoted text, and returns its bytes and the rest of the message.
fn example(message: &str) -> (Vec<u8>, &str) {
    if let Some(rest) = message.strip_prefix("the end of input") {
        return (Vec::new(), rest);
    }
    let (mut bytes, mut rest) = (Vec::new(), &message[1..]);
    let hex = |digits: &str| u32::from_str_radix(digits, 16).unwrap();
    loop {
        let (c, len) = match rest.as_bytes() {
            [b'"', ..] => return (bytes, &rest[1..]),
            [b'\\', b'x', ..] => {
                bytes.push(hex(&rest[2..4]) as u8);
                (None, 4)
            }
            [b'\\', b'u', ..] => {
                rest.find('}').map(|end| (char::from_u32(hex(&rest[3..end])), end + 1)).unwrap()
            }
            [b'\\', letter, ..] => {
                let at = b"nrt0".iter().position(|it| it == letter);
                (Some(at.map_or(char::from(*letter), |at| ['\n', '\r', '\t', '\0'][at])), 2)
            }
            _ => rest.chars().next().map(|c| (Some(c), c.len_utf8())).unwrap(),
        };
        bytes.extend(c.map(String::from).unwrap_or_default().bytes());
        rest = &rest[len..];
    }
}

#[test]
fn each_reported_example_is_a_real_tie() {
    let mut checked = 0;
    for (spec, diagnostics) in seeds().flat_map(|seed| generate(seed).rejected) {
        let mut oracle = Oracle::new(&spec);
        for diagnostic in diagnostics {
            let Some((_, rest)) = diagnostic.message.split_once(" both match ") else { continue };
            let (text, rest) = example(rest);
            let rest = rest.lines().next().unwrap().replace(" with no token before it", "");
            let previous = rest.split_once(" following `").and_then(|it| it.1.split('`').next());
            let context = [" at a line start", " at the start of input"]
                .iter()
                .position(|it| rest.starts_with(it));
            let last = rest.split_once(" after ").map_or(Vec::new(), |(_, rest)| example(rest).0);
            let last = oracle.terms.symbols(&last);
            let before = Before {
                context: context.map_or(0, |at| at + 1),
                last,
                previous: previous.map(String::from),
            };
            let after = rest.split_once(" before ").map_or(Vec::new(), |(_, rest)| example(rest).0);
            let (mut text, after) = (oracle.terms.symbols(&text), oracle.terms.symbols(&after));
            text.extend(text.is_empty().then_some(EOF));
            let rules = [diagnostic.place, diagnostic.related[0].0]
                .map(|it: Place| it.first.start().line - 2);
            let is_tie = rules.iter().all(|&rule| {
                oracle.terms.matches(oracle.patterns[rule], text.iter().copied())
                    && oracle.guards_hold(rule, &before, &after)
            });
            assert!(
                is_tie && oracle.winner(&rules).is_err(),
                "{}\n{}",
                diagnostic.message,
                spec.source()
            );
            checked += 1;
        }
    }
    assert!(checked * 4 > seeds().count(), "only {checked} reports came up");
}

#[test]
fn each_reported_capture_has_two_readings() {
    let mut checked = 0;
    for (spec, diagnostics) in seeds().flat_map(|seed| generate(seed).rejected) {
        let mut oracle = Oracle::new(&spec);
        for diagnostic in diagnostics {
            let Some((_, rest)) = diagnostic.message.split_once(" is ambiguous in ") else {
                continue;
            };
            let text = oracle.terms.symbols(&example(rest).0);
            let readings = oracle.readings(diagnostic.place.first.start().line - 2, &text);
            assert!(readings.len() > 1, "{}\n{}", diagnostic.message, spec.source());
            checked += 1;
        }
    }
    assert!(checked > 0, "only {checked} reports came up");
}

#[test]
fn accepted_specifications_have_no_tie() {
    for seed in seeds() {
        let spec = generate(seed).accepted;
        let mut oracle = Oracle::new(&spec);
        for mode in 0..spec.parents.len() {
            let rules: Vec<_> =
                (0..spec.rules.len()).filter(|&it| spec.has(mode, &spec.rules[it])).collect();
            let patterns = rules.iter().map(|&rule| oracle.patterns[rule]).collect();
            let texts = oracle.terms.explore(patterns, &oracle.universe);
            let mut groups = BTreeMap::new();
            for (rests, text) in texts.take_while(|(_, text)| text.len() <= 6).collect::<Vec<_>>() {
                let matching =
                    rules.iter().zip(rests).filter(|(_, rest)| oracle.terms.matches_empty(*rest));
                groups.entry(matching.map(|(&rule, _)| rule).collect::<Vec<_>>()).or_insert(text);
            }
            for (group, text) in groups {
                for (context, after) in oracle.situations(&group) {
                    let mut candidates = group.clone();
                    candidates.retain(|&rule| oracle.guards_hold(rule, &context, &after));
                    assert!(
                        oracle.winner(&candidates).is_ok(),
                        "seed {seed}: {candidates:?} tie on {text:?}"
                    );
                }
            }
        }
    }
}

/// Moore's algorithm: states are told apart by label, then by where they lead, until nothing changes.
fn distinct_states(dfa: &Dfa) -> usize {
    let states = 0..dfa.state_count() as u32;
    let (mut groups, mut count): (Vec<_>, _) =
        (states.clone().map(|it| dfa.label(it) as usize).collect(), 0);
    loop {
        let mut numbers = BTreeMap::new();
        let refine = |state: u32| {
            let key: Vec<_> =
                dfa.row(state).iter().chain([&state]).map(|&it| groups[it as usize]).collect();
            let next = numbers.len();
            *numbers.entry(key).or_insert(next)
        };
        groups = states.clone().map(refine).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

#[test]
fn automata_are_minimal() {
    let mut shrunk = 0;
    for seed in seeds() {
        let compiled = generate(seed).compiled;
        let spelled_out = Machine::with_keywords(&compiled.automaton, &compiled.precedence);
        for machine in [&compiled.machine, &spelled_out] {
            let starts = [machine.starts.as_flattened(), &machine.lookahead_starts].concat();
            assert_eq!(distinct_states(&machine.dfa), machine.dfa.state_count(), "seed {seed}");
            assert_eq!(
                machine.dfa.reachable(&starts).len() + 1,
                machine.dfa.state_count(),
                "seed {seed}"
            );
        }
        shrunk += usize::from(spelled_out.dfa.state_count() < compiled.automaton.dfa.state_count());
    }
    assert!(shrunk > 0, "no automaton needed minimising");
}
