//! Rust types, which stay as tokens.

use super::angles::Angles;
use super::cursor::{Cursor, Parsed, flatten};
use super::{Part, fragments::regroup};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

/// syn recurses into a type, so a type of more tokens than this is left for rustc to check.
const LONGEST_CHECKED: usize = 64;

/// Words that older editions allow as names, and syn does not.
const NEWER_KEYWORDS: [&str; 5] = ["async", "await", "dyn", "gen", "try"];

/// Requires that the tokens which the cursor has just passed are a type. `first` is the span of the first token.
///
/// rustc would drop the whole expansion for a syntax error in one type, and the enum with it.
pub(super) fn checked(cursor: &Cursor, first: Span, tokens: TokenStream) -> Parsed<TokenStream> {
    let tokens = regroup(tokens);
    cursor.outline.edit(|entry| entry.parts.push(Part::Type(tokens.clone())));
    if tokens.is_empty() {
        Err(cursor.expected("a type"))
    } else if is_broken(&tokens) {
        Err(Diagnostic::new(cursor.since(first), "expected a type"))
    } else {
        Ok(tokens)
    }
}

/// What stands for a type that has a mistake. Any use of it is accepted, and the mistake is reported once.
pub(super) fn stand_in(cursor: &Cursor, error: &Diagnostic) -> TokenStream {
    // rust-analyzer says nothing about a type that it cannot find.
    if cursor.outline.is_on() {
        return quote!(__Unknown);
    }
    // rustc says nothing about an array whose length is an error, and shows equal errors as one.
    let error = error.to_compile_errors();
    quote!([(); #error])
}

/// The named lifetimes that a type takes from outside.
pub fn lifetimes(tokens: &TokenStream) -> Vec<Lifetime> {
    let (mut found, mut bound) = (Vec::new(), Vec::new());
    let (mut after_tick, mut in_binder) = (false, false);
    for (token, _) in flatten(tokens.clone()) {
        match &token {
            TokenTree::Ident(ident) if after_tick && ident != "static" && ident != "_" => {
                let lifetime = Lifetime { apostrophe: ident.span(), ident: ident.clone() };
                if in_binder { &mut bound } else { &mut found }.push(lifetime);
            }
            TokenTree::Ident(ident) if ident == "for" => in_binder = true,
            TokenTree::Punct(punct) if punct.as_char() == '>' => in_binder = false,
            _ => {}
        }
        after_tick = matches!(token, TokenTree::Punct(punct) if punct.as_char() == '\'');
    }
    found.retain(|lifetime| !bound.contains(lifetime));
    found
}

fn is_broken(tokens: &TokenStream) -> bool {
    let all: Vec<_> = tokens.clone().into_iter().collect();
    let mut angles = Angles::default();
    if all.iter().fold(0, |_, token| angles.pass(Some(token))) != 0 {
        return true;
    }
    let is_plain = matches!(all[..], [TokenTree::Ident(_)]);
    !is_plain
        && flatten(tokens.clone()).nth(LONGEST_CHECKED).is_none()
        && syn::parse2::<syn::Type>(tokens.clone()).is_err()
        && !may_be_of_old_edition(tokens.clone())
}

/// Whether a type has a newer keyword, or something like the `Fn(u8)` that older editions allow without `dyn`.
fn may_be_of_old_edition(tokens: TokenStream) -> bool {
    let mut is_after_word = false;
    tokens.into_iter().any(|token| {
        let is_word = matches!(token, TokenTree::Ident(_));
        match (token, std::mem::replace(&mut is_after_word, is_word)) {
            (TokenTree::Ident(word), _) => NEWER_KEYWORDS.iter().any(|it| word == it),
            (TokenTree::Group(it), true) if it.delimiter() == Delimiter::Parenthesis => true,
            (TokenTree::Group(it), _) => may_be_of_old_edition(it.stream()),
            _ => false,
        }
    })
}
