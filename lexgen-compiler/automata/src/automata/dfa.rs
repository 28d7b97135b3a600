//! A deterministic automaton as a dense table.

/// The state from which nothing matches.
pub const DEAD: u32 = 0;

/// States with a transition for each class, and a label. The label 0 is "no match".
#[derive(Clone)]
pub struct Dfa {
    /// The number of classes, which is the length of a row.
    pub classes: usize,
    /// One row for each state, with the next state for each class.
    pub transitions: Vec<u32>,
    /// The label of each state.
    pub labels: Vec<u32>,
}

impl Dfa {
    /// The number of states, with the dead one.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// The state after a symbol of some class.
    pub fn next(&self, state: u32, class: usize) -> u32 {
        self.transitions[state as usize * self.classes + class]
    }

    /// A state's transitions, by class.
    pub fn row(&self, state: u32) -> &[u32] {
        &self.transitions[state as usize * self.classes..][..self.classes]
    }

    /// A state's label.
    pub fn label(&self, state: u32) -> u32 {
        self.labels[state as usize]
    }

    /// The live states that `starts` lead to, themselves included, nearest first.
    pub fn reachable(&self, starts: &[u32]) -> Vec<u32> {
        self.reachable_by(starts, &vec![true; self.classes])
    }

    /// By state: whether an endless path begins there. After its first state, the path has only live states that pass
    /// a test.
    pub fn leads_to_cycle(&self, may_enter: impl Fn(u32) -> bool) -> Vec<bool> {
        let count = self.state_count();
        let is_open: Vec<_> = (0..count as u32).map(|it| it != DEAD && may_enter(it)).collect();
        let (mut exits, mut sources) = (vec![0_usize; count], vec![Vec::new(); count]);
        for (state, row) in self.transitions.chunks(self.classes).enumerate() {
            for &next in row {
                if is_open[next as usize] {
                    exits[state] += 1;
                    sources[next as usize].push(state);
                }
            }
        }
        // Removing the states that lead nowhere, again and again, leaves those that reach a cycle.
        let mut pending: Vec<_> = (0..count).filter(|&state| exits[state] == 0).collect();
        while let Some(state) = pending.pop() {
            for &source in &sources[state] {
                exits[source] -= 1;
                pending.extend((exits[source] == 0).then_some(source));
            }
        }
        exits.into_iter().map(|exits| exits > 0).collect()
    }

    /// Like `reachable`, by way of some classes only.
    pub(crate) fn reachable_by(&self, starts: &[u32], classes: &[bool]) -> Vec<u32> {
        let (mut seen, mut found) = (vec![false; self.state_count()], Vec::new());
        let seen = &mut seen[..];
        seen[DEAD as usize] = true;
        found.extend(starts.iter().filter(|&&it| !std::mem::replace(&mut seen[it as usize], true)));
        let mut visited = 0;
        while visited < found.len() {
            let (row, mut class) = (self.row(found[visited]), 0);
            while class < row.len() {
                if classes[class] && !seen[row[class] as usize] {
                    seen[row[class] as usize] = true;
                    found.push(row[class]);
                }
                class += 1;
            }
            visited += 1;
        }
        found
    }
}
