//! Bounds that can be found with no automaton.
//!
//! A bound is *fixed* if it is always equally far from one end of the text. Otherwise it may lie at the end
//! of a *run*. In `re("[bc]?r") ("#"* as hashes) '"'`, only `b`, `c` and `r` can come before the capture, and
//! none of them can come next. So the capture begins at the first byte that is none of the three.
//!
//! Both proofs are about paths through an automaton, and work from either end of the text.

use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::{DEAD, Dfa};
use crate::byte_set::ByteSet;

/// A minimal automaton's first state.
pub const START: u32 = 1;

/// A place in a text.
#[derive(Clone, Copy)]
pub struct Bound {
    /// Whether the place is measured from the end of the text and not from the start.
    pub is_from_end: bool,
    /// How many bytes it always is from that end.
    pub distance: usize,
    /// The bytes that it then passes over, for as long as they come.
    pub run: Option<ByteSet>,
}

/// A transition on one width of symbol. A mark has no width and no bytes.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub to: u32,
    pub width: usize,
    bytes: ByteSet,
}

/// An automaton's transitions in one direction.
pub(super) struct Paths {
    is_from_end: bool,
    origins: Vec<u32>,
    /// The edges that leave each state.
    edges: Vec<Vec<Edge>>,
    /// By state: its distance from the origins, if that is the same on every path.
    pub distances: Vec<Option<usize>>,
}

/// By class, and then by a symbol's width: the bytes that such symbols can hold.
fn bytes_of_classes(alphabet: &Alphabet, text: bool) -> Vec<[Option<ByteSet>; 5]> {
    let mut all = vec![[None; 5]; alphabet.count];
    all[alphabet.eof()][0] = Some(ByteSet::EMPTY);
    let single = if text { 0x80 } else { 0x100 };
    for (first, last, class) in alphabet.runs() {
        for symbol in (first..=last).take_while(|&it| it < single) {
            all[class][1].get_or_insert(ByteSet::EMPTY).set(symbol as u8, true);
        }
        for (width, symbols) in [(2, 0x80..0x800), (3, 0x800..0x1_0000), (4, 0x1_0000..u32::MAX)] {
            if text && first < symbols.end && last >= symbols.start {
                all[class][width] = Some(!ByteSet::ASCII);
            }
        }
    }
    all
}

impl Paths {
    /// The paths from the start of a text, and the paths backwards from its end.
    pub fn both(dfa: &Dfa, alphabet: &Alphabet, text: bool) -> [Self; 2] {
        let (classes, states) = (bytes_of_classes(alphabet, text), START..dfa.state_count() as u32);
        let [mut forwards, mut backwards] = [(); 2].map(|()| vec![Vec::new(); dfa.state_count()]);
        for from in states.clone() {
            for (&to, widths) in dfa.row(from).iter().zip(&classes).filter(|it| *it.0 != DEAD) {
                for (width, &bytes) in widths.iter().enumerate() {
                    let Some(bytes) = bytes else { continue };
                    forwards[from as usize].push(Edge { to, width, bytes });
                    backwards[to as usize].push(Edge { to: from, width, bytes });
                }
            }
        }
        let ends: Vec<_> = states.filter(|&state| dfa.label(state) != 0).collect();
        [Self::new(false, vec![START], forwards), Self::new(true, ends, backwards)]
    }

    fn new(is_from_end: bool, origins: Vec<u32>, edges: Vec<Vec<Edge>>) -> Self {
        let mut known: Vec<Option<Option<usize>>> = vec![None; edges.len()];
        let mut pending: Vec<_> = origins.iter().map(|&state| (state, Some(0))).collect();
        while let Some((state, distance)) = pending.pop() {
            let merged = match known[state as usize] {
                None => distance,
                Some(old) if old.is_none() || old == distance => continue,
                Some(_) => None,
            };
            known[state as usize] = Some(merged);
            let onward = edges[state as usize].iter();
            pending.extend(onward.map(|edge| (edge.to, merged.map(|it| it + edge.width))));
        }
        Self {
            is_from_end,
            origins,
            edges,
            distances: known.into_iter().map(Option::flatten).collect(),
        }
    }

    /// The place before the first edge that `crosses`, if that is simple to find. Every path must have such
    /// an edge.
    pub fn bound(&self, crosses: &dyn Fn(u32, &Edge) -> bool) -> Option<Bound> {
        let (mut inner, mut crossing) = (Vec::new(), Vec::new());
        // The search goes level by level, and each byte is a level, so it finds the least distances.
        let (mut levels, mut is_seen) = (vec![self.origins.clone()], vec![false; self.edges.len()]);
        let (mut level, mut least) = (0, None);
        while level < levels.len() {
            while let Some(state) = levels[level].pop() {
                if std::mem::replace(&mut is_seen[state as usize], true) {
                    continue;
                }
                for edge in &self.edges[state as usize] {
                    if crosses(state, edge) {
                        least.get_or_insert(level);
                        crossing.push((state, edge));
                    } else {
                        levels.resize(levels.len().max(level + edge.width + 1), Vec::new());
                        levels[level + edge.width].push(edge.to);
                        inner.push((state, edge));
                    }
                }
            }
            level += 1;
        }
        let (distance, is_from_end) = (least?, self.is_from_end);
        let known = |state: u32| self.distances[state as usize];
        if crossing.iter().all(|&(state, _)| known(state) == Some(distance)) {
            return Some(Bound { is_from_end, distance, run: None });
        }
        inner.retain(|&(state, edge)| known(state).is_none_or(|it| it + edge.width > distance));
        let run = inner.iter().fold(ByteSet::EMPTY, |run, (_, edge)| run | edge.bytes);
        let next = crossing.iter().fold(ByteSet::EMPTY, |next, it| next | self.first_bytes(it.1));
        (run & next).is_empty().then_some(Bound { is_from_end, distance, run: Some(run) })
    }

    /// Whether every edge to one of some states is a symbol of one byte.
    pub fn only_bytes_lead_to(&self, states: &[u32]) -> bool {
        self.edges.iter().flatten().all(|edge| edge.width == 1 || !states.contains(&edge.to))
    }

    /// The bytes that can come first from an edge on. A path has at most two marks.
    fn first_bytes(&self, edge: &Edge) -> ByteSet {
        let onward = self.edges[edge.to as usize].iter().filter(|_| edge.width == 0);
        onward.fold(edge.bytes, |bytes, next| bytes | self.first_bytes(next))
    }
}
