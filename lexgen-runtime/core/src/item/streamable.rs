//! What a stream needs of a token enum: the token type for each borrow of the stream's buffer.

use super::scan::Scan;
use crate::language::Language;

/// A [`Language`] that a [`Stream`](crate::Stream) can lex, with the state `S`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be streamed with the state `{S}`",
    note = "a stream reuses its buffer, so `type State` and `type Error` must not borrow from the \
            input, and the input must not have to outlive another lifetime, as it does with the \
            bound `'src: 'a` or a value of the type `&'a [&'src str]`",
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

/// Names the token type for one borrow of a stream's buffer, for an enum whose bounds may not hold for
/// every lifetime. `F` is `for<'a> fn(&'a ()) -> Token<'a>`.
///
/// Where a bound fails, rustc says only that this trait is "not general enough", so its name gives the reason.
pub trait BoundsHoldForAnyBuffer<'buf, F, S, E>: Language {
    /// What `F` returns.
    type Token: Scan<'buf, S, Error = E, Input = Self::Input, Mode = Self::Mode, Stack = Self::Stack>;
}

impl<'buf, T: Language, F: FnOnce(&'buf ()) -> U, U, S, E> BoundsHoldForAnyBuffer<'buf, F, S, E>
    for T
where
    U: Scan<'buf, S, Error = E, Input = T::Input, Mode = T::Mode, Stack = T::Stack>,
{
    type Token = U;
}
