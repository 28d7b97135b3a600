//! From syntax to meaning: the [`Grammar`] for the automaton, and the [`Interface`] for Rust.

mod attributes;
mod interface;
mod modes;
mod patterns;
mod regex;
mod symbols;

pub(crate) use interface::{Handler, Interface, Product, Variant};

use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Context, Effect, Grammar, Guard, Rule};
use crate::syntax::{self, Head, Specification};
use patterns::Patterns;
use std::collections::BTreeMap;

/// Kinds are 16 bits wide, and the runtime keeps the highest for itself.
const RULE_LIMIT: usize = 65_000;

/// Rules with mistakes are reported and left out of the grammar.
pub(crate) fn lower(mut spec: Specification, errors: &mut Vec<Diagnostic>) -> (Interface, Grammar) {
    let options = attributes::take_options(&mut spec.attributes, errors);
    let mut interface = Interface::new(&spec, errors);
    interface.modes = modes::declare(&spec, errors);
    modes::check_use(&spec, &interface.modes, errors);
    let mut grammar = Grammar {
        text: interface.text,
        modes: interface.modes.iter().map(|mode| mode.name.to_string()).collect(),
        max_states: options.max_states,
        mode_depth: options.mode_depth,
        ..Grammar::default()
    };
    if let Some(rule) = spec.rules.get(RULE_LIMIT) {
        errors.push(Diagnostic::new(rule.name.span(), format!("more than {RULE_LIMIT} rules")));
        return (interface, grammar);
    }

    let mut patterns = Patterns::new(&spec.lets, grammar.text, errors);
    let mut effects = BTreeMap::new();
    for rule in &spec.rules {
        let (priority, passed_on) = attributes::of_rule(rule, errors);
        let product = interface.declare(rule, passed_on, errors);
        let Some(body) = &rule.body else { continue };
        patterns.begin(&rule.name);
        let whole = patterns.whole(&body.pattern, errors);
        let guards = guards(body, &mut patterns, errors);
        let transition = match &body.transition {
            Some(transition) => modes::transition(transition, &grammar, errors).map(Some),
            None => Some(None),
        };
        let (Some((pattern, delimiter)), Some((context, guards)), Some(transition)) =
            (whole, guards, transition)
        else {
            continue;
        };
        let handler =
            Handler { product, transition, action: body.action.clone(), span: rule.name.span() };
        let effect = (!handler.is_plain_skip()).then(|| {
            *effects.entry(handler.identity()).or_insert_with(|| {
                grammar.effects.push(describe(&handler, rule, &interface));
                interface.handlers.push(handler);
                grammar.effects.len() - 1
            })
        });
        interface.rules.push(Place { first: rule.name.span(), last: body.pattern.place.last });
        grammar.rules.push(Rule {
            name: rule.name.to_string(),
            mode: rule.mode.as_ref().and_then(|name| modes::index(name, &grammar)).unwrap_or(0),
            pattern,
            context,
            guards,
            delimiter,
            effect,
            rank: (!matches!(rule.head, Head::Error), priority),
        });
    }
    patterns.finish(&mut grammar);
    put_plain_effects_first(&mut grammar, &mut interface);
    (interface, grammar)
}

fn guards(
    body: &syntax::Body,
    patterns: &mut Patterns<'_>,
    errors: &mut Vec<Diagnostic>,
) -> Option<(Context, Vec<Guard>)> {
    let (mut context, mut guards) = (Context::Anywhere, Vec::new());
    for guard in &body.guards {
        match guard {
            syntax::Guard::LineStart => context = context.max(Context::LineStart),
            syntax::Guard::InputStart => context = Context::InputStart,
            syntax::Guard::FollowedBy { pattern, .. } if patterns.is_eof(&body.pattern) => {
                let error = Diagnostic::new(pattern.place, "nothing can follow `eof`");
                errors.push(error.help("remove this guard"));
                guards.push(None);
            }
            syntax::Guard::FollowedBy { pattern, negated } => {
                let lookahead = patterns.lookahead(pattern, errors);
                guards.push(lookahead.map(|lookahead| Guard { lookahead, negated: *negated }));
            }
        }
    }
    Some((context, guards.into_iter().collect::<Option<_>>()?))
}

fn describe(handler: &Handler, rule: &syntax::Rule, interface: &Interface) -> Effect {
    let action = handler.action.as_ref().filter(|action| !action.is_value);
    let transition = handler.transition;
    Effect {
        name: rule.name.to_string(),
        skips: handler.product == Product::Skip,
        is_error: handler.product == Product::Error,
        has_action: action.is_some(),
        converts: interface.converts(handler),
        transition,
        redirects: transition.is_some() || action.is_some_and(|action| action.redirects),
        reads_ahead: action.is_some_and(|action| action.reads_ahead),
    }
}

/// Tokens with no value come first and those that hold their text next, so that one comparison
/// finds each group.
fn put_plain_effects_first(grammar: &mut Grammar, interface: &mut Interface) {
    let mut order: Vec<_> = (0..grammar.effects.len()).collect();
    order.sort_by_cached_key(|&effect| {
        let variant = interface.plain_variant(&interface.handlers[effect]);
        variant.map_or(2, |variant| u8::from(variant.value.is_some()))
    });
    let mut renumbered = vec![0; order.len()];
    for (new, &old) in order.iter().enumerate() {
        renumbered[old] = new;
    }
    grammar.effects = order.iter().map(|&old| grammar.effects[old].clone()).collect();
    interface.handlers = order.iter().map(|&old| interface.handlers[old].clone()).collect();
    for rule in &mut grammar.rules {
        rule.effect = rule.effect.map(|old| renumbered[old]);
    }
}
