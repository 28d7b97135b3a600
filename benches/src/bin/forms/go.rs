//! The Go example, beside logos with a wrapper that remembers whether the last token can end a statement.

#![expect(dead_code, reason = "only `Debug` reads the values")]

use crate::drain;
use lexgen_benches::race::Race;
use lexgen_examples::go::Token as Ours;
use lexgen_runtime::Span;
use memchr::{memchr, memmem};
use real_logos::{FilterResult, Lexer, Logos};

pub const RACE: Race = Race {
    ours: |text, digest| drain(Ours::lexer(text), digest),
    theirs: |text, digest| {
        drain(WithSemicolons { lexer: Theirs::lexer(text), may_end: false }, digest)
    },
    stand_in: None,
};

macro_rules! theirs {
    ($($name:ident = $text:literal)*) => {
        #[derive(Logos, Debug)]
        #[logos(crate = real_logos, skip r"[ \t\r]+")]
        #[logos(skip("//", line_comment))]
        #[logos(subpattern decimals = "[0-9](_?[0-9])*")]
        #[logos(subpattern hexes = "[[:xdigit:]](_?[[:xdigit:]])*")]
        #[logos(subpattern power = "[+-]?(?&decimals)")]
        #[logos(subpattern integer = "[1-9](_?[0-9])*|0(_?[0-7])*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX]_?(?&hexes)")]
        #[logos(subpattern point = r"(?&decimals)\.(?&decimals)?|\.(?&decimals)")]
        #[logos(subpattern hex_float = r"0[xX](_?(?&hexes)(\.(?&hexes)?)?|\.(?&hexes))[pP](?&power)")]
        #[logos(subpattern float = "(?&point)([eE](?&power))?|(?&decimals)[eE](?&power)|(?&hex_float)")]
        #[logos(subpattern escape = r"\\([abfnrtv\\]|[0-3][0-7]{2}|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8})")]
        enum Theirs<'src> {
            #[token("\n")]
            #[token("/*", block_comment)]
            LineBreak,
            #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")]
            Identifier(&'src str),
            #[regex("(?&integer)")]
            Integer(&'src str),
            #[regex("(?&float)")]
            Float(&'src str),
            #[regex("((?&decimals)|(?&integer)|(?&float))i")]
            Imaginary(&'src str),
            #[regex(r"'([^'\\\n]|(?&escape)|\\')'")]
            Rune(&'src str),
            #[regex(r#""([^"\\\n]|(?&escape)|\\")*""#)]
            #[token("`", raw_string)]
            String(&'src str),
            $(#[token($text)] $name,)*
        }
    };
}

theirs! {
    Break = "break" Case = "case" Chan = "chan" Const = "const" Continue = "continue" Default = "default"
    Defer = "defer" Else = "else" Fallthrough = "fallthrough" For = "for" Func = "func" Go = "go" Goto = "goto"
    If = "if" Import = "import" Interface = "interface" Map = "map" Package = "package" Range = "range"
    Return = "return" Select = "select" Struct = "struct" Switch = "switch" Type = "type" Var = "var"
    Plus = "+" Minus = "-" Star = "*" Slash = "/" Percent = "%" And = "&" Or = "|" Xor = "^" Shl = "<<" Shr = ">>"
    AndNot = "&^" PlusAssign = "+=" MinusAssign = "-=" StarAssign = "*=" SlashAssign = "/=" PercentAssign = "%="
    AndAssign = "&=" OrAssign = "|=" XorAssign = "^=" ShlAssign = "<<=" ShrAssign = ">>=" AndNotAssign = "&^="
    AndAnd = "&&" OrOr = "||" Arrow = "<-" Increment = "++" Decrement = "--" Eq = "==" Ne = "!=" Lt = "<" Gt = ">"
    Le = "<=" Ge = ">=" Assign = "=" Define = ":=" Not = "!" Tilde = "~" Ellipsis = "..." LParen = "(" RParen = ")"
    LBracket = "[" RBracket = "]" LBrace = "{" RBrace = "}" Comma = "," Dot = "." Colon = ":" Semicolon = ";"
}

fn line_comment<'src>(lex: &mut Lexer<'src, Theirs<'src>>) {
    let rest = lex.remainder().as_bytes();
    lex.bump(memchr(b'\n', rest).unwrap_or(rest.len()));
}

/// A comment over several lines counts as a line break.
fn block_comment<'src>(lex: &mut Lexer<'src, Theirs<'src>>) -> FilterResult<(), ()> {
    let rest = lex.remainder().as_bytes();
    let Some(end) = memmem::find(rest, b"*/") else { return FilterResult::Error(()) };
    lex.bump(end + "*/".len());
    memchr(b'\n', &rest[..end]).map_or(FilterResult::Skip, |_| FilterResult::Emit(()))
}

fn raw_string<'src>(lex: &mut Lexer<'src, Theirs<'src>>) -> Option<&'src str> {
    lex.bump(memchr(b'`', lex.remainder().as_bytes())? + 1);
    Some(lex.slice())
}

struct WithSemicolons<'src> {
    lexer: Lexer<'src, Theirs<'src>>,
    /// Whether the last token can end a statement.
    may_end: bool,
}

impl<'src> Iterator for WithSemicolons<'src> {
    type Item = Result<(Theirs<'src>, Span), ()>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        use Theirs::*;
        let token = loop {
            match self.lexer.next() {
                None | Some(Ok(LineBreak)) if self.may_end => break Ok(Semicolon),
                Some(Ok(LineBreak)) => {}
                other => break other?,
            }
        };
        self.may_end = matches!(
            token,
            Ok(Identifier(_) | Integer(_) | Float(_) | Imaginary(_) | Rune(_) | String(_))
                | Ok(Break
                    | Continue
                    | Fallthrough
                    | Return
                    | Increment
                    | Decrement
                    | RParen
                    | RBracket
                    | RBrace)
        );
        Some(token.map(|token| (token, self.lexer.span())))
    }
}
