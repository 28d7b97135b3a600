//! A specification as plain data, with names resolved and no Rust tokens left.
//!
//! A *symbol* is a code point for `str` input and a byte for `[u8]` input.

use std::fmt::Write;
use std::rc::Rc;

/// Sorted, disjoint, inclusive ranges of symbols.
pub(crate) type SymbolSet = Vec<(u32, u32)>;

/// A regular language. Named patterns are shared rather than copied.
#[derive(Debug)]
pub(crate) enum Pattern {
    /// One symbol of a set, by index into [`Grammar::sets`].
    Symbol(usize),
    Eof,
    Sequence(Vec<Rc<Pattern>>),
    Choice(Vec<Rc<Pattern>>),
    Repeat {
        body: Rc<Pattern>,
        min: u32,
        max: Option<u32>,
    },
    /// What every `true` operand matches and no `false` one does.
    Combine(Vec<(bool, Rc<Pattern>)>),
    /// The shortest text that ends with a match.
    Until(Rc<Pattern>),
}

/// The earliest kind of position at which a rule applies. Each is also of the kinds before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Context {
    Anywhere,
    LineStart,
    InputStart,
}

impl Context {
    pub const ALL: [Self; 3] = [Self::Anywhere, Self::LineStart, Self::InputStart];
}

/// A `followed_by` guard.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Guard {
    /// The index of its pattern among the grammar's lookaheads.
    pub lookahead: usize,
    /// Whether the pattern must not follow.
    pub negated: bool,
}

/// The literals of `between` or `nested`.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Delimiter {
    /// The opener.
    pub open: Vec<u8>,
    /// The closer.
    pub close: Vec<u8>,
    /// Whether openers inside need closers of their own.
    pub nests: bool,
}

/// A change of mode, by mode index.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Transition {
    /// Enter a mode until the next `Pop`.
    Push(usize),
    /// Return.
    Pop,
    /// Replace the current mode.
    Goto(usize),
}

/// What happens when a rule wins. Rules that do the same share one.
#[derive(Debug, Clone)]
pub struct Effect {
    /// The variant, or `skip` or `error`.
    pub name: String,
    /// Whether it yields no token.
    pub skips: bool,
    /// Whether it yields an error.
    pub is_error: bool,
    /// Whether it runs an action.
    pub has_action: bool,
    /// Whether it makes a value from the text, which can fail.
    pub converts: bool,
    /// Its declared change of mode.
    pub transition: Option<Transition>,
    /// Whether it is known to change the mode or the position, at least sometimes.
    pub redirects: bool,
    /// Whether its action may look past the token, and so may do anything.
    pub reads_ahead: bool,
}

/// One rule.
#[derive(Debug)]
pub struct Rule {
    /// How messages name it.
    pub name: String,
    /// The index of its mode.
    pub mode: usize,
    /// For a delimited rule, the opener.
    pub(crate) pattern: Rc<Pattern>,
    pub(crate) context: Context,
    /// Its `followed_by` guards.
    pub guards: Vec<Guard>,
    /// The index of its delimiters.
    pub delimiter: Option<usize>,
    /// The index of its effect, or `None` for a plain skip.
    pub effect: Option<usize>,
    /// Whether it is not an `error` rule, then its priority. The higher wins.
    pub(crate) rank: (bool, i64),
}

impl Rule {
    pub(crate) fn is_guarded(&self) -> bool {
        self.context != Context::Anywhere || !self.guards.is_empty()
    }

    /// Whether it makes no difference which of the two wins.
    pub(crate) fn acts_like(&self, other: &Self) -> bool {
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
    /// The rules of all modes.
    pub rules: Vec<Rule>,
    /// By the number that generated code knows them by: their *kind*.
    pub effects: Vec<Effect>,
    /// The distinct delimiters.
    pub delimiters: Vec<Delimiter>,
    pub(crate) lookaheads: Vec<Rc<Pattern>>,
    pub(crate) sets: Vec<SymbolSet>,
    pub(crate) max_states: usize,
    /// How many modes can be pushed.
    pub mode_depth: usize,
}

impl Grammar {
    /// The bytes of some symbols.
    pub fn encode(&self, symbols: impl IntoIterator<Item = u32>) -> Vec<u8> {
        let symbols = symbols.into_iter();
        if self.text {
            symbols.filter_map(char::from_u32).collect::<String>().into_bytes()
        } else {
            symbols.map(|symbol| symbol as u8).collect()
        }
    }

    pub(crate) fn reads_ahead(&self, effect: Option<usize>) -> bool {
        effect.is_some_and(|effect| self.effects[effect].reads_ahead)
    }

    pub(crate) fn redirects(&self, effect: Option<usize>) -> bool {
        effect.is_some_and(|effect| self.effects[effect].redirects)
    }
}

/// A fault that the automaton shows, with rules by index.
pub(crate) struct Finding {
    pub rule: usize,
    pub message: String,
    pub related: Option<(usize, String)>,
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
