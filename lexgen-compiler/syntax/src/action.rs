//! Actions.

use super::cursor::{Cursor, Parsed, flatten, is_punct};
use super::{fragments::regroup, uses::Uses};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

/// What follows `=>` in a rule.
#[derive(Clone)]
pub struct Action {
    /// The closure, the function or the value.
    pub tokens: TokenStream,
    /// The span of the first token.
    pub span: Span,
    /// Written with `=>?`.
    pub fallible: bool,
    /// The value of an `error` rule, rather than something to call.
    pub is_value: bool,
    /// Whether a closure is written in place.
    pub is_closure: bool,
    /// The methods that the action calls on its context.
    pub uses: Uses,
}

impl Action {
    /// Parses what follows `=>`.
    pub(super) fn parse(cursor: &mut Cursor, is_error: bool) -> Parsed<Self> {
        if is_error && cursor.is_punct(0, "?") {
            return Err(cursor.expected("the error after `=>`; an `error` rule always fails"));
        }
        let fallible = cursor.eat_punct("?");
        Self::new(cursor.span(), cursor.until_semicolon(), fallible, is_error)
    }

    /// The action that is made of some tokens, of which the first is at `span`.
    pub(super) fn new(
        span: Span,
        tokens: TokenStream,
        fallible: bool,
        is_error: bool,
    ) -> Parsed<Self> {
        let flat: Vec<_> = flatten(tokens.clone()).map(|(token, _)| token).take(2).collect();
        let first = flat.first().map(ToString::to_string);
        let is_closure = is_punct(flat.get(usize::from(first.as_deref() == Some("move"))), '|');
        let is_constant = matches!(flat.first(), Some(TokenTree::Literal(_)))
            || matches!(first.as_deref(), Some("true" | "false"));
        if flat.is_empty() || (is_constant && !is_error) {
            let error = Diagnostic::new(span, "expected an action: a closure or a function's path");
            return Err(error.help("for a fixed value, write `=> |_| value`"));
        }
        let is_value = is_error && !is_closure;
        let uses = if is_value { Uses::default() } else { Uses::of(tokens.clone()) };
        Ok(Self { tokens: regroup(tokens), span, fallible, is_value, is_closure, uses })
    }

    /// The identifiers in it.
    pub fn words(&self) -> impl Iterator<Item = Ident> {
        flatten(self.tokens.clone()).filter_map(|(token, _)| match token {
            TokenTree::Ident(word) => Some(word),
            _ => None,
        })
    }
}
