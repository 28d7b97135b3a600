//! Every result that a callback can have.

use std::num::ParseIntError;

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Fault {
    #[default]
    Other,
    Number,
    Odd(usize),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Token<'s> {
        type State = usize;
        type Error = Fault;

        skip "\n" => newline;

        Word(&'s str) = re("[a-z]+");
        Shout(String) = re("[A-Z]+");
        Byte(u8) = re("[0-9]+") =>? |lex| lex.text().parse().map_err(Into::into);
        Byte(u8) = re("#[0-9a-f]+")
            =>? |lex| u8::from_str_radix(&lex.text()[1..], 16).ok().ok_or_else(Default::default);
        Place(usize) = "@" => |lex| lex.span().start + *lex.state;
        Text = '"' =>? |lex| quoted(lex).then_some(()).ok_or_else(Default::default);
        Late = "!" =>? |lex| (*lex.state > 1).then_some(()).ok_or_else(Default::default);
        Even(usize);
        choose re(r"\++") => |lex| even(lex).map(Token::Even);
        Rule(usize);
        choose re("-+") =>? |lex| (match lex.text().len() {
            1 => Ok(None),
            3 => Err(Fault::Odd(3)),
            len => Ok(Some(len)),
        }).map(|it| it.map(Token::Rule)).map_err(Into::into);
        Character(char) = "?" =>? |lex| {
            let next = lex.remainder().chars().next();
            lex.consume(next.map_or(0, char::len_utf8)).unwrap();
            next
        }.ok_or_else(Default::default);
        Less;
        choose "<"
            => |lex| Some(if lex.remainder().starts_with(' ') { Token::Less } else { Token::Open });
        Open;
        Reset;
        skip ";" => |lex| { *lex.state = 0; };
        skip re(" +");
    }
}

fn newline<'s>(lex: &mut lexgen_runtime::Context<'_, 's, Token<'s>, usize>) {
    *lex.state += 1;
}

fn quoted<'s>(lex: &mut lexgen_runtime::Context<'_, 's, Token<'s>, usize>) -> bool {
    through(lex, '"')
}

fn through<'s>(lexer: &mut lexgen_runtime::Context<'_, 's, Token<'s>, usize>, closer: char) -> bool {
    lexer.remainder().find(closer).map(|at| _ = lexer.consume(at + 1).unwrap()).is_some()
}

fn even<'s>(lex: &mut lexgen_runtime::Context<'_, 's, Token<'s>, usize>) -> Option<usize> {
    debug_assert!(!lex.text().is_empty());
    if lex.text().len() % 2 == 1 { None } else { Some(lex.text().len()) }
}
