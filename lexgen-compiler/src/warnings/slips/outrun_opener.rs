//! `re("--.*")` takes all of `--[[a]] x`, since only the opener of `between("--[[", "]]")` competes with it.
//!
//! No text is a tie here, so the check for conflicts finds nothing. The search starts after the opener. Its note
//! follows the search for the closer, until another rule ends where the delimited token would not.

use super::{greedy_closer, swallowed_opener};
use crate::warnings::search::Example;
use crate::warnings::shapes::{Shapes, closing::Closing, openers::Opener};
use crate::warnings::subject::{Finding, Subject};
use lexgen_automata::conflicts::followers;
use lexgen_automata::grammar::{Grammar, Pattern, quote_bytes};
use lexgen_syntax::literal;
use std::collections::{HashMap, HashSet};

/// Nesting deeper than this shows nothing new.
const DEPTH_LIMIT: usize = 3;

/// The work charged for each text that is tried.
const TEXT_COST: usize = 40;

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    let (mut findings, mut searched, mut reported) = (Vec::new(), HashSet::new(), HashSet::new());
    let mut followers_by_mode = HashMap::new();
    for scene in &subject.scenes {
        for opener in
            shapes.openers[scene.mode].iter().take_while(|_| subject.allowance.spend(TEXT_COST))
        {
            let (delimited, literals) = opener;
            let state = subject.after(scene.state, &subject.text(&literals.open));
            if !subject.matches(*delimited, state) || !searched.insert((state, delimited)) {
                continue;
            }
            // The note also has the state of each guard of the delimited rule, since those look at the same text.
            let guards = subject.grammar.rules[*delimited].guards.iter();
            let guards: Vec<_> =
                guards.map(|it| subject.automaton.lookahead_starts[it.pattern]).collect();
            let watcher = |(closing, guards): &(Closing, Vec<u32>), symbol: char| {
                let closing =
                    closing.read(literals, &subject.bytes(symbol.encode_utf8(&mut [0; 4])), false);
                let is_deep = matches!(closing, Closing::Open(depth, _) if depth > DEPTH_LIMIT);
                let guards = guards.iter().map(|&it| subject.next(it, symbol)).collect();
                (subject.allowance.spend(TEXT_COST) && !is_deep).then_some((closing, guards))
            };
            for example in subject
                .search(state)
                .noting((Closing::Open(1, Vec::new()), guards), watcher)
                .skip(1)
            {
                let followers = followers_by_mode
                    .entry(scene.mode)
                    .or_insert_with(|| all_followers(subject, scene.mode));
                if let Some((rule, follower)) = taker(subject, opener, &example, followers)
                    && reported.insert((rule, delimited))
                {
                    findings.extend(describe(
                        subject,
                        shapes,
                        (rule, opener),
                        &example.text,
                        follower,
                    ));
                }
            }
        }
    }
    findings
}

/// Texts that can follow a match: nothing, each symbol, and a text for each outcome of a mode's `followed_by` guards.
fn all_followers(subject: &Subject<'_>, mode: usize) -> Vec<Vec<u32>> {
    subject
        .allowance
        .spend(subject.grammar.mode_rules[mode].len() + TEXT_COST * subject.symbols.len());
    let singles = subject.symbols.iter().map(|it| vec![it.0.into()]);
    [Vec::new()].into_iter().chain(singles).chain(followers(subject.automaton, mode)).collect()
}

/// If another rule can end after the opener and an example, where the delimited token does not: that rule, and the text
/// that has to follow.
fn taker<'f>(
    subject: &Subject<'_>,
    (delimited, literals): &Opener,
    Example { text, state, note: (closing, _), .. }: &Example<(Closing, Vec<u32>)>,
    followers: &'f [Vec<u32>],
) -> Option<(usize, &'f [u32])> {
    let Subject { grammar, automaton, .. } = *subject;
    let is_meant = |rule: usize| {
        grammar.rules[rule].delimiter.is_some()
            || is_spelled_out(grammar, &grammar.rules[rule].pattern)
    };
    let rules = subject.stages.precedence.order(automaton.tags(*state));
    let (bytes, needle) = (subject.bytes(text), &literals.needle);
    let lacks_needle = !needle.is_empty() && !bytes.windows(needle.len()).any(|it| it == needle);
    // With no closer, the delimited token would end with the input. So the two differ only if some text follows.
    let (differs, least_follower) = match closing.read(literals, &[], true) {
        Closing::Open(..) => (literals.is_exact || lacks_needle, 1),
        Closing::Closed => (false, 0),
        Closing::Past => (!literals.is_guarded, 0),
    };
    if !differs || rules.iter().all(|&it| is_meant(it)) {
        return None;
    }
    let followers = followers.iter().filter(|it| it.len() >= least_follower);
    followers
        .take_while(|it| subject.allowance.spend(TEXT_COST * (1 + it.len()) + text.len()))
        .find_map(|follower| {
            // Whether a rule matches up to some length of the follower.
            let state = |len: usize| automaton.after(*state, &follower[..len]);
            let holds = |rule: usize, len: usize| {
                let conditions = automaton.conditions(automaton.dfa.label(state(len)), rule);
                conditions.iter().any(|guards| automaton.guards_hold(guards, &follower[len..]))
            };
            let is_longest =
                (1..=follower.len()).all(|len| !subject.rules(state(len)).any(|it| holds(it, len)));
            let rule = rules.iter().copied().find(|&rule| is_longest && holds(rule, 0))?;
            let rest = [&grammar.decode(&bytes), &follower[..]].concat();
            (!is_meant(rule) && automaton.guards_hold(&grammar.rules[*delimited].guards, &rest))
                .then_some((rule, &follower[..]))
        })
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

fn describe(
    subject: &Subject<'_>,
    shapes: &Shapes,
    (rule, opener): (usize, &Opener),
    text: &str,
    follower: &[u32],
) -> Option<Finding> {
    let (delimited, literals) = opener;
    let (open, close) = (literal(&literals.open), literal(&literals.close));
    let form = if literals.nests { "nested" } else { "between" };
    let what = format!(
        "`{}` can take the opener of `{form}({open}, {close})`, since the longest match wins",
        subject.name(rule)
    );
    let taken = [literals.open.clone(), subject.bytes(text)].concat();
    let example = format!(
        "on {} it takes {}, which is not where the delimited `{}` would end",
        quote_bytes(&[taken.clone(), subject.grammar.encode(follower.iter().copied())].concat()),
        quote_bytes(&taken),
        subject.name(*delimited),
    );
    let finding =
        subject.finding(rule, &what, &example, &cure(subject, shapes, rule, opener, form))?;
    Some(finding.also(*delimited, "only its opener competes"))
}

fn cure(
    subject: &Subject<'_>,
    shapes: &Shapes,
    rule: usize,
    (delimited, literals): &Opener,
    form: &str,
) -> String {
    let Subject { grammar, written, .. } = *subject;
    let opener =
        match (&grammar.rules[*delimited].literal_opener, &written.rules[*delimited].opener) {
            (None, Some(pattern)) => pattern.as_prefix(),
            _ => literal(&literals.open),
        };
    let (pattern, start) = (
        &written.rules[rule].pattern,
        subject.automaton.unguarded_starts[grammar.rules[rule].mode],
    );
    let run = shapes.runs.iter().find(|it| it.rule == rule);
    if let Pattern::UpTo(_) = *grammar.rules[rule].pattern {
        format!("add the opener to the marker of `up_to`: `| {opener}`")
    } else if grammar.rules[rule].up_to.is_some() {
        format!(
            "write the rule with a repeat in place of `up_to`, \
             and subtract what begins with the opener: `- ({opener} any*)`"
        )
    } else if subject.always_begins_with(rule, start, &subject.text(&literals.open)) {
        format!(
            "all that this rule matches begins with the opener, so make it a `{form}` with a longer \
             opener, or make it end at the closer"
        )
    } else if let Some(cure) = run.and_then(|it| swallowed_opener::cure(subject, shapes, it)) {
        cure
    } else {
        // A rule that also runs on past its own closer would get `greedy_closer` next.
        let mut own = shapes.enclosures.iter().filter(|it| it.rule == rule);
        let is_greedy = own.any(|it| greedy_closer::runs_on(subject, it).is_some());
        let more =
            if is_greedy { format!(" - ({} any+)", pattern.as_prefix()) } else { String::new() };
        format!(
            "subtract what begins with the opener: `{} - ({opener} any*){more}`",
            pattern.as_minuend()
        )
    }
}
