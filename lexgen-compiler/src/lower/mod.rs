//! From syntax to meaning: the [`Grammar`] for the automaton, and the [`Interface`] for Rust.

mod attributes;
mod closers;
mod composition;
mod definitions;
mod delimiters;
mod effects;
mod guards;
mod inheritance;
mod interface;
mod modes;
mod nocase;
mod patterns;
mod regex;
mod regex_cost;
mod regex_help;
mod rules;
mod up_to;
mod values;
mod variants;

pub(crate) use interface::{Digits, Handler, Interface, Product};
pub(crate) use values::Used;
pub(crate) use variants::Variant;

use crate::warnings::Written;
use attributes::Forwarded;
use inheritance::Inheritance;
use lexgen_automata::budget::{TooLarge, Work, too_large};
use lexgen_automata::grammar::{Grammar, RULE_LIMIT};
use lexgen_syntax::Specification;
use lexgen_syntax::diagnostic::Diagnostic;
use modes::Modes;
use patterns::Patterns;
use proc_macro2::{Ident, TokenStream};
use rules::RuleParts;
use std::rc::Rc;
use variants::Variants;

/// The work of all stages for a rule, for a field and for a mode, however simple they are.
const RULE_COST: usize = 600;
const FIELD_COST: usize = 300;
const MODE_COST: usize = 13_000;

/// Rules with mistakes are reported and left out of the grammar. If the work is spent, the last error
/// says where.
pub(crate) fn lower(
    spec: &mut Specification,
    errors: &mut Vec<Diagnostic>,
) -> (Interface, Grammar) {
    let options = attributes::take_options(&mut spec.attributes, errors);
    let mut interface = Interface::new(spec, errors);
    let mut grammar = Grammar {
        text: interface.text,
        max_states: options.max_states,
        work: Rc::new(Work::new(options.max_states)),
        mode_depth: options.mode_depth,
        ..Grammar::default()
    };
    if let Some(rule) = spec.rules.get(RULE_LIMIT) {
        errors.push(Diagnostic::new(rule.name.span(), format!("more than {RULE_LIMIT} rules")));
        grammar.work.exhaust();
        return (interface, grammar);
    }
    let names = spec.modes.iter().map(|it| (&it.name, MODE_COST));
    let mut names = names.chain(
        spec.rules
            .iter()
            .map(|it| (&it.name, RULE_COST + FIELD_COST * it.fields().map_or(0, <[_]>::len))),
    );
    let culprit = names.find(|(_, cost)| grammar.work.spend(*cost).is_err()).map(|it| it.0.clone());
    if let Some(name) =
        culprit.or_else(|| lower_items(spec, options, &mut interface, &mut grammar, errors).err())
    {
        let message =
            too_large(&format!("`{name}`"), "simplify the specification", grammar.max_states);
        errors.push(Diagnostic::new(name.span(), message));
    }
    (interface, grammar)
}

/// Fails with the name of the definition, the rule or the mode at which the work was spent. The interface has its
/// enums even then.
fn lower_items(
    spec: &Specification,
    options: attributes::Options,
    interface: &mut Interface,
    grammar: &mut Grammar,
    errors: &mut Vec<Diagnostic>,
) -> Result<(), Ident> {
    let (modes, mut variants) = (Modes::declare(spec, errors), Variants::new(&spec.rules, errors));
    // What an unread part would have defined is not worth a message each.
    let errors = if spec.is_whole { errors } else { &mut Vec::new() };
    (interface.written.allowed, interface.written.is_nocase) = (options.allowed, options.is_nocase);
    let handlers =
        lower_rules(spec, (&modes, &mut variants), &mut interface.written, grammar, errors);
    let no_kinds = "`kind_attr` needs an enum of kinds: add `kind = Kind`";
    interface.kind_attributes =
        forwarded(options.kind_attributes, options.kind.is_some(), no_kinds, errors);
    let no_modes =
        "`mode_attr` needs an enum of modes, which a lexer with only `Main` does not have";
    interface.mode_attributes =
        forwarded(options.mode_attributes, modes.list.len() > 1, no_modes, errors);
    (interface.modes, interface.variants, interface.kind) =
        (modes.list, variants.list, options.kind);
    effects::number(handlers?, grammar, interface);
    if grammar.effects.len() > RULE_LIMIT {
        let message = format!("more than {RULE_LIMIT} rules, if each `unterminated` counts as one");
        errors.push(Diagnostic::new(spec.name.span(), message));
    }
    grammar.work.spend(0).map_err(|TooLarge| spec.name.clone())
}

/// Puts the rules in the grammar, and gives their handlers.
fn lower_rules(
    spec: &Specification,
    (modes, variants): (&Modes, &mut Variants),
    written: &mut Written,
    grammar: &mut Grammar,
    errors: &mut Vec<Diagnostic>,
) -> Result<Vec<Handler>, Ident> {
    let inheritance = Inheritance::new(modes, &spec.rules, &grammar.work, errors)?;
    modes.check_use(spec, &inheritance.rules, errors);
    grammar.modes = modes.list.iter().map(|mode| mode.name.to_string()).collect();

    grammar.predecessors = guards::group_variants(&spec.rules, variants);

    let mut patterns = Patterns::new(&spec.lets, grammar, errors);
    patterns.check_definitions(&spec.lets, written.is_nocase)?;
    let mut handlers = Vec::new();
    // By rule of the specification: its index in the grammar, unless it has a mistake.
    let mut indices = vec![None; spec.rules.len()];
    for (rule, index) in spec.rules.iter().zip(&mut indices) {
        let mut options = attributes::of_rule(rule, patterns.errors);
        options.is_nocase |= written.is_nocase;
        let literals = rule.body.as_ref().and_then(|body| patterns.literals(&body.pattern));
        let known = patterns.errors.len();
        let variant = variants.add(rule, &mut options, literals, patterns.errors);
        let is_sound = patterns.errors.len() == known;
        let Some(body) = &rule.body else { continue };
        let parts = RuleParts { rule, body, options: &options };
        let lowered = parts.lower(grammar, modes, variants, &mut patterns);
        grammar.work.spend(0).map_err(|TooLarge| rule.name.clone())?;
        let Some(lowered) = lowered else { continue };
        let own = parts.handlers((grammar.rules.len(), &lowered), variant, modes, &mut patterns);
        let Some(own) = own.filter(|_| is_sound) else { continue };
        written.rules.push(parts.for_messages(&own[0], &patterns));
        handlers.extend(own);
        *index = Some(grammar.rules.len());
        grammar.rules.push(lowered);
    }

    // A declaration may come after its variant's rules.
    for handler in &handlers {
        if let Product::Token(variant) = handler.product {
            let own = &mut grammar.rules[handler.rule].highlight;
            *own = own.or(variants.list[variant].highlight);
        }
    }

    let in_grammar =
        |rules: &Vec<usize>| rules.iter().filter_map(|&rule| indices[rule]).collect::<Vec<_>>();
    grammar.mode_rules = inheritance.rules.iter().map(in_grammar).collect();
    grammar.lineages = inheritance.lineages;
    patterns.finish(grammar);
    let lets = spec.lets.iter().filter_map(|it| Some((it.name.to_string(), it.pattern.clone()?)));
    written.lets = lets.collect();
    Ok(handlers)
}

/// The attributes for a generated enum. `otherwise` is the error if that enum does not exist.
fn forwarded(
    given: Option<Forwarded>,
    exists: bool,
    otherwise: &str,
    errors: &mut Vec<Diagnostic>,
) -> TokenStream {
    errors.extend(given.as_ref().filter(|_| !exists).map(|it| Diagnostic::new(it.span, otherwise)));
    given.map(|it| it.attributes).unwrap_or_default()
}
