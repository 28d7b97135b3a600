//! Token arrays end at 4 GiB. The input is zeros that are never touched, so it takes no memory.

#![cfg(target_pointer_width = "64")]

use lexgen_runtime::ErrorKind;
use lexgen_tests::tokens;

const LIMIT: usize = u32::MAX as usize;

tokens! { type Input = [u8]; type State = usize; Pair = "\0\0" => |lex| { *lex.state += 1; }; }

#[test]
fn token_arrays_stop_at_the_limit_and_lose_nothing() {
    let input = vec![0; LIMIT + 10_000];
    let mut lexer = Token::lexer(&input);
    assert!(lexer.seek(LIMIT - 6));
    let tokens = lexer.tokens();
    assert_eq!((tokens.len(), tokens.span(2)), (3, LIMIT - 2..LIMIT));
    let errors: Vec<_> = tokens.errors().iter().map(|it| (*it.kind(), it.span())).collect();
    assert_eq!(errors, [(ErrorKind::InputTooLong, LIMIT..LIMIT + 10_000)]);

    assert_eq!(lexer.offset(), LIMIT);
    assert_eq!(lexer.next(), Some(Ok((Token::Pair, LIMIT..LIMIT + 2))));
    assert_eq!(*lexer.state(), 4);
}

#[test]
fn an_input_that_ends_at_the_limit_is_whole() {
    let input = vec![0; LIMIT];
    let mut lexer = Token::lexer(&input);
    assert!(lexer.seek(LIMIT - 10_000));
    let tokens = lexer.tokens();
    assert_eq!(
        (tokens.len(), tokens.span(4999), tokens.errors()),
        (5000, LIMIT - 2..LIMIT, &[][..])
    );
}

#[test]
fn a_buffered_lexer_goes_on_past_the_limit() {
    let input = vec![0; LIMIT + 10_001];
    let mut lexer = Token::lexer(&input).buffered();
    assert!(lexer.seek(LIMIT - 9_999));
    let starts = lexer.map(|item| item.unwrap().1.start);
    assert!(starts.eq((LIMIT - 9_999..input.len()).step_by(2)));
}
