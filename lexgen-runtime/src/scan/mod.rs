//! Finding one match. Nothing here runs an action or builds a token.
//!
//! Three scanners share the work, each passing on what it cannot settle: [`masks`], the generated
//! one, which is made of the steps in [`direct`], and the table-driven [`attempt`]. [`quick`] runs
//! the first two.

pub(crate) mod attempt;
mod captured_closer;
pub(crate) mod captures;
pub(crate) mod delimited;
pub(crate) mod direct;
pub(crate) mod failures;
pub(crate) mod lookahead;
pub(crate) mod masks;
pub(crate) mod quick;
pub(crate) mod room;
mod two_way;

/// Rescanning up to this many bytes a token is still linear, and cheaper than tracking them.
const SHORT_OVERSHOOT: usize = 32;
