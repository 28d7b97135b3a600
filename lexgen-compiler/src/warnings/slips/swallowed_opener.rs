//! A run of operator characters takes the `+/*` of `a+/*c*/b`, so the comment becomes code.

use crate::warnings::shapes::Shapes;
use crate::warnings::shapes::runs::Run;
use crate::warnings::spelling::{escaped, members};
use crate::warnings::subject::{Finding, Subject, one_for_each_rule};
use crate::warnings::written::Dialect;
use lexgen_syntax::PatternKind;

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    one_for_each_rule(shapes.runs.iter().filter_map(|run| check(subject, shapes, run)))
}

/// A rule for a comment, with one of its openers and the closer for that opener.
struct Comment {
    rule: usize,
    opener: String,
    closer: String,
}

/// If a run is made of operator characters: those characters, and the comments that begin with one of them.
fn comments(subject: &Subject<'_>, shapes: &Shapes, run: &Run) -> Option<(String, Vec<Comment>)> {
    let is_marks = |text: &str| text.chars().all(|it| it.is_ascii_punctuation());
    let is_token = !subject.is_skip(run.rule) && !subject.is_error(run.rule);
    let symbols = (run.filler.is_ascii_punctuation() && is_token).then(|| run.members(subject))?;
    let may_open = |opener: &str| is_marks(opener) && opener.starts_with(|it| symbols.contains(it));
    let delimited = shapes.openers[run.scene.mode].iter().map(|(rule, it)| Comment {
        rule: *rule,
        opener: subject.text(&it.open),
        closer: subject.text(&it.close),
    });
    let others =
        shapes.enclosures.iter().filter(|it| may_open(&it.opener) && it.is_quotation(subject));
    let others = others.map(|it| Comment {
        rule: it.rule,
        opener: it.opener.clone(),
        closer: it.closer.clone(),
    });
    let mut all: Vec<_> =
        (is_marks(&symbols) && symbols.len() > 1).then(|| delimited.chain(others).collect())?;
    // A token between two single characters is a string or a path, such as `<a>`.
    all.retain(|Comment { rule, opener, closer }| {
        may_open(opener)
            && (subject.is_skip(*rule) || opener.len() > 1 || closer.is_empty())
            && subject.grammar.mode_rules[run.scene.mode].binary_search(rule).is_ok()
    });
    all.sort_by_key(|it| it.opener.clone());
    all.dedup_by(|longer, shorter| longer.opener.starts_with(&shorter.opener));
    Some((symbols, all))
}

fn check(subject: &Subject<'_>, shapes: &Shapes, run: &Run) -> Option<Finding> {
    let (symbols, comments) = comments(subject, shapes, run)?;
    comments.iter().find_map(|Comment { rule: comment, opener, closer }| {
        let whole = format!("{opener}x{closer}");
        if !subject.trial(run.scene, &whole).begins_with(*comment) {
            return None;
        }
        let mut leads: Vec<_> =
            symbols.chars().map(String::from).chain([run.text.clone()]).collect();
        leads.sort_by_key(|lead| opener.contains(lead));
        let trial = leads.iter().find_map(|lead| {
            let trial = subject.trial(run.scene, &format!("{lead}{whole}"));
            trial.goes_past(run.rule, lead.len()).then_some(trial)
        })?;
        let what = format!(
            "`{}` can take the opener {} of a comment from the middle of its run",
            subject.name(run.rule),
            subject.literal(opener),
        );
        let finding = subject.finding(
            run.rule,
            &what,
            &subject.show(&trial),
            &cure(subject, shapes, run)?,
        )?;
        Some(finding.also(*comment, "it never opens there"))
    })
}

/// Advice that makes a run of operator characters end before every comment.
pub fn cure(subject: &Subject<'_>, shapes: &Shapes, run: &Run) -> Option<String> {
    let (symbols, comments) = comments(subject, shapes, run).filter(|it| !it.1.is_empty())?;
    let openers: Vec<_> = comments.iter().map(|it| it.opener.clone()).collect();
    if subject.written.dialect == Dialect::Logos {
        let (firsts, rest): (String, String) =
            symbols.chars().partition(|&it| openers.iter().any(|opener| opener.starts_with(it)));
        let run = (!rest.is_empty()).then(|| format!("[{}]+", members(&rest)));
        let options: Vec<_> =
            run.into_iter().chain(firsts.chars().map(|it| escaped(&it.to_string()))).collect();
        return Some(format!(
            "keep the opener's first character out of longer operators: `{}`",
            subject.regex(&options.join("|"))
        ));
    }
    // A guard keeps the pattern as it is written. But the rule is then no longer less specific than its rivals.
    let written = &subject.written.rules[run.rule];
    let is_rival = |rule: usize| rule != run.rule && comments.iter().all(|it| it.rule != rule);
    let mut overlaps = subject.stages.precedence.overlaps.iter();
    if let [opener] = &openers[..]
        && let [first, second] = opener.as_bytes()[..]
        && first != second
        && symbols.contains(char::from(second))
        && written.guards.is_empty()
        && matches!(written.pattern.kind, PatternKind::Regex(_))
        && !overlaps.any(|it| it.loser == run.rule && is_rival(it.winner))
    {
        let (opener, second) = (subject.literal(opener), subject.literal(&opener[1..]));
        let pattern =
            format!("{} - (any* {opener} any*) if !followed_by({second})", written.pattern);
        return Some(format!("end the run before the opener: `{pattern}`"));
    }
    Some(run.cure(subject, &openers))
}
