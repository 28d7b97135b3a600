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
/// Its type also says whether the lexer needs room to undo the actions of skips, and whether it remembers its previous
/// token. More associated types of `Language` would be plainer, but stored source could not define those.
pub trait Stack<M>: Array<M> {
    /// Whether some `skip` or `choose` rule may have an action.
    const SKIP_ACTIONS: bool;

    /// How many groups of tokens the `after` guards tell apart. With no such guard, there is only the group 0.
    const GROUPS: usize = 1;

    /// Room for one `X` if `SKIP_ACTIONS`, and otherwise for none.
    type Room<X: Copy + Send + Sync + 'static>: Array<X>;

    /// The group of the previous token.
    #[inline(always)]
    fn previous(&self) -> u16 {
        0
    }

    /// Sets that group.
    #[inline(always)]
    fn set_previous(&mut self, _group: u16) {}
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

/// The stack `A` of a language with `after` guards, and the group of the previous token.
#[derive(Clone, Copy)]
pub struct WithPrevious<A, const GROUPS: usize> {
    modes: A,
    previous: u16,
}

impl<M, A: AsRef<[M]>, const G: usize> AsRef<[M]> for WithPrevious<A, G> {
    #[inline(always)]
    fn as_ref(&self) -> &[M] {
        self.modes.as_ref()
    }
}

impl<M, A: AsMut<[M]>, const G: usize> AsMut<[M]> for WithPrevious<A, G> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [M] {
        self.modes.as_mut()
    }
}

impl<M, A: Array<M>, const G: usize> Array<M> for WithPrevious<A, G> {
    const IS_EMPTY: bool = A::IS_EMPTY;

    #[inline(always)]
    fn filled(value: M) -> Self {
        Self { modes: A::filled(value), previous: 0 }
    }
}

impl<M, A: Stack<M>, const G: usize> Stack<M> for WithPrevious<A, G> {
    const SKIP_ACTIONS: bool = A::SKIP_ACTIONS;
    const GROUPS: usize = G;
    type Room<X: Copy + Send + Sync + 'static> = A::Room<X>;

    #[inline(always)]
    fn previous(&self) -> u16 {
        self.previous
    }

    #[inline(always)]
    fn set_previous(&mut self, group: u16) {
        self.previous = group;
    }
}
