//! In `mode Inside: Main { error any => "…"; }` the catch-all is the mode's own rule, so it wins every token of one
//! character from the rules of `Main`.

use crate::warnings::shapes::Shapes;
use crate::warnings::subject::{Finding, Scene, Subject};
use std::collections::HashSet;

/// A catch-all matches at least this many of the 95 printable ASCII characters, and of the 32 punctuation marks.
const LEAST_CHARACTERS: usize = 48;
const LEAST_MARKS: usize = 20;

pub fn find(subject: &Subject<'_>, _: &Shapes) -> Vec<Finding> {
    let (grammar, mut findings, mut checked) = (subject.grammar, Vec::new(), HashSet::new());
    for &scene in subject.scenes.iter().filter(|it| !grammar.lineages[it.mode].ancestors.is_empty())
    {
        for rule in "~@`".chars().flat_map(|it| subject.rules(subject.next(scene.state, it))) {
            let is_own =
                grammar.rules[rule].mode == scene.mode && grammar.rules[rule].rank.is_not_fallback;
            if is_own && checked.insert(rule) && is_catch_all(subject, scene, rule) {
                findings.extend(check(subject, scene, rule));
            }
        }
    }
    findings
}

/// A token for a run of text is no catch-all here. It wins by its length, and so is meant to take the other tokens.
fn is_catch_all(subject: &Subject<'_>, scene: Scene, rule: usize) -> bool {
    let symbols = subject.options(rule, scene.state, "");
    symbols.len() >= LEAST_CHARACTERS
        && symbols.chars().filter(char::is_ascii_punctuation).count() >= LEAST_MARKS
        && (subject.is_error(rule)
            || !["~~", "@@"].iter().any(|it| subject.takes(rule, scene.state, it)))
}

fn check(subject: &Subject<'_>, scene: Scene, rule: usize) -> Option<Finding> {
    let rules = &subject.grammar.rules;
    let rivals = |symbol| {
        let all = subject.rules(subject.next(scene.state, symbol));
        all.filter(|&it| rules[it].mode != scene.mode && rules[it].rank.is_not_fallback)
    };
    // To keep the characters that the parent skips is a common reason for a catch-all, unless that gives errors.
    let is_victim = |&it: &usize| {
        !subject.is_error(it)
            && (!subject.is_skip(it) || subject.is_error(rule))
            && !rules[it].acts_like(&rules[rule])
            && !is_catch_all(subject, scene, it)
    };
    let (victim, trial) = subject.symbols.iter().find_map(|&(symbol, _)| {
        let victim = rivals(symbol).find(is_victim)?;
        Some((victim, subject.trial(scene, &symbol.to_string()))).filter(|it| it.1.is_all(rule))
    })?;
    let what = format!(
        "this catch-all takes whole tokens from `{}`, since a mode's own rules beat those that it inherits",
        subject.name(victim),
    );
    let inherited = "~@`".chars().flat_map(rivals).find(|&it| is_catch_all(subject, scene, it));
    let inherited = inherited.map(|it| {
        format!(", and `#[lexgen(fallback)]` to the inherited `{}` too", subject.name(it))
    });
    let cure =
        format!("add `#[lexgen(fallback)]` to the catch-all{}", inherited.unwrap_or_default());
    Some(
        subject
            .finding(rule, &what, &subject.show(&trial), &cure)?
            .also(victim, "the mode inherits this rule"),
    )
}
