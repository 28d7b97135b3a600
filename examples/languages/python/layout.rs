//! From margins to `Indent` and `Dedent`.

use super::{Lex, Token, TokenMode};

/// Python's own limit on open blocks.
const MOST_BLOCKS: usize = 99;

const MIXED: &str = "inconsistent use of tabs and spaces in the margin";

/// A margin's width with tab stops at every eighth column, and at every column. Margins must compare
/// alike both ways, so that no program depends on the width of a tab.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Margin {
    wide: u32,
    narrow: u32,
}

impl Margin {
    /// A form feed starts the count again. So does a continuation, unless something is before it.
    fn of(text: &str) -> Self {
        let Self { mut wide, mut narrow } = Self::default();
        for byte in text.bytes() {
            (wide, narrow) = match byte {
                b' ' => (wide.saturating_add(1), narrow.saturating_add(1)),
                b'\t' => ((wide | 7).saturating_add(1), narrow.saturating_add(1)),
                b'\\' if wide > 0 => return Self { wide, narrow: wide },
                _ => (0, 0),
            };
        }
        Self { wide, narrow }
    }
}

#[derive(Debug, Clone)]
pub(super) struct Layout {
    /// The first is that of the top level.
    margins: [Margin; MOST_BLOCKS + 1],
    blocks: usize,
    /// How many `Dedent`s are still to come on this line.
    pending: usize,
}

impl Default for Layout {
    fn default() -> Self {
        Self { margins: [Margin::default(); MOST_BLOCKS + 1], blocks: 0, pending: 0 }
    }
}

/// The margins of blocks that have ended do not count, or a `Document` could not tell where an edit ends.
impl PartialEq for Layout {
    fn eq(&self, other: &Self) -> bool {
        self.pending == other.pending
            && self.margins[..=self.blocks] == other.margins[..=other.blocks]
    }
}

impl Eq for Layout {}

impl Layout {
    /// Returns whether the margin opens a block. After an error, the blocks still balance.
    fn align(&mut self, margin: Margin) -> Result<bool, &'static str> {
        let current = self.margins[self.blocks];
        if margin.wide > current.wide {
            if margin.narrow <= current.narrow {
                return Err(MIXED);
            }
            *self.margins.get_mut(self.blocks + 1).ok_or("too many levels of indentation")? =
                margin;
            self.blocks += 1;
            return Ok(true);
        }
        let level = self.margins[..self.blocks].partition_point(|open| open.wide < margin.wide);
        (self.pending, self.blocks) = (self.blocks - level, level);
        let open = &mut self.margins[level];
        if open.wide != margin.wide {
            *open = margin;
            return Err("this margin matches no open block");
        }
        if *open == margin { Ok(false) } else { Err(MIXED) }
    }

    /// Counts a `Dedent`, and returns how many are left.
    pub fn dedent(&mut self) -> usize {
        self.pending = self.pending.saturating_sub(1);
        self.pending
    }

    /// At the end of input. Returns whether a block was open.
    pub fn close_block(&mut self) -> bool {
        self.blocks.checked_sub(1).inspect(|&fewer| self.blocks = fewer).is_some()
    }
}

/// For a margin and the character after it.
pub(super) fn begin_line<'src>(
    lex: &mut Lex<'_, 'src>,
) -> Result<Option<Token<'src>>, &'static str> {
    let len = lex.text().char_indices().next_back().map_or(0, |(at, _)| at);
    let margin = Margin::of(lex.keep(len).unwrap_or_default());
    let opens = lex.state.layout.align(margin);
    lex.goto(if lex.state.layout.pending > 0 { TokenMode::Dedents } else { TokenMode::Line });
    Ok(opens?.then_some(Token::Indent))
}
