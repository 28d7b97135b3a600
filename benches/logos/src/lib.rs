//! logos's twin of each shape.

#[allow(warnings, missing_docs, clippy::all, reason = "one template serves every shape")]
mod shapes {
    include!(concat!(env!("OUT_DIR"), "/shapes.rs"));
}

pub use shapes::RUNS;
