//! logos's twin of each lexer, in a module for each benchmark.

#![allow(warnings, missing_docs, clippy::all, reason = "one template serves every lexer")]

#[cfg(feature = "drawn")]
pub mod drawn {
    include!(concat!(env!("OUT_DIR"), "/drawn.rs"));
}

#[cfg(feature = "regular")]
pub mod regular {
    include!(concat!(env!("OUT_DIR"), "/regular.rs"));
}

#[cfg(feature = "shapes")]
pub mod shapes {
    include!(concat!(env!("OUT_DIR"), "/shapes.rs"));
}
