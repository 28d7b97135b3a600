//! Where a lexer is: its offset and its modes. `peek` saves a [`LexerPlace`] so that the peek can be undone.

/// All that decides what is lexed next, apart from the user's state. `M` is the mode stack.
#[derive(Clone, Copy)]
pub(super) struct LexerPlace<M> {
    pub pos: usize,
    pub modes: M,
    /// Whether the end of input has been dealt with.
    pub finished: bool,
}
