//! What `lexer!` expands to: the enums, the trait implementations with the actions, and the scanners.

mod captures;
mod cloning;
mod editor;
mod enums;
mod handlers;
mod implementations;
mod names;
#[cfg(feature = "roles")]
mod roles;
mod storable;
mod streamable;
mod values;

use super::language::Language;
use super::scanner;
use super::tables::Tables;
use crate::lower::{Handler, Interface};
pub(crate) use editor::for_editor;
use implementations::Bodies;
pub(crate) use implementations::Code;
use lexgen_automata::plan::Plan;
use lexgen_automata::simulation::Stages;
use names::Names;
pub(crate) use names::Target;
use proc_macro2::TokenStream;
use quote::quote;
#[cfg(feature = "roles")]
use roles::implementations as roles;

/// Only a build with lexgen-server needs roles.
#[cfg(not(feature = "roles"))]
fn roles(_: &Names<'_>, _: Option<Stages<'_>>) -> Option<TokenStream> {
    None
}

/// The items that make a lexer.
pub(crate) fn items(
    interface: &Interface,
    stages: Stages<'_>,
    plan: &Plan,
    target: &Target<'_>,
) -> Code {
    let (names, runtime) = (Names::new(interface, target), target.runtime);
    let (Stages { machine, captures, .. }, grammar) = (stages, &*stages.automaton.grammar);
    let tables = Tables::new(grammar, machine, captures, plan);
    let scanners =
        (0..plan.modes.len()).map(|mode| scanner::mode(plan, &tables, mode, target.is_optimised));
    let finders = (0..plan.modes.len()).map(|mode| {
        let (call, mode) = (scanner::call(mode, &quote!(__lexgen::), runtime), names.mode(mode));
        quote!(#mode => #call,)
    });
    let constants = tables.constants(&captures::wanted(&interface.handlers, grammar));
    let definitions =
        |it: &Handler| captures::definitions(it, grammar, &captures[it.rule], runtime);
    let bodies = Bodies {
        module: quote! {
        mod __lexgen {
                        use #runtime::__v4 as rt;
                        use ::core::option::Option::Some;
                        #constants
                        #(#scanners)*
                    }
                },
        language: Language {
            mode_depth: grammar.mode_depth,
            state_words: machine.overshooting.div_ceil(64),
            closer_room: tables.closers.room(),
            groups: (grammar.groups() > 1).then(|| (grammar.groups(), enums::group(interface))),
            has_eof_rules: plan.has_eof_rules,
            has_skip_actions: grammar.effects.iter().any(|it| it.may_skip && it.has_action),
            is_optimised: target.is_optimised,
            is_inlined: plan.is_inlined,
            name_kind: plan.name_kind,
            steering_kinds: plan.steering_kinds.clone(),
            automaton: quote!(__lexgen::AUTOMATON),
            fingerprint: quote!(__lexgen::FINGERPRINT),
            scan: quote!(match __mode { #(#finders)* }),
        },
        act: handlers::act(&names, plan.name_kind, definitions),
        roles: roles(&names, Some(stages)),
    };
    implementations::items(&names, &bodies, &target.conditions)
}

/// The same types and methods with no scanner, so that an error in the specification causes no
/// others. The build fails, so this never runs.
pub(crate) fn placeholder(interface: &Interface, runtime: &TokenStream) -> TokenStream {
    let target = Target::of_macro(runtime);
    let names = Names::new(interface, &target);
    implementations::items(&names, &Bodies::placeholder(&names), &target.conditions).into_tokens()
}
