//! Input for a specification: noise, and walks through its automaton.

use crate::generate::UNIVERSE;
use fastrand::Rng;
use lexgen_compiler::internal::{Compiled, DEAD, Grammar, Literals};

/// Runs of a few characters, some long enough to cross vectors and blocks.
pub fn noise(rng: &mut Rng, bytes: bool) -> Vec<u8> {
    let mut all: Vec<Vec<u8>> = UNIVERSE.chars().map(|c| c.to_string().into()).collect();
    all.extend([vec![0xFF], vec![0xC3], vec![0]].into_iter().filter(|_| bytes));
    rng.shuffle(&mut all);
    let few = &all[..rng.usize(2..all.len())];
    let run = |rng: &mut Rng| {
        few[rng.usize(..few.len())].repeat(if rng.u8(..25) == 0 { rng.usize(..80) } else { 1 })
    };
    (0..rng.usize(..100)).flat_map(|_| run(rng)).collect()
}

/// Matches and near misses, one after another.
pub fn walks(rng: &mut Rng, compiled: &Compiled) -> Vec<u8> {
    let (dfa, runs) = (&compiled.automaton.dfa, compiled.automaton.alphabet.runs());
    let mut by_class = vec![Vec::new(); compiled.automaton.alphabet.eof()];
    runs.for_each(|(first, last, class)| by_class[class].extend([first, last]));
    let (starts, mut symbols) = (&compiled.automaton.starts, Vec::new());
    for _ in 0..rng.usize(1..50) {
        let mut state = starts[if rng.bool() { 0 } else { rng.usize(..starts.len()) }][2];
        let first = symbols.len();
        let patience = if rng.u8(..10) == 0 { 70 } else { 20 };
        while rng.u8(..if dfa.label(state) == 0 { 60 } else { patience / 6 }) != 0 {
            // Going by target gives a keyword's next letter the same chance as all other letters.
            let mut targets = dfa.row(state)[..by_class.len()].to_vec();
            targets.sort_unstable();
            targets.dedup();
            targets.retain(|&target| target != DEAD);
            let Some(next) = rng.choice(targets) else { break };
            let classes: Vec<_> =
                (0..by_class.len()).filter(|&it| dfa.next(state, it) == next).collect();
            let members = &by_class[classes[rng.usize(..classes.len())]];
            symbols.push(members[if rng.u8(..4) == 0 { rng.usize(..members.len()) } else { 0 }]);
            state = next;
        }
        let opener = compiled.grammar.encode(symbols[first..].iter().copied());
        let mut rules = compiled.automaton.tags(state).iter().map(|&rule| rule as usize);
        let literals =
            rules.find_map(|it| compiled.captures[it].literals(&compiled.grammar, it, &opener));
        symbols.extend(literals.iter().flat_map(|it| body(rng, it, &compiled.grammar)));
        symbols.extend(rng.choice([None, Some(0x20), Some(0x20), Some(0x0A)]).flatten());
    }
    compiled.grammar.encode(symbols)
}

/// What may follow an opener: parts of the closer, escapes, and usually the whole closer.
fn body(rng: &mut Rng, literals: &Literals, grammar: &Grammar) -> Vec<u32> {
    let Literals { open, close, escape, doubles, nests, .. } = literals;
    let [close, escape] =
        [&close[..], escape.as_deref().unwrap_or_default()].map(|it| grammar.decode(it));
    let mut symbols = Vec::new();
    for _ in 0..rng.usize(..5) {
        let cut = rng.usize(..=close.len());
        symbols.extend(match rng.u8(..8) {
            0 => close[cut..].to_vec(),
            1 if *doubles => close.repeat(2),
            1 => [&escape[..], &close].concat(),
            3 => close
                .iter()
                .map(|&it| u8::try_from(it).map_or(it, |it| it.to_ascii_uppercase().into()))
                .collect(),
            4 if *nests => grammar.decode(open),
            4 => vec![0x0A],
            2 => vec![0x20; rng.usize(..40)],
            _ => close[..cut].to_vec(),
        });
    }
    if rng.u8(..8) != 0 {
        symbols.extend(close);
    }
    symbols
}

/// The spellings of the literals in a specification's source, changed a little, between spaces and marks.
pub fn words(rng: &mut Rng, source: &str) -> Vec<u8> {
    let words: Vec<_> = source
        .split('"')
        .filter(|it| !it.is_empty() && it.bytes().all(|b| b.is_ascii_lowercase()))
        .collect();
    let mut text = String::new();
    for _ in 0..rng.usize(..30) {
        let word = rng.choice(&words).unwrap_or(&"a");
        text += &match rng.u8(..6) {
            0 => word.to_uppercase(),
            1 => format!("{word}a"),
            2 => format!("{}z", &word[..word.len() - 1]),
            _ => word.to_string(),
        };
        text += &match rng.u8(..16) {
            0 => "-".repeat(rng.usize(30..50)),
            1..4 => "-".into(),
            4 => rng.choice([" /*", " **/ ", " *-/ "]).unwrap_or_default().into(),
            _ => " ".into(),
        };
    }
    text.trim_end().into()
}
