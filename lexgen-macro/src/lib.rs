//! The procedural macro behind `lexgen_runtime::lexer!`. Depend on `lexgen-runtime` instead.

use proc_macro::TokenStream;

/// Takes the runtime's path in brackets, then a specification.
#[doc(hidden)]
#[proc_macro]
pub fn lexer(input: TokenStream) -> TokenStream {
    lexgen_compiler::internal::expand_macro(input.into()).into()
}

/// Goes on with a `lexer!` once rustc has evaluated its `cfg` predicates.
#[doc(hidden)]
#[proc_macro_derive(Probe, attributes(lexgen_probe))]
pub fn probe(input: TokenStream) -> TokenStream {
    lexgen_compiler::internal::expand_probe(input.into()).into()
}
