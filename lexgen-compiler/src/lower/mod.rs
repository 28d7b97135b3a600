//! From syntax to meaning: the [`Grammar`] for the automaton, and the [`Interface`] for Rust.

mod attributes;
mod composition;
mod delimiters;
mod inheritance;
mod interface;
mod modes;
mod patterns;
mod regex;
mod regex_cost;
mod values;
mod variants;

pub(crate) use interface::{Handler, Interface, Product, lifetimes};
pub(crate) use values::Used;
pub(crate) use variants::Variant;

use crate::warnings::WrittenRule;
use attributes::{Forwarded, RuleOptions};
use inheritance::Inheritance;
use lexgen_automata::budget::{TooLarge, Work, too_large};
use lexgen_automata::grammar::{Anchor, Effect, Grammar, RULE_LIMIT, Rank, Rule};
use lexgen_syntax::diagnostic::{Diagnostic, Place};
use lexgen_syntax::{self as syntax, Head, Specification};
use modes::Modes;
use patterns::Patterns;
use proc_macro2::{Ident, TokenStream};
use std::collections::HashMap;
use std::rc::Rc;
use variants::Variants;

/// The work of all stages for a rule, for a field and for a mode, however simple they are.
const RULE_COST: usize = 600;
const FIELD_COST: usize = 300;
const MODE_COST: usize = 13_000;

/// Rules with mistakes are reported and left out of the grammar. If the work is spent, the last error
/// says where.
pub(crate) fn lower(mut spec: Specification, errors: &mut Vec<Diagnostic>) -> (Interface, Grammar) {
    let options = attributes::take_options(&mut spec.attributes, errors);
    let mut interface = Interface::new(&spec, errors);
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
        culprit.or_else(|| lower_items(&spec, options, &mut interface, &mut grammar, errors).err())
    {
        let message =
            too_large(&format!("`{name}`"), "simplify the specification", grammar.max_states);
        errors.push(Diagnostic::new(name.span(), message));
    }
    (interface, grammar)
}

/// Fails with the name of the definition, the rule or the mode at which the work was spent.
fn lower_items(
    spec: &Specification,
    options: attributes::Options,
    interface: &mut Interface,
    grammar: &mut Grammar,
    errors: &mut Vec<Diagnostic>,
) -> Result<(), Ident> {
    let (modes, mut variants) = (Modes::declare(spec, errors), Variants::new(&spec.rules, errors));
    // What a missing file would have defined is not worth a message each.
    let errors = if spec.is_whole { errors } else { &mut Vec::new() };
    let inheritance = Inheritance::new(&modes, &spec.rules, &grammar.work, errors)?;
    modes.check_use(spec, &inheritance.rules, errors);
    grammar.modes = modes.list.iter().map(|mode| mode.name.to_string()).collect();

    let mut patterns = Patterns::new(&spec.lets, grammar, errors);
    patterns.check_definitions(&spec.lets)?;
    let mut handlers = Vec::new();
    let allowed_everywhere = options.allowed;
    // By rule of the specification: its index in the grammar, unless it has a mistake.
    let mut indices = vec![None; spec.rules.len()];
    for (rule, index) in spec.rules.iter().zip(&mut indices) {
        let mut options = attributes::of_rule(rule, patterns.errors);
        options.allowed.extend(&allowed_everywhere);
        let literals = rule.body.as_ref().and_then(|body| patterns.literals(&body.pattern));
        let known = patterns.errors.len();
        let variant = variants.add(rule, &mut options, literals, patterns.errors);
        let is_sound = patterns.errors.len() == known;
        let Some(body) = &rule.body else { continue };
        let lowered = lower_rule(rule, body, &options, &modes, &mut patterns);
        grammar.work.spend(0).map_err(|TooLarge| rule.name.clone())?;
        let Some(lowered) = lowered else { continue };
        patterns.slips.end_rule(&options.allowed);
        let transition = match &body.transition {
            Some(transition) => modes.transition(transition, patterns.errors).map(Some),
            None => Some(None),
        };
        let delimiter = lowered.delimiter.map(|index| patterns.delimiter(index));
        let captures = values::used_captures(rule, body, &lowered, delimiter);
        let captures = captures.map_err(|error| patterns.errors.push(error));
        let (Some(transition), Ok(captures)) = (transition, captures) else { continue };
        let product = match (&rule.head, variant) {
            _ if !is_sound => continue,
            (_, Some(variant)) => Product::Token(variant),
            (Head::Choose, _) => Product::Chosen,
            (Head::Error, _) => Product::Error,
            _ => Product::Skip,
        };
        let (action, span, is_local) = (body.action.clone(), rule.name.span(), options.is_local);
        handlers.push(Handler {
            product,
            transition,
            action,
            span,
            is_local,
            captures,
            rule: grammar.rules.len(),
            origin: rule.origin,
        });
        interface.rules.push(WrittenRule {
            place: Place { first: span, last: body.pattern.place.last },
            pattern: patterns.delimited(&body.pattern).map_or(&body.pattern, |it| &it.open).clone(),
            allowed: options.allowed,
            origin: None,
        });
        *index = Some(grammar.rules.len());
        grammar.rules.push(lowered);
    }

    let in_grammar =
        |rules: &Vec<usize>| rules.iter().filter_map(|&rule| indices[rule]).collect::<Vec<_>>();
    grammar.mode_rules = inheritance.rules.iter().map(in_grammar).collect();
    grammar.lineages = inheritance.lineages;
    patterns.finish(grammar, interface);
    interface.warnings.retain(|warning| !allowed_everywhere.contains(&warning.slip()));
    let no_kinds = "`kind_attr` needs an enum of kinds: add `kind = Kind`";
    interface.kind_attributes =
        forwarded(options.kind_attributes, options.kind.is_some(), no_kinds, errors);
    let no_modes =
        "`mode_attr` needs an enum of modes, which a lexer with only `Main` does not have";
    interface.mode_attributes =
        forwarded(options.mode_attributes, modes.list.len() > 1, no_modes, errors);
    (interface.modes, interface.variants, interface.kind) =
        (modes.list, variants.list, options.kind);
    number_effects(handlers, grammar, interface);
    grammar.work.spend(0).map_err(|TooLarge| spec.name.clone())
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

/// Lowers a rule. `number_effects` sets its effect later.
fn lower_rule<'a>(
    rule: &syntax::Rule,
    body: &'a syntax::Body,
    options: &RuleOptions,
    modes: &Modes,
    patterns: &mut Patterns<'a>,
) -> Option<Rule> {
    patterns.begin(&rule.name);
    let delimited = patterns.delimited(&body.pattern);
    let whole = match delimited {
        Some(parts) => {
            patterns.lower_delimited(&body.pattern, parts, rule.origin).map(|it| (it.0, Some(it.1)))
        }
        None => patterns.whole(&body.pattern).map(|whole| (whole, None)),
    };
    let (mut anchor, mut guards, mut behind) = (Anchor::Anywhere, Vec::new(), Vec::new());
    for guard in &body.guards {
        match *guard {
            syntax::Guard::LineStart => anchor = anchor.max(Anchor::LineStart),
            syntax::Guard::InputStart => anchor = Anchor::InputStart,
            syntax::Guard::FollowedBy(ref pattern, _) if patterns.is_eof(&body.pattern) => {
                let message = "nothing can follow `eof`";
                guards.push(patterns.refuse(pattern.place, message, "remove this guard"));
            }
            syntax::Guard::FollowedBy(ref it, not) => guards.push(patterns.guard(it, not, true)),
            syntax::Guard::PrecededBy(ref it, not) => behind.push(patterns.guard(it, not, false)),
        }
    }
    let ((mut whole, delimiter), mode) = (whole?, modes.of(rule));
    for capture in whole.captures.iter_mut().filter(|_| options.is_greedy) {
        capture.marked = capture.greedy.clone();
    }
    Some(Rule {
        name: rule.name.to_string(),
        mode,
        pattern: whole.pattern,
        anchor,
        guards: guards.into_iter().collect::<Option<_>>()?,
        behind: behind.into_iter().collect::<Option<_>>()?,
        captures: whole.captures,
        body: delimited.and_then(|it| it.body.as_ref()).map(Ident::to_string),
        literal_opener: delimited.and_then(|it| patterns.exact_text(&it.open)),
        delimiter,
        effect: None,
        rank: Rank {
            is_not_error: !matches!(rule.head, Head::Error),
            priority: options.priority.unwrap_or(0),
        },
        surprises: whole.surprises,
    })
}

fn describe(handler: &Handler, name: &str, interface: &Interface) -> Effect {
    let action = handler.action.as_ref().filter(|action| !action.is_value);
    let uses = action.map(|action| action.uses).unwrap_or_default();
    Effect {
        name: name.into(),
        may_skip: matches!(handler.product, Product::Skip | Product::Chosen),
        chooses: handler.product == Product::Chosen,
        is_error: handler.product == Product::Error,
        has_action: action.is_some(),
        converts: interface.converts(handler),
        transition: handler.transition,
        // All that a local action can do unseen is to steer, or to give text back.
        steers: uses.steers || (uses.reads_ahead() && handler.is_local),
        keeps: uses.keeps || (uses.reads_ahead() && handler.is_local),
        blames: uses.blames,
        looks_back: uses.looks_back,
        takes_remainder: uses.takes_remainder && !handler.is_local,
        is_opaque: uses.is_opaque,
        reads_ahead: uses.reads_ahead() && !handler.is_local,
    }
}

/// Gives each distinct handler a kind. Tokens with no value come first and those that hold their
/// text next, so that one comparison finds each group.
fn number_effects(mut handlers: Vec<Handler>, grammar: &mut Grammar, interface: &mut Interface) {
    handlers.retain(|handler| !handler.is_plain_skip());
    let group = |handler: &Handler| match interface.plain_variant(handler) {
        Some((plain, _)) => plain as u8,
        None => 3,
    };
    handlers.sort_by_key(group);
    let mut kinds = HashMap::new();
    for handler in handlers {
        let rule = &mut grammar.rules[handler.rule];
        rule.effect = Some(*kinds.entry(handler.identity()).or_insert_with(|| {
            grammar.effects.push(describe(&handler, &rule.name, interface));
            interface.handlers.push(handler);
            grammar.effects.len() - 1
        }));
    }
}
