//! Python-style indentation. The lexer reports each line's margin, and a small pass turns changes
//! of margin into `Indent` and `Dedent`, of which one line can need several.
//!
//! The language has `say WORD` and `repeat N:` with an indented block.

use crate::Problem;
use lexgen_runtime::{Span, lexer};

/// A program that runs, and one with a lexical error.
pub const SAMPLES: [&str; 2] = [
    "repeat 2:\n    repeat 2:\n        say hip\n\n    # then\n    say hooray\nsay done",
    "repeat 2:\n    say a\n  say b",
];

lexer! {
    /// A token of the source.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub enum Token<'src> {
        let line_end = re("[\r\n]") | eof;
        let blank = re("[ \t]");

        skip blank+ | re("[\r\n]") | re("#[^\r\n]*");
        /// The spaces before the first token of a line.
        Margin(usize) = " "+ if line_start && !followed_by(blank | "#" | line_end)
            => |lex| lex.text().len();
        // An `error` rule would lose to the `skip`, so this is a token that fails.
        Margin(usize) = " "* "\t" blank* if line_start && !followed_by(blank | "#" | line_end)
            =>? |_| Err("indent with spaces, not tabs");

        Say = "say"; Repeat = "repeat"; Colon = ":";
        /// A number of repeats.
        Count(u8) = re("[0-9]+");
        /// Something to say.
        Word(&'src str) = re(r"\p{L}+");
    }
}

/// A token for the parser.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Laid<'src> {
    /// A token of the source, other than a margin.
    Token(Token<'src>),
    /// A block begins.
    Indent,
    /// A block ends.
    Dedent,
}

/// The tokens, with blocks marked.
///
/// # Errors
///
/// The first lexical error, or a margin that matches no open block.
pub fn layout(source: &str) -> Result<Vec<(Laid<'_>, Span)>, Problem> {
    let (mut margins, mut tokens) = (Vec::new(), Vec::new());
    for item in Token::lexer(source) {
        let (token, span) = item?;
        if source[..span.start].ends_with(['\n', '\r']) || span.start == 0 {
            let width = if let Token::Margin(width) = token { width } else { 0 };
            if width > margins.last().copied().unwrap_or(0) {
                margins.push(width);
                tokens.push((Laid::Indent, span.clone()));
            }
            while margins.pop_if(|margin| *margin > width).is_some() {
                tokens.push((Laid::Dedent, span.clone()));
            }
            if width != margins.last().copied().unwrap_or(0) {
                return Err(Problem { message: "this margin matches no open block".into(), span });
            }
        }
        tokens.extend((!matches!(token, Token::Margin(_))).then_some((Laid::Token(token), span)));
    }
    tokens.extend(margins.iter().map(|_| (Laid::Dedent, source.len()..source.len())));
    Ok(tokens)
}

/// What a block says. It stops before a `Dedent`, or at the end.
fn block<'src>(tokens: &mut &[(Laid<'src>, Span)]) -> Result<Vec<&'src str>, Problem> {
    use Token::{Colon, Count, Repeat, Say, Word};
    let mut said = Vec::new();
    loop {
        let ahead: Vec<_> = tokens.iter().take(4).map(|(token, _)| *token).collect();
        match ahead[..] {
            [] | [Laid::Dedent, ..] => return Ok(said),
            [Laid::Token(Say), Laid::Token(Word(word)), ..] => {
                *tokens = &tokens[2..];
                said.push(word);
            }
            [Laid::Token(Repeat), Laid::Token(Count(count)), Laid::Token(Colon), Laid::Indent] => {
                *tokens = &tokens[4..];
                said.extend(block(tokens)?.repeat(count.into()));
                *tokens = &tokens[1..];
            }
            _ => {
                let message = "expected `say WORD`, or `repeat N:` and a block".into();
                return Err(Problem { message, span: tokens[0].1.clone() });
            }
        }
    }
}

/// Parses and evaluates.
///
/// # Errors
///
/// The first lexical error, or else the first other problem.
pub fn run(source: &str) -> Result<String, Problem> {
    Ok(block(&mut &layout(source)?[..])?.join(" "))
}
