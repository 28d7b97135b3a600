//! The effects of the rules, and the kinds by which generated code knows them.

use super::interface::{Handler, Interface, Product};
use lexgen_automata::grammar::{Effect, Grammar};
use std::collections::HashMap;

/// Gives each distinct handler a kind. Tokens with no value come first and those that hold their
/// text next, so that one comparison finds each group. Tokens that only change the mode follow those.
pub(super) fn number(mut handlers: Vec<Handler>, grammar: &mut Grammar, interface: &mut Interface) {
    handlers.retain(|handler| !handler.is_plain_skip());
    let group = |handler: &Handler| match interface.plain_variant(handler) {
        Some((plain, _)) => plain as u8,
        None if describe(handler, "", interface).only_steers() => 3,
        None => 4,
    };
    handlers.sort_by_cached_key(group);
    let mut kinds = HashMap::new();
    for handler in handlers {
        let rule = &mut grammar.rules[handler.rule];
        let (name, slot) = match rule.delimiter.filter(|_| handler.is_unterminated) {
            Some(delimiter) => ("error", &mut grammar.delimiters[delimiter].unterminated),
            None => (rule.name.as_str(), &mut rule.effect),
        };
        *slot = Some(*kinds.entry(handler.identity()).or_insert_with(|| {
            grammar.effects.push(describe(&handler, name, interface));
            interface.handlers.push(handler);
            grammar.effects.len() - 1
        }));
    }
}

fn describe(handler: &Handler, name: &str, interface: &Interface) -> Effect {
    let action = handler.action.as_ref().filter(|action| !action.is_value);
    let uses = action.map(|action| action.uses).unwrap_or_default();
    Effect {
        name: name.into(),
        group: match handler.product {
            Product::Token(variant) => interface.variants[variant].group,
            _ => 0,
        },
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
