//! The regexes for the parts of `between` and `nested`.

use super::classes::{ANY, NEVER, literal};
use super::letters::{Converted, NEWLINE};
use super::regex::{Paths, TooLarge, any_of, cannot_go_on};
use super::subject::Subject;
use super::walks::{Explored, edges, live, states};
use lexgen_compiler::internal::automata::budget::Budget;
use lexgen_compiler::internal::automata::grammar::{Delimiter, Pattern};
use lexgen_compiler::internal::{DEAD, Dfa, Part};
use std::collections::{BTreeMap, BTreeSet};

pub struct Delimiters {
    /// Lookaheads that come before the opener, with a group for each capture that the closer repeats.
    pub captures: String,
    /// The closer, which refers to those groups.
    pub closer: String,
    /// What hides a closer.
    pub escape: Option<String>,
    /// An opener inside the token, if that needs its own closer.
    pub inner_opener: Option<String>,
    /// Whether the escape counts where a closer begins at the same place.
    pub escape_wins: bool,
}

impl Delimiters {
    pub fn new(
        subject: &Subject<'_>,
        rule: usize,
        delimiter: &Delimiter,
    ) -> Result<Self, TooLarge> {
        let nocase = delimiter.pattern.as_ref().map(|it| it.nocase).unwrap_or_default();
        let text = |bytes: &[u8], nocase| literal(&String::from_utf8_lossy(bytes), nocase);
        let (mut captures, mut references, mut groups) = (String::new(), BTreeMap::new(), 0);
        for index in delimiter.captures() {
            let options = placings(subject, &subject.grammar.rules[rule].captures[index].marked)?;
            // Only one of the groups matches, and a reference to any other is empty.
            let all: String =
                (groups + 1..=groups + options.len()).map(|group| format!(r"\{group}")).collect();
            references.insert(index, format!("(?{}:{all})", if nocase.close { "i" } else { "" }));
            groups += options.len();
            captures += &format!("(?={}|)", any_of(options));
        }

        let pattern = delimiter.pattern.as_ref();
        let contexts =
            subject.compiled.captures[rule].search.as_ref().and_then(|it| it.contexts.as_ref());
        let allows = subject
            .guards
            .surroundings
            .iter()
            .map(|it| contexts.is_none_or(|all| all[it.context()]));
        let mut closer = subject.guards.lookbehind(&allows.collect::<Vec<_>>());
        if let Some(head) = pattern.and_then(|it| it.head.as_ref()) {
            closer += &closer_part(subject, head, Place::Head)?;
        }
        let tail = pattern.and_then(|it| it.tail.as_ref());
        for (index, part) in delimiter.close.iter().enumerate() {
            match part {
                Part::Capture(capture) => closer += &references[capture],
                Part::Literal(bytes) => {
                    // An editor shows the grammar each line with an LF, whatever the file has.
                    let lines = String::from_utf8_lossy(bytes).replace("\r\n", "\n");
                    let is_last = index + 1 == delimiter.close.len() && tail.is_none();
                    let inner = lines.strip_suffix('\n').filter(|_| is_last).unwrap_or(&lines);
                    let start = inner.rfind('\n').map_or(0, |at| at + 1);
                    if start > 1 || (start == 1 && !closer.is_empty()) {
                        subject.note(rule, "its closer spans lines, so the grammar looks for the last of those lines");
                    }
                    if start > 0 {
                        closer = "^".into();
                    }
                    closer += &literal(&lines[start..], nocase.close);
                }
            }
        }
        let guards = pattern.map_or(&[][..], |it| &it.guards);
        if let Some(tail) = tail {
            let place = Place::Tail {
                is_whole: delimiter.close.is_empty(),
                is_guarded: !guards.is_empty(),
            };
            closer += &closer_part(subject, tail, place)?;
        } else if delimiter.close.is_empty() && pattern.is_none_or(|it| it.head.is_none()) {
            closer += NEVER;
        }
        closer += &subject.guards.lookahead(guards)?;

        let doubled = match &delimiter.close[..] {
            [Part::Literal(bytes)] if delimiter.doubles => {
                Some(text(bytes, nocase.close).repeat(2))
            }
            _ => None,
        };
        if groups > 0 && (delimiter.doubles || delimiter.open.is_some()) {
            subject.note(
                rule,
                "a grammar can repeat a capture only in the closer that ends the whole token",
            );
        }
        Ok(Self {
            captures,
            closer,
            escape_wins: doubled.is_some(),
            escape: doubled.or(delimiter.escape.as_ref().map(|it| text(it, nocase.escape) + ANY)),
            inner_opener: delimiter
                .open
                .as_ref()
                .filter(|_| groups == 0)
                .map(|it| text(it, nocase.open)),
        })
    }
}

/// The automaton of a pattern as it is and over letters, with its start.
fn automata(subject: &Subject<'_>, pattern: &Pattern) -> Result<(Dfa, Converted, u32), TooLarge> {
    let (automaton, budget) =
        (&subject.compiled.automaton, Budget::for_highlighting(subject.grammar.max_states));
    let (dfa, start) = automaton.of_pattern(pattern, &budget).map_err(|_| TooLarge)?;
    let converted = Converted::new(&dfa, &automaton.alphabet, subject.grammar.text);
    Ok((dfa, converted, start))
}

/// Regexes for an opener, each with one group around a capture. `marked` has a mark at each end of that capture.
fn placings(subject: &Subject<'_>, marked: &Pattern) -> Result<Vec<String>, TooLarge> {
    let (original, Converted { dfa, letters }, start) = automata(subject, marked)?;
    let after_mark = |state| original.next(state, original.classes - 1);
    let marks = |from: u32| -> BTreeSet<u32> {
        dfa.reachable(&[from]).into_iter().map(after_mark).filter(|&it| it != DEAD).collect()
    };
    let regex = |from: &u32, exit: &dyn Fn(u32) -> Option<String>| {
        Paths::bounded(&dfa, &letters, from).regex(|it| Ok(exit(it)))
    };
    let mut options = Vec::new();
    for first in marks(start) {
        for second in marks(first) {
            let before = regex(&start, &|it| (after_mark(it) == first).then(String::new))?;
            // A capture at the very end of an opener takes all that it can.
            let is_last = edges(&dfa, second).next().is_none();
            let exit =
                |state| if is_last { cannot_go_on(&dfa, &letters, state) } else { String::new() };
            let inside = regex(&first, &|it| (after_mark(it) == second).then(|| exit(it)))?;
            let after = regex(&second, &|it| (dfa.label(it) != 0).then(String::new))?;
            if let (Some(before), Some(inside), Some(after)) = (before, inside, after) {
                options.push(format!("{before}({inside}){after}"));
            }
        }
    }
    Ok(options)
}

/// Where a part of a closer stands, as seen from the closer's literals and captures.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Head,
    Tail { is_whole: bool, is_guarded: bool },
}

/// The regex for a part of a closer. If the part begins the closer and spans lines, its last line is enough.
fn closer_part(subject: &Subject<'_>, pattern: &Pattern, place: Place) -> Result<String, TooLarge> {
    let (_, Converted { dfa, letters }, start) = automata(subject, pattern)?;
    // The token ends with the first match of its closer.
    let is_shortest = matches!(place, Place::Tail { is_guarded: false, .. });
    let next =
        |state, letter| live(&dfa, state, letter).filter(|_| !is_shortest || dfa.label(state) == 0);
    let graph = Explored::new(&[start], dfa.classes, next);
    let matches = |state| dfa.label(graph.node(state)) != 0;
    let is_first = matches!(place, Place::Head | Place::Tail { is_whole: true, .. });
    let later_lines: BTreeSet<_> =
        states(&graph.dfa).filter_map(|it| live(&graph.dfa, it, NEWLINE)).collect();
    let later_lines =
        later_lines.into_iter().filter(|&it| is_first && (place == Place::Head || !matches(it)));
    let mut options = Vec::new();
    for (anchor, from) in [("", graph.starts[0])].into_iter().chain(later_lines.map(|it| ("^", it)))
    {
        let regex = Paths::bounded(&graph.dfa, &letters, &from)
            .regex(|it| Ok(matches(it).then(String::new)))?;
        options.extend(regex.map(|it| format!("{anchor}{it}")));
    }
    Ok(any_of(options))
}
