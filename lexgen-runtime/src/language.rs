//! The traits that tie a generated token enum to the runtime.

use crate::engine::{automaton::Automaton, batch::Batch};
use crate::{Context, ErrorKind, Input, Item, Span};
use core::fmt::Debug;

/// A token enum defined by `lexer!`. Use it in bounds; only generated code implements it.
pub trait Language: Sized {
    /// The specification's `type Input`.
    type Input: Input + ?Sized;
    /// The generated mode enum, or [`SingleMode`](crate::SingleMode).
    type Mode: Copy + Eq + Debug + Send + Sync + 'static;

    /// Room for pushed modes.
    #[doc(hidden)]
    type Stack: Array<Self::Mode>;
    /// Room for a set of automaton states; none where no attempt can overshoot without bound.
    #[doc(hidden)]
    type StateSet: Array<u64>;
    #[doc(hidden)]
    const MAIN: Self::Mode;

    #[doc(hidden)]
    fn automaton() -> &'static Automaton;
    #[doc(hidden)]
    fn mode_index(mode: Self::Mode) -> usize;
    /// Runs the generated scanner of a mode.
    #[doc(hidden)]
    fn fill(mode: Self::Mode, batch: &mut Batch, bytes: &[u8], certain: usize);
}

/// A [`Language`] whose tokens can be made from input that lives for `'src`, with the state `S`.
pub trait Scan<'src, S = ()>: Language {
    /// The specification's `type Error`.
    type Error;

    /// The token, for the kinds that need no action, conversion or transition.
    #[doc(hidden)]
    fn plain(kind: u16, input: &'src Self::Input, span: Span) -> Option<Self>;
    /// Does the work of every other kind. `None` is a skip.
    #[doc(hidden)]
    fn act(
        kind: u16,
        lex: &mut Context<'_, 'src, Self, S>,
    ) -> Result<Option<Self>, ErrorKind<Self::Error>>;
    #[doc(hidden)]
    fn clone_item(item: &Item<Self, Self::Error>) -> Option<Item<Self, Self::Error>>;
}

/// A [`Language`] that a [`Stream`](crate::Stream) can lex, with the state `S`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be streamed with the state `{S}`",
    note = "a stream reuses its buffer, so `type State` and `type Error` must not borrow from the \
            input, and the enum's lifetimes must have no bounds",
    note = "where the specification has a `type State`, use `with_state`"
)]
pub trait Streamable<S = ()>: Language {
    /// The specification's `type Error`.
    type Error;
    /// The token, borrowing from the stream's buffer.
    type Token<'buf>: Scan<
            'buf,
            S,
            Error = Self::Error,
            Input = Self::Input,
            Mode = Self::Mode,
            Stack = Self::Stack,
        >;
}

/// Moves one element out of an array. Given a constant array, this compiles to one load, where a
/// `match` would be too large to inline and might become an unpredictable jump.
#[inline]
pub fn pick<T, const N: usize>(all: [T; N], index: u16) -> Option<T> {
    let all = core::mem::ManuallyDrop::new(all);
    // SAFETY: the array is owned and never dropped or used again, so the copy is the only value.
    #[expect(unsafe_code, reason = "every safe way writes to the array, which must then be copied")]
    all.get(usize::from(index)).map(|element| unsafe { core::ptr::read(element) })
}

/// The text of a match.
#[inline]
pub fn text<I: Input + ?Sized>(input: &I, span: Span) -> &I {
    input.matched(span)
}

/// An array whose length generated code chooses.
pub trait Array<T>: Copy + Send + Sync + AsRef<[T]> + AsMut<[T]> {
    fn filled(value: T) -> Self;
}

impl<T: Copy + Send + Sync, const N: usize> Array<T> for [T; N] {
    fn filled(value: T) -> Self {
        [value; N]
    }
}

/// Lets a lexer be `Clone` even where its tokens are not. On a `&Cloner<T>`, method lookup finds
/// [`CloneIfAble`] if `T` is `Clone`, and [`CloneNever`] otherwise.
pub struct Cloner<'a, T>(pub &'a T);

/// The first choice for a [`Cloner`].
pub trait CloneIfAble<T> {
    /// A clone.
    fn try_clone(&self) -> Option<T>;
}

impl<T: Clone> CloneIfAble<T> for Cloner<'_, T> {
    fn try_clone(&self) -> Option<T> {
        Some(self.0.clone())
    }
}

/// The second choice for a [`Cloner`].
pub trait CloneNever<T> {
    /// Nothing.
    fn try_clone(&self) -> Option<T> {
        None
    }
}

impl<T> CloneNever<T> for &Cloner<'_, T> {}

/// Clones from a reference if the type allows it.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_try_clone {
    ($reference:expr) => {{
        use $crate::__v1::{CloneIfAble as _, CloneNever as _};
        (&$crate::__v1::Cloner($reference)).try_clone()
    }};
}
