//! A specification as plain data, with names resolved and no Rust tokens left.
//!
//! A *symbol* is a code point for `str` input and a byte for `[u8]` input.

mod delimiter;
mod role;

pub use delimiter::{CloserPattern, Delimiter, Folded, Literals, Part};
pub use role::Role;

use crate::budget::{Budget, Work};
use std::fmt::Write;
use std::rc::Rc;

/// The most rules in a grammar. Kinds are 16 bits wide, and the runtime keeps the highest for itself.
pub const RULE_LIMIT: usize = 65_000;

/// Sorted, disjoint, inclusive ranges of symbols.
pub type SymbolSet = Vec<(u32, u32)>;

/// The edges from one node of a graph: each a pattern, and the node that the pattern leads to.
pub(crate) type Edges = Vec<(Rc<Pattern>, usize)>;

/// A regular language. Named patterns are shared rather than copied.
#[derive(Debug)]
pub enum Pattern {
    /// One symbol of a set, by index into [`Grammar::sets`].
    Symbol(usize),
    /// The end of input. A rule with captures has none, and there it marks a capture's bound.
    Eof,
    /// Each part in turn.
    Sequence(Vec<Rc<Pattern>>),
    /// Any one of the options.
    Choice(Vec<Rc<Pattern>>),
    /// A pattern several times over.
    Repeat {
        /// What is repeated.
        body: Rc<Pattern>,
        /// The fewest repeats.
        min: u32,
        /// The most repeats, if there is a limit.
        max: Option<u32>,
    },
    /// What every `true` operand matches and no `false` one does.
    Combine(Vec<(bool, Rc<Pattern>)>),
    /// The shortest text that ends with a match.
    Until(Rc<Pattern>),
    /// The text before a marker. Whether such a text matches also depends on what follows, so this ends its pattern.
    UpTo(Rc<UpTo>),
    /// The texts of a pattern, with marks allowed anywhere in them.
    Unmarked(Rc<Pattern>),
    /// A sequence of two parts or more, with the marks where they are if each part from the left takes as
    /// much as it can.
    Greedy(Vec<Marked>),
    /// A choice, with the marks of the first option that matches.
    First(Vec<Marked>),
    /// The texts along the paths from node 0 to one of `ends`, given each node's edges.
    Paths {
        /// The edges, by the node that they leave.
        edges: Rc<[Edges]>,
        /// The nodes at which a path may end.
        ends: Vec<usize>,
    },
}

/// The arguments of `up_to`.
#[derive(Debug)]
pub struct UpTo {
    /// What ends the text.
    pub marker: Rc<Pattern>,
    /// A literal, before which the marker does not count.
    pub escape: Option<Rc<Pattern>>,
    /// Whether the escape also hides the symbol after it. A doubled marker does not.
    pub hides: bool,
}

/// An operand of a pattern that has marks.
#[derive(Debug)]
pub struct Marked {
    /// The operand without marks.
    pub plain: Rc<Pattern>,
    /// The same with marks, if the capture is in this operand.
    pub marked: Option<Rc<Pattern>>,
}

impl Marked {
    /// The operand, with marks if it has any.
    pub fn pattern(&self) -> &Rc<Pattern> {
        self.marked.as_ref().unwrap_or(&self.plain)
    }
}

/// Where a rule may begin, or what sort of position the lexer is at. Each sort includes the later ones: the start
/// of the input is also the start of a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    /// Any position.
    Anywhere,
    /// The start of a line.
    LineStart,
    /// The start of the input.
    InputStart,
}

impl Anchor {
    /// Every anchor, in order.
    pub const ALL: [Self; 3] = [Self::Anywhere, Self::LineStart, Self::InputStart];
}

/// A `followed_by` or a `preceded_by` guard.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Guard {
    /// The index of its pattern among the grammar's lookaheads, or among its lookbehinds.
    pub pattern: usize,
    /// Whether the pattern must not match.
    pub negated: bool,
}

/// The pattern of a `preceded_by` guard.
#[derive(Debug)]
pub struct Lookbehind {
    /// Any text that ends with a match.
    pub ending: Rc<Pattern>,
    /// The matches that are not one character, of which there must be none.
    pub excess: Rc<Pattern>,
}

/// A named part of a rule's text.
#[derive(Debug, Clone)]
pub struct Capture {
    /// The name after `as`.
    pub name: String,
    /// The texts that the capture can have.
    pub texts: Rc<Pattern>,
    /// The rule's pattern, with a mark at each bound of this capture.
    pub marked: Rc<Pattern>,
    /// The same, with only the marks that `#[lexgen(greedy)]` chooses.
    pub greedy: Rc<Pattern>,
    /// Whether some matches lack it.
    pub is_optional: bool,
}

/// What a mode inherits from.
#[derive(Debug, Clone, Default)]
pub struct Lineage {
    /// Its parents, their parents and so on, ascending.
    pub ancestors: Vec<usize>,
    /// Whether it or an ancestor has several parents.
    pub is_merged: bool,
    /// Whether it has several parents or drops a variant, so that its inherited rules compete anew.
    pub recombines: bool,
}

impl Lineage {
    /// Whether a mode is among the ancestors.
    pub fn inherits(&self, mode: usize) -> bool {
        self.ancestors.binary_search(&mode).is_ok()
    }
}

/// What settles a tie before specificity does. The higher wins. Inheritance counts after the first field.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// A rule with `#[lexgen(fallback)]` loses to any other rule, even to one that its mode inherits.
    pub is_not_fallback: bool,
    /// Unless inheritance has decided, an `error` rule loses to any other rule, whatever the priorities.
    pub is_not_error: bool,
    /// The number in `#[priority(...)]`.
    pub priority: i64,
}

impl Rank {
    /// The rank of an ordinary rule.
    pub fn of(priority: i64) -> Self {
        Self { is_not_fallback: true, is_not_error: true, priority }
    }
}

/// Parts of a regex that match more than people expect.
#[derive(Debug, Clone, Copy, Default)]
pub struct Surprises {
    /// It has the flag `i`.
    pub folds_case: bool,
    /// It has `\d`.
    pub any_digit: bool,
}

/// A change of mode. `M` is the index of a mode, or its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Transition<M = usize> {
    /// Enter a mode until the next `Pop`.
    Push(M),
    /// Return.
    Pop,
    /// Replace the current mode.
    Goto(M),
}

/// What happens when a rule wins. Rules that do the same share an effect.
#[derive(Debug, Clone, Default)]
pub struct Effect {
    /// The variant, or `skip`, `error` or `choose`.
    pub name: String,
    /// The group of its variant, for `after` guards.
    pub group: usize,
    /// Whether it can yield no item.
    pub may_skip: bool,
    /// Whether the action decides between a token and a skip.
    pub chooses: bool,
    /// Whether it yields an error.
    pub is_error: bool,
    /// Whether it runs an action.
    pub has_action: bool,
    /// Whether it makes a value from the text, which can fail.
    pub converts: bool,
    /// Its declared change of mode.
    pub transition: Option<Transition>,
    /// Whether the action is known to change the mode, at least sometimes.
    pub steers: bool,
    /// Whether the action is known to give text back, at least sometimes.
    pub keeps: bool,
    /// Whether the action is known to blame a part of the token for an error.
    pub blames: bool,
    /// Whether the action is known to call `before` or `span`.
    pub looks_back: bool,
    /// Whether the action is known to look at all the input after the token.
    pub takes_remainder: bool,
    /// Whether the action may make calls that its tokens do not show.
    pub is_opaque: bool,
    /// Whether the action may look past the token, and so may do anything.
    pub reads_ahead: bool,
}

impl Effect {
    /// Whether it is a token that needs no work but its transition.
    pub fn only_steers(&self) -> bool {
        self.transition.is_some()
            && !(self.has_action || self.converts || self.is_error || self.may_skip)
    }
}

/// One rule.
#[derive(Debug)]
pub struct Rule {
    /// The name that messages use for the rule.
    pub name: String,
    /// The index of its mode.
    pub mode: usize,
    /// The pattern, which for a delimited rule is the opener.
    pub pattern: Rc<Pattern>,
    /// Where its `line_start` or `input_start` guard lets it apply.
    pub anchor: Anchor,
    /// Its `followed_by` guards.
    pub guards: Vec<Guard>,
    /// The index of its delimiters.
    pub delimiter: Option<usize>,
    /// The index of its effect, or `None` for a plain skip.
    pub effect: Option<usize>,
    /// Its `preceded_by` guards.
    pub behind: Vec<Guard>,
    /// If it has `after` guards: by group of previous tokens, whether those guards hold.
    pub after: Option<Vec<bool>>,
    /// The `up_to` that its pattern ends with.
    pub up_to: Option<Rc<UpTo>>,
    /// The named parts of its text.
    pub captures: Vec<Capture>,
    /// For a delimited rule, the name of what lies between the delimiters.
    pub body: Option<String>,
    /// For a delimited rule, the opener's text if that is always the same.
    pub literal_opener: Option<Vec<u8>>,
    /// The rule's standing in a tie.
    pub rank: Rank,
    /// What a message about a conflict should point out in its regexes.
    pub surprises: Surprises,
    /// The role that the rule or its variant's declaration asks for.
    pub highlight: Option<Role>,
}

impl Rule {
    /// A plain skip in the mode `Main`, with no guards and the usual rank.
    pub fn new(name: String, pattern: Rc<Pattern>) -> Self {
        Self {
            name,
            mode: 0,
            pattern,
            anchor: Anchor::Anywhere,
            guards: Vec::new(),
            delimiter: None,
            effect: None,
            behind: Vec::new(),
            after: None,
            up_to: None,
            captures: Vec::new(),
            body: None,
            literal_opener: None,
            rank: Rank::of(0),
            surprises: Surprises::default(),
            highlight: None,
        }
    }

    /// Whether its matching a text depends on what comes after that text.
    pub fn looks_ahead(&self) -> bool {
        !self.guards.is_empty() || self.up_to.is_some()
    }

    /// Whether its matching a text depends on anything around that text.
    pub fn is_guarded(&self) -> bool {
        self.anchor != Anchor::Anywhere
            || !self.behind.is_empty()
            || self.after.is_some()
            || self.looks_ahead()
    }

    /// Whether it makes no difference which of the two wins.
    pub fn acts_like(&self, other: &Self) -> bool {
        (self.effect, self.delimiter) == (other.effect, other.delimiter)
    }
}

/// All of a specification that bears on matching.
#[derive(Debug, Default)]
pub struct Grammar {
    /// Whether the input is `str`.
    pub text: bool,
    /// The names of the modes, `Main` first.
    pub modes: Vec<String>,
    /// By mode: its rules, with those that it inherits, ascending.
    pub mode_rules: Vec<Vec<usize>>,
    /// What each mode inherits from.
    pub lineages: Vec<Lineage>,
    /// The rules of all modes.
    pub rules: Vec<Rule>,
    /// The effects. An effect's index is the *kind* by which generated code knows it.
    pub effects: Vec<Effect>,
    /// The distinct delimiters.
    pub delimiters: Vec<Delimiter>,
    /// The patterns of the `followed_by` guards.
    pub lookaheads: Vec<Rc<Pattern>>,
    /// The patterns of the `preceded_by` guards.
    pub lookbehinds: Vec<Lookbehind>,
    /// Variants that the same `after` guards name form a *group*. This has a variant of each group but the group 0, which
    /// is for all other items and for the start of input.
    pub predecessors: Vec<String>,
    /// The sets that [`Pattern::Symbol`] refers to.
    pub sets: Vec<SymbolSet>,
    /// The limit on the number of states.
    pub max_states: usize,
    /// What the stages have spent on this grammar.
    pub work: Rc<Work>,
    /// How many modes can be pushed.
    pub mode_depth: usize,
}

impl Grammar {
    /// Makes one automaton within the size limit, and charges for that work.
    pub(crate) fn within_limit<T>(&self, make: impl FnOnce(&Budget) -> T) -> T {
        self.work.automaton(self.max_states, make)
    }

    /// How many groups of previous tokens there are.
    pub fn groups(&self) -> usize {
        self.predecessors.len() + 1
    }

    /// The words after an example that name the group of the previous token.
    pub(crate) fn show_previous(&self, group: usize) -> String {
        match group.checked_sub(1) {
            Some(index) => format!(" following `{}`", self.predecessors[index]),
            None => " with no token before it".into(),
        }
    }

    /// The rest of a rule's closer, if that is a pattern.
    pub fn closer_pattern(&self, rule: &Rule) -> Option<&CloserPattern> {
        self.delimiters[rule.delimiter?].pattern.as_ref()
    }

    /// How many symbols a set has.
    pub fn set_len(&self, set: usize) -> u32 {
        self.sets[set].iter().map(|(first, last)| last - first + 1).sum()
    }

    /// The symbols of some bytes.
    pub fn decode(&self, bytes: &[u8]) -> Vec<u32> {
        if self.text {
            String::from_utf8_lossy(bytes).chars().map(u32::from).collect()
        } else {
            bytes.iter().copied().map(u32::from).collect()
        }
    }

    /// The bytes of some symbols.
    pub fn encode(&self, symbols: impl IntoIterator<Item = u32>) -> Vec<u8> {
        let symbols = symbols.into_iter();
        if self.text {
            symbols.filter_map(char::from_u32).collect::<String>().into_bytes()
        } else {
            symbols.map(|symbol| symbol as u8).collect()
        }
    }
}

/// A fault that the automaton shows, with rules by index.
pub struct Finding {
    /// The rule at fault.
    pub rule: usize,
    /// What is wrong, and what to do.
    pub message: String,
    /// Another rule that has a part in the fault, with a label.
    pub related: Option<(usize, String)>,
}

impl Finding {
    /// A finding about one rule alone.
    pub fn new(rule: usize, message: String) -> Self {
        Self { rule, message, related: None }
    }

    /// Names another rule that has a part in the fault.
    pub fn also(self, rule: usize, label: impl Into<String>) -> Self {
        Self { related: Some((rule, label.into())), ..self }
    }
}

/// Writes bytes as a string literal, with `\x` for those that are not UTF-8.
pub fn quote_bytes(bytes: &[u8]) -> String {
    let mut quoted = String::from('"');
    for chunk in bytes.utf8_chunks() {
        let valid = format!("{:?}", chunk.valid());
        quoted.push_str(&valid[1..valid.len() - 1]);
        for byte in chunk.invalid() {
            let _ = write!(quoted, "\\x{byte:02X}");
        }
    }
    quoted + "\""
}
