//! Keeping the fragments of a `macro_rules!` together.
//!
//! `$e * 2` reaches a procedural macro with invisible brackets around `$e`, and rustc ignores them in
//! what the macro returns. Where they matter, they become parentheses.

use super::angles::angle_depths;
use super::cursor::is_punct;
use lexgen_automata::vectors::IntoVec;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

/// Words that begin a statement or an item, which parentheses would break.
const STATEMENTS: [&str; 12] = [
    "let", "fn", "struct", "enum", "impl", "use", "mod", "static", "type", "trait", "pub", "const",
];

/// Words that make an expression which a neighbouring operator could split.
const LOOSE: [&str; 9] = ["as", "if", "match", "loop", "while", "for", "unsafe", "return", "break"];

fn is_word(token: Option<&TokenTree>, words: &[&str]) -> bool {
    matches!(token, Some(TokenTree::Ident(word)) if words.iter().any(|it| word == it))
}

fn is_loose(fragment: &Group) -> bool {
    let tokens: Vec<_> = fragment.stream().into_iter().into_vec();
    let is_operator = |token: &TokenTree| match token {
        TokenTree::Punct(punct) => !matches!(punct.as_char(), ':' | '\'' | '#' | ';'),
        TokenTree::Group(inner) if tokens.len() == 1 => {
            inner.delimiter() == Delimiter::Brace
                || (inner.delimiter() == Delimiter::None && is_loose(inner))
        }
        word => is_word(Some(word), &LOOSE),
    };
    tokens.iter().any(is_operator)
        && !is_word(tokens.first(), &STATEMENTS)
        && !is_punct(tokens.first(), '#')
        && !is_punct(tokens.last(), ';')
        && !is_path(&tokens)
}

/// Whether tokens are a path, such as `Vec::<u8>::new`, whose angle brackets are no operators.
fn is_path(tokens: &[TokenTree]) -> bool {
    let (depths, mut last) = (angle_depths(tokens), None);
    for (at, token) in tokens.iter().enumerate().filter(|&(at, _)| at == 0 || depths[at - 1] == 0) {
        let fits = match token {
            TokenTree::Ident(_) => {
                matches!(last, None | Some(':')) && !is_word(Some(token), &LOOSE)
            }
            TokenTree::Punct(mark) => mark.as_char() == ':' || (mark.as_char() == '<' && at > 0),
            _ => false,
        };
        if !fits {
            return false;
        }
        last = Some(if is_punct(Some(token), ':') { ':' } else { ' ' });
    }
    depths.last() == Some(&0)
}

/// Whether what stands beside the token at `at` could bind to a part of it.
fn is_exposed(tokens: &[TokenTree], at: usize) -> bool {
    let token = |offset: isize| tokens.get(at.wrapping_add_signed(offset));
    let is_operator = |offset| "+-*/%^!&|<>?".chars().any(|c| is_punct(token(offset), c));
    let is_arrow =
        is_punct(token(-1), '>') && (is_punct(token(-2), '=') || is_punct(token(-2), '-'));
    let compares = is_punct(token(-1), '=') && "=!<>".chars().any(|c| is_punct(token(-2), c));
    // A negative bound of a range may be in a pattern, where it takes no parentheses.
    let in_range = (is_punct(token(1), '.') && is_punct(token(2), '.'))
        || (is_punct(token(-2), '.') && (is_punct(token(-1), '.') || is_punct(token(-1), '=')));
    let is_negative = matches!(&tokens[at], TokenTree::Group(it) if is_punct(it.stream().into_iter().next().as_ref(), '-'));
    let is_applied = matches!(token(1), Some(TokenTree::Group(it)) if matches!(it.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket));
    if in_range {
        return !is_negative;
    }
    (is_operator(-1) && !is_arrow)
        || compares
        || is_operator(1)
        || is_applied
        || is_punct(token(1), '.')
        || (is_punct(token(1), '=') && is_punct(token(2), '='))
        || is_word(token(1), &["as"])
        || is_word(token(-1), &["mut"])
}

/// Tokens with no such fragment stay exactly as they are.
pub(super) fn regroup(tokens: TokenStream) -> TokenStream {
    changed(&tokens).unwrap_or(tokens)
}

fn changed(tokens: &TokenStream) -> Option<TokenStream> {
    let (mut tokens, mut any): (Vec<_>, _) = (tokens.clone().into_iter().into_vec(), false);
    for at in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[at] else { continue };
        let wraps =
            group.delimiter() == Delimiter::None && is_exposed(&tokens, at) && is_loose(group);
        let (delimiter, span) = match wraps {
            true => (Delimiter::Parenthesis, Span::call_site().located_at(group.span())),
            false => (group.delimiter(), group.span()),
        };
        if let Some(inner) = changed(&group.stream()).or(wraps.then(|| group.stream())) {
            let mut group = Group::new(delimiter, inner);
            group.set_span(span);
            (tokens[at], any) = (group.into(), true);
        }
    }
    any.then(|| tokens.into_iter().collect())
}
