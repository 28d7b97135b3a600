//! The example lexers on real source. These tests need files that the main workspace does not.

use lexgen_benches::inputs;
use lexgen_examples::{c, json, rust, squirrel};
use lexgen_runtime::{Item, Span};
use proc_macro2::{TokenStream, TokenTree};
use std::path::Path;

fn spans<T>(path: &Path, items: impl Iterator<Item = Item<T>>) -> Vec<Span> {
    items.map(|item| item.unwrap_or_else(|error| panic!("{}: {error}", path.display())).1).collect()
}

#[test]
fn sqlite_has_no_lexical_error() {
    let path = &inputs::c().unwrap()[0];
    assert!(spans(path, c::Token::lexer(&std::fs::read_to_string(path).unwrap())).len() > 900_000);
}

#[test]
fn squirrel_and_json_have_no_lexical_error() {
    let found = |files: inputs::Found| {
        files.inspect_err(|reason| eprintln!("left out: {reason}")).unwrap_or_default()
    };
    for path in found(inputs::squirrel()) {
        for dialect in [squirrel::Dialect::Specification, squirrel::Dialect::Compiler] {
            spans(
                &path,
                squirrel::tokens(&std::fs::read(&path).unwrap(), dialect).map(|(item, _)| item),
            );
        }
    }
    for path in found(inputs::json()) {
        assert!(
            !spans(&path, json::Token::lexer(&std::fs::read_to_string(&path).unwrap())).is_empty()
        );
    }
}

#[test]
fn the_lanes_give_what_iterating_gives() {
    for text in inputs::c_texts().unwrap() {
        assert!(c::Token::lexer(&text).tokens().into_iter().eq(c::Token::lexer(&text).flatten()));
    }
    for text in inputs::texts(inputs::squirrel()).unwrap_or_default() {
        let lexer = || squirrel::Token::lexer(text.as_bytes());
        assert!(lexer().tokens().into_iter().eq(lexer().flatten()));
        assert!(lexer().buffered().eq(lexer()));
    }
}

/// proc-macro2's tokens, less those that it makes up for doc comments.
fn reference(text: &str, tokens: TokenStream, spans: &mut Vec<Span>) {
    for token in tokens {
        let span = token.span().byte_range();
        match token {
            _ if span.len() > 1 && text[span.clone()].starts_with('/') => {}
            TokenTree::Group(group) => {
                spans.push(span.start..span.start + 1);
                reference(text, group.stream(), spans);
                spans.push(span.end - 1..span.end);
            }
            _ => spans.push(span),
        }
    }
}

/// proc-macro2 has a token for each punctuation character, and for a lifetime's tick.
fn split(token: rust::Token<'_>, span: Span) -> Vec<Span> {
    use rust::Token::*;
    match token {
        Lifetime(_) => vec![span.start..span.start + 1, span.start + 1..span.end],
        AndAnd | OrOr | Shl | Shr | PlusEq | MinusEq | StarEq | SlashEq | PercentEq | CaretEq
        | AndEq | OrEq | ShlEq | ShrEq | EqEq | Ne | Ge | Le | DotDot | DotDotDot | DotDotEq
        | PathSep | RArrow | FatArrow | LArrow => span.map(|at| at..at + 1).collect(),
        _ => vec![span],
    }
}

#[test]
fn rust_agrees_with_proc_macro2_on_the_dependencies() {
    let (files, mut compared) = (inputs::rust().unwrap(), 0);
    for path in &files {
        let text = std::fs::read_to_string(path).unwrap();
        let mut expected = Vec::new();
        reference(&text, text.parse().unwrap(), &mut expected);
        proc_macro2::extra::invalidate_current_thread_spans();
        let tokens = rust::Token::lexer(&text)
            .map(|it| it.unwrap_or_else(|error| panic!("{path:?}: {error}")));
        let actual: Vec<_> = tokens.flat_map(|(token, span)| split(token, span)).collect();
        let at = (0..=actual.len()).find(|&at| actual.get(at) != expected.get(at));
        assert_eq!(at.map(|at| (actual.get(at), expected.get(at))), None, "{}", path.display());
        compared += actual.len();
    }
    println!("{compared} tokens in {} files", files.len());
    assert!(compared > 1_000_000);
}
