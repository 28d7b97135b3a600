use logos::Logos;

#[derive(Logos)]
#[logos(extras = u8, extras = u16)]
#[logos(colour = "red")]
#[logos(source = Rope)]
enum Token {
    #[token('a')]
    Character,
    #[token("b", priority = high)]
    Priority,
    #[token("c", ignore(ascii_case))]
    Case,
    #[token("d", first, second)]
    Callbacks,
    #[token("e", || 1)]
    Closure(u8),
    #[token("f")]
    Pair(u8, u8),
    #[error]
    Error,
}

#[derive(Logos)]
#[logos(type U = u8)]
enum Generic<'a, 'b, T> {
    Values(&'a T, &'b T),
}

#[derive(Logos)]
struct NoEnum;

fn main() {
    Token::lexer("the enum still has its methods");
}
