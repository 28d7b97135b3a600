//! Printing the plan as Rust.
//!
//! Tables and scanners go in a module of their own, where none of the user's names reach. Only the
//! trait implementations, which hold the actions, are in the user's scope, and they name everything
//! by absolute path.

mod definitions;
mod handlers;
mod literals;
mod scanner;
mod tables;

use crate::grammar::Grammar;
use crate::lower::Interface;
use crate::machine::Machine;
use crate::plan::Plan;
use definitions::{Bodies, Definitions};
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) fn lexer(
    interface: &Interface,
    grammar: &Grammar,
    machine: &Machine,
    plan: &Plan,
    runtime: &TokenStream,
) -> TokenStream {
    let definitions = Definitions::new(interface, runtime);
    let tables = tables::Tables::new(grammar, machine, plan);
    let scanners = (0..plan.modes.len()).map(|mode| scanner::mode(grammar, plan, &tables, mode));
    let statics = tables.statics();
    let fills = definitions.modes().zip((0..).map(scanner::fill_name));
    let fills = fills
        .map(|(mode, fill)| quote!(#mode => { __lexgen::#fill(__batch, __bytes, __certain); }));
    definitions.emit(Bodies {
        module: quote! {
            #[allow(
                clippy::complexity,
                clippy::pedantic,
                clippy::style,
                reason = "the code has the shape of the automaton"
            )]
            mod __lexgen {
                use #runtime::__v1 as rt;
                use ::core::option::Option::Some;
                #statics
                #(#scanners)*
            }
        },
        mode_depth: grammar.mode_depth,
        state_words: if plan.overshoots { machine.dfa.state_count().div_ceil(64) } else { 0 },
        automaton: quote!(&__lexgen::AUTOMATON),
        fill: quote!(match __mode { #(#fills)* }),
        plain: handlers::plain(&definitions),
        act: handlers::act(&definitions),
    })
}

/// The same types and methods with no behaviour, so that an error in the specification causes no
/// others. The build fails, so this never runs.
pub(crate) fn placeholder(interface: &Interface, runtime: &TokenStream) -> TokenStream {
    let never = || quote!(::core::unreachable!());
    Definitions::new(interface, runtime).emit(Bodies {
        module: TokenStream::new(),
        mode_depth: 0,
        state_words: 0,
        automaton: never(),
        fill: never(),
        plain: never(),
        act: never(),
    })
}
