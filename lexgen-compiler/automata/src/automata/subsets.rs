//! The subset construction.

use super::dfa::Dfa;
use super::interner::Interner;
use super::nfa::{Nfa, Node};
use crate::budget::TooLarge;

struct Builder<'a> {
    nfa: &'a Nfa<'a>,
    /// Each state is a sorted list of the nodes that consume or accept.
    states: Interner,
    /// Sets of nodes before their closure, and the state that each becomes.
    kernels: Interner,
    kernel_states: Vec<u32>,
    /// For each node, the last kernel whose closure reached it.
    visited: Vec<u32>,
}

/// An automaton, the tags of its labels, and a state for each set of entries.
type Subsets = (Dfa, Interner, Vec<u32>);

/// If `shortest`, no transition leaves a state that matches. Fails with the tag most to blame.
pub(super) fn determinize(
    nfa: &Nfa<'_>,
    entries: &[Vec<u32>],
    shortest: bool,
) -> Result<Subsets, usize> {
    let (states, kernels) = (Interner::new(), Interner::new());
    let visited = vec![0; nfa.nodes.len()];
    let mut builder = Builder { nfa, states, kernels, kernel_states: vec![0], visited };
    builder.run(entries, shortest).map_err(|TooLarge| builder.most_varied_tag())
}

impl Builder<'_> {
    fn run(&mut self, entries: &[Vec<u32>], shortest: bool) -> Result<Subsets, TooLarge> {
        let starts = entries.iter().map(|it| self.state(it)).collect::<Result<_, _>>()?;
        let classes = self.nfa.classes;
        let mut dfa = Dfa { classes, transitions: Vec::new(), labels: Vec::new() };
        let (mut labels, mut tags) = (Interner::new(), Vec::new());
        let mut targets = vec![Vec::new(); classes];
        let targets = &mut targets[..];
        while dfa.labels.len() < self.states.len() {
            for &node in self.states.get(dfa.labels.len() as u32) {
                match &self.nfa.nodes[node as usize] {
                    Node::Symbol(classes, to) => {
                        self.nfa.budget.spend(2 + classes.len())?;
                        let mut at = 0;
                        while at < classes.len() {
                            targets[classes[at] as usize].push(*to);
                            at += 1;
                        }
                    }
                    Node::Table(edges) => {
                        self.nfa.budget.spend(2 + edges.len())?;
                        for &(class, to) in edges {
                            targets[class as usize].push(to);
                        }
                    }
                    Node::Accept(tag) => tags.push(*tag),
                    Node::Fork(_) => {}
                }
            }
            self.nfa.budget.spend(classes)?;
            let stops = shortest && !tags.is_empty();
            // The tags come in order, but for those of endings.
            tags.sort_unstable();
            dfa.labels.push(labels.intern(&tags));
            tags.clear();
            let (mut class, mut to) = (0, 0);
            while class < classes {
                // Neighbouring classes usually agree, and comparing is cheaper than looking up.
                if !stops && (class == 0 || targets[class] != targets[class - 1]) {
                    to = self.state(&targets[class])?;
                }
                dfa.transitions.push(to);
                class += 1;
            }
            targets.iter_mut().for_each(Vec::clear);
        }
        Ok((dfa, labels, starts))
    }

    /// The state for the closure of some nodes.
    fn state(&mut self, kernel: &[u32]) -> Result<u32, TooLarge> {
        self.nfa.budget.spend(2)?;
        let number = self.kernels.intern(kernel);
        if (number as usize) < self.kernel_states.len() {
            return Ok(self.kernel_states[number as usize]);
        }
        let (mut stack, mut closure, mut work) = (kernel.to_vec(), Vec::new(), 0);
        while let Some(node) = stack.pop() {
            work += 4;
            if self.visited[node as usize] != number {
                self.visited[node as usize] = number;
                match &self.nfa.nodes[node as usize] {
                    Node::Fork(targets) => stack.extend_from_slice(targets),
                    _ => closure.push(node),
                }
            }
        }
        closure.sort_unstable();
        let state = self.states.intern(&closure);
        self.kernel_states.push(state);
        self.nfa.budget.spend(work)?;
        if self.states.len() > self.nfa.budget.states + 1 { Err(TooLarge) } else { Ok(state) }
    }

    /// The tag of the pattern that made the automaton too large. That is taken to be the pattern whose nodes appear in
    /// the most combinations among the newest states.
    fn most_varied_tag(&self) -> usize {
        const SAMPLE: usize = 200_000;
        let firsts = &self.nfa.firsts;
        let tag_of = |node: u32| firsts.partition_point(|&first| first <= node).saturating_sub(1);
        let (mut parts, mut variety, mut seen) = (Interner::new(), vec![0; firsts.len()], 0);
        for state in (0..self.states.len() as u32).rev() {
            let nodes = self.states.get(state);
            for part in nodes.chunk_by(|&a, &b| tag_of(a) == tag_of(b)) {
                let known = parts.len();
                parts.intern(part);
                variety[tag_of(part[0])] += (parts.len() - known) * part.len();
            }
            seen += nodes.len();
            if seen > SAMPLE {
                break;
            }
        }
        (0..variety.len()).max_by_key(|&tag| variety[tag]).unwrap_or(0)
    }
}
