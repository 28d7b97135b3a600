//! A nondeterministic automaton.

use super::up_to::Endings;
use crate::budget::Budget;

pub(super) enum Node<'a> {
    /// Consumes a symbol of one of the classes.
    Symbol(&'a [u32], u32),
    /// Consumes a symbol, with a target for each class. The last class is the end of input.
    Table(Vec<(u32, u32)>),
    /// Goes on to all of these, consuming nothing.
    Fork(Vec<u32>),
    Accept(u32),
}

pub(super) struct Nfa<'a> {
    pub nodes: Vec<Node<'a>>,
    /// The first node of each pattern added, in the order of their tags.
    pub firsts: Vec<u32>,
    pub classes: usize,
    /// The classes of each of the grammar's sets.
    pub set_classes: &'a [Vec<u32>],
    /// What building this automaton and making it deterministic may still spend.
    pub budget: &'a Budget,
    /// What must follow the texts of `up_to`. Only the automaton of all the rules keeps track of that.
    pub endings: Option<Endings>,
}

impl<'a> Nfa<'a> {
    pub fn new(set_classes: &'a [Vec<u32>], classes: usize, budget: &'a Budget) -> Self {
        Self { nodes: Vec::new(), firsts: Vec::new(), classes, set_classes, budget, endings: None }
    }

    /// An automaton with no nodes, which shares this one's alphabet and budget.
    pub fn fresh(&self) -> Self {
        Self::new(self.set_classes, self.classes, self.budget)
    }
}
