//! A language like Jinja. logos has a lexer for text and one for code, and finds each marker with memchr.

#![expect(dead_code, reason = "only `Debug` reads the values")]

use crate::drain;
use lexgen_benches::race::Race;
use lexgen_runtime::Span;
use memchr::{memchr_iter, memmem};
use real_logos::{Lexer, Logos};

pub const RACE: Race = Race {
    ours: |text, digest| drain(Ours::lexer(text), digest),
    theirs: |text, digest| drain(Modal::Text(Outer::lexer(text)), digest),
    stand_in: None,
};

macro_rules! languages {
    ($($name:ident = $text:literal)*; $($class:ident = $regex:literal)*) => {
        lexgen_runtime::lexer! {
            #[derive(Debug)]
            enum Ours<'src> {
                Text(&'src str) = up_to("{{" | "{%" | "{#");
                skip between("{#", "#}");
                OpenValue = "{{" -> push(Code);
                OpenBlock = "{%" -> push(Code);
                mode Code {
                    skip re(r"[ \t\r\n]+");
                    CloseValue = "}}" -> pop;
                    CloseBlock = "%}" -> pop;
                    $($name = $text;)*
                    $($class(&'src str) = re($regex);)*
                }
            }
        }

        /// It also has a variant for each token of `Outer`.
        #[derive(Logos, Debug, Clone)]
        #[logos(crate = real_logos, skip r"[ \t\r\n]+")]
        enum Theirs<'src> {
            Text(&'src str),
            OpenValue,
            OpenBlock,
            #[token("}}")]
            CloseValue,
            #[token("%}")]
            CloseBlock,
            $(#[token($text)] $name,)*
            $(#[regex($regex)] $class(&'src str),)*
        }
    };
}

languages! {
    And = "and" As = "as" Block = "block" Elif = "elif" Else = "else" EndBlock = "endblock" EndFor = "endfor"
    EndIf = "endif" Extends = "extends" For = "for" If = "if" In = "in" Include = "include" Not = "not" Or = "or"
    Set = "set" With = "with"
    Plus = "+" Minus = "-" Star = "*" Slash = "/" Percent = "%" Tilde = "~" Pipe = "|" Eq = "==" Ne = "!=" Le = "<="
    Ge = ">=" Lt = "<" Gt = ">" Assign = "=" LParen = "(" RParen = ")" LBracket = "[" RBracket = "]" Colon = ":"
    Comma = "," Dot = ".";
    Name = "[A-Za-z_][A-Za-z0-9_]*"
    Number = "[0-9]+"
    Quoted = r#""([^"\\]|\\.)*"|'([^'\\]|\\.)*'"#
}

#[derive(Logos, Clone)]
#[logos(crate = real_logos)]
#[logos(skip(r"\{#", comment))]
enum Outer<'src> {
    #[regex("(?s).", text)]
    Text(&'src str),
    #[token("{{")]
    OpenValue,
    #[token("{%")]
    OpenBlock,
}

fn text<'src>(lex: &mut Lexer<'src, Outer<'src>>) -> &'src str {
    let rest = lex.remainder().as_bytes();
    let marker =
        memchr_iter(b'{', rest).find(|&at| matches!(rest.get(at + 1), Some(b'{' | b'%' | b'#')));
    lex.bump(marker.unwrap_or(rest.len()));
    lex.slice()
}

fn comment<'src>(lex: &mut Lexer<'src, Outer<'src>>) -> Result<(), ()> {
    let end = memmem::find(lex.remainder().as_bytes(), b"#}");
    lex.bump(end.map_or(lex.remainder().len(), |at| at + "#}".len()));
    end.map(drop).ok_or(())
}

enum Modal<'src> {
    Text(Lexer<'src, Outer<'src>>),
    Code(Lexer<'src, Theirs<'src>>),
}

impl<'src> Iterator for Modal<'src> {
    type Item = Result<(Theirs<'src>, Span), ()>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match self {
            Self::Text(lexer) => {
                let (token, span) = (lexer.next()?, lexer.span());
                let opener = match token {
                    Ok(Outer::Text(text)) => return Some(Ok((Theirs::Text(text), span))),
                    Ok(Outer::OpenValue) => Theirs::OpenValue,
                    Ok(Outer::OpenBlock) => Theirs::OpenBlock,
                    Err(()) => return Some(Err(())),
                };
                *self = Self::Code(lexer.clone().morph());
                Ok((opener, span))
            }
            Self::Code(lexer) => {
                let (token, span) = (lexer.next()?, lexer.span());
                if let Ok(Theirs::CloseValue | Theirs::CloseBlock) = token {
                    *self = Self::Text(lexer.clone().morph());
                }
                token.map(|token| (token, span))
            }
        })
    }
}
