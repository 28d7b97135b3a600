//! What each mode has of its own: its start states, its keywords and its spaces.
//!
//! All modes share the states of one automaton. A mode has several start states, because guards such as
//! `line_start` and `preceded_by` make a rule depend on what comes before the match.
//!
//! With `after` guards, each mode is listed once for each group of previous tokens. An index into that list is a *row*.
//! With no such guard, a row is simply the index of a mode.

use super::{helper::Helper, keywords::Keywords, table::Table};
use crate::text::{at_line_start, is_continuation};

/// The most bytes that a character takes, and so that a guard looks back.
pub(crate) const LOOKBEHIND: usize = 4;

/// What the table-driven scanner asks of the modes, as some format stores them.
pub trait ModeSet: Sync {
    /// The state in which a match at `pos` starts.
    fn start(&self, row: usize, bytes: &[u8], pos: usize) -> usize;

    /// Whether a start state can depend on the character before, beyond its being a line break.
    fn looks_behind(&self) -> bool;

    /// Literals that the automaton leaves to a look-up.
    fn keywords(&self, row: usize) -> Option<&Keywords>;

    /// Whether the byte at `pos` is a space, which can be skipped whatever comes after it.
    fn skips_space(&self, row: usize, bytes: &[u8], pos: usize) -> bool;
}

/// One mode.
pub struct Mode {
    /// The start state for each context.
    pub starts: Table,
    /// Literals that the automaton leaves to a look-up.
    pub keywords: Option<&'static Keywords>,
    /// The spaces in mid-line and at a line start, each as a set of ASCII bytes.
    pub spaces: [u128; 2],
}

/// All the modes.
pub struct Modes {
    /// After some text, its label is the group of the last character, as `preceded_by` sees it.
    pub behind: Option<&'static Helper>,
    /// By row.
    pub modes: &'static [Mode],
}

/// 0 in mid-line, 1 at a line start, and 2 at the start of input.
#[inline(always)]
pub(crate) fn place(bytes: &[u8], pos: usize) -> usize {
    usize::from(at_line_start(bytes, pos)) + usize::from(pos == 0)
}

impl Modes {
    /// All that guards can know of what comes before `pos`: the group of the last symbol, times 3,
    /// plus the place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn context(&self, bytes: &[u8], pos: usize) -> usize {
        self.behind.map_or(0, |behind| group(behind, &bytes[..pos])) * 3 + place(bytes, pos)
    }
}

#[inline]
fn group(behind: &Helper, before: &[u8]) -> usize {
    let mut pos = before.len().saturating_sub(1);
    while pos > 0 && before.len() - pos < LOOKBEHIND && is_continuation(before[pos]) {
        pos -= 1;
    }
    let mut state = Helper::START;
    while let Some((class, len)) = behind.classes.at(before, pos) {
        (state, pos) = (behind.next(state, class), pos + len);
    }
    behind.labels.get(state)
}

impl ModeSet for Modes {
    fn start(&self, row: usize, bytes: &[u8], pos: usize) -> usize {
        self.modes[row].starts.get(self.context(bytes, pos))
    }

    fn looks_behind(&self) -> bool {
        self.behind.is_some()
    }

    fn keywords(&self, row: usize) -> Option<&Keywords> {
        self.modes[row].keywords
    }

    fn skips_space(&self, row: usize, bytes: &[u8], pos: usize) -> bool {
        let spaces = self.modes[row].spaces[usize::from(at_line_start(bytes, pos))];
        spaces.unbounded_shr(bytes[pos].into()) & 1 != 0
    }
}
