//! The minimal automaton of one mode, which knows only what matters to an editor: roles, transitions and closers.

use super::letters::NEWLINE;
use super::subject::Subject;
use super::walks::{Explored, leads_to, live, nearest, reached_from, states};
use lexgen_compiler::internal::automata::automata::minimize::minimize;
use lexgen_compiler::internal::automata::grammar::{Guard, Role};
use lexgen_compiler::internal::{DEAD, Dfa, Transition};
use std::collections::BTreeMap;

/// What a match does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ending {
    pub role: Role,
    pub transition: Option<Transition>,
    /// The rule, if the match is only the opener of that rule.
    pub delimited: Option<usize>,
    pub is_error: bool,
}

impl Ending {
    /// Whether the match has nothing but a colour.
    pub fn is_plain(self) -> bool {
        self.transition.is_none() && self.delimited.is_none()
    }
}

/// What a text that leads to some state may be.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label {
    /// The first choice whose `followed_by` guards hold is taken. Only the last choice can have none.
    pub choices: Vec<(Vec<Guard>, Ending)>,
    /// Whether the text is a keyword, and the choices are what it would be without the keywords. The regex for keywords
    /// is tried first, so the regex for names need not spell out what is no keyword.
    pub is_keyword: bool,
}

impl Label {
    pub fn always_matches(&self) -> bool {
        self.choices.last().is_some_and(|(guards, _)| guards.is_empty())
    }

    pub fn endings(&self) -> impl Iterator<Item = Ending> {
        self.choices.iter().map(|&(_, ending)| ending)
    }

    /// The role of each choice that is no error.
    fn roles(&self) -> impl Iterator<Item = Role> {
        self.endings().filter(|it| !it.is_error).map(|it| it.role)
    }
}

pub struct Mode {
    pub dfa: Dfa,
    /// The start state for each sort of surroundings.
    pub starts: Vec<u32>,
    labels: Vec<Label>,
    /// By state, the role of the nearest match that is no error. A token that goes on in the next line gets that
    /// colour.
    likely_roles: Vec<Option<Role>>,
}

/// A state of the lexer's automaton, with two facts about the text that has led there.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    state: u32,
    /// A rule for both spaces and comments should not colour the spaces, where an editor would offer no completion.
    is_blank: bool,
    /// Whether the text is a token, with or without blanks after it.
    is_after_token: bool,
}

impl Mode {
    pub fn new(subject: &Subject<'_>, mode: usize) -> Self {
        let (automaton, main) = (&subject.compiled.automaton, &subject.main);
        let is_token = |&tag: &u32| {
            (tag as usize) < subject.grammar.rules.len()
                && !subject.effect(tag as usize).is_some_and(|it| it.is_error)
        };
        let mut cut_off = Vec::new();
        let next = |node: Node, letter| {
            let (state, is_blank) =
                (live(&main.dfa, node.state, letter)?, main.letters.is_blank(letter));
            // With `Call = name space* "("`, a name at the end of a line is far more likely to be a mere name.
            if letter == NEWLINE && node.is_after_token && automaton.tags(state).is_empty() {
                cut_off.push(state);
                return None;
            }
            let is_after_token = match automaton.tags(state) {
                [] => node.is_after_token && is_blank,
                rules => rules.iter().any(is_token),
            };
            Some(Node { state, is_blank: node.is_blank && is_blank, is_after_token })
        };
        let starts = subject.guards.surroundings.iter().map(|&before| {
            let state =
                automaton.starts[subject.grammar.start_index(mode, before)][before.anchor as usize];
            Node { state, is_blank: true, is_after_token: false }
        });
        let mut all = Explored::new(&starts.collect::<Vec<_>>(), main.dfa.classes, next);
        let mut numbers = BTreeMap::from([(Label::default(), 0)]);
        for state in states(&all.dfa) {
            let count = numbers.len() as u32;
            all.dfa.labels[state as usize] =
                *numbers.entry(label(subject, mode, all.node(state))).or_insert(count);
        }
        let mut labels = vec![Label::default(); numbers.len()];
        numbers.into_iter().for_each(|(label, number)| labels[number as usize] = label);
        cut_off.extend(doubtful_lines(subject, &all, &labels));
        if !cut_off.is_empty() {
            let rules =
                nearest(&main.dfa, |state| automaton.tags(state).iter().copied().find(is_token));
            for rule in cut_off.into_iter().filter_map(|state| rules[state as usize]) {
                subject.note(
                    rule as usize,
                    "only a later line shows whether this rule wins, so the grammar guesses",
                );
            }
        }
        let dfa = minimize(&all.dfa, &mut all.starts);
        let role = |state| labels[dfa.label(state) as usize].roles().next();
        Self { likely_roles: nearest(&dfa, role), dfa, starts: all.starts, labels }
    }

    pub fn label(&self, state: u32) -> &Label {
        &self.labels[self.dfa.label(state) as usize]
    }

    /// All that a match can do in this mode.
    pub fn endings(&self) -> impl Iterator<Item = Ending> {
        states(&self.dfa).flat_map(|state| self.label(state).endings())
    }

    pub fn likely_role(&self, state: u32) -> Role {
        self.likely_roles[state as usize].unwrap_or(Role::None)
    }

    /// The start state at the start of a line other than the first.
    pub fn line_start(&self) -> u32 {
        self.starts[1]
    }

    /// The start state after a character that no guard names.
    pub fn mid_line(&self) -> u32 {
        self.starts[2]
    }

    /// Whether a token that is in this state after a line break can end with its line. That is so if it cannot go on,
    /// or if a new token would go on in the same way, as it does for `\s+`.
    pub fn ends_with_line(&self, state: u32) -> bool {
        let (label, again) = (self.label(state), self.dfa.row(self.line_start()));
        let restarts = |(&own, &new): (&u32, &u32)| {
            own == DEAD || (own == state && new == state && label.endings().all(Ending::is_plain))
        };
        matches!(&label.choices[..], [(guards, _)] if guards.is_empty())
            && self.dfa.row(state).iter().zip(again).all(restarts)
    }
}

/// The states of the lexer's automaton in which a line can end while the role of its last token is in doubt. A later
/// line may decide between several roles, may fail so that a shorter match wins, or may fail a guard.
fn doubtful_lines(subject: &Subject<'_>, all: &Explored<Node>, labels: &[Label]) -> Vec<u32> {
    let dfa = &all.dfa;
    let label = |state| &labels[dfa.label(state) as usize];
    let has_several_roles = has_several_roles(dfa, label);
    let after_token =
        reached_from(dfa, states(dfa).filter(|&it| label(it).roles().next().is_some()));
    let may_fail = may_fail(dfa, true);
    let has_guard = |&rule: &u32| !subject.grammar.rules[rule as usize].guards.is_empty();
    let meets_guard = leads_to(dfa, |state| {
        let is_open = !label(state).choices.is_empty() && !label(state).always_matches();
        is_open && subject.compiled.automaton.tags(all.node(state).state).iter().any(has_guard)
    });
    let doubtful = |state: u32| {
        let next = live(dfa, state, NEWLINE)? as usize;
        let is_mixed = !all.node(next as u32).is_blank && has_several_roles[next];
        (is_mixed || meets_guard[next] || (after_token[state as usize] && may_fail[next]))
            .then(|| all.node(next as u32).state)
    };
    states(dfa).filter_map(doubtful).collect()
}

/// By state: whether the tokens that it leads to have more than one role.
pub fn has_several_roles<'a>(dfa: &Dfa, label: impl Fn(u32) -> &'a Label) -> Vec<bool> {
    let by_role = Role::NAMED
        .map(|(_, role)| leads_to(dfa, |state| label(state).roles().any(|it| it == role)));
    (0..dfa.state_count()).map(|state| by_role.iter().filter(|it| it[state]).count() > 1).collect()
}

/// By state: whether the automaton can die before its next match. `in_any_line` says whether later lines count.
pub fn may_fail(dfa: &Dfa, in_any_line: bool) -> Vec<bool> {
    let mut open = dfa.clone();
    for (row, &label) in open.transitions.chunks_mut(dfa.classes).zip(&dfa.labels) {
        if label != 0 {
            row.fill(DEAD);
        } else if !in_any_line {
            row[NEWLINE] = DEAD;
        }
    }
    leads_to(&open, |state| dfa.label(state) == 0 && dfa.row(state).contains(&DEAD))
}

fn label(subject: &Subject<'_>, mode: usize, node: Node) -> Label {
    let automaton = &subject.compiled.automaton;
    let mut all = Vec::new();
    for rule in subject.compiled.precedence.order(automaton.tags(node.state)) {
        let (role, delimited) =
            (subject.roles.of(mode, rule), subject.grammar.rules[rule].delimiter.map(|_| rule));
        let ending = Ending {
            role: if node.is_blank && role != Role::String && delimited.is_none() {
                Role::None
            } else {
                role
            },
            transition: subject.transition(rule).filter(|&it| it != Transition::Goto(mode)),
            delimited,
            is_error: subject.effect(rule).is_some_and(|it| it.is_error),
        };
        let conditions = automaton.conditions(automaton.dfa.label(node.state), rule);
        let possible = conditions.into_iter().filter(|it| subject.guards.can_hold(it));
        all.extend(possible.map(|guards| (guards, ending)));
    }
    let deciding = |choices: &[(Vec<Guard>, Ending)]| {
        let len = choices
            .iter()
            .position(|(guards, _)| guards.is_empty())
            .map_or(choices.len(), |last| last + 1);
        Label { choices: choices[..len].to_vec(), is_keyword: false }
    };
    match all.split_first() {
        Some(((guards, first), others))
            if guards.is_empty() && first.role == Role::Keyword && first.is_plain() =>
        {
            let host = deciding(others);
            let is_host = host.always_matches() && host.endings().all(Ending::is_plain);
            if is_host { Label { is_keyword: true, ..host } } else { deciding(&all) }
        }
        _ => deciding(&all),
    }
}
