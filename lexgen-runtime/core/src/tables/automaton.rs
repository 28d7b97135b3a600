//! The minimal automaton as tables, which generated code fills in.
//!
//! The table-driven scanner walks these tables, and the lanes build their own table from them. A state
//! where a match can end has a list of *choices*. Each choice is a kind with the guards that must hold for
//! that kind, and the first choice whose guards hold is the match.

use super::closers::{CapturedCloser, PatternCloser};
use super::{classes::Classes, kind, modes::ModeSet, table::Table};

/// The state from which nothing matches.
pub(crate) const DEAD: usize = 0;

/// The literals of a `between` or `nested` rule. None is empty.
#[derive(Clone, Copy, Hash)]
pub struct Delimiter {
    /// The opener, if it nests.
    pub open: Option<&'static [u8]>,
    /// The closer.
    pub close: &'static [u8],
    /// What makes the next character ordinary. If this is the closer, it only makes a second closer ordinary.
    pub escape: Option<&'static [u8]>,
}

/// What ends the token of a `between` or `nested` rule.
#[derive(Clone, Copy)]
pub enum Closer {
    /// The same text for every opener.
    Literal(Delimiter),
    /// A text that repeats parts of the opener.
    Captured(&'static CapturedCloser),
    /// Any other closer.
    Pattern(&'static PatternCloser),
}

/// A closer as some format stores it.
pub trait StoredDelimiter: Sync {
    /// The closer in the form that the scanners read.
    fn closer(&'static self) -> Closer;

    /// The kind of a token that is never closed.
    fn unterminated(&self) -> u16 {
        kind::UNTERMINATED
    }
}

impl StoredDelimiter for Delimiter {
    fn closer(&self) -> Closer {
        Closer::Literal(*self)
    }
}

impl StoredDelimiter for CapturedCloser {
    fn closer(&'static self) -> Closer {
        Closer::Captured(self)
    }
}

impl StoredDelimiter for PatternCloser {
    fn closer(&'static self) -> Closer {
        Closer::Pattern(self)
    }
}

/// The closer of a rule with `unterminated`, and the kind of that error.
pub struct WithError(pub &'static dyn StoredDelimiter, pub u16);

impl StoredDelimiter for WithError {
    fn closer(&self) -> Closer {
        self.0.closer()
    }

    fn unterminated(&self) -> u16 {
        self.1
    }
}

/// All of a specification's modes and guards, sharing one set of states.
pub struct Automaton {
    /// The alphabet.
    pub classes: &'static Classes,
    /// The number of classes. The last is the end of input.
    pub class_count: usize,
    /// The next state, at `state * class_count + class`.
    pub transitions: Table,
    /// For each state: its offset in `choices`, times 4; plus 2 if some choice always holds; plus
    /// 1 if no transition leaves it.
    pub states: Table,
    /// Lists of choices, best first, each list ending with an unguarded one. A choice is: its
    /// kind; its index in `delimiters` plus 1, or 0; the number of its guards; then for each
    /// guard its start state, times 2, plus 1 if negated. The list at 0 is "no match".
    pub choices: Table,
    /// For each kind, the flags that the methods below name.
    pub kinds: &'static [u8],
    /// The `between` and `nested` rules.
    pub delimiters: &'static [&'static dyn StoredDelimiter],
    /// What each mode has of its own.
    pub modes: &'static dyn ModeSet,
    /// How many bytes past the end of a match the generated scanner may have relied on.
    pub lookahead: usize,
}

/// One entry of [`Automaton::states`].
#[derive(Clone, Copy)]
pub(crate) struct StateInfo(usize);

impl StateInfo {
    pub fn choices(self) -> usize {
        self.0 >> 2
    }

    pub fn always_accepts(self) -> bool {
        self.0 & 2 != 0
    }

    pub fn is_final(self) -> bool {
        self.0 & 1 != 0
    }
}

/// An entry of [`Automaton::choices`], by offset.
#[derive(Clone, Copy)]
pub(crate) struct Choice(pub usize);

impl Choice {
    pub fn kind(self, automaton: &Automaton) -> u16 {
        automaton.choices.get(self.0) as u16
    }

    pub fn delimiter(self, automaton: &Automaton) -> Option<&'static dyn StoredDelimiter> {
        Some(automaton.delimiters[automaton.choices.get(self.0 + 1).checked_sub(1)?])
    }

    pub fn closer(self, automaton: &Automaton) -> Option<Closer> {
        self.delimiter(automaton).map(|it| it.closer())
    }

    /// The start state of a guard, and whether it is negated.
    pub fn guard(self, automaton: &Automaton, index: usize) -> Option<(usize, bool)> {
        let guard = (index < automaton.choices.get(self.0 + 2))
            .then(|| automaton.choices.get(self.0 + 3 + index))?;
        Some((guard >> 1, guard & 1 != 0))
    }

    pub fn next(self, automaton: &Automaton) -> Self {
        Self(self.0 + 3 + automaton.choices.get(self.0 + 2))
    }
}

impl Automaton {
    #[inline]
    pub(crate) fn next(&self, state: usize, class: usize) -> usize {
        self.transitions.get(state * self.class_count + class)
    }

    #[inline]
    pub(crate) fn info(&self, state: usize) -> StateInfo {
        StateInfo(self.states.get(state))
    }

    #[inline]
    pub(crate) fn at_eof(&self, state: usize) -> StateInfo {
        self.info(self.next(state, self.class_count - 1))
    }

    /// The kind of the `eof` rule that applies in a start state.
    pub(crate) fn eof_kind(&self, start: usize) -> u16 {
        let info = self.at_eof(start);
        if info.always_accepts() { Choice(info.choices()).kind(self) } else { kind::NONE }
    }

    #[inline]
    fn has_flag(&self, kind: u16, flag: u8) -> bool {
        self.kinds.get(usize::from(kind)).is_some_and(|flags| flags & flag != 0)
    }

    /// Whether a kind can end with no item.
    #[inline]
    pub(crate) fn may_skip(&self, kind: u16) -> bool {
        self.has_flag(kind, 1)
    }

    /// Whether a kind's action may look at the input after its token.
    #[inline]
    pub(crate) fn reads_ahead(&self, kind: u16) -> bool {
        self.has_flag(kind, 4)
    }

    /// Whether a kind is a skip with a transition and no action, which is harmless to repeat.
    #[inline]
    pub(crate) fn only_changes_mode(&self, kind: u16) -> bool {
        self.has_flag(kind, 8)
    }

    /// Whether a kind is a `choose` rule. Source of format 2 does not say, so its `choose` rules are
    /// taken for skips.
    #[inline]
    pub(crate) fn chooses(&self, kind: u16) -> bool {
        self.has_flag(kind, 16)
    }
}
