//! How to scan. Emission only prints what is decided here.

pub mod blocks;
mod builder;
mod entry;
pub mod foresight;
pub mod graph;
pub mod layout;
pub mod perfect_hash;
pub mod runs;
mod spaces;

use crate::automata::{behind::Before, dfa::DEAD};
use crate::budget::{Culprit, TooLarge};
use crate::byte_set::ByteSet;
use crate::grammar::{Anchor, Effect, Grammar};
use crate::machine::Machine;
use blocks::Blocks;
use graph::Graph;
use layout::Layout;
use perfect_hash::KeywordTable;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

/// The runtime's kind for no match.
pub const NONE: u16 = 0xFFFF;
/// The runtime's kind for a plain skip.
pub(crate) const SKIP: u16 = 0xFFFE;

/// The runtime's kind for text that no rule matches.
pub const UNEXPECTED: u16 = 0xFFFD;

/// The number by which the runtime knows an effect, or a plain skip.
pub fn kind(effect: Option<usize>) -> u16 {
    effect.map_or(SKIP, |effect| effect as u16)
}

/// How many bytes past a match the generated scanners may rely on: one character.
pub const LOOKAHEAD: usize = 4;

/// The work of planning and printing the code for one state, apart from its classes.
const NODE_COST: usize = 1100;

/// A lexer with more nodes than this runs out of registers, and gains nothing from being copied whole.
const INLINED_NODES: usize = 16;

/// The most kinds of tokens with a transition that are copied into each caller.
const INLINED_TRANSITIONS: usize = 8;

/// Everything that is decided about the scanners of one lexer.
pub struct Plan {
    /// The plan for each mode.
    pub modes: Vec<ModePlan>,
    /// The distinct tables of keywords. A mode may share its table with the modes that inherit from it.
    pub keywords: Vec<KeywordTable>,
    /// The distinct sets of bytes that the scanners look up in tables, ascending.
    pub sets: Vec<ByteSet>,
    /// Whether some rule matches the end of input.
    pub has_eof_rules: bool,
    /// The kind whose action or conversion is copied into each caller.
    pub name_kind: Option<u16>,
    /// The kinds of the tokens that only change the mode, if those are copied into each caller too.
    pub steering_kinds: Range<usize>,
    /// Whether the lexer is so small that all of it is copied into each caller.
    pub is_inlined: bool,
}

/// The scanners of one mode.
pub struct ModePlan {
    /// The nodes of the generated scanner.
    pub graph: Graph,
    /// How the code of those nodes nests.
    pub layout: Layout,
    /// The index of the mode's table of keywords.
    pub keywords: Option<usize>,
    /// The tables for the block scanner, if that scanner pays in this mode.
    pub blocks: Option<Blocks>,
    /// A number for the mode's tests for word bytes and spaces. It is `None` if all modes have the same tests.
    pub tests: Option<usize>,
    /// The bytes that may be skipped one by one: in mid-line, and anywhere.
    pub lone_spaces: [ByteSet; 2],
}

/// The machine as a scanner sees it: one byte at a time.
struct Bytewise<'a> {
    grammar: &'a Grammar,
    machine: &'a Machine,
    /// The class of each byte that is a whole symbol: ASCII for text, otherwise all.
    byte_classes: Vec<usize>,
    /// By class, those of its symbols that are such bytes.
    class_bytes: Vec<ByteSet>,
    /// The classes of the characters that take several bytes.
    wide_classes: Vec<usize>,
    /// Whether staying linear needs a record of failures.
    overshoots: bool,
}

impl<'a> Bytewise<'a> {
    fn new(grammar: &'a Grammar, machine: &'a Machine) -> Self {
        let (overshoots, machine) = (machine.overshoots(), machine.for_scanners());
        let whole = if grammar.text { 0x80 } else { 0x100 };
        let byte_classes: Vec<_> = (0..whole).map(|byte| machine.alphabet.class(byte)).collect();
        let wide = machine.alphabet.runs().filter(|&(_, last, _)| last >= whole);
        let mut wide_classes: Vec<_> = wide.map(|(.., class)| class).collect();
        wide_classes.sort_unstable();
        wide_classes.dedup();
        let mut class_bytes = vec![ByteSet::EMPTY; machine.alphabet.count];
        byte_classes
            .iter()
            .zip(0..=0xFF)
            .for_each(|(&class, byte)| class_bytes[class].set(byte, true));
        Self { grammar, machine, byte_classes, class_bytes, wide_classes, overshoots }
    }

    /// The state after an ASCII byte.
    fn after(&self, state: u32, byte: u8) -> u32 {
        self.machine.dfa.next(state, self.byte_classes[usize::from(byte)])
    }

    /// The bytes for which `test` holds, whatever symbol they begin.
    fn bytes_where(&self, mut test: impl FnMut(usize) -> bool) -> ByteSet {
        let passes: Vec<_> = (0..self.machine.alphabet.eof()).map(&mut test).collect();
        let wide = self.wide_classes.iter().all(|&class| passes[class]);
        ByteSet::from_fn(|byte| {
            self.byte_classes.get(usize::from(byte)).map_or(wide, |&it| passes[it])
        })
    }

    /// The bytes that are whole symbols of some classes.
    fn whole_bytes(&self, classes: &[usize]) -> ByteSet {
        classes.iter().fold(ByteSet::EMPTY, |all, &class| all | self.class_bytes[class])
    }

    /// The bytes that lead from one state to another.
    fn leading(&self, from: u32, to: u32) -> ByteSet {
        self.bytes_where(|class| self.machine.dfa.next(from, class) == to)
    }

    fn plan_mode(&self, mode: usize) -> ModePlan {
        let Self { grammar, machine, .. } = self;
        let start = |&before: &Before| {
            machine.starts[grammar.start_index(mode, before)][before.anchor as usize]
        };
        let starts = |most: Anchor| {
            distinct(machine.contexts.iter().filter(|it| it.anchor <= most).map(start))
        };
        let (mid_line, all) = (starts(Anchor::Anywhere), starts(Anchor::InputStart));
        let by_context: Vec<_> = machine.contexts.iter().map(|it| (*it, start(it))).collect();
        let anywhere = self.lone_spaces(&all);
        let blocks = Blocks::prove(self, &all, &mid_line);
        let graph = Graph::new(self, &by_context, anywhere, blocks.is_none() && !self.overshoots);
        ModePlan {
            layout: Layout::new(graph.successors()),
            graph,
            keywords: None,
            blocks,
            tests: None,
            lone_spaces: [
                anywhere | (self.lone_spaces(&mid_line) & !ByteSet::LINE_BREAKS),
                anywhere,
            ],
        }
    }
}

/// The items in ascending order, each once.
fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect::<BTreeSet<_>>().into_iter().collect()
}

/// Charges for planning and printing each mode's scanner. Neither can stop half-way.
pub fn charge(grammar: &Grammar, machine: &Machine) -> Result<(), TooLarge> {
    let machine @ Machine { dfa, starts, contexts, .. } = machine.for_scanners();
    for (mode, keywords) in machine.keywords.iter().enumerate() {
        grammar.work.begin(Culprit::Mode(mode));
        let own = starts[mode..].iter().step_by(grammar.modes.len()).flatten().copied();
        let own = distinct(own);
        let reachable = dfa.reachable(&own);
        let states = reachable.len();
        let nodes = states.min(builder::CODE_LIMIT) + own.len();
        let walks = dfa.state_count() / 8 + states * dfa.classes + 20 * contexts.len();
        let guarded = reachable
            .iter()
            .filter(|&&it| machine.choices(it).iter().any(|it| !it.guards.is_empty()));
        let foresight = guarded.count().min(nodes) * foresight::MOST_STEPS * dfa.classes * 4;
        grammar.work.spend(
            walks + foresight + nodes * (NODE_COST + 10 * dfa.classes) + 30 * keywords.len(),
        )?;
    }
    Ok(())
}

/// The kind with an action or a conversion that is likely to be common, given the plan of the mode `Main`. That is the
/// kind of most words. In a small scanner, which is for data, it is the only such token.
fn inlined_kind(grammar: &Grammar, main: &ModePlan) -> Option<u16> {
    let has_work = |effect: &Effect| effect.has_action || effect.converts;
    if let Some(kind) = main.blocks.as_ref().map(Blocks::commonest_kind) {
        return grammar.effects.get(usize::from(kind)).is_some_and(has_work).then_some(kind);
    }
    let mut tokens = grammar
        .effects
        .iter()
        .zip(0..)
        .filter(|(it, _)| has_work(it) && !it.is_error && !it.may_skip);
    let (_, first) = tokens.next()?;
    (main.graph.is_small && tokens.next().is_none()).then_some(first)
}

/// A few such kinds, as for the brackets of a template, take little code. They have neighbouring numbers.
fn steering_kinds(grammar: &Grammar) -> Range<usize> {
    let first = grammar.effects.iter().position(Effect::only_steers).unwrap_or(0);
    let count = grammar.effects[first..].iter().take_while(|it| it.only_steers()).count();
    if count <= INLINED_TRANSITIONS { first..first + count } else { 0..0 }
}

/// Decides how to scan each mode.
pub fn plan(grammar: &Grammar, machine: &Machine) -> Plan {
    let bytewise = Bytewise::new(grammar, machine);
    let mut modes: Vec<_> = (0..grammar.modes.len()).map(|mode| bytewise.plan_mode(mode)).collect();
    let (mut keywords, mut tables, mut tests) = (Vec::new(), HashMap::new(), HashMap::new());
    for (mode, own) in modes.iter_mut().zip(&machine.keywords) {
        mode.keywords = (!own.is_empty()).then(|| {
            *tables.entry(own).or_insert_with(|| {
                keywords.push(KeywordTable::new(own));
                keywords.len() - 1
            })
        });
        let fresh = tests.len();
        mode.tests = mode
            .blocks
            .as_ref()
            .map(|it| *tests.entry((it.words, it.spaces, it.skips_spaces)).or_insert(fresh));
    }
    modes.iter_mut().filter(|_| tests.len() == 1).for_each(|mode| mode.tests = None);
    let has_eof_rules = machine
        .starts
        .iter()
        .flatten()
        .any(|&it| machine.dfa.next(it, machine.alphabet.eof()) != DEAD);
    let name_kind = inlined_kind(grammar, &modes[0]);
    let nodes = modes.iter().flat_map(|mode| &mode.graph.nodes);
    let sets = distinct(nodes.flat_map(|node| node.sets()));
    let is_inlined = matches!(&modes[..], [only] if only.graph.is_small && only.graph.nodes.len() <= INLINED_NODES)
        && grammar.effects.iter().all(|it| !it.has_action && !it.converts);
    Plan {
        modes,
        keywords,
        sets,
        has_eof_rules,
        name_kind,
        steering_kinds: steering_kinds(grammar),
        is_inlined,
    }
}
