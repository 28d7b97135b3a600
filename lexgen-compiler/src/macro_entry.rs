//! The pipeline inside a procedural macro, which can neither evaluate `cfg` nor point into a file.

use crate::diagnostic::{Diagnostic, Place};
use crate::emit;
use crate::pipeline::{Rejected, run_stages};
use crate::syntax::{Conditions, Includes, Setting};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use std::path::PathBuf;

/// Each round of expansion settles this many predicates, and counts towards the recursion limit.
const PREDICATES_A_ROUND: usize = 3;

fn root() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

/// Expands the runtime's path in brackets, followed by a specification. In later rounds, `@` and the
/// answers to `cfg` predicates in brackets stand between them.
pub fn expand_macro(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter().peekable();
    let Some(TokenTree::Group(runtime)) = input.next() else {
        return quote!(::core::compile_error! { "use `lexgen_runtime::lexer!`" });
    };
    let is_mark =
        |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == '@');
    let conditions = match input.next_if(is_mark).and_then(|_| input.next()) {
        Some(TokenTree::Group(answers)) => Conditions::from_tokens(answers.stream()),
        _ => Conditions::default(),
    };
    let (runtime, specification): (_, TokenStream) = (runtime.stream(), input.collect());
    let setting = &mut Setting { conditions, includes: Includes::in_macro(root()) };
    let mut output = match run_stages(specification.clone(), setting) {
        Ok(compiled) => {
            [compiled.expand(&runtime), emit::references(&compiled.interface)].into_iter().collect()
        }
        Err(_) if !setting.conditions.is_decided() => {
            let again = setting.conditions.alternatives(PREDICATES_A_ROUND).into_iter().map(|it| {
                let (attribute, answers) = (it.attribute, it.conditions.to_tokens());
                quote!(#attribute #runtime::__lexer! { [#runtime] @[#answers] #specification })
            });
            return again.collect();
        }
        Err(Rejected { interface, mut diagnostics }) => {
            if !setting.includes.files().is_empty() {
                name_included_places(&mut diagnostics, &specification, &setting.conditions);
            }
            let errors = diagnostics.iter().map(Diagnostic::to_compile_errors);
            let rest = interface
                .iter()
                .flat_map(|it| [emit::placeholder(it, &runtime), emit::references(it)]);
            errors.chain(rest).collect::<TokenStream>()
        }
    };
    // This is what makes cargo rebuild the crate when one of the files changes.
    for path in
        setting.includes.paths().into_iter().filter_map(|path| std::path::absolute(path).ok())
    {
        let path = path.to_string_lossy();
        output.extend(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        ));
    }
    output
}

/// Puts `file:line:column` before each message about an included file.
///
/// rustc gives no positions to tokens that a macro parses from text. proc-macro2's own tokens have
/// them, so the stages run again on those, and find the same mistakes in the same order.
fn name_included_places(
    diagnostics: &mut [Diagnostic],
    specification: &TokenStream,
    conditions: &Conditions,
) {
    let text = specification.to_string();
    proc_macro2::fallback::force();
    let setting = &mut Setting { conditions: conditions.clone(), includes: Includes::new(root()) };
    let again =
        text.parse().ok().and_then(|tokens| run_stages(tokens, setting).err()).unwrap_or_default();
    let prefix = |message: &mut String, place: &Place| {
        if let Some(file) = setting.includes.files().iter().find(|file| file.holds(place.first)) {
            *message = format!("{}: {message}", file.position(place.first));
        }
    };
    let mut twins = again.diagnostics.iter();
    for diagnostic in diagnostics {
        let Some(twin) = twins
            .clone()
            .position(|it| it.message == diagnostic.message)
            .and_then(|at| twins.nth(at))
        else {
            continue;
        };
        prefix(&mut diagnostic.message, &twin.place);
        diagnostic
            .related
            .iter_mut()
            .zip(&twin.related)
            .for_each(|((_, label), (place, _))| prefix(label, place));
    }
    drop(again);
    proc_macro2::fallback::unforce();
}
