//! Random specifications, compiled by the real macro and compared with a naive oracle.
//!
//! `cargo test` runs one batch. `long-run` runs many, and `break-fast-paths` shows that a fault in
//! any fast path is caught.

#![cfg(test)]

mod conflicts;
mod derivatives;
mod generate;
mod inputs;
mod oracle;
mod scanning;
mod spec;
