//! All that generated code calls, with a module for each format of that code.
//!
//! Users check generated source in, so nothing that a format's module exports may change its meaning. A generator
//! that needs something else gets a new format. The crate's root exports format N as `__vN`.

mod actions;
#[doc(hidden)]
pub mod format_1;
#[doc(hidden)]
pub mod format_2;
#[doc(hidden)]
pub mod format_3;
#[doc(hidden)]
pub mod format_4;
mod numbers;
mod probes;
#[doc(hidden)]
pub mod stand_in;
