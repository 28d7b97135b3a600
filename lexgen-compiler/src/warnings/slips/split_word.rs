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
    let last = text.chars().next_back().filter(char::is_ascii_alphabetic)?;
    let letter = if last.is_lowercase() { 'x' } else { 'X' };
    // Most states are those of a name, which one more letter does not end.
    if subject.automaton.dfa.label(*state) == 0
        || subject.automaton.dfa.label(subject.next(*state, letter)) != 0
    {
        return None;
    }
    let head = text.trim_end_matches(|it: char| it.is_ascii_alphanumeric());
    let word = &text[head.len()..];
    // A keyword such as `:open-world` is one word, and its language has no name `:open` for the lexer to give instead.
    if !head.ends_with(char::is_whitespace) || !head.trim_end().ends_with(char::is_alphabetic) {
        return None;
    }
    let (scene, name) = (subject.scenes[*start], format!("{word}{letter}"));
    let trial = subject.trial(scene, &format!("{text}{letter}"));
    let (rule, _) = trial.first().filter(|&(_, len)| len + 1 == trial.input.len())?;
    let (names, _) =
        subject.trial(scene, &name).first().filter(|&(it, len)| it != rule && len == name.len())?;
    let endings = subject.options(rule, subject.after(scene.state, &text[..text.len() - 1]), "");
    if endings.chars().filter(|it| it.is_lowercase() == last.is_lowercase()).count() > MOST_ENDINGS
        || subject.is_error(names)
        || subject.is_skip(names)
    {
        return None;
    }
    let what = format!(
        "`{}` ends in a letter, so it takes the start of a longer name",
        subject.name(rule)
    );
    let cure = cure(subject, rule, (names, subject.after(scene.state, &name)));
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
    let is_unicode = subject.grammar.text && subject.takes(names, state, "é");
    class.retain(|it| !(is_unicode && (it.is_ascii_alphanumeric() || it == '_')));
    let class = format!("[{}{}]", if is_unicode { r"\w" } else { "" }, members(&class));
    let joint = if written.guards.is_empty() { "if" } else { "&&" };
    format!("{lead}add the guard `{joint} !followed_by({})`", subject.regex(&class))
}
