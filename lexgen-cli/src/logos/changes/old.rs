//! The scanner of logos 0.13 to 0.15, as states that can be run.
//!
//! The scanner has a position, which only moves forward. A state looks at bytes that lie some way past the
//! position, and the jump out of the state may move the position. So the scanner can go back only as far
//! as its last move. A state also gives up if too few bytes are left for any match.

use super::Outcome;
use lexgen_compiler::internal::automata::byte_set::ByteSet;

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    State(usize),
    Done(Outcome),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Jump {
    /// How far the position moves.
    pub bump: usize,
    pub target: Target,
}

/// One function of the generated code.
pub struct State {
    /// Where the state looks, from the position.
    pub offset: usize,
    /// How many bytes must be there.
    pub needs: usize,
    /// A set for each byte that is looked at, and the jump if all fit. No two arms share a first byte.
    pub arms: Vec<(Vec<ByteSet>, Jump)>,
    /// The jump if no arm fits.
    pub miss: Jump,
    /// The jump if too few bytes are there.
    pub short: Jump,
}

pub struct Scanner {
    pub states: Vec<State>,
    pub start: Jump,
    pub is_text: bool,
}

/// A state that more input could send another way, and the number of bytes that the state had.
pub type Wait = (usize, usize);

/// The first match in some text.
pub struct Run {
    pub outcome: Outcome,
    pub len: usize,
    /// Each place where the end of the text mattered.
    pub waits: Vec<Wait>,
}

impl Scanner {
    /// The first match in a whole input.
    pub fn first(&self, text: &[u8]) -> Run {
        self.run(text, true)
    }

    /// What the scanner makes of `text` if plenty of input follows. The run ends at its first wait.
    pub fn beginning(&self, text: &[u8]) -> Run {
        self.run(text, false)
    }

    fn run(&self, text: &[u8], is_whole: bool) -> Run {
        let (mut jump, mut pos, mut waits) = (self.start, 0, Vec::new());
        // The scanner is in a circle once it has taken more jumps without a move than it has states.
        let mut idle = 0;
        let outcome = loop {
            pos += jump.bump;
            idle = if jump.bump == 0 { idle + 1 } else { 0 };
            let index = match jump.target {
                Target::Done(outcome) => break outcome,
                Target::State(_) if idle > self.states.len() + 1 => break Outcome::Stuck,
                Target::State(index) => index,
            };
            let state = &self.states[index];
            let ahead = text.get(pos + state.offset..).unwrap_or_default();
            let fits = |sets: &[ByteSet]| sets.iter().zip(ahead).all(|(set, &it)| set.contains(it));
            let arm = state.arms.iter().find(|(sets, _)| fits(sets));
            jump = arm.map_or(state.miss, |(_, jump)| *jump);
            if !is_whole && arm.is_some_and(|(sets, _)| ahead.len() < sets.len()) {
                waits.push((index, ahead.len()));
                break Outcome::End;
            }
            if is_whole && ahead.len() < state.needs && (arm.is_some() || state.short != jump) {
                waits.push((index, ahead.len()));
                jump = state.short;
            }
        };
        let is_inside = |pos: usize| text.get(pos).is_some_and(|byte| byte & 0xC0 == 0x80);
        while outcome == Outcome::Error && self.is_text && is_inside(pos) {
            pos += 1;
        }
        match outcome {
            Outcome::End => Run { outcome, len: text.len(), waits },
            // A match of no text is found again and again.
            _ if outcome == Outcome::Stuck || pos == 0 => {
                Run { outcome: Outcome::Stuck, len: text.len(), waits }
            }
            _ => Run { outcome, len: pos.min(text.len()), waits },
        }
    }
}
