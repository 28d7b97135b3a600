//! Specifications in Rust files, for build scripts and the `lexgen` command.

mod cargo;
mod generate;
mod invocations;
pub(crate) mod obstacles;
mod source;

pub use generate::{Error, generate};
pub use invocations::{Expansion, Invocation, crate_root};

/// syn and prettyplease recurse with the nesting of the code, and their frames are large when they
/// are unoptimised. Only the part that is used takes memory.
const STACK: usize = 256 << 20;

/// Runs some work on a stack that is large enough for any specification within the limits. Spans
/// belong to a thread, so none may enter or leave.
///
/// # Errors
///
/// If no thread can be started.
pub fn on_a_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work)?;
        Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
