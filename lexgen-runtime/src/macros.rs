//! The `lexer!` macro.

// A declarative wrapper, because only `$crate` finds this crate under any name or re-export.
/// Defines a token enum and its scanner.
///
#[doc = include_str!("lexer.md")]
#[macro_export]
macro_rules! lexer {
    ($($specification:tt)*) => {
        $crate::__lexer! { [$crate] $($specification)* }
    };
}
