//! One rule: its part of the grammar, and its handlers.

use super::attributes::RuleOptions;
use super::interface::{Handler, Product};
use super::{guards, modes::Modes, patterns::Patterns, values, variants::Variants};
use crate::warnings::{Value, WrittenRule};
use lexgen_automata::grammar::{Grammar, Rank, Rule};
use lexgen_syntax::diagnostic::Place;
use lexgen_syntax::{self as syntax, Body, Head};
use proc_macro2::Ident;

/// A rule as it is written.
pub(super) struct RuleParts<'a, 'o> {
    pub rule: &'a syntax::Rule,
    pub body: &'a Body,
    pub options: &'o RuleOptions,
}

impl<'a> RuleParts<'a, '_> {
    /// The rule for the grammar. Its effect is set later.
    pub fn lower(
        &self,
        grammar: &Grammar,
        modes: &Modes,
        variants: &Variants,
        patterns: &mut Patterns<'a>,
    ) -> Option<Rule> {
        let Self { rule, body, options } = *self;
        patterns.begin(&rule.name, options.is_nocase);
        let (delimited, nocase) =
            (patterns.delimited(&body.pattern), patterns.follow(&body.pattern).1);
        let whole = match delimited {
            Some(parts) => patterns.folding(nocase, |patterns| {
                let (opener, delimiter) =
                    patterns.lower_delimited(&body.pattern, parts, rule.origin)?;
                let literal = patterns.text(&parts.open).filter(|it| it.nocase != Some(true));
                Some((opener, Some(delimiter), literal.map(|it| it.bytes)))
            }),
            None => patterns.whole(&body.pattern).map(|whole| (whole, None, None)),
        };
        for guard in &body.guards {
            if let syntax::Guard::FollowedBy(pattern, _) = guard
                && patterns.is_eof(&body.pattern)
            {
                return patterns.refuse(
                    pattern.place,
                    "nothing can follow `eof`",
                    "remove this guard",
                );
            }
        }
        let guards = patterns.guards(&body.guards);
        grammar.work.add(body.guards.len() * grammar.predecessors.len());
        let after = guards::after(&body.guards, variants, grammar.groups());
        let after = after.map_err(|error| patterns.errors.push(error)).ok()?;
        let ((mut whole, delimiter, literal_opener), guards) = (whole?, guards?);
        for capture in whole.captures.iter_mut().filter(|_| options.is_greedy) {
            capture.marked = capture.greedy.clone();
        }
        Some(Rule {
            name: rule.name.to_string(),
            mode: modes.of(rule),
            pattern: whole.pattern,
            anchor: guards.anchor,
            guards: guards.ahead,
            behind: guards.behind,
            after,
            up_to: whole.up_to,
            captures: whole.captures,
            body: delimited.and_then(|it| it.body.as_ref()).map(Ident::to_string),
            literal_opener,
            delimiter,
            effect: None,
            rank: Rank {
                is_not_fallback: !options.is_fallback,
                is_not_error: !matches!(rule.head, Head::Error),
                priority: options.priority.unwrap_or(0),
            },
            surprises: whole.surprises,
            highlight: options.highlight,
        })
    }

    /// What errors and warnings need to know of the rule, given the handler for its match.
    pub fn for_messages(&self, handler: &Handler, patterns: &Patterns<'a>) -> WrittenRule {
        let Self { rule, body, options } = *self;
        let value = |(at, field): (usize, &syntax::Field)| Value {
            ty: field.ty.clone(),
            capture: handler.captures.get(at).and_then(|it| it.index),
        };
        let place = Place { first: rule.name.span(), last: body.pattern.place.last };
        let digits = options.digits.clone().unwrap_or_default();
        WrittenRule {
            opener: patterns.delimited(&body.pattern).map(|it| it.open.clone()),
            guards: body.guards.clone(),
            action: body.action.clone(),
            allowed: options.allowed.clone(),
            is_nocase: options.is_nocase,
            has_variant: rule.fields().is_some(),
            values: rule.fields().unwrap_or_default().iter().enumerate().map(value).collect(),
            radix: digits.radix,
            ignored: digits.ignored,
            ..WrittenRule::new(place, body.pattern.clone())
        }
    }

    /// The handler for a match, and then any for a token that is never closed. The rule is `lowered`, and will have the
    /// `index` in the grammar.
    pub fn handlers(
        &self,
        (index, lowered): (usize, &Rule),
        variant: Option<usize>,
        modes: &Modes,
        patterns: &mut Patterns<'a>,
    ) -> Option<Vec<Handler>> {
        let Self { rule, body, options } = *self;
        let transition = match &body.transition {
            Some(transition) => modes.transition(transition, patterns.errors).map(Some),
            None => Some(None),
        };
        let delimiter = lowered.delimiter.map(|index| &patterns.delimiters[index]);
        let captures = values::used_captures(rule, body, lowered, delimiter);
        let handler = Handler {
            product: match (&rule.head, variant) {
                (_, Some(variant)) => Product::Token(variant),
                (Head::Choose, _) => Product::Chosen,
                (Head::Error, _) => Product::Error,
                _ => Product::Skip,
            },
            captures: captures.map_err(|error| patterns.errors.push(error)).ok()?,
            transition: transition?,
            action: body.action.clone(),
            digits: options.digits.clone(),
            span: rule.name.span(),
            is_local: options.is_local,
            guarded_role: options.highlight.filter(|_| !body.guards.is_empty()),
            is_unterminated: false,
            rule: index,
            origin: rule.origin,
        };
        let error = patterns.delimited(&body.pattern).and_then(|it| it.unterminated.clone());
        let unterminated = error.map(|action| Handler {
            product: Product::Error,
            captures: values::of_pattern(lowered).collect(),
            transition: None,
            action: Some(action),
            digits: None,
            guarded_role: None,
            is_unterminated: true,
            ..handler
        });
        Some([handler].into_iter().chain(unterminated).collect())
    }
}
