//! Guards on the previous token.

use crate::check;
use lexgen_tests::edits::Checked;
use lexgen_tests::{show, through_the_lanes, tokens};

tokens! {
    skip " ";
    skip "#" => |_| ();
    Name = re("[a-z]+");
    Number(u8) = re("[0-9]+");
    Plus = "+";
    Close;
    choose re(r"[)\]]") => |lex| (lex.text() == ")").then_some(Token::Close);
    Slash = "/" if after(Name | Number | Close);
    Regex = between("/", "/") if !after(Name | Number | Close);
    Unit = "px" if after(Number);
    End = eof if after(Name);
}

#[test]
fn a_guard_sees_the_last_token_and_no_skip() {
    check!("a # / /b/", "Name 0..1, Slash 4..5, Regex 6..9");
    check!("1 px px", "Number(1) 0..1, Unit 2..4, Name 5..7, End 7..7");
    check!(")]/+]//", "Close 0..1, Slash 2..3, Plus 3..4, Regex 5..7");
}

#[test]
fn there_is_no_last_token_at_the_start_or_after_an_error() {
    check!("//", "Regex 0..2");
    check!("a?//", "Name 0..1, Unexpected 1..2, Regex 2..4");
    check!("999//", r#"InvalidValue("integer out of range") 0..3, Regex 3..5"#);
}

#[test]
fn seeking_and_morphing_forget_the_last_token() {
    let mut lexer = Token::lexer("a//");
    lexer.next();
    assert_eq!(show(lexer.clone().morph::<Token>()), "Regex 1..3");
    assert!(lexer.seek(1));
    assert_eq!(show(lexer), "Regex 1..3");
}

#[test]
fn a_dropped_peek_is_not_the_last_token() {
    let mut lexer = Token::lexer("a +//");
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok((Token::Plus, 2..3))));
    lexer.consume(2);
    assert_eq!(lexer.next(), Some(Ok((Token::Slash, 3..4))));
}

#[test]
fn snapshots_and_documents_keep_the_last_token() {
    let (mut name, mut plus) = (Token::lexer("a"), Token::lexer("+"));
    assert_eq!(name.snapshot(), plus.snapshot());
    assert!(name.next().is_some() && plus.next().is_some());
    assert_ne!(name.snapshot(), plus.snapshot());

    let mut checked = Checked::<Token>::new(&format!("a{}//", " #".repeat(1000)), ()).unwrap();
    checked.edit(0..1, "+").unwrap();
    assert_eq!(checked.document.tokens().as_slice(), [Token::Plus, Token::Regex]);
}

#[test]
fn the_lanes_serve_the_tokens_that_no_guard_decides() {
    let input = ("a + 1 + b ".repeat(60) + "/ /c/ ").repeat(100);
    assert!(through_the_lanes(|| Token::lexer(&input)) > 0.5);
}
