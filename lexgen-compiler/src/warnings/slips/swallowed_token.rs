//! `skip re(r"\s+")` takes the line break of `Semi = "\n"` wherever a space stands beside that line break.
//!
//! The same skip takes the spaces after a line break, which `" "* "-" if line_start` wants.

use crate::warnings::shapes::Shapes;
use crate::warnings::spelling::members;
use crate::warnings::subject::{Finding, Scene, Subject, Trial};
use crate::warnings::written::Dialect;
use lexgen_automata::conflicts::Reason;
use lexgen_automata::grammar::{Anchor, Pattern};
use lexgen_syntax::PatternKind;
use std::collections::HashSet;

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    let (mut findings, mut reported) = (Vec::new(), HashSet::new());
    // An action that looks ahead or gives text back may well deal with the other rule's text.
    let is_plain = |rule: usize| {
        subject.effect(rule).is_none_or(|it| !it.keeps && !it.reads_ahead)
            && subject.grammar.rules[rule].up_to.is_none()
    };
    for run in shapes.runs.iter().filter(|it| subject.is_skip(it.rule) && is_plain(it.rule)) {
        // A comment is no run of characters, since its first character is special.
        let mut symbols = run.members(subject);
        let has_letters = symbols.contains('x');
        symbols.retain(|it| has_letters || !subject.takes(run.rule, run.state, &format!("{it}x")));
        if !symbols.chars().all(|it| subject.takes(run.rule, run.scene.state, &it.to_string())) {
            continue;
        }
        symbols.extend(subject.takes(run.rule, run.scene.state, "\r\n").then_some('\r'));
        let symbols: String =
            " \n".chars().filter(|&it| symbols.contains(it)).chain(symbols.chars()).collect();
        let has_comment = !has_letters && shapes.enclosures.iter().any(|it| it.rule == run.rule);
        let skip = Skip { subject, rule: run.rule, symbols, has_comment };
        for &scene in subject.scenes.iter().take_while(|_| subject.allowance.spend(5)) {
            if subject.grammar.mode_rules[scene.mode].binary_search(&run.rule).is_ok() {
                findings.extend(skip.findings(scene, &mut reported));
            }
        }
    }
    findings
}

struct Skip<'a> {
    subject: &'a Subject<'a>,
    rule: usize,
    /// The characters of the run.
    symbols: String,
    /// Whether the rule takes a comment too, as `\s+|#.*` does.
    has_comment: bool,
}

impl Skip<'_> {
    fn findings(&self, scene: Scene, reported: &mut HashSet<(usize, usize)>) -> Vec<Finding> {
        let Self { subject, rule: skip, .. } = *self;
        let rules = &subject.grammar.rules;
        let mut candidates = Vec::new();
        for example in subject.search_over(&[scene.state], self.symbols.chars()).skip(1) {
            if subject.matches(skip, example.state) {
                candidates
                    .extend(subject.rules(example.state).map(|it| (it, example.text.clone())));
            }
        }
        for blank in [" ", "\t"].into_iter().filter(|_| scene.before.anchor == Anchor::LineStart) {
            for example in subject.search(subject.after(scene.state, blank)) {
                let anchored = subject
                    .rules(example.state)
                    .filter(|&it| rules[it].anchor == Anchor::LineStart);
                candidates.extend(anchored.map(|it| (it, format!("{blank}{}", example.text))));
            }
        }
        let findings = candidates.into_iter().filter_map(|(victim, text)| {
            let is_new = !reported.contains(&(skip, victim));
            let differs = rules[victim].effect.is_some() && !rules[victim].acts_like(&rules[skip]);
            let trial = (is_new && differs).then(|| self.swallows(scene, victim, &text))??;
            reported.insert((skip, victim));
            let what = format!(
                "this skip takes a run of characters, and so can take text that `{}` needs",
                subject.name(victim)
            );
            let finding =
                subject.finding(skip, &what, &subject.show(&trial), &self.cure(scene, victim)?)?;
            Some(finding.also(victim, "it loses to the longer match"))
        });
        findings.collect()
    }

    /// An input in which the skip takes some of a `text` that the rule `victim` wins when that text stands alone.
    fn swallows(&self, scene: Scene, victim: usize, text: &str) -> Option<Trial> {
        let Self { subject, rule: skip, .. } = *self;
        let wins = |rest: &&str| {
            subject.trial(scene, &format!("{text}{rest}")).first() == Some((victim, text.len()))
        };
        let rest = ["", "x"].into_iter().find(wins)?;
        let attempt = |scene, lead: &str, tail: &str| {
            let trial = subject.trial(scene, &format!("{lead}{text}{tail}{rest}"));
            let least = if tail.is_empty() { lead.len() } else { text.len() };
            trial.goes_past(skip, least).then_some(trial)
        };
        let rule = &subject.grammar.rules[victim];
        if rule.anchor == Anchor::LineStart {
            let mid_line = subject.scenes_of(scene.mode).next()?;
            return attempt(mid_line, "\n", "").or_else(|| attempt(scene, "", text));
        }
        // A rule that looks behind or ahead may not want its text beside more of the run.
        let mut others = self.symbols.chars().map(String::from).filter(|_| rule.behind.is_empty());
        others.find_map(|other| {
            let before =
                (rule.anchor == Anchor::Anywhere).then(|| attempt(scene, &other, "")).flatten();
            before.or_else(|| attempt(scene, "", &other).filter(|_| rule.guards.is_empty()))
        })
    }

    /// The skip should take one character at a time. There is no cure if the skip would then never win.
    fn cure(&self, scene: Scene, victim: usize) -> Option<String> {
        let Self { subject, rule: skip, .. } = *self;
        let singles = || self.symbols.chars().map(String::from);
        let mut own = subject.scenes_of(subject.grammar.rules[skip].mode);
        own.find(|&it| singles().any(|text| subject.trial(it, &text).is_all(skip)))?;

        // The victim is then no longer the more specific rule, if it has a longer text too.
        let mut texts = subject.search(scene.state).noting(0, |&len, _| Some(2.min(len + 1)));
        let ties = subject.written.dialect == Dialect::Lexgen
            && texts.any(|it| it.note == 2 && subject.matches(victim, it.state))
            && singles().any(|it| subject.takes(victim, scene.state, &it))
            && Reason::of(subject.grammar, victim, skip, &[]) == Reason::Specificity;
        let priority = subject.grammar.rules[victim].rank.priority.saturating_add(1);
        let priority = ties
            .then(|| format!(", and add `#[priority({priority})]` to `{}`", subject.name(victim)));
        Some(format!(
            "skip one character at a time: {}{}",
            self.without_run(),
            priority.unwrap_or_default()
        ))
    }

    /// Advice that leaves the skip with single characters, and with its comment if it has one.
    fn without_run(&self) -> String {
        let subject = self.subject;
        let written = subject.written.resolve(&subject.written.rules[self.rule].pattern);
        let (once, has_run) = match (&*subject.grammar.rules[self.rule].pattern, &written.kind) {
            (Pattern::Repeat { body, .. }, PatternKind::Repeat { body: once, .. }) => {
                ((**once).clone(), is_repeat(body))
            }
            (Pattern::Repeat { body, .. }, PatternKind::Regex(regex)) if regex.ends_with('+') => {
                let kind = PatternKind::Regex(regex[..regex.len() - 1].into());
                (lexgen_syntax::Pattern { kind, place: written.place }, is_repeat(body))
            }
            _ => (written.clone(), true),
        };
        let class = format!("[{}]", members(&self.symbols));
        match (subject.written.dialect, &once.kind) {
            (_, PatternKind::Regex(regex)) if !has_run => {
                format!("write the pattern as `{}`", subject.regex(regex))
            }
            (Dialect::Logos, _) => format!("write the run as `{class}`, with no repeat around it"),
            _ if !has_run => format!("write the pattern as `{once}`"),
            _ if self.has_comment => {
                format!(
                    "write the pattern as `{} - ({} any+)`",
                    once.as_minuend(),
                    subject.regex(&class)
                )
            }
            _ => format!("write the pattern as `{} & any`", once.as_minuend()),
        }
    }
}

/// Whether a pattern, or one of its options, is a repeat.
fn is_repeat(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Choice(options) => options.iter().any(|it| is_repeat(it)),
        _ => matches!(pattern, Pattern::Repeat { .. }),
    }
}
