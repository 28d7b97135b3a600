//! Arrays whose length generated code chooses.
//!
//! A lexer allocates nothing, so its mode stack and its sets of states are arrays. Their lengths depend on
//! the specification. Generated code names an array type such as `[Mode; 32]` in its `Language`
//! implementation, and the runtime handles that type through the traits here.

pub trait Array<T>: Copy + Send + Sync + AsRef<[T]> + AsMut<[T]> + 'static {
    const IS_EMPTY: bool;

    fn filled(value: T) -> Self;
}

impl<T: Copy + Send + Sync + 'static, const N: usize> Array<T> for [T; N] {
    const IS_EMPTY: bool = N == 0;

    #[inline(always)]
    fn filled(value: T) -> Self {
        [value; N]
    }
}

/// The array of pushed modes `M`.
///
/// Its type also says whether the lexer needs room to undo the actions of skips. A second associated type
/// of `Language` would be plainer, but stored source could not define one.
pub trait Stack<M>: Array<M> {
    /// Whether some `skip` or `choose` rule may have an action.
    const SKIP_ACTIONS: bool;

    /// Room for one `X` if `SKIP_ACTIONS`, and otherwise for none.
    type Room<X: Copy + Send + Sync + 'static>: Array<X>;
}

impl<M: Copy + Send + Sync + 'static, const N: usize> Stack<M> for [M; N] {
    const SKIP_ACTIONS: bool = true;
    type Room<X: Copy + Send + Sync + 'static> = [X; 1];
}

/// The stack of a language in which no `skip` or `choose` rule has an action.
#[derive(Clone, Copy)]
pub struct BareStack<M, const N: usize>([M; N]);

impl<M, const N: usize> AsRef<[M]> for BareStack<M, N> {
    #[inline(always)]
    fn as_ref(&self) -> &[M] {
        &self.0
    }
}

impl<M, const N: usize> AsMut<[M]> for BareStack<M, N> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [M] {
        &mut self.0
    }
}

impl<M: Copy + Send + Sync + 'static, const N: usize> Array<M> for BareStack<M, N> {
    const IS_EMPTY: bool = N == 0;

    #[inline(always)]
    fn filled(value: M) -> Self {
        Self([value; N])
    }
}

impl<M: Copy + Send + Sync + 'static, const N: usize> Stack<M> for BareStack<M, N> {
    const SKIP_ACTIONS: bool = false;
    type Room<X: Copy + Send + Sync + 'static> = [X; 0];
}
