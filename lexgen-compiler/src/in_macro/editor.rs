//! The pipeline inside rust-analyzer, which needs names, types and mistakes but no scanner.

use super::{name_included_places, probe::Request};
use crate::{emit, lower, pipeline};
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{self as syntax, Setting};
use proc_macro2::TokenStream;
use quote::quote;
use std::rc::Rc;

/// Whether this process is rust-analyzer's server for macros, whose name is `rust-analyzer-proc-macro-srv`.
///
/// An environment variable would not do, since a build that an editor starts inherits the editor's variables. If this
/// test ever stops working, the editor gets the whole lexer, which is slower and still right.
pub(super) fn is_asking() -> bool {
    let program = std::env::current_exe().unwrap_or_default();
    program.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"rust-analyzer"))
}

/// The items that an editor needs, and the errors. `own` has the enum's `cfg` attributes.
///
/// Warnings are left to `cargo check`, which an editor runs on saving.
pub(super) fn expand(request: &Request, setting: &mut Setting, own: &TokenStream) -> TokenStream {
    let mut diagnostics = Vec::new();
    let specification = syntax::parse(request.specification.clone(), setting, &mut diagnostics);
    let items = specification.filter(|_| setting.conditions.is_decided()).map(|mut it| {
        let (interface, grammar) = lower::lower(&mut it, &mut diagnostics);
        let grammar = Rc::new(grammar);
        pipeline::check(&interface, &grammar, &mut diagnostics);
        name_included_places(diagnostics.iter_mut(), request, setting, grammar.work.share());
        emit::lexer::for_editor(&it, interface, &request.runtime)
    });
    // A related place would be a second diagnostic for the same mistake.
    let errors = diagnostics.into_iter().map(|it| Diagnostic::new(it.place, it.message));
    let errors = errors.map(|it| it.to_compile_errors());
    // The errors come last, since they have the spans of words that the items have to explain.
    quote!(#items #own const _: () = { #(#errors)* };)
}
