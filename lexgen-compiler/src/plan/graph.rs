//! A mode's states as nodes of code: what each does with the next byte.

use super::byte_set::{ByteSet, VectorTest};
pub(crate) use super::fallback::Match;
use super::{Bytewise, NONE, kind};
use crate::automata::dfa::DEAD;
use std::collections::BTreeMap;

/// States past this many are left to the table-driven scanner: they would be slow to compile, and
/// that much code is no faster than a table.
const CODE_LIMIT: usize = 300;

/// A loop that needs more comparisons than this stays scalar.
const COMPARISON_LIMIT: usize = 8;

/// With fewer one-byte tokens than this, a table of them saves nothing.
const SINGLES_MINIMUM: usize = 3;

pub(crate) struct Graph {
    /// The first is the entry.
    pub nodes: Vec<Node>,
    /// The kind of each byte that is always a token by itself, tested before the entry.
    pub singles: Option<Vec<u16>>,
    pub longest_retreat: usize,
}

pub(crate) struct Node {
    /// A loop on the state itself, taken with vectors before anything else.
    pub run: Option<Run>,
    pub arms: Vec<(ByteSet, Action)>,
    /// For every other byte.
    pub otherwise: Action,
    pub at_end: Action,
}

pub(crate) struct Run {
    /// For the bytes that end it.
    pub test: VectorTest,
    /// The bytes to test for first, where the run is usually empty.
    pub precheck: Option<ByteSet>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Action {
    Goto(usize),
    Accept(Match),
    /// Run the guards of a list of choices.
    Choose(usize),
    Defer,
    Advance(Width, Box<Action>),
    /// Look up the class of a non-ASCII character; the second part is for all other classes.
    Decode(Vec<(Vec<usize>, Action)>, Box<Action>),
    /// Take non-ASCII characters of some classes for as long as they come.
    RunChars(Vec<usize>, Box<Action>),
    IfLineStart(Box<Action>, Box<Action>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Width {
    Byte,
    /// A character, measured by its first byte.
    Char,
    /// The character that `Decode` looked up.
    Decoded,
}

impl Action {
    fn visit(&self, visitor: &mut impl FnMut(&Self)) {
        visitor(self);
        match self {
            Self::Advance(_, then) | Self::RunChars(_, then) => then.visit(visitor),
            Self::Decode(arms, otherwise) => {
                arms.iter().for_each(|(_, action)| action.visit(visitor));
                otherwise.visit(visitor);
            }
            Self::IfLineStart(a, b) => [a, b].iter().for_each(|action| action.visit(visitor)),
            Self::Goto(_) | Self::Accept(_) | Self::Choose(_) | Self::Defer => {}
        }
    }

    /// Whether it can consume anything.
    pub fn advances(&self) -> bool {
        let mut advances = false;
        self.visit(&mut |action| advances |= matches!(action, Self::Advance(..)));
        advances
    }

    fn stops(&self) -> bool {
        matches!(self, Self::Accept(_) | Self::Choose(_) | Self::Defer)
    }
}

impl Node {
    fn visit(&self, visitor: &mut impl FnMut(&Action)) {
        let actions = self.arms.iter().map(|(_, action)| action);
        actions.chain([&self.otherwise, &self.at_end]).for_each(|action| action.visit(visitor));
    }
}

impl Graph {
    pub(super) fn new(
        bytewise: &Bytewise<'_>,
        mid_line: u32,
        line_start: u32,
        always_masks: bool,
    ) -> Self {
        let states = coded_states(bytewise, &[mid_line, line_start]);
        let numbers: BTreeMap<_, _> = states.iter().copied().zip(1..).collect();
        let fallbacks = bytewise.fallbacks(&[mid_line, line_start], |it| numbers.contains_key(&it));
        let builder = Builder { bytewise, numbers, fallbacks };
        let (entry, singles) = builder.entry(mid_line, line_start, always_masks);
        let nodes: Vec<_> =
            [entry].into_iter().chain(states.iter().map(|&it| builder.node(it))).collect();
        let retreats = builder.fallbacks.values().flatten().map(|found| found.back);
        Self { nodes, singles, longest_retreat: retreats.max().unwrap_or(0) }
    }

    /// For each node, the target of each `Goto` in it.
    pub(super) fn successors(&self) -> Vec<Vec<usize>> {
        let targets = |node: &Node| {
            let mut targets = Vec::new();
            node.visit(&mut |action| {
                if let Action::Goto(target) = action {
                    targets.push(*target);
                }
            });
            targets
        };
        self.nodes.iter().map(targets).collect()
    }
}

/// The states to write code for: all if they are few, or else the nearest that ASCII leads to.
fn coded_states(bytewise: &Bytewise<'_>, starts: &[u32]) -> Vec<u32> {
    let Bytewise { machine, byte_classes, .. } = bytewise;
    let within = |classes: &[usize]| {
        let mut allowed = vec![false; machine.alphabet.count];
        classes.iter().for_each(|&class| allowed[class] = true);
        let firsts = starts
            .iter()
            .flat_map(|&start| classes.iter().map(move |&it| machine.dfa.next(start, it)));
        machine.dfa.reachable_by(&firsts.collect::<Vec<_>>(), &allowed)
    };
    let mut states = within(&(0..machine.alphabet.eof()).collect::<Vec<_>>());
    if states.len() > CODE_LIMIT {
        states = within(&byte_classes[..0x80]);
        states.truncate(CODE_LIMIT);
    }
    states
}

struct Builder<'a> {
    bytewise: &'a Bytewise<'a>,
    numbers: BTreeMap<u32, usize>,
    fallbacks: BTreeMap<u32, Option<Match>>,
}

impl Builder<'_> {
    /// What to do in a state that the next symbol, of `class`, does not continue.
    fn stop(&self, state: u32, class: usize) -> Action {
        let machine = self.bytewise.machine;
        match machine.decide(state, class) {
            Some(Some(choice)) => Action::Accept(self.bytewise.match_in(state, choice)),
            Some(None) => {
                self.fallbacks.get(&state).cloned().flatten().map_or(Action::Defer, Action::Accept)
            }
            None => Action::Choose(machine.dfa.label(state) as usize),
        }
    }

    /// The entry has consumed nothing, even where its state is also one that a loop returns to.
    fn on_class(&self, state: u32, class: usize, width: Width, is_entry: bool) -> Action {
        let machine = self.bytewise.machine;
        let next = machine.dfa.next(state, class);
        let then = match (self.numbers.get(&next), machine.choices(next)) {
            _ if next == DEAD && !is_entry => return self.stop(state, class),
            (None, _) => return Action::Defer,
            (_, [only])
                if only.guards.is_empty() && machine.dfa.row(next).iter().all(|&it| it == DEAD) =>
            {
                Action::Accept(self.bytewise.match_in(next, only))
            }
            (Some(&node), _) => Action::Goto(node),
        };
        Action::Advance(width, Box::new(then))
    }

    fn on_non_ascii(&self, state: u32, is_entry: bool) -> Action {
        let classes = &self.bytewise.wide_classes;
        let mut arms = group(
            classes.iter().map(|&it| (it, self.on_class(state, it, Width::Decoded, is_entry))),
        );
        if arms.len() == 1 {
            return self.on_class(state, classes[0], Width::Char, is_entry);
        }
        let own = self.numbers.get(&state).map(|&node| Action::Goto(node));
        for (classes, action) in &mut arms {
            if let Action::Advance(_, then) = action
                && Some(&**then) == own.as_ref()
            {
                **then = Action::RunChars(classes.clone(), then.clone());
            }
        }
        // This also gets a character cut short by a stream's buffer, so it must not advance.
        let stop = arms.iter().position(|(_, action)| action.stops());
        let otherwise = stop.map_or(Action::Defer, |at| arms.remove(at).1);
        Action::Decode(arms, Box::new(otherwise))
    }

    /// The action for each byte.
    fn actions(&self, state: u32, is_entry: bool) -> Vec<(ByteSet, Action)> {
        let classes = 0..self.bytewise.machine.alphabet.eof();
        let by_class =
            group(classes.map(|it| (it, self.on_class(state, it, Width::Byte, is_entry))));
        let whole = if self.bytewise.grammar.text { ByteSet::ASCII } else { !ByteSet::default() };
        let bytes = |classes: Vec<usize>| {
            whole & self.bytewise.bytes_where(|it| classes.binary_search(&it).is_ok())
        };
        let mut arms: Vec<_> =
            by_class.into_iter().map(|(classes, action)| (bytes(classes), action)).collect();
        if self.bytewise.grammar.text {
            let action = self.on_non_ascii(state, is_entry);
            match arms.iter_mut().find(|(_, other)| *other == action) {
                Some((bytes, _)) => *bytes = *bytes | !whole,
                None => arms.push((!whole, action)),
            }
        }
        arms
    }

    fn entry(
        &self,
        mid_line: u32,
        line_start: u32,
        always_masks: bool,
    ) -> (Node, Option<Vec<u16>>) {
        let mut arms = Vec::new();
        let at_start = self.actions(line_start, true);
        for (bytes, action) in self.actions(mid_line, true) {
            for (others, other) in at_start.iter().filter(|(it, _)| !(bytes & *it).is_empty()) {
                let fork =
                    || Action::IfLineStart(Box::new(other.clone()), Box::new(action.clone()));
                arms.push((
                    bytes & *others,
                    if *other == action { action.clone() } else { fork() },
                ));
            }
        }
        let mut singles = None;
        // The block scanner takes nearly all one-byte tokens, and leaves the test no use.
        if !always_masks
            && arms.iter().filter_map(|(_, action)| self.single(action)).count() >= SINGLES_MINIMUM
        {
            let kinds = singles.insert(vec![NONE; 256]);
            arms.retain(|(bytes, action)| {
                let single = self.single(action);
                single
                    .inspect(|&kind| bytes.iter().for_each(|it| kinds[usize::from(it)] = kind))
                    .is_none()
            });
        }
        (finish(None, arms, Action::Defer), singles)
    }

    /// The kind, if the action takes one byte as an ordinary token.
    fn single(&self, action: &Action) -> Option<u16> {
        let Action::Advance(Width::Byte, then) = action else { return None };
        let Action::Accept(Match { choice, may_be_keyword: false, .. }) = &**then else {
            return None;
        };
        let grammar = self.bytewise.grammar;
        let may_redirect = grammar.redirects(choice.effect) || grammar.reads_ahead(choice.effect);
        let is_ordinary = choice.delimiter.is_none() && !may_redirect;
        (is_ordinary && choice.effect.is_some()).then_some(kind(choice.effect))
    }

    fn node(&self, state: u32) -> Node {
        let machine = self.bytewise.machine;
        let mut arms = self.actions(state, false);
        let looping = self.bytewise.bytes_where(|class| machine.dfa.next(state, class) == state);
        let test = (!looping).vector_test();
        let run = (!looping.is_empty() && test.comparisons.len() <= COMPARISON_LIMIT).then(|| {
            arms.iter_mut().for_each(|(bytes, _)| *bytes = *bytes & !looping);
            let skips = machine.choices(state).iter().any(|choice| choice.effect.is_none());
            Run { test, precheck: (skips && looping.len() < 32).then_some(looping) }
        });
        finish(run, arms, self.stop(state, machine.alphabet.eof()))
    }
}

/// Makes the arm that acts as the end of input does, or else the widest that stops, the default.
fn finish(run: Option<Run>, mut arms: Vec<(ByteSet, Action)>, at_end: Action) -> Node {
    arms.retain(|(bytes, _)| !bytes.is_empty());
    let stopping = arms.iter().enumerate().filter(|(_, (_, action))| action.stops());
    let default =
        stopping.max_by_key(|(_, (bytes, action))| (*action == at_end, bytes.len())).map(|it| it.0);
    let otherwise = default.map_or(at_end.clone(), |at| arms.remove(at).1);
    Node { run, arms, otherwise, at_end }
}

/// Gathers the classes that share an action.
fn group(actions: impl Iterator<Item = (usize, Action)>) -> Vec<(Vec<usize>, Action)> {
    let mut groups: Vec<(Vec<usize>, Action)> = Vec::new();
    for (class, action) in actions {
        match groups.iter_mut().find(|(_, other)| *other == action) {
            Some((classes, _)) => classes.push(class),
            None => groups.push((vec![class], action)),
        }
    }
    groups
}
