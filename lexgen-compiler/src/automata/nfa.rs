//! Thompson's construction, built backwards: each pattern is given the node that follows it.
//!
//! `&`, `-` and `until` have no such construction. Their operands are made deterministic by
//! themselves, and the result is copied in.

use super::dfa::{DEAD, Dfa};
use super::{Budget, TooLarge, minimize::minimize, subsets::determinize};
use crate::grammar::Pattern;

/// The work charged for a pattern node, which takes far longer than a step of `determinize`.
const NODE_COST: usize = 16;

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
    set_classes: &'a [Vec<u32>],
}

impl<'a> Nfa<'a> {
    pub fn new(set_classes: &'a [Vec<u32>], classes: usize) -> Self {
        Self { nodes: Vec::new(), firsts: Vec::new(), classes, set_classes }
    }

    /// Adds a pattern and returns its entry. A `sticky` one also matches with anything after it.
    pub fn add(
        &mut self,
        pattern: &Pattern,
        tag: u32,
        sticky: bool,
        budget: &mut Budget,
    ) -> Result<u32, TooLarge> {
        self.firsts.push(self.nodes.len() as u32);
        let mut end = self.push(Node::Accept(tag));
        if sticky {
            end = self.skip_any(self.classes, end);
        }
        self.build(pattern, end, budget)
    }

    fn push(&mut self, node: Node<'a>) -> u32 {
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    /// Any number of symbols of the first `classes` classes, then `next`.
    fn skip_any(&mut self, classes: usize, next: u32) -> u32 {
        let fork = self.nodes.len() as u32 + 1;
        let step = self.push(Node::Table((0..classes as u32).map(|class| (class, fork)).collect()));
        self.push(Node::Fork(vec![step, next]))
    }

    fn build(
        &mut self,
        pattern: &Pattern,
        next: u32,
        budget: &mut Budget,
    ) -> Result<u32, TooLarge> {
        budget.spend(NODE_COST)?;
        Ok(match pattern {
            Pattern::Symbol(set) => self.push(Node::Symbol(&self.set_classes[*set], next)),
            Pattern::Eof => self.push(Node::Table(vec![(self.classes as u32 - 1, next)])),
            Pattern::Sequence(parts) => {
                parts.iter().try_rfold(next, |next, part| self.build(part, next, budget))?
            }
            Pattern::Choice(options) => {
                let entries = options.iter().map(|option| self.build(option, next, budget));
                let fork = Node::Fork(entries.collect::<Result<_, _>>()?);
                self.push(fork)
            }
            Pattern::Repeat { body, min, max } => self.repeat(body, *min, *max, next, budget)?,
            Pattern::Combine(operands) => {
                let mut inner = Nfa::new(self.set_classes, self.classes);
                let entries = operands
                    .iter()
                    .zip(0..)
                    .map(|((_, it), tag)| inner.add(it, tag, false, budget));
                let entries = entries.collect::<Result<_, _>>()?;
                let wanted: Vec<u32> =
                    (0..).zip(operands).filter(|(_, it)| it.0).map(|it| it.0).collect();
                self.embed(&inner, entries, &wanted, false, next, budget)?
            }
            Pattern::Until(end) => {
                let mut inner = Nfa::new(self.set_classes, self.classes);
                let entry = inner.add(end, 0, false, budget)?;
                let entry = inner.skip_any(self.classes - 1, entry);
                self.embed(&inner, vec![entry], &[0], true, next, budget)?
            }
        })
    }

    fn repeat(
        &mut self,
        body: &Pattern,
        min: u32,
        max: Option<u32>,
        next: u32,
        budget: &mut Budget,
    ) -> Result<u32, TooLarge> {
        let (mut entry, mut required) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let once_more = self.build(body, entry, budget)?;
                entry = self.push(Node::Fork(vec![once_more, next]));
            }
        } else {
            let fork = self.push(Node::Fork(Vec::new()));
            let once_more = self.build(body, fork, budget)?;
            self.nodes[fork as usize] = Node::Fork(vec![once_more, next]);
            // The loop's own copy of the body serves as the last required one.
            (entry, required) = if min == 0 { (fork, 0) } else { (once_more, min - 1) };
        }
        (0..required).try_fold(entry, |entry, _| self.build(body, entry, budget))
    }

    /// Copies in the language of the texts for which exactly the `wanted` tags of `inner` match.
    fn embed(
        &mut self,
        inner: &Nfa<'_>,
        entries: Vec<u32>,
        wanted: &[u32],
        shortest: bool,
        next: u32,
        budget: &mut Budget,
    ) -> Result<u32, TooLarge> {
        let (dfa, tags, mut starts) =
            determinize(inner, &[entries], shortest, budget).map_err(|_| TooLarge)?;
        budget.spend(4 * dfa.transitions.len())?;
        let labels = dfa.labels.iter().map(|&label| u32::from(tags.get(label) == wanted)).collect();
        let dfa = minimize(&Dfa { labels, ..dfa }, &mut starts);
        let base = self.nodes.len() as u32;
        let entry = |state: u32| base + 2 * state;
        for state in 0..dfa.state_count() as u32 {
            let exit = (dfa.label(state) != 0).then_some(next);
            self.push(Node::Fork(exit.into_iter().chain([entry(state) + 1]).collect()));
            let live = (0..).zip(dfa.row(state)).filter(|(_, to)| **to != DEAD);
            self.push(Node::Table(live.map(|(class, &to)| (class, entry(to))).collect()));
        }
        Ok(entry(starts[0]))
    }
}
