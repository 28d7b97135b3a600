//! A mode's states as nodes of code: what each does with the next byte.

use super::{Bytewise, NONE, SKIP, kind, runs::Run};
use crate::automata::dfa::DEAD;
use crate::byte_set::ByteSet;
use crate::machine::Choice;
use std::collections::{HashMap, HashSet};

/// States past this many are left to the table-driven scanner: they would be slow to compile, and
/// that much code is no faster than a table.
pub(super) const CODE_LIMIT: usize = 500;

/// States this far from the start are left to the tables too, since code nests as deeply as it goes.
const DEPTH_LIMIT: usize = 40;

/// With fewer bytes than this that are tokens by themselves, and no spaces, a table of singles saves nothing.
const SINGLES_MINIMUM: u32 = 3;

/// A scanner of at most this many states is copied into its callers, if nothing quicker serves it.
/// JSON's fits, as does any for the inside of a string.
const SMALL: usize = 32;

/// Up to this many tests are quicker than a jump through a table.
const FEW_ARMS: usize = 4;

/// Each range takes a branch, so a set with more ranges than this is looked up in a table.
const FEW_RANGES: usize = 2;

/// The generated scanner of one mode.
pub struct Graph {
    /// The nodes, of which the first is the entry.
    pub nodes: Vec<Node>,
    /// The kind of each byte that is always a token by itself, and of each space that may be dropped by itself. The
    /// entry leaves those tokens out, unless the scanner is small.
    pub singles: Option<Vec<u16>>,
    /// Whether its code is to be copied into each caller of `next`. Only an unoptimised build then uses the singles.
    pub is_small: bool,
}

/// The code for one state.
pub struct Node {
    is_entry: bool,
    /// Whether the node's loop passes matches without noting them, so that the fallback is unknown.
    pub forgets: bool,
    /// A loop on the state itself, taken with vectors before anything else.
    pub run: Option<Run>,
    /// What to do for each set of next bytes.
    pub arms: Vec<(ByteSet, Action)>,
    /// What to do for every other byte.
    pub otherwise: Action,
    /// What to do at the end of the input.
    pub at_end: Action,
}

/// A way to test whether the next byte is in a set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Test {
    /// Compare the byte with each range of the set.
    Ranges,
    /// Look the byte up in a table.
    Table,
    /// Make one jump by the byte, which serves all the node's arms.
    Jump,
}

/// A match that the scanner can report.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Match {
    /// What the winning rule does.
    pub choice: Choice,
    /// Whether the text has to be looked up among the keywords.
    pub may_be_keyword: bool,
}

/// A step of the generated scanner.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Action {
    /// Go to a node.
    Goto(usize),
    /// Report a match that ends here.
    Accept(Match),
    /// Run the guards of a list of choices.
    Choose(usize),
    /// Leave this token to the table-driven scanner.
    Defer,
    /// No rule matches: the text so far is an error.
    Fail,
    /// Note the match that ends here as the fallback, or that only the tables can tell it.
    Mark(Option<Choice>, Box<Action>),
    /// Go back to the fallback.
    Retreat,
    /// Step over some input, and then go on.
    Advance(Width, Box<Action>),
    /// Look up the class of a non-ASCII character; the second part is for all other classes.
    Decode(Vec<(Vec<usize>, Action)>, Box<Action>),
    /// Take non-ASCII characters of some classes for as long as they come.
    RunChars(Vec<usize>, Box<Action>),
    /// Go by what comes before the match; the second part is for all other contexts.
    ByContext(Vec<(Vec<usize>, Action)>, Box<Action>),
}

/// How much input a step passes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Width {
    /// One byte.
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
            Self::Advance(_, then) | Self::RunChars(_, then) | Self::Mark(_, then) => {
                then.visit(visitor)
            }
            Self::Decode(arms, otherwise) | Self::ByContext(arms, otherwise) => {
                arms.iter().for_each(|(_, action)| action.visit(visitor));
                otherwise.visit(visitor);
            }
            _ => {}
        }
    }

    /// Whether it can consume anything.
    pub fn advances(&self) -> bool {
        let mut advances = false;
        self.visit(&mut |action| advances |= matches!(action, Self::Advance(..)));
        advances
    }

    fn stops(&self) -> bool {
        matches!(self, Self::Accept(_) | Self::Choose(_) | Self::Defer | Self::Fail | Self::Retreat)
    }
}

impl Node {
    /// How the code tests for the bytes of an arm.
    pub fn test(&self, bytes: ByteSet) -> Test {
        if self.is_entry && self.arms.len() > FEW_ARMS {
            Test::Jump
        } else if bytes.ranges().len() > FEW_RANGES {
            Test::Table
        } else {
            Test::Ranges
        }
    }

    /// The sets of bytes that the node looks up in tables.
    pub fn sets(&self) -> impl Iterator<Item = ByteSet> {
        let arms = self.arms.iter().map(|arm| arm.0);
        arms.filter(|&bytes| self.test(bytes) == Test::Table)
            .chain(self.run.as_ref().map(|run| run.bytes))
    }

    fn visit(&self, visitor: &mut impl FnMut(&Action)) {
        let actions = self.arms.iter().map(|(_, action)| action);
        actions.chain([&self.otherwise, &self.at_end]).for_each(|action| action.visit(visitor));
    }
}

impl Graph {
    /// `starts` has the start state for each context that can occur. `spaces` are the bytes that may be skipped one by
    /// one.
    pub(super) fn new(
        bytewise: &Bytewise<'_>,
        starts: &[(usize, u32)],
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

    /// Whether any of some nodes has an action that passes a test.
    pub fn any(&self, nodes: &[usize], test: impl Fn(&Action) -> bool) -> bool {
        let mut found = false;
        nodes.iter().for_each(|&node| self.nodes[node].visit(&mut |action| found |= test(action)));
        found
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

struct Builder<'a> {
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
        let advance = Action::Advance(width, Box::new(then));
        match (!is_entry && next != state && self.marked.contains(&next))
            .then(|| self.mark(state, class))
        {
            Some(Some(choice)) => Action::Mark(choice, Box::new(advance)),
            _ => advance,
        }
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
        let whole = if self.bytewise.grammar.text { ByteSet::ASCII } else { !ByteSet::EMPTY };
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

    /// The entry, and its table of singles.
    fn entry(
        &self,
        starts: &[(usize, u32)],
        spaces: ByteSet,
        is_small: bool,
    ) -> (Node, Option<Vec<u16>>) {
        // Sets of bytes, each with its action in every context so far.
        let (mut parts, mut known) = (vec![(!ByteSet::EMPTY, Vec::new())], HashMap::new());
        for &(context, start) in starts {
            let actions = &*known.entry(start).or_insert_with(|| self.actions(start, true));
            let split = |(bytes, earlier): &(ByteSet, Vec<(usize, Action)>)| -> Vec<_> {
                let shared = actions.iter().filter(|(others, _)| !(*bytes & *others).is_empty());
                shared
                    .map(|(others, action)| {
                        (*bytes & *others, [&earlier[..], &[(context, action.clone())]].concat())
                    })
                    .collect()
            };
            parts = parts.iter().flat_map(split).collect();
        }
        let fork = |(bytes, actions): (ByteSet, Vec<(usize, Action)>)| {
            let mut arms = group(actions.into_iter());
            let usual = arms.remove(0).1;
            (bytes, if arms.is_empty() { usual } else { Action::ByContext(arms, Box::new(usual)) })
        };
        let mut arms: Vec<_> = parts.into_iter().map(fork).collect();
        let singles = self.singles(&arms, spaces);
        if singles.is_some() && !is_small {
            let is_left =
                |arm: &mut (_, Action)| self.single(&arm.1).is_some() || arm.1 == Action::Defer;
            let left = arms.extract_if(.., is_left).fold(ByteSet::EMPTY, |all, arm| all | arm.0);
            arms.push((left, Action::Defer));
        }
        (Node { is_entry: true, ..finish(None, arms, Action::Defer) }, singles)
    }

    /// The table of singles for the arms of an entry, if such a table pays.
    fn singles(&self, arms: &[(ByteSet, Action)], spaces: ByteSet) -> Option<Vec<u16>> {
        let (mut kinds, mut count) = (vec![NONE; 256], 0);
        spaces.iter().for_each(|space| kinds[usize::from(space)] = SKIP);
        for (bytes, action) in arms {
            if let Some(kind) = self.single(action) {
                bytes.iter().for_each(|byte| kinds[usize::from(byte)] = kind);
                count += bytes.len();
            }
        }
        (count >= SINGLES_MINIMUM || !spaces.is_empty()).then_some(kinds)
    }

    /// The kind, if the action takes one byte as an ordinary token.
    fn single(&self, action: &Action) -> Option<u16> {
        let Action::Advance(Width::Byte, then) = action else { return None };
        let Action::Accept(Match { choice, may_be_keyword: false }) = &**then else {
            return None;
        };
        (choice.delimiter.is_none() && choice.effect.is_some()).then_some(kind(choice.effect))
    }

    fn node(&self, state: u32) -> Node {
        let machine = self.bytewise.machine;
        let mut arms = self.actions(state, false);
        let run = self.bytewise.run(state);
        if let Some(run) = &run {
            arms.iter_mut().for_each(|(bytes, _)| *bytes = *bytes & !run.bytes);
        }
        let forgets = (0..machine.alphabet.eof()).any(|class| {
            machine.dfa.next(state, class) == state && self.mark(state, class).is_some()
        });
        Node { forgets, ..finish(run, arms, self.stop(state, machine.alphabet.eof())) }
    }
}

/// Makes a node, in which one arm becomes `otherwise`. That is the arm which acts as the end of input does. If there
/// is no such arm, it is the arm with the most bytes among those that end the match.
fn finish(run: Option<Run>, mut arms: Vec<(ByteSet, Action)>, at_end: Action) -> Node {
    arms.retain(|(bytes, _)| !bytes.is_empty());
    let stopping = arms.iter().enumerate().filter(|(_, (_, action))| action.stops());
    let default =
        stopping.max_by_key(|(_, (bytes, action))| (*action == at_end, bytes.len())).map(|it| it.0);
    let otherwise = default.map_or(at_end.clone(), |at| arms.remove(at).1);
    Node { is_entry: false, forgets: false, run, arms, otherwise, at_end }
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
