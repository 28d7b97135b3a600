//! winnow parses the slice of a `Tokens`. Its errors give a token's index, and `Tokens` has the span.

use crate::Problem;
use crate::program::{Expression, Program};
use lexgen_examples::calculator::Token;
use lexgen_runtime::{Span, Tokens};
use winnow::combinator::{alt, cut_err, delimited, opt, preceded, repeat};
use winnow::error::{ContextError, ErrMode};
use winnow::stream::{Stateful, Stream, TokenSlice};
use winnow::token::any;
use winnow::{ModalResult, Parser};

/// The tokens that are left, and as the state all of them, for their spans.
type Input<'t, 'src> = Stateful<TokenSlice<'t, Token<'src>>, &'t Tokens<Token<'src>>>;

fn one_of<'t, 'src: 't, const N: usize>(
    wanted: [Token<'src>; N],
) -> impl Parser<Input<'t, 'src>, Token<'src>, ErrMode<ContextError>> {
    any.verify_map(move |token: &Token<'src>| wanted.contains(token).then_some(*token))
}

fn name<'src>(input: &mut Input<'_, 'src>) -> ModalResult<(&'src str, Span)> {
    let (tokens, left) = (input.state, input.eof_offset());
    any.verify_map(|token: &Token<'src>| match *token {
        Token::Name(name) => Some((name, tokens.span(tokens.len() - left))),
        _ => None,
    })
    .parse_next(input)
}

fn atom<'src>(input: &mut Input<'_, 'src>) -> ModalResult<Expression<'src>> {
    alt((
        any.verify_map(|token: &Token<'src>| match *token {
            Token::Number(number) => Some(Expression::Number(number)),
            _ => None,
        }),
        name.map(|(name, span)| Expression::Name(name, span)),
        delimited(one_of([Token::Open]), cut_err(sum), cut_err(one_of([Token::Close]))),
    ))
    .parse_next(input)
}

fn chain<'t, 'src>(
    input: &mut Input<'t, 'src>,
    operators: [Token<'src>; 2],
    operand: fn(&mut Input<'t, 'src>) -> ModalResult<Expression<'src>>,
) -> ModalResult<Expression<'src>> {
    let mut left = operand(input)?;
    while let Some(more) = opt((one_of(operators), cut_err(operand))).parse_next(input)? {
        left = Expression::binary(left, more);
    }
    Ok(left)
}

fn sum<'src>(input: &mut Input<'_, 'src>) -> ModalResult<Expression<'src>> {
    chain(input, [Token::Plus, Token::Minus], |input| {
        chain(input, [Token::Times, Token::Divide], atom)
    })
}

fn program<'src>(input: &mut Input<'_, 'src>) -> ModalResult<Program<'src>> {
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
    let tokens = Token::lexer(source).tokens();
    Problem::check(&tokens)?;
    let input = Stateful { input: TokenSlice::new(tokens.as_slice()), state: &tokens };
    let program = program.parse(input).map_err(|error| {
        let found = tokens.iter().nth(error.offset());
        Problem::unexpected(found.map_or(source.len()..source.len(), |(_, span)| span))
    })?;
    program.evaluate()
}
