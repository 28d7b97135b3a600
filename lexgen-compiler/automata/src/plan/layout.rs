//! Structured control flow for a graph of nodes, since Rust has no `goto`.
//!
//! A `loop { match state }` compiles to one unpredictable jump. Instead, each node's code nests
//! inside that of its dominator: a jump back is a `continue`, a jump to a node with several ways in
//! is a `break` from a block that ends just before it, and any other target is written in place.
//! This is Ramsey's translation ("Beyond Relooper", 2022). It needs every loop to have one entry, so
//! a loop with more first gets a *dispatcher*, which is the only use of a state variable.

const UNSEEN: usize = usize::MAX;

/// Where the code of each node goes.
pub struct Layout {
    /// The targets of each node. The nodes from `graph_size` on are dispatchers.
    successors: Vec<Vec<usize>>,
    graph_size: usize,
    /// For each node, the dispatcher that jumps from elsewhere must go through.
    dispatchers: Vec<Option<usize>>,
    /// Each node's place in reverse postorder.
    order: Vec<usize>,
    is_loop: Vec<bool>,
    is_merge: Vec<bool>,
    /// The merge nodes that each node immediately dominates, in order.
    followers: Vec<Vec<usize>>,
}

/// How the code of one node reaches another node.
pub enum Jump {
    /// By `continue` to the loop that the target heads.
    Continue,
    /// By `break` from the block that ends just before the target.
    Break,
    /// The target's code is written in place.
    Inline,
}

impl Layout {
    /// Node 0 is the entry, and nothing jumps to it.
    pub fn new(successors: Vec<Vec<usize>>) -> Self {
        let graph_size = successors.len();
        let (order, is_loop, is_merge, followers) = Default::default();
        let dispatchers = vec![None; graph_size];
        let mut this =
            Self { successors, graph_size, dispatchers, order, is_loop, is_merge, followers };
        this.make_reducible();
        this.find_structure();
        this
    }

    /// The targets of a node, if it is a dispatcher.
    pub fn dispatches_to(&self, node: usize) -> Option<&[usize]> {
        (node >= self.graph_size).then(|| &self.successors[node][..])
    }

    /// Whether the scanner needs a state variable.
    pub fn has_dispatchers(&self) -> bool {
        self.successors.len() > self.graph_size
    }

    /// Where a jump really goes: to its target, or to the target's dispatcher.
    pub fn route(&self, from: usize, to: usize) -> usize {
        self.dispatchers[to].filter(|&dispatcher| from != dispatcher && from != to).unwrap_or(to)
    }

    /// How to write a jump that has been routed.
    pub fn jump(&self, from: usize, to: usize) -> Jump {
        match (self.order[to] <= self.order[from], self.is_merge[to]) {
            (true, _) => Jump::Continue,
            (false, true) => Jump::Break,
            (false, false) => Jump::Inline,
        }
    }

    /// The nodes that can be reached, each after all that it dominates.
    pub fn bottom_up(&self) -> Vec<usize> {
        self.postorder(&[0], vec![true; self.successors.len()])
    }

    /// Whether some jump goes back to a node.
    pub fn is_loop(&self, node: usize) -> bool {
        self.is_loop[node]
    }

    /// The nodes whose code comes after a node's own, each at the end of a block.
    pub fn followers(&self, node: usize) -> &[usize] {
        &self.followers[node]
    }

    fn targets(&self, from: usize) -> impl Iterator<Item = usize> {
        self.successors[from].iter().map(move |&to| self.route(from, to))
    }

    fn predecessors(&self, nodes: &[usize]) -> Vec<Vec<usize>> {
        let mut predecessors = vec![Vec::new(); self.successors.len()];
        for &from in nodes {
            self.targets(from).for_each(|to| predecessors[to].push(from));
        }
        predecessors
    }

    /// The nodes that `roots` lead to without leaving the `open` ones, in postorder.
    fn postorder(&self, roots: &[usize], mut open: Vec<bool>) -> Vec<usize> {
        let mut order = Vec::new();
        for &root in roots {
            let mut stack = Vec::new();
            stack.extend(std::mem::take(&mut open[root]).then(|| (root, self.targets(root))));
            while let Some((node, targets)) = stack.last_mut() {
                match targets.find(|&to| std::mem::take(&mut open[to])) {
                    Some(to) => stack.push((to, self.targets(to))),
                    None => {
                        order.push(*node);
                        stack.pop();
                    }
                }
            }
        }
        order
    }

    /// The strongly connected components of a region with several nodes, by Kosaraju's method.
    fn cycles(&self, region: &[usize]) -> Vec<Vec<usize>> {
        let mut open = vec![false; self.successors.len()];
        region.iter().for_each(|&node| open[node] = true);
        let predecessors = self.predecessors(region);
        let mut components = Vec::new();
        for root in self.postorder(region, open.clone()).into_iter().rev() {
            let (mut component, mut stack) = (Vec::new(), vec![root]);
            while let Some(node) = stack.pop() {
                if std::mem::take(&mut open[node]) {
                    component.push(node);
                    stack.extend(&predecessors[node]);
                }
            }
            components.extend((component.len() > 1).then_some(component));
        }
        components
    }

    fn make_reducible(&mut self) {
        let mut loops = self.cycles(&self.bottom_up());
        while let Some(mut nodes) = loops.pop() {
            nodes.sort_unstable();
            let predecessors = self.predecessors(&self.bottom_up());
            let is_entry = |node: &usize| {
                predecessors[*node].iter().any(|it| nodes.binary_search(it).is_err())
            };
            let entries: Vec<_> = nodes.iter().copied().filter(is_entry).collect();
            nodes.retain(|node| !entries.contains(node));
            if entries.len() > 1 {
                entries
                    .iter()
                    .for_each(|&entry| self.dispatchers[entry] = Some(self.successors.len()));
                self.successors.push(entries);
                self.dispatchers.push(None);
            }
            loops.extend(self.cycles(&nodes));
        }
    }

    fn find_structure(&mut self) {
        let size = self.successors.len();
        let nodes: Vec<_> = self.bottom_up().into_iter().rev().collect();
        let mut order = vec![UNSEEN; size];
        nodes.iter().enumerate().for_each(|(place, &node)| order[node] = place);
        let predecessors = self.predecessors(&nodes);
        (self.is_loop, self.is_merge) = (vec![false; size], vec![false; size]);
        self.followers = vec![Vec::new(); size];
        // In a reducible graph, one pass over the forward edges finds the dominators.
        let mut dominators = vec![0; size];
        for &node in &nodes {
            let forward =
                || predecessors[node].iter().copied().filter(|&it| order[it] < order[node]);
            let common = |mut a: usize, mut b: usize| {
                while a != b {
                    if order[a] > order[b] { a = dominators[a] } else { b = dominators[b] }
                }
                a
            };
            dominators[node] = forward().reduce(common).unwrap_or(0);
            self.is_loop[node] = forward().count() < predecessors[node].len();
            self.is_merge[node] = forward().count() > 1;
            if self.is_merge[node] {
                self.followers[dominators[node]].push(node);
            }
        }
        self.order = order;
    }
}
