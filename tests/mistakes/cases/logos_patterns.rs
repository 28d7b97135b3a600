use logos::Logos;

#[derive(Logos)]
enum Token {
    #[regex("[0-9_]+")]
    Decimal,
    #[regex("[a-z_][a-z0-9_]*")]
    Name,
    #[regex("(")]
    Invalid,
    #[regex("(?&missing)")]
    Reference,
    #[regex("!*")]
    Empty,
    #[token(b"\xFF")]
    Byte,
    #[regex("^#")]
    Anchor,
    #[regex(r"@a\b")]
    Boundary,
}

#[derive(Logos)]
#[logos(skip(" ", |_| 1))]
enum Callbacks {
    #[token("a", |lex| lex.slice().len())]
    Text(String),
}

fn main() {}
