//! `re(r"/\*.*\*/")` takes all of `/* a */ kept /* b */`.

use crate::warnings::shapes::Shapes;
use crate::warnings::shapes::enclosures::{Enclosure, Escapes};
use crate::warnings::subject::{Finding, Subject, Trial, one_for_each_rule};
use crate::warnings::written::Dialect;

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    let findings = shapes.enclosures.iter().filter_map(|enclosure| {
        let trial = runs_on(subject, enclosure)?;
        let Enclosure { rule, closer, .. } = enclosure;
        let what = format!(
            "`{}` can run on past its first {}, since the longest match wins",
            subject.name(*rule),
            subject.literal(closer),
        );
        subject.finding(*rule, &what, &subject.show(&trial), &cure(subject, enclosure))
    });
    one_for_each_rule(findings)
}

/// An input that begins with a whole token of the rule, and in which the rule goes on to a later closer.
pub fn runs_on(subject: &Subject<'_>, enclosure: &Enclosure) -> Option<Trial> {
    let Enclosure { rule, scene, opener, closer, .. } = enclosure;
    // The second ending finds the slip in `/\*([^*]|\*+[^/])*\*+/`, which takes `**/` as text.
    let endings = [closer.clone(), format!("{}{closer}", closer.chars().next()?)];
    let is_passed = |it: &&String| enclosure.takes(subject, it) && enclosure.holds(subject, it);
    let is_doubled =
        |it: &&String| *it != closer && closer.chars().all(|symbol| it.starts_with(symbol));
    let ending = endings.iter().filter(|it| !is_doubled(it)).find(is_passed)?;
    // A guard may keep the rule from ending before a letter, as in a heading that has to end its line.
    let could_end =
        subject.automaton.guards_hold(&subject.grammar.rules[*rule].guards, &['x'.into()]);
    // The closer closes nothing if another rule takes the text after it in any case, or if it only continues a line.
    let mut rivals = subject.rules(subject.after(enclosure.inside, &format!("{ending}x")));
    if !could_end
        || closer == "\\"
        || rivals.any(|it| !subject.is_error(it))
        || !enclosure.is_quotation(subject)
    {
        return None;
    }
    let inputs = [
        format!("{opener} a {ending} b {opener} c {closer}"),
        format!("{opener}x{ending}x{opener}x{closer}"),
        format!("{opener}x{ending}x{closer}"),
    ];
    inputs.iter().map(|it| subject.trial(*scene, it)).find(|it| it.is_all(*rule))
}

fn cure(subject: &Subject<'_>, enclosure: &Enclosure) -> String {
    // In `"(\\.|.)*"` the escape makes no difference to the texts, so only the pattern shows that one was meant.
    let sets = subject.sets(&subject.grammar.rules[enclosure.rule].pattern);
    let is_backslash = |set: &&Vec<_>| set[..] == [(u32::from('\\'), u32::from('\\'))];
    let is_delimiter = enclosure.opener.contains('\\') || enclosure.closer.contains('\\');
    let mark = (sets.iter().any(is_backslash) && !is_delimiter).then_some('\\');
    enclosure.cure(subject, Escapes { mark, doubles: false }).unwrap_or_else(|| {
        let pattern = &subject.written.rules[enclosure.rule].pattern;
        match subject.written.dialect {
            Dialect::Lexgen => {
                format!("write the pattern as `{} - ({} any+)`", pattern.as_minuend(), pattern.as_prefix())
            }
            Dialect::Logos => "match only the opener, and let a callback find the closer in `lex.remainder()` and \
                               pass it with `lex.bump`"
                .into(),
        }
    })
}
