//! What both front ends use: `lexer!`, and the derive for logos.

pub(crate) mod plain;
pub(crate) mod profile;
pub(crate) mod symbols;
