//! `any+ - (any* "{{" any*)` takes the `a{` of `a{{b`, since that text does not hold `{{` either.

use crate::warnings::search::Example;
use crate::warnings::shapes::Shapes;
use crate::warnings::shapes::runs::Run;
use crate::warnings::subject::{Finding, Subject, Trial, one_for_each_rule};
use lexgen_automata::automata::dfa::DEAD;

/// How many texts are tried, to list the literals for the cure.
const MOST_TEXTS: usize = 1000;

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    let runs = shapes.runs.iter().filter(|it| subject.grammar.rules[it.rule].up_to.is_none());
    one_for_each_rule(
        runs.filter(|run| leaves_out_a_literal(subject, run)).filter_map(|run| check(subject, run)),
    )
}

/// Whether a run can hold some text any number of times, but refuses one of its own characters after that text. Few
/// runs do, and the others need no closer look.
fn leaves_out_a_literal(subject: &Subject<'_>, run: &Run) -> bool {
    let held: Vec<_> =
        subject.symbols.iter().filter(|it| run.holds(subject, it.0)).copied().collect();
    let mut texts = subject.search_over(&[run.state], held.iter().map(|it| it.0));
    texts.any(|Example { text, state, .. }| {
        let repeats =
            |filler| subject.takes(run.rule, run.state, &format!("{text}{filler}").repeat(3));
        let row = subject.automaton.dfa.row(state);
        state != run.state
            && subject.matches(run.rule, state)
            && held.iter().any(|it| row[it.1] == DEAD)
            && [run.filler, '+', '-', '='].into_iter().any(repeats)
    })
}

fn check(subject: &Subject<'_>, run: &Run) -> Option<Finding> {
    let (literal, other, trial) = splits(subject, run, false).next()?;
    let what = format!(
        "`{}` leaves out the texts that hold {}, but still takes the start of that literal",
        subject.name(run.rule),
        subject.literal(&literal),
    );
    let mut markers: Vec<_> = splits(subject, run, true).map(|it| it.0).chain([literal]).collect();
    markers.sort_by_key(|it| (it.to_ascii_lowercase(), std::cmp::Reverse(it.clone())));
    markers.dedup_by(|a, b| a.eq_ignore_ascii_case(b));
    let finding =
        subject.finding(run.rule, &what, &subject.show(&trial), &run.cure(subject, &markers))?;
    Some(finding.also(other, "it loses its first characters"))
}

/// The literals that a run ends inside, each with the rule that it begins and an input that shows the slip.
///
/// The search reads another rule's text, and notes the state of the run after the same text. It goes on for as long as
/// the run matches and is not back where it began. If it `lists_all`, it also notes the text, so that two literals
/// with the same states both come up.
fn splits<'a>(
    subject: &'a Subject<'_>,
    run: &'a Run,
    lists_all: bool,
) -> impl Iterator<Item = (String, usize, Trial)> + 'a {
    let watcher = move |(state, text): &(u32, String), symbol| {
        let next = subject.next(*state, symbol);
        let goes_on =
            next != run.state && subject.matches(run.rule, *state) && run.holds(subject, symbol);
        goes_on.then(|| (next, if lists_all { format!("{text}{symbol}") } else { String::new() }))
    };
    let texts = subject.search(run.scene.state).noting((run.state, String::new()), watcher);
    texts
        .take(MOST_TEXTS)
        .filter(|it| !subject.matches(run.rule, it.note.0))
        .filter_map(|it| split(subject, run, it))
}

fn split(
    subject: &Subject<'_>,
    run: &Run,
    example: Example<(u32, String)>,
) -> Option<(String, usize, Trial)> {
    let (Run { rule, scene, text, .. }, literal) = (run, example.text);
    let start = &literal[..literal.char_indices().last().filter(|it| it.0 > 0)?.0];
    let filler = [run.filler]
        .into_iter()
        .chain('!'..='~')
        .find(|&it| !literal.contains(it) && run.holds(subject, it))?;
    // The number `1.` cannot go on to `1..` either. But a number has only one dot in any case, so nothing was left out.
    let takes = |part: &str, count| {
        subject.takes(*rule, run.state, &format!("{part}{filler}").repeat(count))
    };
    (takes(start, 3) && !takes(&literal, 1)).then_some(())?;
    let rest = subject
        .search(example.state)
        .find(|it| subject.rules(it.state).any(|it| it != *rule))?
        .text;
    let (other, len) = subject.trial(*scene, &format!("{literal}{rest}")).first()?;
    let trial = subject.trial(*scene, &format!("{text}{literal}{rest}{filler}"));
    let is_split = trial.goes_past(*rule, subject.bytes(text).len());
    (is_split && other != *rule && len >= literal.len() && !subject.is_error(other))
        .then_some((literal, other, trial))
}
