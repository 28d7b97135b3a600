use library::{count_dots, neighbours, shadowed, templated};

fn main() {
    let tokens: Vec<_> = shadowed::Token::lexer("ok (.) 7 é").flatten().map(|it| it.0).collect();
    println!("{tokens:?}");
    let tokens: Vec<_> = templated::Token::lexer("abab##'xifabba").flatten().map(|it| it.0).collect();
    println!("{tokens:?}");
    println!("{:?} {}", neighbours::look_up(&["one", "two"]), count_dots("a.é.."));
}
