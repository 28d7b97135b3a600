//! The opener of `between("/**", "*/")` takes a part of the closer of the empty comment `/**/`.

use crate::warnings::shapes::Shapes;
use crate::warnings::subject::{Finding, Subject};
use lexgen_automata::grammar::{Literals, quote_bytes};
use std::collections::HashSet;

/// The work charged for comparing two delimited rules.
const PAIR_COST: usize = 2;

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    let (mut findings, mut reported) = (Vec::new(), HashSet::new());
    for (mode, all) in shapes.openers.iter().enumerate() {
        if !subject.allowance.spend(PAIR_COST * all.len() * all.len()) {
            break;
        }
        for ((short, inner), (long, outer)) in
            all.iter().flat_map(|a| all.iter().map(move |b| (a, b)))
        {
            // One rule's longest opener is meant to win, as with a fence of three backticks or more.
            if let Some(rest) =
                stolen(inner, outer).filter(|_| short != long && !reported.contains(&(short, long)))
                && let Some(finding) = check(subject, mode, [*short, *long], &outer.open, rest)
            {
                reported.insert((short, long));
                findings.push(finding);
            }
        }
    }
    findings
}

/// If the closer of `short` can begin inside the opener of `long`: the rest of that closer.
fn stolen<'a>(short: &'a Literals, long: &Literals) -> Option<&'a [u8]> {
    // Where a closer can be doubled, a longer opener such as `'''` is meant to win.
    let extra =
        long.open.strip_prefix(&short.open[..]).filter(|_| !short.doubles && !short.is_guarded)?;
    (0..extra.len())
        .find_map(|at| short.close.strip_prefix(&extra[at..]).filter(|rest| !rest.is_empty()))
}

fn check(
    subject: &Subject<'_>,
    mode: usize,
    [short, long]: [usize; 2],
    opener: &[u8],
    rest: &[u8],
) -> Option<Finding> {
    let input = [opener, rest].concat();
    let text = subject.text(&input);
    let mut trials = subject.scenes_of(mode).map(|scene| subject.trial(scene, &text));
    let trial = trials.find(|it| it.begins_with(long))?;
    let (name, other) = (subject.name(long), subject.name(short));
    let what = format!("{} opens `{name}`, although it is a whole `{other}`", quote_bytes(&input));
    let cure = format!(
        "add `{}` to `{name}`",
        subject.not_followed_by(long, &lexgen_syntax::literal(rest))
    );
    Some(
        subject
            .finding(long, &what, &subject.show(&trial), &cure)?
            .also(short, "its opener is shorter"),
    )
}
