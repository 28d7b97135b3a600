//! Choosing the rules that a table can recognise in place of the automaton.
//!
//! A rule qualifies if it is a list of literals, wins wherever it matches, and lies within an
//! open-ended rule, its *host*. The automaton then matches the host, and looks the text up. Since
//! the rule always wins, finding a text in the table is right whatever matched it.

use crate::automata::{Automaton, dfa::DEAD};
use crate::conflicts::Precedence;
use crate::grammar::{Grammar, Pattern, Rule};
use std::collections::HashSet;

/// How many literals one rule may stand for.
const SPELLING_LIMIT: usize = 10_000;

/// How many literals a sequence with choices in it may multiply out to.
const PRODUCT_LIMIT: usize = 64;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Keyword {
    /// In lower case if `nocase`.
    pub text: Vec<u8>,
    pub nocase: bool,
    pub effect: usize,
}

/// Symbols, each with whether it is a letter in either case.
type Spelling = Vec<(u32, bool)>;

/// The keywords of each mode, and for each rule whether it is among them.
pub(super) fn extract(
    grammar: &Grammar,
    automaton: &Automaton,
    precedence: &Precedence,
) -> (Vec<Vec<Keyword>>, Vec<bool>) {
    let rules = &grammar.rules;
    let is_token = |rule: &Rule| rule.effect.is_some() && rule.delimiter.is_none();
    let mut chosen: Vec<_> = rules.iter().map(|it| is_token(it) && !it.is_guarded()).collect();
    let open_ended: Vec<_> = rules.iter().map(|rule| is_open_ended(&rule.pattern)).collect();
    let is_rules = |tags: &&[u32]| tags.last().is_some_and(|&tag| (tag as usize) < rules.len());
    for order in automaton.all_tags().filter(is_rules).map(|tags| precedence.order(tags)) {
        let host =
            order[1..].iter().position(|&rule| rules[rule].guards.is_empty()).map(|at| at + 1);
        chosen[order[0]] &= host.is_some_and(|host| {
            open_ended[order[host]] && order[1..=host].iter().all(|&rule| is_token(&rules[rule]))
        });
        order[1..].iter().for_each(|&rule| chosen[rule] = false);
    }
    if !grammar.text {
        // Keys are padded with 0xFF, which must not be taken for more of the word.
        let padding = automaton.alphabet.class(0xFF);
        for state in (0..automaton.dfa.state_count() as u32)
            .filter(|&it| automaton.dfa.next(it, padding) != DEAD)
        {
            let tags = automaton.tags(state).iter().filter(|&&tag| (tag as usize) < rules.len());
            tags.for_each(|&rule| chosen[rule as usize] = false);
        }
    }

    let mut by_mode: Vec<_> = grammar.modes.iter().map(|_| (Vec::new(), HashSet::new())).collect();
    let mut modes_of = vec![Vec::new(); rules.len()];
    for (mode, own) in grammar.mode_rules.iter().enumerate() {
        own.iter().for_each(|&rule| modes_of[rule].push(mode));
    }
    for ((rule, modes), chosen) in
        rules.iter().zip(modes_of).zip(&mut chosen).filter(|(_, chosen)| **chosen)
    {
        let literals = literals(grammar, rule).unwrap_or_default();
        // The hash may ignore bit 5, so keywords must differ in more than that.
        let fold = |keyword: &Keyword| keyword.text.iter().map(|byte| byte | 0x20).collect();
        let folded: HashSet<Vec<u8>> = literals.iter().map(fold).collect();
        *chosen = !literals.is_empty()
            && folded.len() == literals.len()
            && folded.iter().all(|text| !text.contains(&0xFF))
            && modes.iter().all(|&mode| folded.is_disjoint(&by_mode[mode].1));
        for mode in modes.into_iter().filter(|_| *chosen) {
            by_mode[mode].0.extend(literals.iter().cloned());
            by_mode[mode].1.extend(folded.iter().cloned());
        }
    }
    (by_mode.into_iter().map(|(keywords, _)| keywords).collect(), chosen)
}

fn is_open_ended(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Symbol(_) | Pattern::Eof => false,
        Pattern::Sequence(parts) | Pattern::Choice(parts) => {
            parts.iter().any(|it| is_open_ended(it))
        }
        Pattern::Repeat { body, max, .. } => {
            *max != Some(0) && (*max != Some(1) || is_open_ended(body))
        }
        Pattern::Combine(operands) => is_open_ended(&operands[0].1),
        Pattern::Until(_) | Pattern::Unmarked(_) | Pattern::Paths { .. } => true,
    }
}

fn literals(grammar: &Grammar, rule: &Rule) -> Option<Vec<Keyword>> {
    let keyword = |spelling: Spelling| {
        let is_letter = |symbol: u32| u8::try_from(symbol).is_ok_and(|it| it.is_ascii_alphabetic());
        let nocase = spelling.iter().any(|&(_, either)| either);
        let is_uniform =
            spelling.iter().all(|&(symbol, either)| either == (nocase && is_letter(symbol)));
        let text = grammar.encode(spelling.into_iter().map(|(symbol, _)| symbol));
        is_uniform.then_some(Keyword { text, nocase, effect: rule.effect? })
    };
    spellings(grammar, &rule.pattern)?.into_iter().map(keyword).collect()
}

fn spellings(grammar: &Grammar, pattern: &Pattern) -> Option<Vec<Spelling>> {
    match pattern {
        Pattern::Symbol(set) => match grammar.sets[*set][..] {
            [(a @ 0x41..=0x5A, b), (c, d)] if a == b && c == d && c == a | 0x20 => {
                Some(vec![vec![(c, true)]])
            }
            ref ranges => {
                let symbols = ranges.iter().flat_map(|&(first, last)| first..=last).take(5);
                Some(symbols.map(|symbol| vec![(symbol, false)]).collect())
                    .filter(|it: &Vec<_>| it.len() < 5)
            }
        },
        Pattern::Sequence(parts) => parts.iter().try_fold(vec![Vec::new()], |mut heads, part| {
            let tails = spellings(grammar, part)?;
            if let [tail] = &tails[..] {
                heads.iter_mut().for_each(|head: &mut Spelling| head.extend_from_slice(tail));
                return Some(heads);
            }
            let joined =
                heads.iter().flat_map(|head| tails.iter().map(|tail| [&head[..], tail].concat()));
            (heads.len() == 1 || heads.len() * tails.len() <= PRODUCT_LIMIT)
                .then(|| joined.collect())
        }),
        Pattern::Choice(options) => options.iter().try_fold(Vec::new(), |mut all, option| {
            all.extend(spellings(grammar, option)?);
            (all.len() <= SPELLING_LIMIT).then_some(all)
        }),
        Pattern::Repeat { body, min: 0, max: Some(1) } => {
            Some([spellings(grammar, body)?, vec![Vec::new()]].concat())
        }
        _ => None,
    }
}
