//! How to scan. Emission only prints what is decided here.

pub(crate) mod blocks;
pub(crate) mod byte_set;
mod fallback;
pub(crate) mod graph;
pub(crate) mod layout;
pub(crate) mod perfect_hash;

use crate::grammar::Grammar;
use crate::machine::Machine;
use blocks::Blocks;
use byte_set::ByteSet;
use graph::Graph;
use layout::Layout;
use perfect_hash::KeywordTable;

/// The runtime's kind for no match.
pub(crate) const NONE: u16 = 0xFFFF;
/// The runtime's kind for a plain skip.
pub(crate) const SKIP: u16 = 0xFFFE;

pub(crate) fn kind(effect: Option<usize>) -> u16 {
    effect.map_or(SKIP, |effect| effect as u16)
}

pub(crate) struct Plan {
    pub modes: Vec<ModePlan>,
    /// The class of each byte that is a whole symbol.
    pub byte_classes: Vec<usize>,
    /// How many bytes past a match the generated scanners may rely on.
    pub lookahead: usize,
    /// Whether staying linear needs a record of failures.
    pub overshoots: bool,
}

pub(crate) struct ModePlan {
    pub graph: Graph,
    pub layout: Layout,
    pub keywords: Option<KeywordTable>,
    pub blocks: Option<Blocks>,
    /// The first bytes for which the start of input differs from other line starts.
    pub input_start_bytes: ByteSet,
}

/// The machine as a scanner sees it: one byte at a time.
struct Bytewise<'a> {
    grammar: &'a Grammar,
    machine: &'a Machine,
    /// The class of each byte that is a whole symbol: ASCII for text, otherwise all.
    byte_classes: Vec<usize>,
    /// The classes of the characters that take several bytes.
    wide_classes: Vec<usize>,
}

impl<'a> Bytewise<'a> {
    fn new(grammar: &'a Grammar, machine: &'a Machine) -> Self {
        let whole = if grammar.text { 0x80 } else { 0x100 };
        let byte_classes = (0..whole).map(|byte| machine.alphabet.class(byte)).collect();
        let wide = machine.alphabet.runs().filter(|&(_, last, _)| last >= whole);
        let mut wide_classes: Vec<_> = wide.map(|(.., class)| class).collect();
        wide_classes.sort_unstable();
        wide_classes.dedup();
        Self { grammar, machine, byte_classes, wide_classes }
    }

    /// The classes of the symbols that a byte may begin.
    fn classes(&self, byte: u8) -> &[usize] {
        self.byte_classes.get(usize::from(byte)).map_or(&self.wide_classes, std::slice::from_ref)
    }

    /// The bytes for which `test` holds, whatever symbol they begin.
    fn bytes_where(&self, mut test: impl FnMut(usize) -> bool) -> ByteSet {
        let passes: Vec<_> = (0..self.machine.alphabet.eof()).map(&mut test).collect();
        let wide = self.wide_classes.iter().all(|&class| passes[class]);
        ByteSet::from_fn(|byte| {
            self.byte_classes.get(usize::from(byte)).map_or(wide, |&it| passes[it])
        })
    }

    /// The bytes after which two states may be different ones.
    fn differences(&self, a: u32, b: u32) -> ByteSet {
        !self
            .bytes_where(|class| self.machine.dfa.next(a, class) == self.machine.dfa.next(b, class))
    }
}

pub(crate) fn plan(grammar: &Grammar, machine: &Machine) -> Plan {
    let bytewise = Bytewise::new(grammar, machine);
    let plan_mode = |(&[mid_line, line_start, input_start], keywords): (&[u32; 3], &Vec<_>)| {
        let blocks = Blocks::prove(&bytewise, mid_line, line_start, keywords);
        let graph = Graph::new(
            &bytewise,
            mid_line,
            line_start,
            blocks.as_ref().is_some_and(|it| it.detour_limit.is_none()),
        );
        ModePlan {
            layout: Layout::new(graph.successors()),
            graph,
            keywords: (!keywords.is_empty()).then(|| KeywordTable::new(keywords)),
            blocks,
            input_start_bytes: bytewise.differences(line_start, input_start),
        }
    };
    let modes: Vec<_> = machine.starts.iter().zip(&machine.keywords).map(plan_mode).collect();
    // A scanner reads one character more than it takes, and may then go back.
    let lookahead = 4 + modes.iter().map(|mode| mode.graph.longest_retreat).max().unwrap_or(0);
    Plan { modes, byte_classes: bytewise.byte_classes, lookahead, overshoots: machine.overshoots() }
}
