//! The rules that no grammar can follow, whatever their patterns are.

use super::frames::Frames;
use super::subject::Subject;
use lexgen_compiler::internal::Transition;
use std::collections::BTreeSet;

/// Notes each such rule.
pub fn note(subject: &Subject<'_>, frames: &Frames) {
    let grammar = subject.grammar;
    let mut used = BTreeSet::new();
    for frame in frames.all() {
        for &rule in &grammar.mode_rules[frame.mode] {
            used.insert(rule);
            if frame.is_pushed
                && frame.origin.is_some()
                && subject.transition(rule) == Some(Transition::Pop)
            {
                let reason = "it pops after a `goto`, so the grammar pops after any token with the same last character";
                subject.note(rule, reason);
            }
        }
    }
    for &index in &used {
        let (rule, effect) =
            (&grammar.rules[index], subject.effect(index).cloned().unwrap_or_default());
        if effect.steers || effect.keeps || effect.reads_ahead {
            subject.note(
                index,
                "its action may move the lexer or change the mode, and a grammar runs no action",
            );
        } else if effect.chooses && rule.highlight.is_none() {
            subject.note(
                index,
                "its action chooses the token, so the grammar goes by the rule's pattern",
            );
        }
        if rule.after.is_some() {
            subject.note(
                index,
                "a grammar cannot see the previous token, so `after` goes by the last character",
            );
        }
        if rule.delimiter.is_some() && effect.transition.is_some() {
            subject.note(index, "a grammar cannot change the mode after a delimited token");
        }
    }
    let mut noted = BTreeSet::from([0]);
    noted.extend(used.iter().map(|&rule| grammar.rules[rule].mode));
    for (index, rule) in grammar.rules.iter().enumerate().filter(|it| noted.insert(it.1.mode)) {
        let mode = &grammar.modes[rule.mode];
        subject.note(
            index,
            &format!(
                "only a parser or an action leads to the mode `{mode}`, so its rules are left out"
            ),
        );
    }
}
