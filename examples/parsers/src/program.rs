//! The calculator's syntax tree, which all three parsers build.

use crate::Problem;
use lexgen_examples::calculator::Token;
use lexgen_runtime::Span;

/// A program that runs, and one with a lexical error.
pub const SAMPLES: [&str; 2] = ["let r = 3; let d = 2 * r; (d + 1) * 6", "let r = 3;\nr * $2"];

/// `let name = expression;` any number of times, then an expression.
pub struct Program<'src> {
    /// The names and their definitions.
    pub bindings: Vec<(&'src str, Expression<'src>)>,
    /// What the program computes.
    pub result: Expression<'src>,
}

/// Arithmetic.
pub enum Expression<'src> {
    /// A constant.
    Number(f64),
    /// A variable.
    Name(&'src str, Span),
    /// Two operands and the operator's token.
    Binary(Box<Self>, Token<'src>, Box<Self>),
}

impl<'src> Expression<'src> {
    /// Joins two operands.
    pub fn binary(left: Self, (operator, right): (Token<'src>, Self)) -> Self {
        Self::Binary(Box::new(left), operator, Box::new(right))
    }

    fn value(&self, scope: &[(&str, f64)]) -> Result<f64, Problem> {
        match self {
            Self::Number(number) => Ok(*number),
            Self::Name(name, span) => {
                (scope.iter().rfind(|(bound, _)| bound == name).map(|it| it.1)).ok_or_else(|| {
                    Problem { message: format!("`{name}` is not defined"), span: span.clone() }
                })
            }
            Self::Binary(left, operator, right) => {
                let (left, right) = (left.value(scope)?, right.value(scope)?);
                Ok(match operator {
                    Token::Plus => left + right,
                    Token::Minus => left - right,
                    Token::Times => left * right,
                    _ => left / right,
                })
            }
        }
    }
}

impl Program<'_> {
    /// The result as text.
    ///
    /// # Errors
    ///
    /// If a name is not defined.
    pub fn evaluate(&self) -> Result<String, Problem> {
        let mut scope = Vec::new();
        for (name, expression) in &self.bindings {
            scope.push((*name, expression.value(&scope)?));
        }
        Ok(self.result.value(&scope)?.to_string())
    }
}
