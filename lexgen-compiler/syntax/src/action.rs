//! Actions.

use super::cursor::{Cursor, Parsed, flatten, is_punct};
use super::{fragments::regroup, uses::Uses};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

const EXPECTED: &str = "an action: a closure or a function's path";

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
        let misplaced = (is_error && cursor.is_punct(0, "?"))
            .then(|| cursor.expected("the error after `=>`; an `error` rule always fails"));
        let fallible = cursor.eat_punct("?");
        let (span, tokens) = (cursor.span(), cursor.rust_code());
        let missing = tokens.is_empty().then(|| cursor.expected(EXPECTED));
        let action = Self::new(span, tokens, fallible, is_error);
        cursor.outline.edit(|entry| entry.action = Some(action.clone()));
        let constant = (!is_error && action.is_constant())
            .then(|| Diagnostic::new(span, format!("expected {EXPECTED}")));
        let error =
            missing.or(constant).map(|it| it.help("for a fixed value, write `=> |_| value`"));
        misplaced.or(error).map_or(Ok(action), Err)
    }

    /// The action that is made of some tokens, of which the first is at `span`.
    pub(super) fn new(span: Span, tokens: TokenStream, fallible: bool, is_error: bool) -> Self {
        let flat: Vec<_> = flatten(tokens.clone()).map(|(token, _)| token).take(2).collect();
        let first = flat.first().map(ToString::to_string);
        let is_closure = is_punct(flat.get(usize::from(first.as_deref() == Some("move"))), '|');
        let is_value = is_error && !is_closure;
        let uses = if is_value { Uses::default() } else { Uses::of(tokens.clone()) };
        Self { tokens: regroup(tokens), span, fallible, is_value, is_closure, uses }
    }

    /// Refuses an action that ends as no expression can. rustc would blame a bracket of the generated code.
    pub(super) fn check_end(&self) -> Parsed<()> {
        let tokens: Vec<_> = self.tokens.clone().into_iter().collect();
        match &tokens[..] {
            [.., before, last] if is_punct(Some(before), '.') && is_punct(Some(last), '.') => {
                Ok(())
            }
            [.., TokenTree::Punct(last)] if ".:|&=+-*/%^<".contains(last.as_char()) => {
                Err(Diagnostic::new(last.span(), "expected the rest of the action after this"))
            }
            _ => Ok(()),
        }
    }

    fn is_constant(&self) -> bool {
        match flatten(self.tokens.clone()).next() {
            Some((TokenTree::Ident(word), _)) => word == "true" || word == "false",
            first => matches!(first, Some((TokenTree::Literal(_), _))),
        }
    }

    /// The identifiers in it.
    pub fn words(&self) -> impl Iterator<Item = Ident> {
        flatten(self.tokens.clone()).filter_map(|(token, _)| match token {
            TokenTree::Ident(word) => Some(word),
            _ => None,
        })
    }
}
