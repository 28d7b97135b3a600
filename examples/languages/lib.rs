//! Complete lexers for real languages. `docs/languages.md` says where each had to rule on its
//! specification.
//!
//! None allocates while scanning. A value that needs memory, such as a string with its escapes
//! replaced, is decoded on request.

#![forbid(unsafe_code)]

pub mod c;
pub mod calculator;
pub mod crowbar;
pub mod go;
pub mod json;
pub mod lua;
pub mod mo;
pub mod numbers;
pub mod prolog;
pub mod python;
pub mod rust;
pub mod squirrel;
pub mod velosiraptor;

mod escapes;
