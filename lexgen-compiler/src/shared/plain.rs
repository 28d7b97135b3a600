//! Plain tokens, which run no code of the user's. Both front ends give them the lowest kinds.

/// What a plain token holds, in the order of the kinds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Plain {
    Unit,
    Text,
    /// A `&str` from bytes. Where those are not plainly ASCII, it is converted like any value.
    IfAscii,
}
