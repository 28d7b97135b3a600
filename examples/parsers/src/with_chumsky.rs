//! chumsky takes tokens with their spans, which is what `Tokens` yields.

use crate::Problem;
use crate::program::{Expression, Program};
use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen_examples::calculator::Token;
use lexgen_runtime::Span;

type Extra<'tokens, 'src> = extra::Err<Rich<'tokens, Token<'src>, Span>>;

fn program<'tokens, 'src: 'tokens, I>()
-> impl Parser<'tokens, I, Program<'src>, Extra<'tokens, 'src>>
where
    I: ValueInput<'tokens, Token = Token<'src>, Span = Span>,
{
    let name = select! { Token::Name(name) => name };
    let sum = recursive(|sum| {
        let atom = choice((
            select! { Token::Number(number) => Expression::Number(number) },
            name.map_with(|name, extra| Expression::Name(name, extra.span())),
            sum.delimited_by(just(Token::Open), just(Token::Close)),
        ));
        let factors = one_of([Token::Times, Token::Divide]).then(atom.clone()).repeated();
        let product = atom.foldl(factors, Expression::binary);
        let terms = one_of([Token::Plus, Token::Minus]).then(product.clone()).repeated();
        product.foldl(terms, Expression::binary)
    });
    let binding = name.then_ignore(just(Token::Equals)).then(sum.clone());
    let bindings = binding.delimited_by(just(Token::Let), just(Token::Semicolon)).repeated();
    bindings.collect().then(sum).map(|(bindings, result)| Program { bindings, result })
}

/// Parses and evaluates.
///
/// # Errors
///
/// The first lexical error, or else the first other problem.
pub fn run(source: &str) -> Result<String, Problem> {
    let tokens = Token::lexer(source).tokens();
    Problem::check(&tokens)?;
    let end = source.len()..source.len();
    let input = Stream::from_iter(tokens).map(end.clone(), |(token, span)| (token, span));
    let program = program().parse(input).into_result().map_err(|errors| {
        let found = errors.first().filter(|error| error.found().is_some());
        Problem::unexpected(found.map_or(end, |error| error.span().clone()))
    })?;
    program.evaluate()
}
