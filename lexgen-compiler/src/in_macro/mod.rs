//! The pipeline inside a procedural macro, which can neither evaluate `cfg` nor point into a file.

mod editor;
mod probe;

use crate::emit;
use crate::lower::Interface;
use crate::pipeline::{Rejected, run_stages};
use crate::warnings::Warning;
use lexgen_syntax::diagnostic::{Diagnostic, Place};
use lexgen_syntax::{self as syntax, Conditions, Includes, Setting, attributes_named};
use probe::Request;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use std::path::PathBuf;

/// Finding positions in included files runs the stages again, so they must have done at most this share
/// of the work that is allowed.
const REPEATABLE: f64 = 0.5;

fn root() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

fn misuse() -> TokenStream {
    quote!(::core::compile_error! { "use `lexgen_runtime::lexer!`" })
}

/// Expands the runtime's path in brackets, followed by a specification.
pub fn expand_macro(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let Some(TokenTree::Group(runtime)) = input.next() else { return misuse() };
    let (runtime, conditions) = (runtime.stream(), Conditions::default());
    expand(&Request { runtime, specification: input.collect(), conditions })
}

/// Goes on with an expansion that had to wait for rustc to evaluate `cfg` predicates.
pub fn expand_probe(probe: TokenStream) -> TokenStream {
    Request::from_probe(probe).map_or_else(misuse, |request| expand(&request))
}

fn expand(request: &Request) -> TokenStream {
    let (conditions, includes) = (request.conditions.clone(), Includes::in_macro(root()));
    let setting = &mut Setting { conditions, includes, is_for_editor: editor::is_asking() };
    let heading = syntax::heading(request.specification.clone());
    // An enum that is off gives no error and no warning.
    let own =
        heading.as_ref().map(|it| attributes_named(&it.attributes, "cfg")).unwrap_or_default();
    let mut output = match setting.is_for_editor {
        true => editor::expand(request, setting, &own),
        false => for_rustc(request, setting, &own),
    };
    if let Some(heading) = heading.filter(|_| !setting.conditions.is_decided()) {
        let probe = request.probe(&heading.name, &setting.conditions);
        return quote!(#own #probe);
    }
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

/// The lexer and its warnings, or else the errors and a placeholder. `own` has the enum's `cfg` attributes.
fn for_rustc(request: &Request, setting: &mut Setting, own: &TokenStream) -> TokenStream {
    match run_stages(request.specification.clone(), setting) {
        Ok(mut compiled) => {
            let mut warnings = compiled.warnings();
            if !setting.includes.files().is_empty() {
                note_origins(&mut compiled.interface, request);
            }
            let diagnostics = warnings.iter_mut().map(|it| &mut it.diagnostic);
            name_included_places(diagnostics, request, setting, compiled.work());
            let warnings = warnings.iter().map(Warning::to_deprecation).map(|it| quote!(#own #it));
            let lexer = compiled.expand(&request.runtime);
            quote!(#lexer #(#warnings)*)
        }
        Err(Rejected { interface, mut diagnostics, work }) => {
            name_included_places(diagnostics.iter_mut(), request, setting, work);
            let errors = diagnostics.iter().map(Diagnostic::to_compile_errors);
            let rest = interface.map(|it| emit::lexer::placeholder(&it, &request.runtime));
            quote!(#own const _: () = { #(#errors)* }; #rest)
        }
    }
}

/// Works on a copy of the specification in which the tokens of included files have positions.
///
/// rustc gives no positions to tokens that a macro parses from text. proc-macro2's own tokens have them,
/// and the stages find the same rules and mistakes in those, in the same order. No token may leave `work`.
fn with_positions(request: &Request, work: impl FnOnce(TokenStream, &mut Setting)) {
    let text = request.specification.to_string();
    proc_macro2::fallback::force();
    if let Ok(tokens) = text.parse() {
        let (conditions, includes) = (request.conditions.clone(), Includes::new(root()));
        work(tokens, &mut Setting { conditions, includes, is_for_editor: false });
    }
    proc_macro2::fallback::unforce();
}

/// Gives each included rule its file and line, for rustc's errors in its action.
fn note_origins(interface: &mut Interface, request: &Request) {
    with_positions(request, |tokens, setting| {
        let mut twins =
            syntax::parse(tokens, setting, &mut Vec::new()).map_or(Vec::new(), |it| it.rules);
        twins.retain(|rule| rule.body.is_some());
        if twins.len() != interface.written.rules.len() {
            return;
        }
        for (rule, twin) in interface.written.rules.iter_mut().zip(twins) {
            let span = twin.name.span();
            let file = setting.includes.files().iter().find(|file| file.holds(span));
            rule.origin = file.map(|file| (file.path.display().to_string(), span.start().line));
        }
    });
}

/// Puts `file:line:column` before each message about an included file. `work` is the share that the stages took.
fn name_included_places<'a>(
    diagnostics: impl ExactSizeIterator<Item = &'a mut Diagnostic>,
    request: &Request,
    setting: &Setting,
    work: f64,
) {
    if diagnostics.len() == 0 || setting.includes.files().is_empty() || work > REPEATABLE {
        return;
    }
    with_positions(request, |tokens, setting| {
        let twins = match run_stages(tokens, setting) {
            Ok(compiled) => compiled.warnings().into_iter().map(|it| it.diagnostic).collect(),
            Err(rejected) => rejected.diagnostics,
        };
        prefix_places(diagnostics, &twins, &setting.includes);
    });
}

fn prefix_places<'a>(
    diagnostics: impl IntoIterator<Item = &'a mut Diagnostic>,
    twins: &[Diagnostic],
    includes: &Includes,
) {
    let prefix = |message: &mut String, place: &Place| {
        if let Some(file) = includes.files().iter().find(|file| file.holds(place.first)) {
            *message = format!("{}: {message}", file.position(place.first));
        }
    };
    let mut twins = twins.iter();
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
}
