//! Cloning a lexer, which must work even if it has peeked at a token that is not `Clone`.
//!
//! Generated code copies the peeked item wherever it can see that the types are `Clone`. Otherwise the
//! clone makes the item again, by running the item's action on a copy of the state that is then thrown
//! away. To give the same item, that copy has to be of the state from before the action ran.

use super::Lexer;
use crate::item::{Item, Scan};

/// A copy of the state, if a clone may need one to make an item again. A state that owns memory is never
/// copied, since each `peek` would then allocate.
#[inline(always)]
pub(super) fn copy_for_rerun<'src, T: Scan<'src, S>, S>(state: &S) -> Option<S> {
    if core::mem::needs_drop::<S>() { None } else { T::copy_for_rerun(state) }
}

/// A clone goes on as the original would. If the lexer has peeked at a value that is not `Clone`, that
/// value's action runs again, on a copy of the state that is then thrown away.
impl<'src, T: Scan<'src, S>, S: Clone, B> Clone for Lexer<'src, T, S, B> {
    #[inline]
    fn clone(&self) -> Self {
        self.clone_with(T::clone_item)
    }
}

impl<'src, T: Scan<'src, S> + Clone, S: Clone, B> Lexer<'src, T, S, B> {
    /// `lexer.clone()` comes here if the caller knows that the token is `Clone`. Generated code cannot
    /// know that of an enum whose values are type parameters.
    #[doc(hidden)]
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "the trait has no bound on the token")]
    pub fn clone(&self) -> Self {
        self.clone_with(|item| match item {
            Ok(token) => Some(Ok(token.clone())),
            Err(_) => T::clone_item(item),
        })
    }
}

type CloneItem<T, E> = fn(&Item<T, E>) -> Option<Item<T, E>>;

impl<'src, T: Scan<'src, S>, S: Clone, B> Lexer<'src, T, S, B> {
    #[inline(always)]
    fn clone_with(&self, clone_item: CloneItem<T, T::Error>) -> Self {
        if self.before_peek.is_none()
            && let Some(cursor) = self.cursor.fork()
        {
            return Self::at(cursor, self.state.clone());
        }
        self.clone_whole(clone_item)
    }

    #[inline(never)]
    fn clone_whole(&self, clone_item: CloneItem<T, T::Error>) -> Self {
        let peeked = self.peeked.as_ref().filter(|_| self.before_peek.is_some());
        Self {
            before_peek: self.before_peek.clone(),
            peeked: peeked.and_then(|item| clone_item(item).or_else(|| self.rerun())),
            earlier_state: self.earlier_state.clone(),
            ..Self::at(self.cursor, self.state.clone())
        }
    }

    /// Makes the peeked item again.
    #[cold]
    fn rerun(&self) -> Option<Item<T, T::Error>> {
        let mut cursor = self.retracer()?;
        let state = &mut self.earlier_state.as_ref().unwrap_or(&self.state).clone();
        while cursor.retrace(self.cursor.span().start, state) {}
        cursor.next(state)
    }
}
