//! A lexer builds wherever a user puts it, from the macro or from a build script.

mod analyzer;
mod awkward;
mod build_scripts;
mod copies;
mod generics;
mod libraries;
mod lints;
mod profiles;
mod surroundings;
