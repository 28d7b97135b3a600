//! The minimal automaton as tables, which generated code fills in.

use super::scanner::{at_line_start, char_width};
use super::{blocks::Blocks, delimited::Delimiter, keywords::Keywords, kind, steps};

/// The state from which nothing matches.
pub(crate) const DEAD: usize = 0;

/// Unsigned little-endian numbers of 1, 2 or 4 bytes. A byte string compiles far faster than an
/// array of numbers.
#[derive(Clone, Copy)]
pub struct Table(pub u8, pub &'static [u8]);

impl Table {
    #[inline]
    pub(crate) fn get(&self, index: usize) -> usize {
        let Self(width, bytes) = *self;
        match width {
            1 => bytes[index].into(),
            2 => u16::from_le_bytes(bytes.as_chunks().0[index]).into(),
            _ => u32::from_le_bytes(bytes.as_chunks().0[index]) as usize,
        }
    }

    #[inline]
    fn len(&self) -> usize {
        self.1.len() / usize::from(self.0)
    }
}

/// Maps characters, or bytes, to the classes that the automaton cannot tell apart.
pub struct Classes {
    /// Whether the input is `str`.
    pub text: bool,
    /// The class of each byte that is a whole symbol.
    pub bytes: Table,
    /// For each 64 code points from 0, their page in `pages`. It may stop at any point.
    pub page_of: Table,
    /// Pages of 64 classes.
    pub pages: Table,
    /// The first code point of each range past `page_of`, ascending.
    pub range_starts: Table,
    /// The class of each such range.
    pub range_classes: Table,
}

impl Classes {
    /// The class and the length of the symbol at `pos`, if all of it is there.
    #[inline]
    pub(crate) fn at(&self, bytes: &[u8], pos: usize) -> Option<(usize, usize)> {
        steps::count(1);
        let first = *bytes.get(pos)?;
        if self.text && first >= 0x80 {
            self.non_ascii(bytes, pos)
        } else {
            Some((self.bytes.get(first.into()), 1))
        }
    }

    /// The class and the length of the character at `pos`, if it is whole and not ASCII.
    #[inline]
    pub fn non_ascii(&self, bytes: &[u8], pos: usize) -> Option<(usize, usize)> {
        steps::count(1);
        let bits = |byte: u8| usize::from(byte & 0x3F);
        let (page, last, len) = match *bytes.get(pos..)? {
            [a @ 0xC0..0xE0, b, ..] => (bits(a), b, 2),
            [a @ 0xE0..0xF0, b, c, ..] => (bits(a & 0x0F) << 6 | bits(b), c, 3),
            [a @ 0xF0..=0xFF, b, c, d, ..] => (bits(a & 7) << 12 | bits(b) << 6 | bits(c), d, 4),
            _ => return None,
        };
        let class = if page < self.page_of.len() {
            self.pages.get(self.page_of.get(page) << 6 | bits(last))
        } else {
            self.search(page << 6 | bits(last))
        };
        debug_assert_eq!(len, char_width(bytes[pos]));
        Some((class, len))
    }

    #[inline(never)]
    fn search(&self, code: usize) -> usize {
        let (mut low, mut high) = (0, self.range_starts.len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.range_starts.get(middle) <= code { low = middle } else { high = middle }
        }
        self.range_classes.get(low)
    }
}

/// What one mode has of its own.
pub struct ModeTables {
    /// The start states: in mid-line, at a line start, and at the start of input.
    pub starts: [u32; 3],
    /// The first bytes, as a bit set, for which an `input_start` rule makes a difference.
    pub input_start_bytes: [u64; 4],
    /// Whether there is an `eof` rule.
    pub has_eof: bool,
    /// Literals that the automaton leaves to a look-up.
    pub keywords: Option<&'static Keywords>,
    /// The tables of the block scanner, where it applies.
    pub blocks: Option<&'static Blocks>,
}

impl ModeTables {
    #[inline]
    pub(crate) fn start(&self, bytes: &[u8], pos: usize) -> usize {
        self.starts[usize::from(at_line_start(bytes, pos)) + usize::from(pos == 0)] as usize
    }

    /// Whether an `input_start` rule may apply, which generated code does not check.
    #[inline]
    pub(crate) fn has_special_start(&self, bytes: &[u8], pos: usize) -> bool {
        pos == 0 && self.input_start_bytes[usize::from(bytes[0] / 64)] >> (bytes[0] % 64) & 1 != 0
    }

    /// Whether the byte at `pos` is a space, which can be skipped whatever comes after it.
    pub(crate) fn skips_space(&self, bytes: &[u8], pos: usize) -> bool {
        self.blocks.is_some_and(|blocks| {
            blocks.kinds[usize::from(bytes[pos])] == kind::SKIP
                && !(blocks.avoid_line_starts && at_line_start(bytes, pos))
                && !self.has_special_start(bytes, pos)
        })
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
    pub delimiters: &'static [&'static Delimiter],
    /// By mode index.
    pub modes: &'static [ModeTables],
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

    pub fn delimiter(self, automaton: &Automaton) -> Option<&'static Delimiter> {
        Some(automaton.delimiters[automaton.choices.get(self.0 + 1).checked_sub(1)?])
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

    fn has_flag(&self, kind: u16, flag: u8) -> bool {
        self.kinds.get(usize::from(kind)).is_some_and(|flags| flags & flag != 0)
    }

    /// Whether a kind is a skip with an action or a transition.
    pub(crate) fn is_skip(&self, kind: u16) -> bool {
        self.has_flag(kind, 1)
    }

    /// Whether a kind is known to change the mode or the position.
    pub(crate) fn redirects(&self, kind: u16) -> bool {
        self.has_flag(kind, 2)
    }

    /// Whether a kind's action may look at the input after its token.
    pub(crate) fn reads_ahead(&self, kind: u16) -> bool {
        self.has_flag(kind, 4)
    }
}
