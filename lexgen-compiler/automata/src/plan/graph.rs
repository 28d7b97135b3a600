//! A mode's states as nodes of code: what each does with the next byte.

use super::{foresight::Text, runs::Run};
use crate::byte_set::ByteSet;
use crate::machine::Choice;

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
    pub(super) is_entry: bool,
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
    /// Go by what comes before the match; the last part is for all other values of the key.
    By(Key, Vec<(Vec<usize>, Action)>, Box<Action>),
    /// Go by the next few bytes; the second part is for all other texts.
    Foresee(Vec<(Text, Action)>, Box<Action>),
}

/// A number that describes what comes before a match.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Key {
    /// The sort of position, and the group of the last character.
    Context,
    /// The group of the previous token.
    Previous,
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
            Self::Decode(arms, otherwise) | Self::By(_, arms, otherwise) => {
                arms.iter().for_each(|(_, action)| action.visit(visitor));
                otherwise.visit(visitor);
            }
            Self::Foresee(arms, otherwise) => {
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

    pub(super) fn stops(&self) -> bool {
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
