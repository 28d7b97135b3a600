//! `NotIn = "not in"` takes the start of `not inside`.

use crate::warnings::search::Example;
use crate::warnings::shapes::Shapes;
use crate::warnings::spelling::{escaped, members};
use crate::warnings::subject::{Finding, Subject, one_for_each_rule};
use crate::warnings::written::Dialect;
use lexgen_syntax::PatternKind;

/// If more letters than this can end the rule, it ends in a class such as `[a-f]` and not in a word.
const MOST_ENDINGS: usize = 5;

pub fn find(subject: &Subject<'_>, _: &Shapes) -> Vec<Finding> {
    one_for_each_rule(subject.examples.iter().filter_map(|example| check(subject, example)))
}

fn check(subject: &Subject<'_>, Example { text, start, state, .. }: &Example) -> Option<Finding> {
    let is_letter = |it: char| it.is_alphabetic() && (it.is_ascii() || subject.grammar.text);
    // Only spaces make several words. A keyword such as `:open-world` is one word.
    let (head, word) = text.rsplit_once([' ', '\t', '\n'])?;
    let last = word
        .chars()
        .next_back()
        .filter(|&it| is_letter(it) && head.trim_end().ends_with(is_letter))?;
    let scene = subject.scenes[*start];
    let letter = match last {
        'a'..='z' => 'x',
        'A'..='Z' => 'X',
        _ => last,
    };
    let (rule, names, trial) = [letter, '_', '0'].into_iter().find_map(|more| {
        subject
            .rules(*state)
            .next()
            .filter(|_| subject.rules(subject.next(*state, more)).next().is_none())?;
        let (trial, name) = (
            subject.trial(scene, &format!("{text}{more}")),
            subject.trial(scene, &format!("{word}{more}")),
        );
        let (rule, _) = trial.first().filter(|it| it.1 == subject.bytes(text).len())?;
        let (names, _) = name.first().filter(|it| it.0 != rule && name.is_all(it.0))?;
        (!subject.is_error(names) && !subject.is_skip(names)).then_some((rule, names, trial))
    })?;
    let endings = subject.options(
        rule,
        subject.after(scene.state, &text[..text.len() - last.len_utf8()]),
        "",
    );
    if endings.chars().filter(|it| it.is_lowercase() == last.is_lowercase()).count() > MOST_ENDINGS
    {
        return None;
    }
    let what = format!(
        "`{}` ends in a letter, so it takes the start of a longer name",
        subject.name(rule)
    );
    let cure = cure(subject, rule, (names, subject.after(scene.state, word)));
    Some(
        subject
            .finding(rule, &what, &subject.show(&trial), &cure)?
            .also(names, "it loses the start of its name"),
    )
}

/// `state` is in the middle of a match of the rule `names`.
fn cure(subject: &Subject<'_>, rule: usize, (names, state): (usize, u32)) -> String {
    let written = &subject.written.rules[rule];
    // A guard would hinder the rule's other texts too, as in `"not in" | "!in" | "∉"`.
    let mut texts = subject.examples.iter().filter(|it| subject.matches(rule, it.state));
    let is_all_words = texts
        .all(|it| it.text.ends_with(char::is_alphanumeric) && !subject.matches(names, it.state));
    let lead =
        if is_all_words { "" } else { "move such words to a rule of their own; for that rule, " };
    if subject.written.dialect == Dialect::Logos {
        return match &written.pattern.kind {
            PatternKind::Literal(text) => {
                let regex = subject.regex(&format!(r"{}(?-u:\b)", escaped(&subject.text(text))));
                format!("make it a `regex` that ends with a word boundary: `{regex}`")
            }
            _ => format!(r"{lead}end the regex with the word boundary `(?-u:\b)`"),
        };
    }
    let mut class = subject.options(names, state, "");
    let is_unicode =
        subject.grammar.text && ["é", "я"].iter().any(|it| subject.takes(names, state, it));
    class.retain(|it| !(is_unicode && (it.is_ascii_alphanumeric() || it == '_')));
    let class = match (is_unicode, members(&class)) {
        (true, others) if others.is_empty() => r"\w".into(),
        (true, others) => format!(r"[\w{others}]"),
        (false, all) => format!("[{all}]"),
    };
    format!("{lead}add the guard `{}`", subject.not_followed_by(rule, &subject.regex(&class)))
}
