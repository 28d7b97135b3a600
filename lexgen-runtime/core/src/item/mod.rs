//! Items, and how a match becomes one: what an action sees, and what an action gives.

pub(crate) mod context;
pub(crate) mod editable;
pub(crate) mod error;
#[cfg(feature = "alloc")]
pub(crate) mod escapes;
pub(crate) mod highlighted;
pub(crate) mod kinds;
pub(crate) mod number;
pub(crate) mod scan;
pub(crate) mod streamable;
pub(crate) mod value;
pub(crate) mod watch;

pub(crate) use context::{Context, Footprint};
#[cfg(feature = "alloc")]
pub(crate) use editable::Editable;
pub(crate) use error::{Error, ErrorKind, Item};
pub(crate) use scan::{Scan, resolve};
pub(crate) use streamable::Streamable;
pub(crate) use value::FromText;
pub(crate) use watch::Watch;
