//! A second front end, for enums that are written for logos.
//!
//! [`reader`] reads logos's attributes, patterns and priorities, for the derive here and for the
//! `lexgen` command. [`check`] lowers what was read to a [`Grammar`], and the stages after that are
//! those of `lexer!`. Only the contest between rules differs, since logos goes by priority alone.

mod assertions;
mod handlers;
mod lower;
pub mod reader;
mod signature;
mod written;

use crate::emit::logos as emit;
use crate::warnings::{self, Warning, Warnings};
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
    match check(&item, LATEST) {
        Ok(Checked { parts, handlers, automaton, machine, warnings, .. }) => {
            let (grammar, plan) = (&automaton.grammar, plan(&automaton.grammar, &machine));
            (emit::lexer(&parts, &handlers.bodies, (grammar, &machine, &plan)), warnings.list)
        }
        Err(Refused { errors, parts }) => {
            let errors = errors.iter().map(Diagnostic::to_compile_errors);
            (errors.chain(parts.as_deref().map(emit::placeholder)).collect(), Vec::new())
        }
    }
}

/// An enum with no mistakes.
pub struct Checked<'a> {
    /// What its attributes say.
    pub definition: Definition<'a>,
    /// For each rule, the index of the leaf that the rule comes from.
    pub origin: Vec<usize>,
    /// The automaton that knows every rule.
    pub automaton: Automaton,
    /// How overlaps are settled.
    pub precedence: Precedence,
    /// The automaton that the scanner is made from.
    pub machine: Machine,
    /// Its slips.
    pub warnings: Warnings,
    parts: emit::Parts,
    handlers: Handlers,
}

impl Checked<'_> {
    /// The index of a leaf's effect, or `None` for a plain skip.
    pub fn effect_of(&self, leaf: usize) -> Option<usize> {
        self.handlers.kinds[leaf]
    }
}

/// An enum with mistakes.
pub struct Refused {
    /// Every mistake found.
    pub errors: Vec<Diagnostic>,
    /// The header of an `impl`, if one can be written.
    parts: Option<Box<emit::Parts>>,
}

/// Runs every stage up to the machine.
///
/// The rules mean what they do in logos 0.16. Only the type of the input is as in logos 0.`minor`.
///
/// # Errors
///
/// If the derive would fail.
pub fn check(item: &DeriveInput, minor: u32) -> Result<Checked<'_>, Refused> {
    let Data::Enum(data) = &item.data else {
        let message = "`Logos` can only be derived for an enum";
        return Err(Refused {
            errors: vec![Diagnostic::new(item.ident.span(), message)],
            parts: None,
        });
    };
    let mut definition = Definition::read(&item.attrs, &data.variants, minor);
    (definition.utf8, definition.minor) = (Some(definition.is_text()), LATEST);
    let mut errors: Vec<_> =
        definition.mistakes.iter().map(|(_, error)| error.clone().into()).collect();
    lower::refuse_outdated(&definition, &mut errors);
    let Signature { parts, is_whole } = Signature::new(item, &definition, &mut errors);
    let handlers = Handlers::new(&item.ident, &definition, &mut errors);
    let (grammar, origin) = lower::lower(&definition, &handlers, &mut errors);
    let written = written::written((&item.attrs, data), &definition, &origin, &mut errors);
    let contest = contest(&definition, &Rc::new(grammar), &origin, &mut errors);
    let Some((automaton, precedence)) = contest.filter(|_| errors.is_empty()) else {
        return Err(Refused { errors, parts: is_whole.then(|| Box::new(parts)) });
    };
    let machine = Machine::build(&automaton, &precedence);
    let stages =
        Stages { automaton: &automaton, captures: &[], precedence: &precedence, machine: &machine };
    let warnings = warnings::find(&written, stages);
    Ok(Checked { definition, origin, automaton, precedence, machine, warnings, parts, handlers })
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
