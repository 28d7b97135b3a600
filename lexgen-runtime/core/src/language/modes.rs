//! The mode stack.
//!
//! Lexers, streams and documents each keep a [`ModeStack`]. Transitions, actions and parsers all change the
//! mode through its `push`, `pop` and `goto`.

use crate::memory::Stack;
use core::fmt;

/// The mode type of a lexer that declares no modes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SingleMode {
    /// The only mode.
    Main,
}

/// Why a `push` or a `pop` was impossible. The mode stays as it was.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModeError {
    /// The mode stack is full. `#[lexgen(mode_depth = N)]` sets its size.
    Overflow,
    /// No mode has been pushed.
    Underflow,
}

impl fmt::Display for ModeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Overflow => "nested too deeply: the mode stack is full",
            Self::Underflow => "nothing to close: the mode stack is empty",
        })
    }
}

impl core::error::Error for ModeError {}

/// The current mode `M`, and those to return to in the array `A`. That array also keeps what `after` guards need of the
/// previous token, so that whatever saves the modes saves that too.
#[derive(Clone, Copy)]
pub(crate) struct ModeStack<M, A> {
    current: M,
    depth: u16,
    saved: A,
}

impl<M: Copy, A: Stack<M>> ModeStack<M, A> {
    #[inline(always)]
    pub fn new(main: M) -> Self {
        Self { current: main, depth: 0, saved: A::filled(main) }
    }

    #[inline(always)]
    pub fn current(&self) -> M {
        self.current
    }

    #[inline(always)]
    pub fn goto(&mut self, mode: M) {
        self.current = mode;
    }

    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.depth.into()
    }

    /// The modes to return to, outermost first.
    pub fn pushed(&self) -> &[M] {
        &self.saved.as_ref()[..self.depth()]
    }

    /// The group of the previous token. It is 0 if there is no such token.
    #[inline(always)]
    pub fn previous(&self) -> u16 {
        self.saved.previous()
    }

    #[inline(always)]
    pub fn set_previous(&mut self, group: u16) {
        self.saved.set_previous(group);
    }

    /// Whether two stacks hold the same modes, and come after tokens of the same group.
    pub fn is_like(&self, other: &Self) -> bool
    where
        M: Eq,
    {
        self.current == other.current
            && self.pushed() == other.pushed()
            && self.previous() == other.previous()
    }

    #[inline(always)]
    pub fn push(&mut self, mode: M) -> Result<(), ModeError> {
        let slot = self.saved.as_mut().get_mut(usize::from(self.depth));
        *slot.ok_or(ModeError::Overflow)? = self.current;
        self.depth += 1;
        self.current = mode;
        Ok(())
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Result<(), ModeError> {
        self.depth = self.depth.checked_sub(1).ok_or(ModeError::Underflow)?;
        self.current = self.saved.as_ref()[self.depth()];
        Ok(())
    }
}
