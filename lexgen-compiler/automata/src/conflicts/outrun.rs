//! A rule that takes the opener of a delimited rule, because its own match is longer.
//!
//! The opener of `between("--[[", "]]")` competes as a literal of four characters. On `--[[a]] x` the
//! rule `re("--.*")` matches more than that, so the block comment never opens, and `x` is lost. No text
//! is a tie here, so the check for conflicts finds nothing.
//!
//! The search starts after the opener. It follows the automaton and the search for the closer side by
//! side, shortest text first, until another rule ends where the delimited token would not.

use super::{Precedence, samples::Sample, situations::Situations};
use crate::automata::{Automaton, dfa::DEAD};
use crate::budget::Budget;
use crate::grammar::{Grammar, Literals, Pattern};
use std::collections::HashSet;

/// Nesting deeper than this shows nothing new.
const DEPTH_LIMIT: usize = 3;

/// More warnings than this would tell nobody anything new.
const MOST_FINDINGS: usize = 100;

/// The work charged for each text that the search tries.
const TEXT_COST: usize = 40;

/// A rule that takes an opener.
pub struct Outrun<'a> {
    /// The rule that takes the opener.
    pub rule: usize,
    /// The `between` or `nested` rule that loses its opener.
    pub delimited: usize,
    /// The delimiters of the losing rule.
    pub delimiter: &'a Literals,
    /// A shortest input that shows it.
    pub input: Vec<u8>,
    /// How many bytes of that input the rule takes.
    pub len: usize,
}

impl Outrun<'_> {
    /// Whether the rule matches some text that does not begin with the opener.
    pub fn leaves_something(&self, automaton: &Automaton) -> bool {
        let grammar = &*automaton.grammar;
        let Automaton { dfa, alphabet, unguarded_starts, .. } = automaton;
        let matches = |state: &u32| automaton.tags(*state).contains(&(self.rule as u32));
        let (mut state, mut astray) = (unguarded_starts[grammar.rules[self.rule].mode], Vec::new());
        for symbol in grammar.decode(&self.delimiter.open) {
            if matches(&state) {
                return true;
            }
            let others = (0..alphabet.eof()).filter(|&class| class != alphabet.class(symbol));
            astray.extend(others.map(|class| dfa.next(state, class)));
            state = automaton.after(state, &[symbol]);
        }
        dfa.reachable(&astray).iter().any(matches)
    }
}

/// Each rule that takes an opener. `samples` has each mode's samples. If the budget runs out, this gives the rules
/// that have been found so far.
pub fn outrun_openers<'a>(
    automaton: &'a Automaton,
    precedence: &'a Precedence,
    samples: &'a [Vec<Sample>],
    budget: &Budget,
) -> Vec<Outrun<'a>> {
    let grammar = &*automaton.grammar;
    let (mut found, mut searched) = (Vec::new(), HashSet::new());
    for (row, starts) in automaton.starts.iter().enumerate() {
        let (mode, mut followers) = (row % grammar.modes.len(), None);
        for &(delimited, ref delimiter) in &samples[mode] {
            for &start in starts {
                let cost = TEXT_COST + delimiter.open.len() + automaton.alphabet.count;
                let is_spent = budget.spend(cost).is_err() || grammar.work.is_spent();
                if found.len() >= MOST_FINDINGS || is_spent {
                    return found;
                }
                let state = automaton.after(start, &grammar.decode(&delimiter.open));
                let goes_on = || automaton.dfa.row(state).iter().any(|&next| next != DEAD);
                if automaton.tags(state).contains(&(delimited as u32))
                    && searched.insert((state, delimited))
                    && goes_on()
                {
                    let followers: &Vec<_> = followers.get_or_insert_with(|| {
                        let cost =
                            grammar.mode_rules[mode].len() + TEXT_COST * automaton.alphabet.count;
                        let _ = budget.spend(cost);
                        Situations::new(automaton, mode).followers().collect()
                    });
                    Search { grammar, automaton, precedence, delimited, delimiter, followers }
                        .run(state, &mut found, budget);
                }
            }
        }
    }
    found
}

/// How far the search for the closer has come.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Closing {
    /// The token is open. Holds the number of closers to come, and any last bytes that may begin a delimiter.
    Open(usize, Vec<u8>),
    /// The text ends with the closer.
    Closed,
    Past,
}

impl Closing {
    /// The progress after more bytes. If `is_last`, no byte follows that could complete a longer delimiter.
    fn read(&self, delimiter: &Literals, more: &[u8], is_last: bool) -> Self {
        let Self::Open(depth, pending) = self else {
            return if more.is_empty() { self.clone() } else { Self::Past };
        };
        let Literals { open, close, escape, nests, doubles, .. } = delimiter;
        let doubled = doubles.then(|| close.repeat(2));
        let (mut depth, text) = (*depth, [pending, more].concat());
        let mut rest = &text[..];
        while depth > 0 && !rest.is_empty() {
            // An escape hides the byte after it, which no delimiter can then begin inside.
            let escape = escape.as_ref().map(|it| (&it[..], it.len() + 1, depth));
            let escape = escape.or(doubled.as_ref().map(|it| (&it[..], it.len(), depth)));
            let opener = nests.then(|| (&open[..], open.len(), depth + 1));
            let all = [escape, opener, Some((&close[..], close.len(), depth - 1))];
            let is_cut = |&(literal, len, _): &(&[u8], usize, usize)| {
                len > rest.len() && literal.starts_with(rest)
            };
            if !is_last && all.iter().flatten().any(is_cut) {
                break;
            }
            let whole = |it: &&(&[u8], usize, usize)| rest.starts_with(it.0);
            let longest = all[1..].iter().flatten().filter(whole).max_by_key(|it| it.1);
            let (_, len, after) =
                *escape.iter().find(whole).or(longest).unwrap_or(&(&[], 1, depth));
            (rest, depth) = (&rest[len.min(rest.len())..], after);
        }
        match depth {
            0 if rest.is_empty() => Self::Closed,
            0 => Self::Past,
            _ => Self::Open(depth, rest.into()),
        }
    }
}

struct Search<'a, 'f> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    precedence: &'a Precedence,
    delimited: usize,
    delimiter: &'a Literals,
    /// Texts that between them give the mode's `followed_by` guards every outcome.
    followers: &'f [Vec<u32>],
}

impl<'a> Search<'a, '_> {
    /// `start` is the state after the opener.
    fn run(&self, start: u32, found: &mut Vec<Outrun<'a>>, budget: &Budget) {
        let Automaton { dfa, alphabet, lookahead_starts, .. } = self.automaton;
        let guards = self.grammar.rules[self.delimited].guards.iter();
        let guards: Vec<_> = guards.map(|guard| lookahead_starts[guard.pattern]).collect();
        let mut queue = vec![((start, Closing::Open(1, Vec::new()), guards), Vec::new())];
        let (mut seen, mut visited) = (HashSet::new(), 0);
        while let Some(((state, closing, guards), text)) = queue.get(visited).cloned() {
            visited += 1;
            for class in (0..alphabet.eof()).filter(|&class| dfa.next(state, class) != DEAD) {
                let Some(symbol) = alphabet.sample(class) else { continue };
                if budget.spend(TEXT_COST).is_err() {
                    return;
                }
                let closing = closing.read(self.delimiter, &self.grammar.encode([symbol]), false);
                let guards: Vec<_> = guards.iter().map(|&it| dfa.next(it, class)).collect();
                let next = (dfa.next(state, class), closing, guards);
                let is_deep = matches!(next.1, Closing::Open(depth, _) if depth > DEPTH_LIMIT);
                if is_deep || !seen.insert(next.clone()) {
                    continue;
                }
                let text = [&text[..], &[symbol]].concat();
                let tries = alphabet.count + self.followers.len() * text.len();
                if budget.spend(TEXT_COST * tries).is_err() {
                    return;
                }
                let outrun = self.outrun(next.0, &next.1, &text).filter(|new| {
                    !found.iter().any(|it| (it.rule, it.delimited) == (new.rule, new.delimited))
                });
                found.extend(outrun);
                queue.push((next, text));
            }
        }
    }

    /// Whether another rule can end after the opener and `text`, where the delimited token does not.
    fn outrun(&self, state: u32, closing: &Closing, text: &[u32]) -> Option<Outrun<'a>> {
        let Self { grammar, automaton, delimited, delimiter, .. } = *self;
        let rules = self.precedence.order(automaton.tags(state));
        rules.first()?;
        let (bytes, needle) = (grammar.encode(text.iter().copied()), &delimiter.needle);
        let lacks_needle =
            !needle.is_empty() && !bytes.windows(needle.len()).any(|it| it == needle);
        let singles = (0..automaton.alphabet.eof()).filter_map(|it| automaton.alphabet.sample(it));
        let mut followers = [Vec::new()]
            .into_iter()
            .chain(singles.map(|it| vec![it]))
            .chain(self.followers.iter().cloned());
        followers.find_map(|follower| {
            // Whether a rule matches up to some length of the follower.
            let holds = |rule: usize, len: usize| {
                let label = automaton.dfa.label(automaton.after(state, &follower[..len]));
                automaton
                    .conditions(label, rule)
                    .iter()
                    .any(|guards| automaton.guards_hold(guards, &follower[len..]))
            };
            let is_longest = (1..=follower.len()).all(|len| {
                !automaton
                    .tags(automaton.after(state, &follower[..len]))
                    .iter()
                    .any(|&tag| holds(tag as usize, len))
            });
            let rule = rules.iter().copied().find(|&rule| is_longest && holds(rule, 0))?;
            // With no closer, the delimited token would end with the input.
            let differs = match closing.read(delimiter, &[], true) {
                Closing::Open(..) => (delimiter.is_exact || lacks_needle) && !follower.is_empty(),
                Closing::Closed => false,
                Closing::Past => !delimiter.is_guarded,
            };
            let is_meant = grammar.rules[rule].delimiter.is_some()
                || is_spelled_out(grammar, &grammar.rules[rule].pattern);
            let rest = [text, &follower].concat();
            (differs && !is_meant && automaton.guards_hold(&grammar.rules[delimited].guards, &rest))
                .then(|| Outrun {
                    rule,
                    delimited,
                    delimiter,
                    len: delimiter.open.len() + bytes.len(),
                    input: [delimiter.open.clone(), grammar.encode(rest)].concat(),
                })
        })
    }
}

/// Whether a pattern is made of literals alone, so that its author saw every text that it matches.
fn is_spelled_out(grammar: &Grammar, pattern: &Pattern) -> bool {
    match pattern {
        // Two symbols may be the cases of one letter.
        Pattern::Symbol(set) => grammar.set_len(*set) <= 2,
        Pattern::Sequence(parts) | Pattern::Choice(parts) => {
            parts.iter().all(|part| is_spelled_out(grammar, part))
        }
        Pattern::Repeat { body, max: Some(_), .. } => is_spelled_out(grammar, body),
        _ => false,
    }
}
