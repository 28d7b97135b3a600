//! What `lexer!` expands to: the enums, the trait implementations with the actions, and the scanners.

mod captures;
mod cloning;
mod enums;
mod handlers;
mod implementations;
mod names;
mod storable;
mod streamable;

use super::language::Language;
use super::scanner;
use super::tables::Tables;
use crate::lower::{Handler, Interface};
use implementations::Bodies;
use lexgen_automata::captures::Captures;
use lexgen_automata::grammar::Grammar;
use lexgen_automata::machine::Machine;
use lexgen_automata::plan::Plan;
use names::Names;
use proc_macro2::TokenStream;
use quote::quote;

/// The items that make a lexer. Each begins with `conditions`.
pub(crate) fn items(
    interface: &Interface,
    (grammar, machine, captures): (&Grammar, &Machine, &[Captures]),
    plan: &Plan,
    runtime: &TokenStream,
    conditions: &TokenStream,
) -> TokenStream {
    let names = Names::new(interface, runtime);
    let tables = Tables::new(grammar, machine, captures, plan);
    let scanners = (0..plan.modes.len()).map(|mode| scanner::mode(plan, &tables, mode));
    let finders = (0..plan.modes.len()).map(|mode| {
        let (call, mode) = (scanner::call(mode, &quote!(__lexgen::), runtime), names.mode(mode));
        quote!(#mode => #call,)
    });
    let constants = tables.constants(&captures::wanted(&interface.handlers, grammar));
    let definitions =
        |it: &Handler| captures::definitions(it, grammar, &captures[it.rule], runtime);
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
            closer_room: tables.closers.room(),
            has_eof_rules: plan.has_eof_rules,
            has_skip_actions: grammar.effects.iter().any(|it| it.may_skip && it.has_action),
            name_kind: plan.name_kind,
            automaton: quote!(__lexgen::AUTOMATON),
            scan: quote!(match __mode { #(#finders)* }),
        },
        act: handlers::act(&names, definitions),
    };
    implementations::items(&names, &bodies, conditions)
}

/// The same types and methods with no scanner, so that an error in the specification causes no
/// others, and an editor still understands the actions. The build fails, so this never runs.
pub(crate) fn placeholder(interface: &Interface, runtime: &TokenStream) -> TokenStream {
    let (names, never) = (Names::new(interface, runtime), || quote!(::core::unreachable!()));
    let bodies = Bodies {
        module: TokenStream::new(),
        language: Language {
            mode_depth: 0,
            state_words: 0,
            closer_room: None,
            has_eof_rules: false,
            has_skip_actions: false,
            name_kind: None,
            automaton: never(),
            scan: never(),
        },
        act: handlers::act(&names, captures::placeholders),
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
