//! Turns regex-syntax's classes into lexgen's patterns, and estimates what a regex will cost. Depend on
//! `lexgen-runtime` instead: anything in this crate may change in any release.
//!
//! Both front ends of `lexgen-compiler` use this code. It is a crate of its own for the sake of a first build.
//! Cargo starts the crates that have the most dependents first, so this crate makes regex-syntax start before
//! `lexgen-syntax`. Otherwise regex-syntax would start last, and the compiler would then be built alone.

pub mod cost;
pub mod symbols;
