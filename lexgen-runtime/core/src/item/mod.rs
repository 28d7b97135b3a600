//! Items, and how a match becomes one: what an action sees, and what an action gives.

pub(crate) mod context;
pub(crate) mod editable;
pub(crate) mod error;
pub(crate) mod scan;
pub(crate) mod streamable;
pub(crate) mod value;
pub(crate) mod watch;
