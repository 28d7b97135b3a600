//! Whether a lexer runs the scanners for an optimised build.
//!
//! Without optimisation, each vector operation is a call. So an unoptimised lexer uses no masks, and its generated
//! scanner takes runs one byte at a time. The macro says which build it is in.
//!
//! The lanes are not generic, so they also serve such a lexer if this crate has `cfg(optimised)` from its build script.

#[cfg(feature = "__steps")]
std::thread_local! {
    /// Overrides what the macro said, so that unoptimised tests reach both sorts of scanner.
    pub static AS_IF_OPTIMISED: core::cell::Cell<bool> = const { core::cell::Cell::new(true) };
}

/// The `IS_OPTIMISED` of a language or a mode. This is a macro because rustc leaves out the code behind a false
/// constant, but not the code behind a function's result.
#[cfg(not(feature = "__steps"))]
macro_rules! is_optimised {
    ($lexer:ty) => {
        <$lexer>::IS_OPTIMISED
    };
}

#[cfg(feature = "__steps")]
macro_rules! is_optimised {
    ($lexer:ty) => {
        $crate::scan::profile::AS_IF_OPTIMISED.get()
    };
}

pub(crate) use is_optimised;
