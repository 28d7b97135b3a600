//! Python-style indentation, with no pass after the lexer. `examples/languages/python` has all of it.
//!
//! The language has `say WORD` and `repeat N:` with an indented block.

use crate::Problem;
use lexgen_runtime::{Context, Lexer, lexer};

/// A program that runs, and one with a lexical error.
pub const SAMPLES: [&str; 2] = [
    "repeat 2:\n    repeat 2:\n        say hip\n\n    # then\n    say hooray\nsay done",
    "repeat 2:\n    say a\n  say b",
];

/// The margins of the open blocks: bit `n` is set if one is `n + 1` spaces wide.
type Margins = u128;

lexer! {
    /// A token.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        type State = Margins;

        /// A block begins.
        #[lexgen(describe = "an indented block")]
        Indent;
        /// A block ends.
        #[lexgen(describe = "the end of a block")]
        Dedent;

        let blank = re("[ \t]");
        let comment = re("#[^\r\n]*");
        let newline = re("[\r\n]");

        skip blank* (comment | newline);
        skip blank+ if followed_by(eof);
        #[lexgen(local)]
        choose blank* (any - blank - newline - "#") =>? margin;
        choose eof => |lex| close_block(lex.state).then(|| lex.keep(0)).map(|_| Token::Dedent);

        /// After a line's margin.
        #[external]
        mode Line {
            skip blank+ | comment;
            skip newline -> goto(Main);
            skip eof -> goto(Main) => |lex| { lex.keep(0); };
            Say = "say"; Repeat = "repeat"; Colon = ":";
            /// A number of repeats.
            #[lexgen(describe = "a number")]
            Count(u8) = re("[0-9]+");
            /// Something to say.
            #[lexgen(describe = "a word")]
            Word(&'src str) = re(r"\p{L}+");
        }
    }
}

fn innermost(margins: Margins) -> usize {
    (Margins::BITS - margins.leading_zeros()) as usize
}

fn close_block(margins: &mut Margins) -> bool {
    margins.checked_ilog2().inspect(|bit| *margins ^= 1 << bit).is_some()
}

/// For a margin and the character after it. A `Dedent` gives both back, to be matched again.
fn margin<'src>(
    lex: &mut Context<'_, 'src, Token<'src>, Margins>,
) -> Result<Option<Token<'src>>, &'static str> {
    let width = lex.text().len() - lex.text().trim_start_matches([' ', '\t']).len();
    let (open, has_tab) = (innermost(*lex.state), lex.text().contains('\t'));
    let bit = u32::try_from(width)
        .ok()
        .and_then(|width| Margins::checked_shl(1, width))
        .map(|it| it >> 1);
    if width < open && !has_tab && bit.is_some_and(|bit| *lex.state & bit == bit) {
        close_block(lex.state);
        return Ok(lex.keep(0).map(|_| Token::Dedent));
    }
    lex.keep(width);
    lex.goto(TokenMode::Line);
    match bit {
        _ if has_tab => Err("indent with spaces, not tabs"),
        None => Err("this margin is too wide"),
        Some(_) if width < open => Err("this margin matches no open block"),
        Some(bit) => {
            *lex.state |= bit;
            Ok((width > open).then_some(Token::Indent))
        }
    }
}

type Tokens<'src> = Lexer<'src, Token<'src>, Margins>;

fn expect<'src>(tokens: &mut Tokens<'src>, kind: Kind) -> Result<Token<'src>, Problem> {
    match tokens.next().transpose()? {
        Some((token, _)) if token.kind() == kind => Ok(token),
        Some((token, span)) => {
            Err(Problem { message: format!("expected {kind}, found {}", token.kind()), span })
        }
        None => Err(Problem::unexpected(tokens.offset()..tokens.offset())),
    }
}

/// What a block says, up to its `Dedent` or the end.
fn block<'src>(tokens: &mut Tokens<'src>) -> Result<Vec<&'src str>, Problem> {
    let mut said = Vec::new();
    loop {
        match tokens.next().transpose()? {
            None | Some((Token::Dedent, _)) => return Ok(said),
            Some((Token::Say, _)) => said.push(expect(tokens, Kind::Word).map(|_| tokens.text())?),
            Some((Token::Repeat, _)) => {
                let count =
                    if let Token::Count(count) = expect(tokens, Kind::Count)? { count } else { 0 };
                expect(tokens, Kind::Colon)?;
                expect(tokens, Kind::Indent)?;
                said.extend(block(tokens)?.repeat(count.into()));
            }
            Some((token, span)) => {
                let message =
                    format!("expected {} or {}, found {}", Kind::Say, Kind::Repeat, token.kind());
                return Err(Problem { message, span });
            }
        }
    }
}

/// Parses and evaluates.
///
/// # Errors
///
/// The first problem.
pub fn run(source: &str) -> Result<String, Problem> {
    Ok(block(&mut Token::lexer(source))?.join(" "))
}
