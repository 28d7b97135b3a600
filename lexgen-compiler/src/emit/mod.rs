//! Printing the plan as Rust.
//!
//! Tables and scanners go in a module of their own, where none of the user's names reach. Only the
//! trait implementations, which hold the actions, are in the user's scope, and they name everything
//! by absolute path.

mod cloning;
mod enums;
mod handlers;
mod implementations;
mod language;
mod literals;
#[cfg(feature = "logos")]
pub(crate) mod logos;
mod names;
mod plain;
mod scanner;
mod streamable;
mod tables;

use crate::captures::{Bound, Extraction};
use crate::grammar::Grammar;
use crate::lower::{Handler, Interface};
use crate::machine::Machine;
use crate::plan::Plan;
use implementations::Bodies;
use language::Language;
use literals::number;
use names::Names;
use proc_macro2::TokenStream;
use quote::quote;
use tables::Tables;

/// The items that make a lexer. Each begins with `conditions`.
pub(crate) fn lexer(
    interface: &Interface,
    (grammar, machine, captures): (&Grammar, &Machine, &[Vec<Extraction>]),
    plan: &Plan,
    runtime: &TokenStream,
    conditions: &TokenStream,
) -> TokenStream {
    let (names, tables) = (Names::new(interface, runtime), Tables::new(grammar, machine, plan));
    let scanners = (0..plan.modes.len()).map(|mode| scanner::mode(plan, &tables, mode));
    let finders = (0..plan.modes.len()).map(|mode| {
        let (call, mode) = (scanner::call(mode, &quote!(__lexgen::), runtime), names.mode(mode));
        quote!(#mode => #call,)
    });
    let capture = |handler: &Handler, index: usize| {
        let Extraction { fixed, readings, .. } = &captures[handler.rule][index];
        if let Some(bounds) = fixed {
            let bounds = bounds.map(|bound| match bound {
                Bound::Start(bytes) => (quote!(Start), number(bytes)),
                Bound::End(bytes) => (quote!(End), number(bytes)),
            });
            let bounds = bounds.map(|(end, bytes)| quote!(#runtime::__v3::Bound::#end(#bytes)));
            return quote!(#runtime::__v3::fixed_capture(__lex.text(), #(#bounds),*));
        }
        let (table, readings) = (tables::capture_name(handler.rule, index), number(*readings));
        let always = (!handler.captures[index].1).then(|| quote!(.unwrap_or_default()));
        quote!(#runtime::__v3::capture::<#readings, _>(__lexgen::#table, __lex.text()) #always)
    };
    let searched = interface
        .handlers
        .iter()
        .flat_map(|it| (0..it.captures.len()).map(move |index| (it.rule, index)));
    let searched =
        searched.map(|(rule, index)| (tables::capture_name(rule, index), &captures[rule][index]));
    let constants = tables.constants(searched.filter(|(_, it)| it.fixed.is_none()));
    let bodies = Bodies {
        module: quote! {
            #[allow(
                clippy::complexity,
                clippy::pedantic,
                clippy::style,
                reason = "the code has the shape of the automaton"
            )]
            mod __lexgen {
                use #runtime::__v3 as rt;
                use ::core::option::Option::Some;
                #constants
                #(#scanners)*
            }
        },
        language: Language {
            mode_depth: grammar.mode_depth,
            state_words: machine.overshooting.div_ceil(64),
            has_eof_rules: plan.has_eof_rules,
            has_skip_actions: grammar.effects.iter().any(|it| it.may_skip && it.has_action),
            name_kind: plan.name_kind,
            automaton: quote!(__lexgen::AUTOMATON),
            scan: quote!(match __mode { #(#finders)* }),
        },
        act: handlers::act(&names, capture),
    };
    implementations::items(&names, &bodies, conditions)
}

/// The same types and methods with no scanner, so that an error in the specification causes no
/// others, and an editor still understands the actions. The build fails, so this never runs.
pub(crate) fn placeholder(interface: &Interface, runtime: &TokenStream) -> TokenStream {
    let (names, never) = (Names::new(interface, runtime), || quote!(::core::unreachable!()));
    let capture = |handler: &Handler, index: usize| match handler.captures[index] {
        (_, true) => quote!(::core::option::Option::Some(__lex.text())),
        (_, false) => quote!(__lex.text()),
    };
    let bodies = Bodies {
        module: TokenStream::new(),
        language: Language {
            mode_depth: 0,
            state_words: 0,
            has_eof_rules: false,
            has_skip_actions: false,
            name_kind: None,
            automaton: never(),
            scan: never(),
        },
        act: handlers::act(&names, capture),
    };
    implementations::items(&names, &bodies, &TokenStream::new())
}

/// Ties each use of a `let` to its definition, for an editor to follow. Macros are the one kind of
/// name that no lint has an opinion on, and that shadows nothing in use here.
pub(crate) fn references(interface: &Interface) -> TokenStream {
    let names = interface.names.iter().filter(|(name, uses)| {
        !uses.is_empty()
            && syn::parse2::<syn::Ident>(quote!(#name)).is_ok()
            && !["macro_rules", "cfg", "cfg_attr"].iter().any(|it| name == it)
    });
    names
        .map(
            |(name, uses)| quote!(const _: () = { macro_rules! #name { () => {} } #(#uses! {})* };),
        )
        .collect()
}
