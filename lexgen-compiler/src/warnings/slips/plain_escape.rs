//! `re(r#""([^"]|\\")*""#)` takes all of `"a\\" b "`, since the first backslash can be plain text.
//!
//! `between("'", "'", escape = "''")` has the same fault. Its escape hides the next character, which may be the closer.

use crate::warnings::shapes::Shapes;
use crate::warnings::shapes::enclosures::{Enclosure, Escapes};
use crate::warnings::shapes::openers::Opener;
use crate::warnings::shapes::runs::Run;
use crate::warnings::subject::{Finding, Scene, Subject, one_for_each_rule};
use lexgen_syntax::PatternKind;

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    let in_patterns = shapes.enclosures.iter().filter_map(|it| in_pattern(subject, it));
    let in_delimited = subject.scenes.iter().flat_map(|&scene| {
        let openers = shapes.openers[scene.mode].iter().take_while(|_| subject.allowance.spend(2));
        openers.filter_map(move |it| in_delimited(subject, scene, it))
    });
    let in_up_to = shapes.runs.iter().filter_map(|it| in_up_to(subject, it));
    one_for_each_rule(in_patterns.chain(in_delimited).chain(in_up_to))
}

fn in_pattern(subject: &Subject<'_>, enclosure: &Enclosure) -> Option<Finding> {
    let Enclosure { rule, scene, opener, inside, closer } = enclosure;
    // After an escape that is itself escaped, the rule can end at the closer, and can also go on.
    let is_plain_escape = |&mark: &char| {
        mark.is_ascii_punctuation()
            && !closer.contains(mark)
            && subject.next(*inside, mark) != *inside
            && {
                let ending = format!("{mark}{mark}{closer}");
                enclosure.holds(subject, &ending) && enclosure.takes(subject, &ending)
            }
    };
    if closer.is_empty() || enclosure.holds(subject, closer) {
        return None;
    }
    let mark = subject.symbols.iter().map(|it| it.0).find(is_plain_escape)?;
    if !enclosure.is_quotation(subject) {
        return None;
    }
    let inputs = [
        format!("{opener}a{mark}{mark}{closer} b {opener}c{closer}"),
        format!("{opener}x{mark}{mark}{closer}x{closer}"),
    ];
    let end = subject.bytes(&format!("{opener}a{mark}{mark}{closer}")).len();
    let mut trials = inputs.iter().map(|it| subject.trial(*scene, it));
    let trial = trials.find(|it| it.goes_past(*rule, end))?;
    let what = format!(
        "`{}` can take its escape {} as plain text, so it runs on past its closer",
        subject.name(*rule),
        subject.literal(&mark.to_string()),
    );
    let escapes =
        Escapes { mark: Some(mark), doubles: enclosure.holds(subject, &closer.repeat(2)) };
    let cure = enclosure.cure(subject, escapes);
    let cure =
        cure.unwrap_or("leave the escape's character out of the class for the other text".into());
    subject.finding(*rule, &what, &subject.show(&trial), &cure)
}

fn in_delimited(subject: &Subject<'_>, scene: Scene, (rule, literals): &Opener) -> Option<Finding> {
    literals.escape.as_ref().filter(|it| **it == literals.close.repeat(2))?;
    let [open, close] = [&literals.open, &literals.close].map(|it| subject.text(it));
    doubled(
        subject,
        scene,
        *rule,
        &close,
        &format!("{open}a{close}{close}{close} b {open}c{close}"),
    )
}

fn in_up_to(subject: &Subject<'_>, Run { rule, scene, text, .. }: &Run) -> Option<Finding> {
    subject.grammar.rules[*rule].up_to.as_ref().filter(|it| it.hides)?.escape.as_ref()?;
    let mut pattern = subject.written.resolve(&subject.written.rules[*rule].pattern);
    while !matches!(pattern.kind, PatternKind::UpTo(_)) {
        pattern = subject.written.resolve(pattern.operands().pop()?);
    }
    let PatternKind::Literal(escape) = &subject.written.resolve(pattern.operands().pop()?).kind
    else {
        return None;
    };
    let (marker, rest) = escape.split_at(escape.len() / 2);
    let marker = Some(subject.text(marker)).filter(|_| marker == rest)?;
    // The half has to be a marker, which ends the rule's text.
    let ended = subject.trial(*scene, &format!("{text}{marker}x"));
    ended.first().filter(|it| *it == (*rule, subject.bytes(text).len()))?;
    doubled(subject, *scene, *rule, &marker, &format!("{text}{marker}{marker}{marker}b"))
}

/// The finding for a rule whose option `escape` is its `closer` written twice.
fn doubled(
    subject: &Subject<'_>,
    scene: Scene,
    rule: usize,
    closer: &str,
    input: &str,
) -> Option<Finding> {
    let trial = Some(subject.trial(scene, input)).filter(|it| it.begins_with(rule))?;
    let (once, twice) = (subject.literal(closer), subject.literal(&closer.repeat(2)));
    let what = format!(
        "the escape {twice} hides the character after it, so `{}` runs on past a third {once}",
        subject.name(rule)
    );
    let cure = format!("write `escape = {once}`, which makes a doubled {once} stand for itself");
    subject.finding(rule, &what, &subject.show(&trial), &cure)
}
