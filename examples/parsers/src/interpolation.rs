//! String interpolation. A quote pushes the mode for text, and `${` pushes `Main` again, so the two
//! nest inside each other.
//!
//! The language joins strings and adds numbers, both with `+`.

use crate::Problem;
use lexgen_runtime::{Lexer, Span, lexer};

/// A program that runs, and one with a lexical error.
pub const SAMPLES: [&str; 2] =
    [r#""1 + 2 = ${1 + 2}, \"${"in" + "side ${4}"}\"""#, r#""cost: ${5 ? 6}""#];

lexer! {
    /// A token.
    #[derive(Debug, Clone, Copy, PartialEq)]
    pub enum Token<'src> {
        skip re(r"\s+");
        /// A number.
        Number(f64) = re("[0-9]+");
        Plus = "+";
        OpenString = '"' -> push(Text);
        CloseCode = "}" -> pop;

        /// Between quotes.
        mode Text {
            /// Characters that stand for themselves.
            Text(&'src str) = re(r#"[^"\\$]+"#) | "$";
            Text(&'src str) = "\\" (re(r#"["\\$]"#) as escaped);
            OpenCode = "${" -> push(Main);
            CloseString = '"' -> pop;
            error "\\" any => "the only escapes are \\\", \\\\ and \\$";
        }
    }
}

type Tokens<'src> = Lexer<'src, Token<'src>>;

fn next<'src>(tokens: &mut Tokens<'src>) -> Result<(Token<'src>, Span), Problem> {
    let end = tokens.input().len();
    Ok(tokens.next().ok_or(Problem::unexpected(end..end))??)
}

/// The value as text, and as a number if it is one.
fn sum(tokens: &mut Tokens<'_>) -> Result<(String, Option<f64>), Problem> {
    let mut total = operand(tokens)?;
    while let Some(Ok((Token::Plus, _))) = tokens.peek() {
        tokens.next();
        let (text, number) = operand(tokens)?;
        let number = total.1.zip(number).map(|(a, b)| a + b);
        total = (number.map_or(total.0 + &text, |number| number.to_string()), number);
    }
    Ok(total)
}

fn operand(tokens: &mut Tokens<'_>) -> Result<(String, Option<f64>), Problem> {
    let mut text = match next(tokens)? {
        (Token::Number(number), _) => return Ok((number.to_string(), Some(number))),
        (Token::OpenString, _) => String::new(),
        (_, span) => return Err(Problem::unexpected(span)),
    };
    loop {
        match next(tokens)?.0 {
            Token::Text(part) => text += part,
            Token::OpenCode => match (sum(tokens)?, next(tokens)?) {
                ((value, _), (Token::CloseCode, _)) => text += &value,
                (_, (_, span)) => return Err(Problem::unexpected(span)),
            },
            _ => return Ok((text, None)),
        }
    }
}

/// Parses and evaluates.
///
/// # Errors
///
/// The first problem.
pub fn run(source: &str) -> Result<String, Problem> {
    let mut tokens = Token::lexer(source);
    let (text, _) = sum(&mut tokens)?;
    tokens.next().transpose()?.map_or(Ok(text), |(_, span)| Err(Problem::unexpected(span)))
}
