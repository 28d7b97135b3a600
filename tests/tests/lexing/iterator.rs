//! The lexer as an iterator: peeking, position, checkpoints, and other shapes.

use lexgen_examples::calculator::Token;
use lexgen_runtime::{Lexer, Piece, Position, lexer};
use lexgen_tests::show;

#[test]
fn peeking_moves_nothing() {
    let mut lexer = Token::lexer(" a 1 $ b ");
    let mut seen = Vec::new();
    loop {
        let (offset, peeked) = (lexer.offset(), lexer.peek().cloned());
        assert_eq!((lexer.peek().cloned(), lexer.offset()), (peeked.clone(), offset));
        assert_eq!(lexer.next(), peeked);
        seen.push(lexer.remainder());
        if peeked.is_none() {
            break;
        }
    }
    assert_eq!(seen, [" 1 $ b ", " $ b ", " b ", " ", ""]);
    assert_eq!((lexer.next(), lexer.peek()), (None, None));
}

#[test]
fn a_clone_is_a_checkpoint() {
    let mut lexer = Token::lexer("a 1 b");
    lexer.next();
    lexer.peek();
    let checkpoint = lexer.clone();
    assert_eq!(show(lexer), "Number(1.0) 2..3, Name(\"b\") 4..5");
    assert_eq!(show(checkpoint), "Number(1.0) 2..3, Name(\"b\") 4..5");
}

#[test]
fn it_is_send_fused_and_clone_even_where_tokens_are_not() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Unique { Number(u8) = re("[0-9]"); }
    }
    fn checked<L: Send + Clone + std::iter::FusedIterator>(lexer: L) -> L {
        lexer
    }
    let mut lexer: Lexer<'_, Unique> = checked(Unique::lexer("12"));
    lexer.peek();
    assert_eq!(show(lexer.clone()), "Number(1) 0..1, Number(2) 1..2");
}

#[test]
fn seeking_is_checked() {
    let mut lexer = Token::lexer("é b");
    assert!(!lexer.seek(1) && !lexer.seek(5) && !lexer.seek(usize::MAX));
    assert_eq!(show(&mut lexer), "Name(\"é\") 0..2, Name(\"b\") 3..4");
    assert!(lexer.seek(2));
    assert_eq!(show(lexer), "Name(\"b\") 3..4");
}

#[test]
fn skipped_text_can_be_kept_from_any_point() {
    let mut lexer = Token::lexer("a /* b */ 1$");
    lexer.next();
    lexer.peek();
    let pieces = lexer.with_skipped().map(|(piece, span)| (piece == Piece::Skipped, span));
    assert_eq!(
        pieces.collect::<Vec<_>>(),
        [(true, 1..2), (true, 2..9), (true, 9..10), (false, 10..11), (false, 11..12)]
    );
}

#[test]
fn an_error_is_a_standard_one_with_a_place() {
    let mut lexer = Token::lexer("\né /* a");
    let error = lexer.nth(1).unwrap().unwrap_err();
    assert_eq!(lexer.locate(error.span().start), Position { line: 2, column: 3 });
    let error: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(error.to_string(), "unterminated: the input ends before the closer (bytes 4..8)");
}
