//! Actions, and what their tokens reveal about how they use `lex`.
//!
//! One that plainly consumes input or changes the mode *redirects*, and the scanner does not work
//! ahead of it. One that could look past its token *reads ahead*, and a stream makes it wait. A
//! function path, or a closure that passes `lex` on, is taken to read ahead; should it redirect too,
//! the runtime finds out and adapts.

use super::cursor::{Cursor, Parsed, flatten};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream, TokenTree};

#[derive(Clone)]
pub(crate) struct Action {
    pub tokens: TokenStream,
    pub span: Span,
    /// Written with `=>?`.
    pub fallible: bool,
    /// The value of an `error` rule, rather than something to call.
    pub is_value: bool,
    pub redirects: bool,
    pub reads_ahead: bool,
}

fn is_punct(token: Option<&TokenTree>, c: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

impl Action {
    /// Parses what follows `=>`.
    pub(super) fn parse(cursor: &mut Cursor, is_error: bool) -> Parsed<Self> {
        if is_error && cursor.is_punct(0, "?") {
            return Err(cursor.expected("the error after `=>`; an `error` rule always fails"));
        }
        let fallible = cursor.eat_punct("?");
        let span = cursor.span();
        let tokens = cursor.until_semicolon();
        let flat: Vec<_> = flatten(tokens.clone()).map(|(token, _)| token).collect();
        let words: Vec<_> = flat.iter().map(ToString::to_string).collect();
        let is_closure = is_punct(flat.get(usize::from(words.starts_with(&["move".into()]))), '|');
        let is_constant = matches!(flat.first(), Some(TokenTree::Literal(_)))
            || matches!(words.first().map(String::as_str), Some("true" | "false"));
        if flat.is_empty() || (is_constant && !is_error) {
            let error = Diagnostic::new(span, "expected an action: a closure or a function's path");
            return Err(error.help("for a fixed value, write `=> |_| value`"));
        }
        let is_value = is_error && !is_closure;
        let (redirects, reads_ahead) = if is_closure { uses(&words) } else { (false, !is_value) };
        Ok(Self { tokens, span, fallible, is_value, redirects, reads_ahead })
    }

    /// Whether an identifier occurs in the action.
    pub fn mentions(&self, name: &str) -> bool {
        flatten(self.tokens.clone())
            .any(|(token, _)| matches!(token, TokenTree::Ident(it) if it == name))
    }
}

/// Whether a closure redirects, and whether it reads ahead.
fn uses(words: &[String]) -> (bool, bool) {
    let words = words.iter().map(String::as_str);
    let mut words = words.skip_while(|it| matches!(*it, "move" | "|" | "mut"));
    let (Some(parameter), Some(":" | "|")) = (words.next(), words.next()) else {
        return (false, true);
    };
    let body: Vec<_> = words.collect();
    let (mut redirects, mut reads_ahead) = (false, false);
    for at in (0..body.len()).filter(|&at| body[at] == parameter && parameter != "_") {
        match body[at + 1..] {
            [".", "text" | "span" | "state" | "mode" | "depth", ..] => {}
            [".", "push" | "pop" | "goto", ..] => redirects = true,
            [".", "consume" | "consume_through", ..] => (redirects, reads_ahead) = (true, true),
            _ => reads_ahead = true,
        }
    }
    (redirects, reads_ahead)
}
