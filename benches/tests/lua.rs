//! The Lua example beside full_moon's lexer, on real source.

use full_moon::LuaVersion;
use full_moon::tokenizer::{Lexer, LexerResult, StringLiteralQuoteType, TokenType};
use lexgen_benches::inputs;
use lexgen_examples::lua::Token;
use lexgen_runtime::Span;

/// What both lexers can say of a token.
#[derive(Debug, PartialEq)]
enum Class {
    Name,
    Number,
    String,
    /// With what lies between the brackets.
    LongString(Vec<u8>),
    /// A keyword or an operator.
    Symbol,
}

/// `None` if the text has a lexical error.
fn theirs(text: &str) -> Option<Vec<(Class, Span)>> {
    let LexerResult::Ok(tokens) = Lexer::new(text, LuaVersion::lua54()).collect() else {
        return None;
    };
    let classed = tokens.iter().filter_map(|token| {
        let class = match token.token_type() {
            TokenType::Identifier { .. } => Class::Name,
            TokenType::Number { .. } => Class::Number,
            TokenType::StringLiteral {
                literal,
                quote_type: StringLiteralQuoteType::Brackets,
                ..
            } => Class::LongString(literal.as_bytes().into()),
            TokenType::StringLiteral { .. } => Class::String,
            TokenType::Symbol { .. } => Class::Symbol,
            _ => return None,
        };
        Some((class, token.start_position().bytes()..token.end_position().bytes()))
    });
    Some(classed.collect())
}

fn ours(text: &str) -> Option<Vec<(Class, Span)>> {
    let class = |token| match token {
        Token::Name(_) => Class::Name,
        Token::Number(_) => Class::Number,
        Token::String(_) => Class::String,
        Token::LongString(body) => Class::LongString(body.into()),
        _ => Class::Symbol,
    };
    let tokens = Token::lexer(text.as_bytes()).tokens();
    assert!(tokens.clone().into_iter().eq(Token::lexer(text.as_bytes()).flatten()));
    tokens
        .errors()
        .is_empty()
        .then(|| tokens.into_iter().map(|(it, span)| (class(it), span)).collect())
}

#[test]
fn lua_agrees_with_full_moon() {
    let Ok(files) = inputs::lua().inspect_err(|reason| eprintln!("left out: {reason}")) else {
        return;
    };
    let (mut tokens, mut long_strings, mut refused) = (0, 0, 0);
    for (path, text) in files.iter().zip(inputs::texts(Ok(files.clone())).unwrap()) {
        let (actual, expected) = (ours(&text), theirs(&text));
        assert_eq!(actual.is_some(), expected.is_some(), "{}", path.display());
        refused += usize::from(actual.is_none());
        let (actual, expected) = (actual.unwrap_or_default(), expected.unwrap_or_default());
        let at = (0..=actual.len()).find(|&at| actual.get(at) != expected.get(at));
        assert_eq!(at.map(|at| (actual.get(at), expected.get(at))), None, "{}", path.display());
        tokens += actual.len();
        long_strings += actual.iter().filter(|it| matches!(it.0, Class::LongString(_))).count();
    }
    println!(
        "{tokens} tokens, {long_strings} of them long strings, in {} files; both refuse {refused}",
        files.len()
    );
    assert!(tokens > 500_000 && long_strings > 500);
}
