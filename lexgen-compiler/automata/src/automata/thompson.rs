//! Thompson's construction, built backwards: each pattern is given the node that follows it.
//!
//! `&`, `-` and `until` have no such construction. Their operands are made deterministic by
//! themselves, and the result is copied in.

use super::dfa::{DEAD, Dfa};
use super::nfa::{Nfa, Node};
use super::{greedy::first_option, minimize::minimize, subsets::determinize};
use crate::budget::TooLarge;
use crate::grammar::{Edges, Pattern};
use std::collections::HashSet;

/// The work charged for a pattern node, which takes far longer than a step of `determinize`.
const NODE_COST: usize = 16;

impl<'a> Nfa<'a> {
    /// Adds a pattern and returns its entry. A `sticky` one also matches with anything after it.
    pub fn add(&mut self, pattern: &Pattern, tag: u32, sticky: bool) -> Result<u32, TooLarge> {
        let mut end = self.begin(tag);
        if sticky {
            end = self.skip_any(self.classes, end);
        }
        self.build(pattern, end)
    }

    /// Begins the nodes of a new pattern, and gives its first node, which is the node that accepts.
    pub(super) fn begin(&mut self, tag: u32) -> u32 {
        self.firsts.push(self.nodes.len() as u32);
        self.push(Node::Accept(tag))
    }

    pub(super) fn push(&mut self, node: Node<'a>) -> u32 {
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    /// Any number of symbols of the first `classes` classes, then `next`.
    pub(super) fn skip_any(&mut self, classes: usize, next: u32) -> u32 {
        let fork = self.nodes.len() as u32 + 1;
        let step = self.push(Node::Table((0..classes as u32).map(|class| (class, fork)).collect()));
        self.push(Node::Fork(vec![step, next]))
    }

    fn build(&mut self, pattern: &Pattern, next: u32) -> Result<u32, TooLarge> {
        self.budget.spend(NODE_COST)?;
        Ok(match pattern {
            Pattern::Symbol(set) => self.push(Node::Symbol(&self.set_classes[*set], next)),
            Pattern::Eof => self.push(Node::Table(vec![(self.classes as u32 - 1, next)])),
            Pattern::Sequence(parts) => {
                let mut entry = next;
                for part in parts.iter().rev() {
                    entry = self.build(part, entry)?;
                }
                entry
            }
            Pattern::Choice(options) => {
                let mut entries = Vec::new();
                for option in options {
                    entries.push(self.build(option, next)?);
                }
                self.push(Node::Fork(entries))
            }
            Pattern::Repeat { body, min, max } => self.repeat(body, *min, *max, next)?,
            Pattern::Combine(_)
            | Pattern::Until(_)
            | Pattern::Unmarked(_)
            | Pattern::Greedy(_)
            | Pattern::First(_) => self.copy_in(pattern, next)?,
            Pattern::UpTo(parts) => self.up_to(parts, next)?,
            Pattern::Paths { edges, ends } => self.paths(edges, ends, next)?,
        })
    }

    /// Builds a pattern that has no construction of its own, by way of a deterministic automaton.
    fn copy_in(&mut self, pattern: &Pattern, next: u32) -> Result<u32, TooLarge> {
        let (dfa, start) = match pattern {
            Pattern::Greedy(parts) => self.greedy_sequence(parts)?,
            Pattern::First(options) => {
                return self.build(&first_option(options, self.budget)?, next);
            }
            _ => self.by_itself(pattern)?,
        };
        Ok(self.embed(&dfa, start, next))
    }

    fn paths(&mut self, edges: &[Edges], ends: &[usize], next: u32) -> Result<u32, TooLarge> {
        let first = self.nodes.len();
        self.nodes.resize_with(first + edges.len(), || Node::Fork(Vec::new()));
        for (node, edges) in edges.iter().enumerate() {
            let mut onward = if ends.contains(&node) { vec![next] } else { Vec::new() };
            for (pattern, target) in edges {
                onward.push(self.build(pattern, (first + target) as u32)?);
            }
            self.nodes[first + node] = Node::Fork(onward);
        }
        Ok(first as u32)
    }

    fn repeat(
        &mut self,
        body: &Pattern,
        min: u32,
        max: Option<u32>,
        next: u32,
    ) -> Result<u32, TooLarge> {
        let (mut entry, mut required) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let once_more = self.build(body, entry)?;
                entry = self.push(Node::Fork(vec![once_more, next]));
            }
        } else {
            let fork = self.push(Node::Fork(Vec::new()));
            let once_more = self.build(body, fork)?;
            self.nodes[fork as usize] = Node::Fork(vec![once_more, next]);
            // The loop's own copy of the body serves as the last required one.
            (entry, required) = if min == 0 { (fork, 0) } else { (once_more, min - 1) };
        }
        for _ in 0..required {
            entry = self.build(body, entry)?;
        }
        Ok(entry)
    }

    /// An entry for the same texts as `entry`, less the empty text.
    pub(super) fn without_empty(&mut self, entry: u32) -> u32 {
        let (mut pending, mut seen, mut consuming) = (vec![entry], HashSet::new(), Vec::new());
        while let Some(node) = pending.pop() {
            match &self.nodes[node as usize] {
                _ if !seen.insert(node) => {}
                Node::Fork(targets) => pending.extend(targets),
                Node::Accept(_) => {}
                Node::Symbol(..) | Node::Table(_) => consuming.push(node),
            }
        }
        self.push(Node::Fork(consuming))
    }

    /// The minimal automaton for one pattern, and its start. The label of a match is 1.
    pub fn by_itself(&self, pattern: &Pattern) -> Result<(Dfa, u32), TooLarge> {
        let mut inner = self.fresh();
        let (mut entries, mut wanted) = (Vec::new(), Vec::new());
        let operands = match pattern {
            Pattern::Combine(operands) => {
                operands.iter().map(|(sign, it)| (*sign, &**it)).collect()
            }
            Pattern::Until(only) | Pattern::Unmarked(only) => vec![(true, &**only)],
            only => vec![(true, only)],
        };
        for (tag, (sign, operand)) in (0..).zip(operands) {
            entries.push(inner.add(operand, tag, false)?);
            wanted.extend(sign.then_some(tag));
        }
        inner.finish(pattern, entries, &wanted)
    }

    /// This is apart from `by_itself` to keep that recursion's frames small.
    fn finish(
        mut self,
        pattern: &Pattern,
        mut entries: Vec<u32>,
        wanted: &[u32],
    ) -> Result<(Dfa, u32), TooLarge> {
        let shortest = matches!(pattern, Pattern::Until(_));
        if shortest {
            entries[0] = self.skip_any(self.classes - 1, entries[0]);
        }
        let (mut dfa, start) = self.minimal(entries, wanted, shortest)?;
        if matches!(pattern, Pattern::Unmarked(_)) {
            for (state, row) in (0..).zip(dfa.transitions.chunks_mut(self.classes)) {
                row[self.classes - 1] = state;
            }
        }
        Ok((dfa, start))
    }

    /// The minimal automaton for the texts for which exactly the `wanted` tags match, and its start.
    pub(super) fn minimal(
        &self,
        entries: Vec<u32>,
        wanted: &[u32],
        shortest: bool,
    ) -> Result<(Dfa, u32), TooLarge> {
        let (dfa, tags, mut starts) =
            determinize(self, &[entries], shortest).map_err(|_| TooLarge)?;
        self.budget.spend(4 * dfa.transitions.len())?;
        let labels: Vec<_> =
            dfa.labels.iter().map(|&label| u32::from(tags.get(label) == wanted)).collect();
        Ok((minimize(&Dfa { labels, ..dfa }, &mut starts), starts[0]))
    }

    /// Copies in the language of a deterministic automaton, with two nodes for each state.
    pub(super) fn embed(&mut self, dfa: &Dfa, start: u32, next: u32) -> u32 {
        let base = self.nodes.len() as u32;
        let entry = |state: u32| base + 2 * state;
        for state in 0..dfa.state_count() as u32 {
            let exit = (dfa.label(state) != 0).then_some(next);
            self.push(Node::Fork(exit.into_iter().chain([entry(state) + 1]).collect()));
            let live = (0..).zip(dfa.row(state)).filter(|(_, to)| **to != DEAD);
            self.push(Node::Table(live.map(|(class, &to)| (class, entry(to))).collect()));
        }
        entry(start)
    }
}
