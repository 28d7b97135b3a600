//! winnow parses a `TokenSlice`. Its errors give a token's index, and the token has the span.

use crate::Problem;
use crate::program::{Expression, Program};
use lexgen_examples::calculator::Token;
use lexgen_runtime::Span;
use winnow::combinator::{alt, cut_err, delimited, opt, preceded, repeat};
use winnow::error::{ContextError, ErrMode};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{ModalResult, Parser};

type Tokens<'t, 'src> = TokenSlice<'t, (Token<'src>, Span)>;

fn one_of<'t, 'src: 't, const N: usize>(
    wanted: [Token<'src>; N],
) -> impl Parser<Tokens<'t, 'src>, Token<'src>, ErrMode<ContextError>> {
    any.verify_map(move |(token, _): &(Token<'src>, Span)| wanted.contains(token).then_some(*token))
}

fn name<'src>(input: &mut Tokens<'_, 'src>) -> ModalResult<(&'src str, Span)> {
    any.verify_map(|item: &(Token<'src>, Span)| match item {
        (Token::Name(name), span) => Some((*name, span.clone())),
        _ => None,
    })
    .parse_next(input)
}

fn atom<'src>(input: &mut Tokens<'_, 'src>) -> ModalResult<Expression<'src>> {
    alt((
        any.verify_map(|item: &(Token<'src>, Span)| match item.0 {
            Token::Number(number) => Some(Expression::Number(number)),
            _ => None,
        }),
        name.map(|(name, span)| Expression::Name(name, span)),
        delimited(one_of([Token::Open]), cut_err(sum), cut_err(one_of([Token::Close]))),
    ))
    .parse_next(input)
}

fn chain<'t, 'src>(
    input: &mut Tokens<'t, 'src>,
    operators: [Token<'src>; 2],
    operand: fn(&mut Tokens<'t, 'src>) -> ModalResult<Expression<'src>>,
) -> ModalResult<Expression<'src>> {
    let mut left = operand(input)?;
    while let Some(more) = opt((one_of(operators), cut_err(operand))).parse_next(input)? {
        left = Expression::binary(left, more);
    }
    Ok(left)
}

fn sum<'src>(input: &mut Tokens<'_, 'src>) -> ModalResult<Expression<'src>> {
    chain(input, [Token::Plus, Token::Minus], |input| {
        chain(input, [Token::Times, Token::Divide], atom)
    })
}

fn program<'src>(input: &mut Tokens<'_, 'src>) -> ModalResult<Program<'src>> {
    let definition = delimited(one_of([Token::Equals]), sum, one_of([Token::Semicolon]));
    let binding = preceded(one_of([Token::Let]), cut_err((name.map(|it| it.0), definition)));
    let (bindings, result) = (repeat(0.., binding), sum).parse_next(input)?;
    Ok(Program { bindings, result })
}

/// Parses and evaluates.
///
/// # Errors
///
/// The first lexical error, or else the first other problem.
pub fn run(source: &str) -> Result<String, Problem> {
    let tokens: Vec<_> = Token::lexer(source).collect::<Result<_, _>>()?;
    let program = program.parse(TokenSlice::new(&tokens)).map_err(|error| {
        let found = tokens.get(error.offset());
        Problem::unexpected(found.map_or(source.len()..source.len(), |(_, span)| span.clone()))
    })?;
    program.evaluate()
}
