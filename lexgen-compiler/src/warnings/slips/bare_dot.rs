//! `re("[0-9]+.[0-9]+")` takes `5 5`, since the dot matches any character.

use crate::warnings::search::Example;
use crate::warnings::shapes::Shapes;
use crate::warnings::shapes::regexes::{Regex, range};
use crate::warnings::subject::{Finding, Subject, Trial};
use lexgen_automata::automata::dfa::DEAD;
use regex_syntax::ast::Ast;
use std::collections::HashSet;

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    let mut reported = HashSet::new();
    let findings = shapes.regexes.iter().filter(|it| it.text.contains('.')).filter_map(|regex| {
        let edits: Vec<_> = suspects(regex).into_iter().map(|it| (it, r"\.".to_owned())).collect();
        let mut rules =
            regex.rules.iter().filter(|&&it| !edits.is_empty() && !subject.is_error(it));
        let trial = rules.find_map(|&rule| {
            let trial = by_name(subject, regex, rule).or_else(|| {
                subject.examples.iter().find_map(|it| between_words(subject, rule, it))
            })?;
            reported.insert(rule).then_some(trial)
        })?;
        let what = "in a regex, `.` matches any character, and not only a full stop";
        let cure = format!("write `{}`", subject.regex(&regex.edited(&edits)));
        Some(regex.finding(subject, what, Some(&trial), &cure))
    });
    findings.collect()
}

/// The dots that could have been meant as full stops. A dot that is repeated, quoted or escaped is plainly a wildcard.
fn suspects(regex: &Regex) -> Vec<std::ops::Range<usize>> {
    let dots =
        regex.atoms().into_iter().filter(|it| matches!(it.ast, Ast::Dot(_)) && !it.is_repeated);
    let dots = dots.map(|it| range(it.ast.span()));
    dots.filter(|it| !regex.text[..it.start].ends_with(['\\', '\'', '"'])).collect()
}

/// The slip in a rule such as `Dot = re(".")`, which only its name tells from a catch-all.
fn by_name(subject: &Subject<'_>, regex: &Regex, rule: usize) -> Option<Trial> {
    let name = subject.name(rule).to_ascii_lowercase();
    let is_named = ["dot", "period", "ellipsis"].iter().any(|it| name.contains(it));
    (is_named && regex.text.chars().all(|it| it == '.'))
        .then(|| regex.trial(subject, "~", "~"))?
        .map(|it| it.1)
}

/// An input that shows a wildcard in a rule after an example, with a number or a word on each side. The left side may
/// also be empty, as in `.5` or `.text`.
fn between_words(
    subject: &Subject<'_>,
    rule: usize,
    Example { text, start, state, .. }: &Example,
) -> Option<Trial> {
    let left = text.trim_start_matches(['+', '-']);
    if subject.next(*state, '~') == DEAD
        || !left.chars().all(|it| it.is_alphanumeric() || it == '_')
    {
        return None;
    }
    let takes = |parts: &[&str]| subject.takes(rule, *state, &parts.concat());
    // Up to three dots stand together, as in a range.
    ["~", "~~", "~~~"].into_iter().find_map(|dots| {
        let mut right = subject.completion(rule, subject.after(*state, dots))?;
        if right.is_empty() {
            right = ["5", "a"].into_iter().find(|it| takes(&[dots, it]))?.into();
        }
        let first = right.chars().next().filter(char::is_ascii_alphanumeric)?;
        let rest = &right[1..];
        let is_wildcard = [".", "#", "("].iter().all(|it| takes(&[&it.repeat(dots.len()), &right]));
        let is_free_text = takes(&[dots, "~", rest]) || takes(&[dots, "~~~~", &right]);
        // A word is a repeated letter, or several letters. A single letter, as in `a.c`, shows nothing.
        let is_word_after = first.is_numeric()
            || rest.starts_with(char::is_alphabetic)
            || takes(&[dots, &right[..1], &right]);
        let is_word_before = left.chars().last().is_none_or(|last| {
            last.is_numeric() || left.len() > 1 || takes(&[&last.to_string(), dots, &right])
        });
        (is_wildcard && !is_free_text && is_word_before && is_word_after).then_some(())?;
        let inputs = [dots.replace('~', " "), dots.into()].map(|it| format!("{text}{it}{right}"));
        inputs.iter().map(|it| subject.trial(subject.scenes[*start], it)).find(|it| it.is_all(rule))
    })
}
