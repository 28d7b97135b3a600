//! Makes the nodes of a mode's scanner from its states.

use super::graph::{Action, Graph, Match, Node, Width};
use super::{Bytewise, runs::Run};
use crate::automata::{behind::Before, dfa::DEAD};
use crate::byte_set::ByteSet;
use crate::machine::Choice;
use std::collections::{HashMap, HashSet};

/// States past this many are left to the table-driven scanner: they would be slow to compile, and
/// that much code is no faster than a table.
pub(super) const CODE_LIMIT: usize = 500;

/// States this far from the start are left to the tables too, since code nests as deeply as it goes.
const DEPTH_LIMIT: usize = 40;

/// A scanner of at most this many states is copied into its callers, if nothing quicker serves it.
/// JSON's fits, as does any for the inside of a string.
const SMALL: usize = 32;

impl Graph {
    /// `starts` has the start state for each context that can occur. `spaces` are the bytes that may be skipped one by
    /// one.
    pub(super) fn new(
        bytewise: &Bytewise<'_>,
        starts: &[(Before, u32)],
        spaces: ByteSet,
        may_be_small: bool,
    ) -> Self {
        let states = coded_states(bytewise, &starts.iter().map(|it| it.1).collect::<Vec<_>>());
        let numbers: HashMap<_, _> = states.iter().copied().zip(1..).collect();
        let dfa = &bytewise.machine.dfa;
        let own = dfa.reachable(&starts.iter().map(|it| it.1).collect::<Vec<_>>());
        let matches: Vec<_> = own.into_iter().filter(|&state| dfa.label(state) != 0).collect();
        let matched = dfa.reachable(&matches).into_iter().collect();
        let mut builder = Builder { bytewise, numbers, marked: HashSet::new(), matched };
        builder.marked = builder.find_marked();
        let is_small = may_be_small && states.len() <= SMALL;
        let (entry, singles) = builder.entry(starts, spaces, is_small);
        Self {
            nodes: [entry].into_iter().chain(states.iter().map(|&it| builder.node(it))).collect(),
            singles,
            is_small,
        }
    }
}

/// The states to write code for: all if they are few, or else the nearest that ASCII leads to.
fn coded_states(bytewise: &Bytewise<'_>, starts: &[u32]) -> Vec<u32> {
    let Bytewise { machine, byte_classes, .. } = bytewise;
    let within = |classes: &[usize]| {
        let (mut states, mut seen, mut last) = (Vec::new(), HashSet::from([DEAD]), starts.to_vec());
        seen.extend(machine.deferred);
        for _ in 0..DEPTH_LIMIT {
            let next = last
                .iter()
                .flat_map(|&state| classes.iter().map(move |&it| machine.dfa.next(state, it)));
            last = next.filter(|&state| state != DEAD && seen.insert(state)).collect();
            states.extend(&last);
            if states.len() > CODE_LIMIT {
                break;
            }
        }
        states
    };
    let mut states = within(&(0..machine.alphabet.eof()).collect::<Vec<_>>());
    if states.len() > CODE_LIMIT {
        states = within(&byte_classes[..0x80]);
        states.truncate(CODE_LIMIT);
    }
    states
}

pub(super) struct Builder<'a> {
    bytewise: &'a Bytewise<'a>,
    numbers: HashMap<u32, usize>,
    /// The states in which there may be a fallback.
    marked: HashSet<u32>,
    /// The states that are a match of some rule, or may come after one.
    matched: HashSet<u32>,
}

impl Builder<'_> {
    fn accept(&self, state: u32, choice: &Choice) -> Action {
        let machine = self.bytewise.machine;
        // Only the table-driven scanner has the room to search for a closer that is a pattern.
        if choice.delimiter.is_some_and(|it| self.bytewise.grammar.delimiters[it].pattern.is_some())
        {
            return Action::Defer;
        }
        let may_be_keyword = machine.hosts_keywords[machine.dfa.label(state) as usize];
        Action::Accept(Match { choice: choice.clone(), may_be_keyword })
    }

    /// What to note before going on with a symbol of `class`, if that may lead nowhere.
    fn mark(&self, state: u32, class: usize) -> Option<Option<Choice>> {
        let machine = self.bytewise.machine;
        match machine.decide(state, class) {
            _ if machine.always_accepts(machine.dfa.next(state, class)) => None,
            Some(None) => None,
            decided => Some(decided.flatten().filter(|it| it.delimiter.is_none()).cloned()),
        }
    }

    fn find_marked(&self) -> HashSet<u32> {
        let machine = self.bytewise.machine;
        let onward = |state: u32| {
            let row = machine.dfa.row(state)[..machine.alphabet.eof()].iter().copied().enumerate();
            row.filter(|&(_, next)| {
                next != DEAD && !machine.always_accepts(next) && self.numbers.contains_key(&next)
            })
        };
        let marking = |&state: &u32| {
            onward(state).filter(move |it| self.mark(state, it.0).flatten().is_some())
        };
        let (mut pending, mut marked): (Vec<_>, _) =
            (self.numbers.keys().flat_map(marking).collect(), HashSet::new());
        while let Some((_, state)) = pending.pop() {
            pending.extend(marked.insert(state).then(|| onward(state)).into_iter().flatten());
        }
        marked
    }

    /// What to do in a state that the next symbol, of `class`, does not continue.
    fn stop(&self, state: u32, class: usize) -> Action {
        let machine = self.bytewise.machine;
        match machine.decide(state, class) {
            Some(Some(choice)) => self.accept(state, choice),
            Some(None) if self.marked.contains(&state) => Action::Retreat,
            Some(None) if self.matched.contains(&state) => Action::Defer,
            Some(None) => Action::Fail,
            None => Action::Choose(machine.dfa.label(state) as usize),
        }
    }

    /// What to do in `state` before a symbol of `class`. The entry needs `is_entry` although a loop may return to its
    /// state, because the entry has consumed nothing and so has no match to report.
    fn on_class(&self, state: u32, class: usize, width: Width, is_entry: bool) -> Action {
        let machine = self.bytewise.machine;
        let next = machine.dfa.next(state, class);
        let then = match (self.numbers.get(&next), machine.choices(next)) {
            _ if next == DEAD && !is_entry => return self.stop(state, class),
            _ if next == DEAD => Action::Fail,
            (None, _) => return Action::Defer,
            (_, [only])
                if only.guards.is_empty() && machine.dfa.row(next).iter().all(|&it| it == DEAD) =>
            {
                self.accept(next, only)
            }
            (Some(&node), _) => Action::Goto(node),
        };
        if then == Action::Defer {
            return then;
        }
        let advance = Action::Advance(width, Box::new(then));
        match (!is_entry && next != state && self.marked.contains(&next))
            .then(|| self.mark(state, class))
        {
            Some(Some(choice)) => Action::Mark(choice, Box::new(advance)),
            _ => advance,
        }
    }

    /// Like `on_class` for one byte. If that byte leaves a guard undecided, the scanner may first look further.
    fn on_byte(&self, state: u32, class: usize, is_entry: bool) -> Action {
        let usual = self.on_class(state, class, Width::Byte, is_entry);
        // A node's run comes before its arms, so the arm for a byte of that run would never be reached.
        let is_in_run = self.bytewise.machine.dfa.next(state, class) == state;
        if is_entry || is_in_run || self.bytewise.machine.decide(state, class).is_some() {
            return usual;
        }
        let texts = self.bytewise.foresee(state, class).into_iter();
        let arms: Vec<_> = texts.map(|(text, choice)| (text, self.accept(state, choice))).collect();
        if arms.is_empty() { usual } else { Action::Foresee(arms, Box::new(usual)) }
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
    pub fn actions(&self, state: u32, is_entry: bool) -> Vec<(ByteSet, Action)> {
        let classes = 0..self.bytewise.machine.alphabet.eof();
        let by_class = group(classes.map(|it| (it, self.on_byte(state, it, is_entry))));
        let bytes =
            |(classes, action): (Vec<usize>, _)| (self.bytewise.whole_bytes(&classes), action);
        let mut arms: Vec<_> = by_class.into_iter().map(bytes).collect();
        if self.bytewise.grammar.text {
            let action = self.on_non_ascii(state, is_entry);
            match arms.iter_mut().find(|(_, other)| *other == action) {
                Some((bytes, _)) => *bytes = *bytes | !ByteSet::ASCII,
                None => arms.push((!ByteSet::ASCII, action)),
            }
        }
        arms
    }

    fn node(&self, state: u32) -> Node {
        let machine = self.bytewise.machine;
        let mut arms = self.actions(state, false);
        let run = self.bytewise.run(state);
        if let Some(run) = &run {
            arms.iter_mut().for_each(|(bytes, _)| *bytes = *bytes & !run.bytes);
        }
        let passes_matches = |run: &Run| {
            run.pairs.is_some()
                && !machine.choices(state).is_empty()
                && !machine.always_accepts(state)
        };
        let forgets = run.as_ref().is_some_and(passes_matches)
            || (0..machine.alphabet.eof()).any(|class| {
                machine.dfa.next(state, class) == state && self.mark(state, class).is_some()
            });
        Node { forgets, ..finish(run, arms, self.stop(state, machine.alphabet.eof())) }
    }
}

/// Makes a node, in which one arm becomes `otherwise`. That is the arm which acts as the end of input does. If there
/// is no such arm, it is the arm with the most bytes among those that end the match.
pub(super) fn finish(run: Option<Run>, mut arms: Vec<(ByteSet, Action)>, at_end: Action) -> Node {
    arms.retain(|(bytes, _)| !bytes.is_empty());
    let stopping = arms.iter().enumerate().filter(|(_, (_, action))| action.stops());
    let default =
        stopping.max_by_key(|(_, (bytes, action))| (*action == at_end, bytes.len())).map(|it| it.0);
    let otherwise = default.map_or(at_end.clone(), |at| arms.remove(at).1);
    Node { is_entry: false, forgets: false, run, arms, otherwise, at_end }
}

/// Gathers the classes that share an action.
pub(super) fn group(actions: impl Iterator<Item = (usize, Action)>) -> Vec<(Vec<usize>, Action)> {
    let mut groups: Vec<(Vec<usize>, Action)> = Vec::new();
    for (class, action) in actions {
        match groups.iter_mut().find(|(_, other)| *other == action) {
            Some((classes, _)) => classes.push(class),
            None => groups.push((vec![class], action)),
        }
    }
    groups
}
