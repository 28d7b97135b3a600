//! Choosing the rules that a table can recognise in place of the automaton.
//!
//! A rule qualifies if it is a list of literals, wins wherever it matches, and lies within an
//! open-ended rule, its *host*. The automaton then matches the host, and looks the text up. Since
//! the rule always wins, finding a text in the table is right whatever matched it.
//!
//! A rule may also qualify on ASCII text alone. `(?i)select` is one literal in either case there,
//! and it matches `ſelect` too. `deferral.rs` sees to such other spellings.

use crate::automata::Automaton;
use crate::conflicts::Precedence;
use crate::grammar::{Grammar, Pattern, Rule};
use std::collections::HashSet;

/// How many literals one rule may stand for.
const SPELLING_LIMIT: usize = 10_000;

/// How many literals a sequence with choices in it may multiply out to.
const PRODUCT_LIMIT: usize = 64;

/// A literal that is looked up after a wider rule has matched, and so needs no states.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Keyword {
    /// In lower case if `nocase`.
    pub text: Vec<u8>,
    /// Whether ASCII letters match in either case.
    pub nocase: bool,
    /// The index of the rule's effect.
    pub effect: usize,
}

/// The symbols of a literal. The flag of a symbol says that it is a letter which matches in either case.
type Spelling = Vec<(u32, bool)>;

/// Which of a rule's matches the table of keywords holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hashed {
    None,
    Ascii,
    All,
}

/// The keywords of each mode, and what that means for each rule.
pub(super) fn extract(
    automaton: &Automaton,
    precedence: &Precedence,
) -> (Vec<Vec<Keyword>>, Vec<Hashed>) {
    let grammar = &*automaton.grammar;
    let (rules, dfa) = (&grammar.rules, &automaton.dfa);
    let everywhere: Vec<_> = (0..dfa.state_count() as u32).collect();
    let is_ascii = automaton.alphabet.classes_with(0..0x80);
    let in_ascii = dfa.reachable_by(automaton.starts.as_flattened(), &is_ascii);
    let [hosted, hosted_in_ascii] =
        [everywhere, in_ascii].map(|states| find_hosted(automaton, precedence, &states));

    let mut by_mode: Vec<_> = grammar.modes.iter().map(|_| (Vec::new(), HashSet::new())).collect();
    let mut modes_of = vec![Vec::new(); rules.len()];
    for (mode, own) in grammar.mode_rules.iter().enumerate() {
        own.iter().for_each(|&rule| modes_of[rule].push(mode));
    }
    let mut hash = |rule: usize, last_symbol: u32| {
        let literals = literals(grammar, &rules[rule], last_symbol).unwrap_or_default();
        // The hash may ignore bit 5, so keywords must differ in more than that.
        let fold =
            |keyword: &Keyword| keyword.text.iter().map(|byte| byte | 0x20).collect::<Vec<_>>();
        let folded: HashSet<Vec<u8>> = literals.iter().map(fold).collect();
        let fits = !literals.is_empty()
            && folded.len() == literals.len()
            && folded.iter().all(|text| !text.contains(&0xFF))
            && modes_of[rule].iter().all(|&mode| folded.is_disjoint(&by_mode[mode].1));
        for &mode in modes_of[rule].iter().filter(|_| fits) {
            by_mode[mode].0.extend(literals.iter().cloned());
            by_mode[mode].1.extend(folded.iter().cloned());
        }
        fits
    };
    let hashed = (0..rules.len()).map(|rule| match rule {
        _ if hosted[rule] && hash(rule, u32::MAX) => Hashed::All,
        _ if hosted_in_ascii[rule] && hash(rule, 0x7F) => Hashed::Ascii,
        _ => Hashed::None,
    });
    let hashed: Vec<_> = hashed.collect();
    (by_mode.into_iter().map(|(keywords, _)| keywords).collect(), hashed)
}

/// For each rule: whether the rule wins and has a host in each of `states` where it matches.
fn find_hosted(automaton: &Automaton, precedence: &Precedence, states: &[u32]) -> Vec<bool> {
    let grammar = &*automaton.grammar;
    let rules = &grammar.rules;
    let is_token = |rule: &Rule| rule.effect.is_some() && rule.delimiter.is_none();
    let mut hosted: Vec<_> = rules.iter().map(|it| is_token(it) && !it.is_guarded()).collect();
    let open_ended: Vec<_> = rules.iter().map(|rule| is_open_ended(&rule.pattern)).collect();
    let mut seen = HashSet::new();
    for &state in states {
        let tags = automaton.tags(state);
        if tags.last().is_none_or(|&tag| tag as usize >= rules.len()) {
            continue;
        }
        if !seen.insert(automaton.dfa.label(state)) {
            continue;
        }
        let order = precedence.order(tags);
        let host = order[1..].iter().position(|&rule| !rules[rule].looks_ahead()).map(|at| at + 1);
        hosted[order[0]] &= host.is_some_and(|host| {
            open_ended[order[host]] && order[1..=host].iter().all(|&rule| is_token(&rules[rule]))
        });
        order[1..].iter().for_each(|&rule| hosted[rule] = false);
    }
    hosted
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
        _ => true,
    }
}

/// What a rule matches with no symbol past `last_symbol`, if that is a list of keywords.
fn literals(grammar: &Grammar, rule: &Rule, last_symbol: u32) -> Option<Vec<Keyword>> {
    let keyword = |spelling: Spelling| {
        let is_letter = |symbol: u32| u8::try_from(symbol).is_ok_and(|it| it.is_ascii_alphabetic());
        let nocase = spelling.iter().any(|&(_, either)| either);
        let is_uniform =
            spelling.iter().all(|&(symbol, either)| either == (nocase && is_letter(symbol)));
        let text = grammar.encode(spelling.into_iter().map(|(symbol, _)| symbol));
        is_uniform.then_some(Keyword { text, nocase, effect: rule.effect? })
    };
    spellings(grammar, &rule.pattern, last_symbol)?.into_iter().map(keyword).collect()
}

fn spellings(grammar: &Grammar, pattern: &Pattern, last_symbol: u32) -> Option<Vec<Spelling>> {
    let spellings = |part: &Pattern| spellings(grammar, part, last_symbol);
    match pattern {
        Pattern::Symbol(set) => {
            let ranges = grammar.sets[*set].iter();
            let symbols = ranges.flat_map(|&(first, last)| first..=last.min(last_symbol)).take(5);
            match symbols.collect::<Vec<_>>()[..] {
                [upper @ 0x41..=0x5A, lower] if lower == upper | 0x20 => {
                    Some(vec![vec![(lower, true)]])
                }
                [_, _, _, _, _] => None,
                ref few => Some(few.iter().map(|&symbol| vec![(symbol, false)]).collect()),
            }
        }
        Pattern::Sequence(parts) => parts.iter().try_fold(vec![Vec::new()], |mut heads, part| {
            let tails = spellings(part)?;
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
            all.extend(spellings(option)?);
            (all.len() <= SPELLING_LIMIT).then_some(all)
        }),
        Pattern::Repeat { body, min: 0, max: Some(1) } => {
            Some([spellings(body)?, vec![Vec::new()]].concat())
        }
        _ => None,
    }
}
