//! A second front end, for enums that are written for logos.
//!
//! [`reader`] reads logos's attributes, patterns and priorities, for the derive here and for
//! `lexgen import`. The derive lowers what was read to a [`Grammar`], and the stages after that are
//! those of `lexer!`. Only the contest between rules differs, since logos goes by priority alone.

mod assertions;
mod handlers;
mod lower;
pub mod reader;
mod signature;
mod written;

use crate::emit::logos as emit;
use crate::warnings::{self, Warning};
use handlers::Handlers;
use lexgen_automata::automata::Automaton;
use lexgen_automata::conflicts::{Precedence, by_priority};
use lexgen_automata::grammar::Grammar;
use lexgen_automata::machine::Machine;
use lexgen_automata::plan::plan;
use lexgen_automata::simulation::Stages;
use lexgen_syntax::diagnostic::Diagnostic;
use proc_macro2::TokenStream;
use reader::{Definition, LATEST};
use signature::Signature;
use std::rc::Rc;
use syn::{Data, DeriveInput};

/// Expands `#[derive(Logos)]`, given the item that it is on.
pub fn derive(item: TokenStream) -> TokenStream {
    let (mut code, warnings) = derive_with_warnings(item);
    code.extend(warnings.iter().map(Warning::to_deprecation));
    code
}

/// The same, with the warnings apart from the code.
pub fn derive_with_warnings(item: TokenStream) -> (TokenStream, Vec<Warning>) {
    let item: DeriveInput = match syn::parse2(item) {
        Ok(item) => item,
        Err(error) => return (error.to_compile_error(), Vec::new()),
    };
    let Data::Enum(data) = &item.data else {
        let message = "`Logos` can only be derived for an enum";
        return (Diagnostic::new(item.ident.span(), message).to_compile_errors(), Vec::new());
    };
    let definition = Definition::read(&item.attrs, &data.variants, LATEST);
    let mut errors: Vec<_> =
        definition.mistakes.iter().map(|(_, error)| error.clone().into()).collect();
    lower::refuse_outdated(&definition, &mut errors);
    let signature = Signature::new(&item, &definition, &mut errors);
    let handlers = Handlers::new(&item.ident, &definition, &mut errors);
    let (grammar, origin) = lower::lower(&definition, &handlers, &mut errors);
    let grammar = Rc::new(grammar);
    let written = written::written((&item.attrs, data), &definition, &origin, &mut errors);
    match contest(&definition, &grammar, &origin, &mut errors) {
        Some((ref automaton, ref precedence)) if errors.is_empty() => {
            let machine = &Machine::build(automaton, precedence);
            let plan = plan(&grammar, machine);
            let code = emit::lexer(&signature.parts, &handlers.bodies, (&grammar, machine, &plan));
            let stages = Stages { automaton, captures: &[], precedence, machine };
            (code, warnings::find(&written, stages).list)
        }
        _ => {
            let errors = errors.iter().map(Diagnostic::to_compile_errors);
            let placeholder = signature.is_whole.then(|| emit::placeholder(&signature.parts));
            (errors.chain(placeholder).collect(), Vec::new())
        }
    }
}

/// The automaton, and the order among its rules. `origin` has the index of the leaf that each rule comes from.
fn contest(
    definition: &Definition<'_>,
    grammar: &Rc<Grammar>,
    origin: &[usize],
    errors: &mut Vec<Diagnostic>,
) -> Option<(Automaton, Precedence)> {
    let leaf = |rule: usize| &definition.leaves[origin[rule]];
    let automaton = Automaton::try_build(grammar).map_err(|tag| {
        // A tag past the rules is an assertion's lookahead, which is tiny and came last.
        let rule = tag.min(origin.len() - 1);
        errors.push(lower::too_large(leaf(rule)));
    });
    let automaton = automaton.ok()?;
    let (precedence, ties) = by_priority(&automaton, origin);
    for tie in ties {
        let [first, second] = tie.rules.map(leaf);
        let [a, b] = tie.rules.map(|rule| &grammar.rules[rule].name);
        let priority = lower::priority_of(grammar.rules[tie.rules[0]].rank);
        let rivals =
            if a == b { format!("two patterns of `{a}`") } else { format!("`{a}` and `{b}`") };
        let message = format!("{rivals} both match {}, with the priority {priority}", tie.example);
        let higher = priority.saturating_add(1);
        errors.push(
            Diagnostic::new(first.literal.span(), message)
                .help(format!("add `priority = {higher}` to the one that should win"))
                .also(second.literal.span(), format!("`{b}` also matches {}", tie.example)),
        );
    }
    Some((automaton, precedence))
}
