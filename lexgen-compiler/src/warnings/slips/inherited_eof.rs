//! With `End = eof;` in `Main` and a pushed `mode In: Main`, the input `(a` ends with `End` and with no error.

use crate::warnings::shapes::Shapes;
use crate::warnings::subject::{Finding, Subject, Trial};
use lexgen_automata::grammar::{Pattern, Transition};

pub fn find(subject: &Subject<'_>, _: &Shapes) -> Vec<Finding> {
    let grammar = subject.grammar;
    // An `eof` rule that `Main` lacks was written for the modes that inherit it.
    let is_shared = |&rule: &usize| {
        matches!(*grammar.rules[rule].pattern, Pattern::Eof) && !may_report(subject, rule)
    };
    let ends: Vec<_> = grammar.mode_rules[0].iter().copied().filter(is_shared).collect();
    if ends.is_empty() {
        return Vec::new();
    }
    let pushers = pushers(subject).into_iter().enumerate();
    pushers.filter_map(|(mode, pusher)| check(subject, mode, pusher?, &ends)).collect()
}

/// Whether an `eof` rule can give an error, or can tell that a mode is open.
fn may_report(subject: &Subject<'_>, rule: usize) -> bool {
    let action = subject.written.rules[rule].action.as_ref();
    subject.effect(rule).is_some_and(|it| it.is_error || it.transition.is_some())
        || action.is_some_and(|it| {
            it.fallible
                || it.uses.is_opaque
                || it.uses.steers
                || it.words().any(|it| it == "depth" || it == "mode")
        })
}

/// For each mode that can be current while the stack is not empty: a rule whose `push` leads there.
fn pushers(subject: &Subject<'_>) -> Vec<Option<usize>> {
    let grammar = subject.grammar;
    let transition = |rule| subject.effect(rule).and_then(|it| it.transition);
    let mut pending = Vec::new();
    for (rule, written) in subject.written.rules.iter().enumerate().rev() {
        if let Some(Transition::Push(mode)) = transition(rule) {
            pending.push((mode, rule));
        }
        // An action pushes a mode with `lex.push(TokenMode::Name)`.
        let words: Vec<_> =
            written.action.iter().filter(|it| it.uses.steers).flat_map(|it| it.words()).collect();
        for call in words
            .windows(3)
            .filter(|it| it[0] == "push" && subject.allowance.spend(grammar.modes.len()))
        {
            pending
                .extend(grammar.modes.iter().position(|it| call[2] == it).map(|mode| (mode, rule)));
        }
    }
    let mut pushers = vec![None; grammar.modes.len()];
    while let Some((mode, pusher)) = pending.pop() {
        if pushers[mode].is_none() && mode != 0 {
            pushers[mode] = Some(pusher);
            for &rule in &grammar.mode_rules[mode] {
                if let Some(Transition::Goto(next)) = transition(rule) {
                    pending.push((next, pusher));
                }
            }
        }
    }
    pushers
}

fn check(subject: &Subject<'_>, mode: usize, pusher: usize, ends: &[usize]) -> Option<Finding> {
    let grammar = subject.grammar;
    let ending = |trial: Trial| {
        let last = trial.steps.last().filter(|it| it.mode == mode)?;
        Some((last.rule.filter(|it| ends.contains(it) && grammar.rules[*it].mode != mode)?, trial))
    };
    subject.allowance.spend(3 * subject.examples.len()).then_some(())?;
    let opened = subject.examples.iter().find(|it| subject.matches(pusher, it.state));
    let opened = opened.map(|it| subject.trial(subject.scenes[it.start], &it.text));
    let inside = subject.scenes_of(mode).map(|it| subject.trial(it, ""));
    let (rule, trial) = opened.into_iter().chain(inside).find_map(ending)?;

    let (name, mode_name) = (subject.name(rule), &grammar.modes[mode]);
    let what = format!(
        "the pushed mode `{mode_name}` inherits this `eof` rule, so it never reports that it was left open"
    );
    let mut namesakes = grammar.mode_rules[mode].iter().filter(|&&it| subject.name(it) == name);
    let cure = if subject.written.rules[rule].has_variant && namesakes.all(|it| ends.contains(it)) {
        format!("drop the rule from the mode: add `- {name}` after the parents of `{mode_name}`")
    } else {
        format!(
            "give the mode `{mode_name}` a rule with your own error, such as `error eof => \"left open\";`"
        )
    };
    let example = format!("{}, and no error", subject.show(&trial));
    Some(subject.finding(rule, &what, &example, &cure)?.also(pusher, "this rule pushes a mode"))
}
