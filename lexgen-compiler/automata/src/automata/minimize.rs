//! Hopcroft's algorithm.
//!
//! Most transitions of a lexer lead to the dead state. States that cannot reach a match are set
//! aside first, and then only the transitions between the others are ever examined.

use super::dfa::{DEAD, Dfa};
use super::{alphabet::Alphabet, interner::Interner};

/// Blocks of states, each a range of `members`.
struct Partition {
    members: Vec<u32>,
    /// By state: its index in `members`, and its block.
    place: Vec<usize>,
    block: Vec<usize>,
    /// By block: its range, and how many at its front are marked.
    blocks: Vec<Block>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

/// For each state, the class and the source of the transitions into it.
type Incoming = Vec<Vec<(u32, u32)>>;

/// The minimal automaton with the same labels for the same texts from `starts`, which are
/// renumbered in place.
pub fn minimize(dfa: &Dfa, starts: &mut [u32]) -> Dfa {
    let reachable = dfa.reachable(starts);
    let mut incoming: Incoming = vec![Vec::new(); dfa.state_count()];
    for &from in &reachable {
        let (row, incoming, mut class) = (dfa.row(from), &mut incoming[..], 0);
        while class < row.len() {
            if row[class] != DEAD {
                incoming[row[class] as usize].push((class as u32, from));
            }
            class += 1;
        }
    }
    let mut partition = Partition::by_label(dfa, live_states(dfa, &reachable, &incoming));
    partition.refine(&incoming, dfa.classes);

    // Numbering by first appearance keeps the nearest-first order.
    let mut block_numbers = vec![DEAD; partition.blocks.len()];
    let (mut numbers, mut representatives) = (vec![DEAD; dfa.state_count()], vec![DEAD]);
    for &state in &reachable {
        if let Some(number) = block_numbers.get_mut(partition.block[state as usize]) {
            if *number == DEAD {
                *number = representatives.len() as u32;
                representatives.push(state);
            }
            numbers[state as usize] = *number;
        }
    }
    starts.iter_mut().for_each(|start| *start = numbers[*start as usize]);
    let rows = representatives.iter().flat_map(|&state| dfa.row(state));
    Dfa {
        classes: dfa.classes,
        transitions: rows.map(|&to| numbers[to as usize]).collect(),
        labels: representatives.iter().map(|&state| dfa.label(state)).collect(),
    }
}

/// The states from which some label can be reached.
fn live_states(dfa: &Dfa, reachable: &[u32], incoming: &Incoming) -> Vec<u32> {
    let mut live: Vec<u32> = reachable.iter().copied().filter(|&it| dfa.label(it) != 0).collect();
    let mut is_live: Vec<bool> = dfa.labels.iter().map(|&label| label != 0).collect();
    let (is_live, mut visited) = (&mut is_live[..], 0);
    while visited < live.len() {
        for &(_, from) in &incoming[live[visited] as usize] {
            if !is_live[from as usize] {
                is_live[from as usize] = true;
                live.push(from);
            }
        }
        visited += 1;
    }
    live
}

impl Partition {
    fn by_label(dfa: &Dfa, mut members: Vec<u32>) -> Self {
        members.sort_by_key(|&state| dfa.label(state));
        let (mut place, mut block) =
            (vec![0; dfa.state_count()], vec![usize::MAX; dfa.state_count()]);
        let (mut blocks, mut start) = (Vec::new(), 0);
        for group in members.chunk_by(|&a, &b| dfa.label(a) == dfa.label(b)) {
            for (at, &state) in (start..).zip(group) {
                (place[state as usize], block[state as usize]) = (at, blocks.len());
            }
            blocks.push(Block { start, end: start + group.len(), marked: 0 });
            start += group.len();
        }
        Self { members, place, block, blocks }
    }

    /// Each block serves once to split the others. A block that splits keeps its number for its
    /// larger part, so only the smaller, numbered last, needs to serve again.
    fn refine(&mut self, incoming: &Incoming, classes: usize) {
        let mut sources = vec![Vec::new(); classes];
        let (sources, mut used, mut touched) = (&mut sources[..], Vec::new(), Vec::new());
        let mut splitter = 0;
        while splitter < self.blocks.len() {
            let Block { start, end, .. } = self.blocks[splitter];
            for &state in &self.members[start..end] {
                for &(class, from) in &incoming[state as usize] {
                    if sources[class as usize].is_empty() {
                        used.push(class);
                    }
                    sources[class as usize].push(from);
                }
            }
            while let Some(class) = used.pop() {
                self.mark(&sources[class as usize], &mut touched);
                sources[class as usize].clear();
                while let Some(block) = touched.pop() {
                    self.split(block);
                }
            }
            splitter += 1;
        }
    }

    fn mark(&mut self, states: &[u32], touched: &mut Vec<usize>) {
        let (members, place) = (&mut self.members[..], &mut self.place[..]);
        let (block_of, blocks) = (&self.block[..], &mut self.blocks[..]);
        for &state in states {
            let block = &mut blocks[block_of[state as usize]];
            if block.marked == 0 {
                touched.push(block_of[state as usize]);
            }
            let (from, to) = (place[state as usize], block.start + block.marked);
            let other = members[to];
            (members[from], members[to]) = (other, state);
            (place[other as usize], place[state as usize]) = (from, to);
            block.marked += 1;
        }
    }

    fn split(&mut self, number: usize) {
        let Block { start, end, marked } = self.blocks[number];
        let middle = start + marked;
        let front = Block { start, end: middle, marked: 0 };
        let back = Block { start: middle, end, marked: 0 };
        let (smaller, larger) = if marked <= end - middle { (front, back) } else { (back, front) };
        self.blocks[number] = larger;
        if middle < end {
            for &state in &self.members[smaller.start..smaller.end] {
                self.block[state as usize] = self.blocks.len();
            }
            self.blocks.push(smaller);
        }
    }
}

/// Merges the classes that no state tells apart any more.
pub(crate) fn merge_classes(dfa: &Dfa, alphabet: &Alphabet) -> (Dfa, Alphabet) {
    let (mut columns, mut kept) = (Interner::new(), Vec::new());
    let merge = |class: usize| {
        let column: Vec<_> =
            dfa.transitions[class..].iter().copied().step_by(dfa.classes).collect();
        let number = columns.intern(&column) - 1;
        kept.extend((number as usize == kept.len()).then_some(class));
        number
    };
    let merged: Vec<_> = (0..alphabet.eof()).map(merge).collect();
    kept.push(alphabet.eof());
    let rows = dfa.transitions.chunks(dfa.classes);
    let transitions: Vec<_> = rows.flat_map(|row| kept.iter().map(|&class| row[class])).collect();
    (Dfa { classes: kept.len(), transitions, labels: dfa.labels.clone() }, alphabet.merge(&merged))
}
