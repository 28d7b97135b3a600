//! Lua's tokens and Rust's raw strings, each for lexgen and for logos with a callback.

use memchr::{memchr_iter, memmem};
use real_logos::{Lexer, Logos};

/// The two ways to search with the memchr crate. The benchmark takes the faster one for each row.
#[derive(Clone, Copy, Default)]
pub enum Search {
    /// For the closer's first byte, with a comparison at each.
    #[default]
    FirstByte,
    /// For the whole closer, which is put together on the stack.
    Whole,
}

/// Takes the text through a closer: `first`, then `count` times `middle`, then `last`. Gives the text before
/// the closer.
#[inline(always)]
fn through<'src, T: Logos<'src, Source = str, Extras = Search>>(
    lex: &mut Lexer<'src, T>,
    (first, middle, count, last): (u8, u8, usize, &[u8]),
) -> Option<&'src str> {
    let (rest, len) = (lex.remainder(), 1 + count + last.len());
    let mut closer = [middle; 16];
    let at = match lex.extras {
        Search::Whole if len <= closer.len() => {
            closer[0] = first;
            closer[1 + count..len].copy_from_slice(last);
            memmem::find(rest.as_bytes(), &closer[..len])
        }
        _ => memchr_iter(first, rest.as_bytes()).find(|&at| {
            rest.as_bytes().get(at + 1..at + len).is_some_and(|tail| {
                tail.ends_with(last) && tail[..count].iter().all(|&byte| byte == middle)
            })
        }),
    };
    lex.bump(at.map_or(rest.len(), |at| at + len));
    Some(&rest[..at?])
}

fn long_string<'src>(lex: &mut Lexer<'src, TheirLua<'src>>) -> Option<&'src str> {
    through(lex, (b']', b'=', lex.slice().len() - "[[".len(), b"]"))
}

fn long_comment<'src>(lex: &mut Lexer<'src, TheirLua<'src>>) -> Result<(), ()> {
    through(lex, (b']', b'=', lex.slice().len() - "--[[".len(), b"]")).map(drop).ok_or(())
}

fn line_comment<'src>(lex: &mut Lexer<'src, TheirLua<'src>>) {
    let rest = lex.remainder().as_bytes();
    lex.bump(memchr::memchr(b'\n', rest).unwrap_or(rest.len()));
}

fn raw_string<'src>(lex: &mut Lexer<'src, TheirRaw<'src>>) -> Option<&'src str> {
    let hashes = lex.slice().trim_start_matches(['b', 'c', 'r']).len() - 1;
    through(lex, (b'"', b'#', hashes, b""))
}

macro_rules! lua {
    ($($name:ident = $text:literal)*; $($class:ident = $regex:literal)*) => {
        lexgen_runtime::lexer! {
            #[derive(Debug)]
            pub enum OurLua<'src> {
                let long = "[" ("="* as level) "[";
                skip re(r"[ \t\r\n]+");
                skip re("--.*") - "--" long any*;
                skip between("--" long, "]" level "]");
                Long(&'src str) = between(long, "]" level "]", body = text);
                $($name = $text;)*
                $($class = re($regex);)*
            }
        }

        #[derive(Logos, Debug)]
        #[logos(crate = real_logos, extras = Search)]
        #[logos(skip r"[ \t\r\n]+")]
        #[logos(skip("--", line_comment))]
        #[logos(skip(r"--\[=*\[", long_comment))]
        pub enum TheirLua<'src> {
            #[regex(r"\[=*\[", long_string)]
            Long(&'src str),
            $(#[token($text)] $name,)*
            $(#[regex($regex)] $class,)*
        }
    };
}

lua! {
    And = "and" Break = "break" Do = "do" Else = "else" Elseif = "elseif" End = "end" False = "false"
    For = "for" Function = "function" Goto = "goto" If = "if" In = "in" Local = "local" Nil = "nil"
    Not = "not" Or = "or" Repeat = "repeat" Return = "return" Then = "then" True = "true"
    Until = "until" While = "while"
    Plus = "+" Minus = "-" Star = "*" Slash = "/" SlashSlash = "//" Percent = "%" Caret = "^" Hash = "#"
    Ampersand = "&" Tilde = "~" Pipe = "|" Shl = "<<" Shr = ">>" Eq = "==" Ne = "~=" Le = "<=" Ge = ">="
    Lt = "<" Gt = ">" Assign = "=" LParen = "(" RParen = ")" LBrace = "{" RBrace = "}" LBracket = "["
    RBracket = "]" ColonColon = "::" Semicolon = ";" Colon = ":" Comma = "," Dot = "." Concat = ".."
    Ellipsis = "..." Bang = "!";
    Name = "[A-Za-z_][A-Za-z0-9_]*"
    Number = r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?|0[xX][0-9A-Fa-f]+"
    Quoted = r#""([^"\\]|\\(.|\n))*"|'([^'\\]|\\(.|\n))*'"#
}

lexgen_runtime::lexer! {
    #[derive(Debug)]
    pub enum OurRaw<'src> {
        skip "\n";
        Raw(&'src str) = between(re("[bc]?r") ("#"* as hashes) '"', '"' hashes, body = text);
    }
}

#[derive(Logos, Debug)]
#[logos(crate = real_logos, extras = Search, skip "\n")]
pub enum TheirRaw<'src> {
    #[regex("[bc]?r#*\"", raw_string)]
    Raw(&'src str),
}
