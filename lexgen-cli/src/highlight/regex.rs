//! From an automaton to a regex, by taking its states out one by one.
//!
//! The automaton is deterministic, so the regex can match a text in one way only. A backtracking engine therefore takes
//! linear time for one attempt.

use super::classes::NEVER;
use super::letters::Letters;
use super::walks::edges;
use lexgen_compiler::internal::automata::automata::minimize::minimize;
use lexgen_compiler::internal::{DEAD, Dfa};
use std::collections::{BTreeMap, BTreeSet};

/// How often a *bounded* loop may repeat. A loop is bounded where many attempts on one line could each read far and
/// fail.
pub const MOST_REPEATS: usize = 200;

/// The limits on a regex: its bytes, and how deeply its groups nest.
const MOST_BYTES: usize = 400_000;
const MOST_DEPTH: usize = 1000;

/// The regex would pass the limits.
#[derive(Clone, Copy)]
pub struct TooLarge;

/// A regex, or `None` if no text would match.
pub type Made = Result<Option<String>, TooLarge>;

/// The texts that lead through an automaton.
pub struct Paths<'a> {
    pub dfa: &'a Dfa,
    pub letters: &'a Letters,
    /// The start state for each sort of surroundings.
    pub starts: &'a [u32],
    /// A lookbehind that holds in the surroundings that are marked. It is called only if the starts differ.
    pub lookbehind: &'a dyn Fn(&[bool]) -> String,
    /// Whether the loop at a state is bounded.
    pub is_bounded: &'a dyn Fn(u32) -> bool,
}

impl<'a> Paths<'a> {
    /// The paths from one start, with every loop bounded.
    pub fn bounded(dfa: &'a Dfa, letters: &'a Letters, start: &'a u32) -> Self {
        let starts = std::slice::from_ref(start);
        Self { dfa, letters, starts, lookbehind: &|_| String::new(), is_bounded: &|_| true }
    }

    /// A regex for the paths that end in a state with an `exit`, which is a lookahead or is empty.
    pub fn regex(&self, mut exit: impl FnMut(u32) -> Made) -> Made {
        let (mut exits, mut labels) = (BTreeMap::new(), vec![0; self.dfa.state_count()]);
        let reachable = self.dfa.reachable(self.starts);
        for &state in &reachable {
            let count = exits.len() as u32;
            labels[state as usize] =
                exit(state)?.map_or(0, |it| *exits.entry(it).or_insert(count + 1));
        }
        // `minimize` gives the new number of each state in this list.
        let mut numbers = self.starts.to_vec();
        numbers.extend(reachable.into_iter().filter(|&it| (self.is_bounded)(it)));
        let dfa = minimize(&Dfa { labels, ..self.dfa.clone() }, &mut numbers);
        let (starts, bounded) = numbers.split_at(self.starts.len());

        // The nodes are the start, the live states, one node for each exit, and the end.
        let count = dfa.state_count();
        let mut graph = Graph::new(count + exits.len() + 1);
        self.add_starts(&mut graph, &dfa, starts);
        for state in 1..count as u32 {
            let mut by_target = BTreeMap::<u32, Vec<usize>>::new();
            edges(&dfa, state)
                .for_each(|(letter, next)| by_target.entry(next).or_default().push(letter));
            for (next, letters) in by_target {
                graph.add(
                    state as usize,
                    next as usize,
                    Expression::atom(self.letters.regex(&letters)),
                );
            }
            if let Some(exit) = (dfa.label(state) as usize).checked_sub(1) {
                graph.add(state as usize, count + exit, Expression::default());
            }
        }
        let end = count + exits.len();
        for (exit, label) in exits {
            graph.add(count + label as usize - 1, end, Expression::sequence(exit));
        }
        graph.reduce(&bounded.iter().map(|&it| it as usize).collect())
    }

    /// Where the starts differ, only the first letters that they differ in get a lookbehind.
    fn add_starts(&self, graph: &mut Graph, dfa: &Dfa, starts: &[u32]) {
        if starts.iter().all(|&it| it == starts[0]) {
            if starts[0] != DEAD {
                graph.add(0, starts[0] as usize, Expression::default());
            }
            return;
        }
        let mut firsts = BTreeMap::<(u32, Vec<bool>), BTreeSet<usize>>::new();
        for (letter, next) in starts.iter().flat_map(|&start| edges(dfa, start)) {
            let surroundings = starts.iter().map(|&it| dfa.next(it, letter) == next).collect();
            firsts.entry((next, surroundings)).or_default().insert(letter);
        }
        for ((next, surroundings), letters) in firsts {
            let first =
                (self.lookbehind)(&surroundings) + &self.letters.regex(&Vec::from_iter(letters));
            graph.add(0, next as usize, Expression::sequence(first));
        }
    }
}

/// A lookahead that holds if the next character does not lead on from a state.
pub fn cannot_go_on(dfa: &Dfa, letters: &Letters, state: u32) -> String {
    let onward: Vec<_> = edges(dfa, state).map(|(letter, _)| letter).collect();
    if onward.is_empty() { String::new() } else { format!("(?!{})", letters.regex(&onward)) }
}

/// A regex for any of some regexes, which can stand in a sequence.
pub fn any_of(options: impl IntoIterator<Item = String>) -> String {
    match &options.into_iter().collect::<Vec<_>>()[..] {
        [] => NEVER.into(),
        [only] => only.clone(),
        options => format!("(?:{})", options.join("|")),
    }
}

#[derive(Clone, Default, PartialEq)]
struct Expression {
    /// Each is a sequence. There are none if only the empty text matches.
    options: Vec<String>,
    /// Whether the empty text matches beside the options.
    is_optional: bool,
    /// Whether it is one character or one class.
    is_atom: bool,
    depth: usize,
}

impl Expression {
    fn atom(text: String) -> Self {
        Self { is_atom: true, ..Self::sequence(text) }
    }

    fn sequence(text: String) -> Self {
        Self { options: Vec::from_iter(Some(text).filter(|it| !it.is_empty())), ..Self::default() }
    }

    fn len(&self) -> usize {
        self.options.iter().map(String::len).sum()
    }

    fn with(&self, quantifier: &str) -> String {
        match &self.options[..] {
            [] => String::new(),
            [only] if self.is_atom || quantifier.is_empty() => format!("{only}{quantifier}"),
            options => format!("(?:{}){quantifier}", options.join("|")),
        }
    }

    fn text(&self) -> String {
        self.with(if self.is_optional { "?" } else { "" })
    }

    /// This, then any number of `repeated`, and then `last`.
    fn then(&self, repeated: Option<(&Self, bool)>, last: &Self) -> Self {
        let first = match repeated {
            None if self.options.is_empty() => return last.clone(),
            None if last.options.is_empty() => return self.clone(),
            None => self.text(),
            Some((body, true)) => self.text() + &body.with(&format!("{{0,{MOST_REPEATS}}}")),
            Some((body, false)) if body == self => body.with("+"),
            Some((body, false)) => self.text() + &body.with("*"),
        };
        let depth = 1 + self.depth.max(last.depth).max(repeated.map_or(0, |it| it.0.depth));
        let has_group = repeated.is_some()
            || [self, last].iter().any(|it| it.is_optional || it.options.len() > 1);
        Self { depth: depth - usize::from(!has_group), ..Self::sequence(first + &last.text()) }
    }

    fn or(&mut self, other: Self) {
        self.is_optional |=
            other.is_optional || self.options.is_empty() || other.options.is_empty();
        self.is_atom = (self.is_atom && other.options.is_empty())
            || (other.is_atom && self.options.is_empty());
        self.depth = self.depth.max(other.depth);
        self.options.extend(other.options);
    }
}

/// Nodes with an expression on each edge. The first node is the start, and the last is the end.
struct Graph {
    outgoing: Vec<BTreeMap<usize, Expression>>,
    incoming: Vec<BTreeSet<usize>>,
}

impl Graph {
    fn new(nodes: usize) -> Self {
        Self { outgoing: vec![BTreeMap::new(); nodes], incoming: vec![BTreeSet::new(); nodes] }
    }

    fn add(&mut self, from: usize, to: usize, expression: Expression) {
        self.incoming[to].insert(from);
        match self.outgoing[from].get_mut(&to) {
            Some(old) => old.or(expression),
            None => drop(self.outgoing[from].insert(to, expression)),
        }
    }

    /// How many bytes the expressions would gain by the removal of a node.
    fn cost(&self, node: usize) -> usize {
        let sources = self.incoming[node].iter().filter(|&&it| it != node);
        let ins: Vec<_> = sources.map(|&it| self.outgoing[it][&node].len() + 1).collect();
        let outs: Vec<_> = self.outgoing[node]
            .iter()
            .filter(|it| *it.0 != node)
            .map(|it| it.1.len() + 1)
            .collect();
        let own = self.outgoing[node].get(&node).map_or(0, Expression::len);
        ins.iter().sum::<usize>() * outs.len().saturating_sub(1)
            + outs.iter().sum::<usize>() * ins.len().saturating_sub(1)
            + own * (ins.len() * outs.len()).saturating_sub(1)
    }

    /// Removes every node between the start and the end, the cheapest first.
    fn reduce(mut self, bounded: &BTreeSet<usize>) -> Made {
        let end = self.outgoing.len() - 1;
        let mut queue: BTreeSet<_> = (1..end).map(|node| (self.cost(node), node)).collect();
        while let Some((known, node)) = queue.pop_first() {
            // The removal of a neighbour may have raised the cost.
            match self.cost(node) {
                cost if cost > known => drop(queue.insert((cost, node))),
                cost if cost > MOST_BYTES => return Err(TooLarge),
                _ => self.remove(node, bounded.contains(&node))?,
            }
        }
        Ok(self.outgoing[0].get(&end).map(Expression::text))
    }

    fn remove(&mut self, node: usize, is_bounded: bool) -> Result<(), TooLarge> {
        let mut targets = std::mem::take(&mut self.outgoing[node]);
        let own = targets.remove(&node);
        for target in targets.keys() {
            self.incoming[*target].remove(&node);
        }
        for source in std::mem::take(&mut self.incoming[node]) {
            let Some(first) = self.outgoing[source].remove(&node) else { continue };
            for (&target, last) in &targets {
                self.add(source, target, first.then(own.as_ref().map(|it| (it, is_bounded)), last));
                let made = &self.outgoing[source][&target];
                if made.len() > MOST_BYTES || made.depth > MOST_DEPTH {
                    return Err(TooLarge);
                }
            }
        }
        Ok(())
    }
}
