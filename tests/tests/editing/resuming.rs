//! Saving a lexer's modes and state, and steering a stream.

use lexgen_runtime::{ModeError, Reader, Snapshot, Stream, lexer};
use lexgen_tests::show;

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexgen(mode_depth = 2)]
    enum Token<'src> {
        type State = u32;
        skip " ";
        Word(&'src str) = re("[a-z]+");
        Open = "(" -> push(Inside) => |lex| *lex.state += 1;
        #[external]
        mode Inside: Main { Close = ")" -> pop; }
        #[external]
        mode Raw { Line(&'src str) = re("[^\n]*\n"); }
    }
}

fn after(text: &str) -> Snapshot<Token<'static>, u32> {
    let mut lexer = Token::lexer(text);
    lexer.by_ref().take(text.len()).for_each(drop);
    lexer.snapshot()
}

#[test]
fn a_resumed_lexer_has_the_whole_stack_and_the_state() {
    let mut lexer = Token::lexer("))").resume(after(&"(".repeat(2)));
    assert_eq!((lexer.mode(), *lexer.state()), (TokenMode::Inside, 2));
    assert_eq!(show(&mut lexer), "Close 0..1, Close 1..2");
    assert_eq!(lexer.mode(), TokenMode::Main);
}

#[test]
fn resuming_drops_a_peeked_item_and_keeps_the_offset() {
    let mut lexer = Token::lexer("a )").buffered();
    lexer.next();
    assert!(lexer.peek().unwrap().is_err());
    assert_eq!(show(lexer.resume(after("("))), "Close 2..3");
}

#[test]
fn snapshots_are_equal_if_the_open_modes_and_the_state_are() {
    assert_eq!(after("(()"), after("()(").clone());
    assert_ne!(after("(()"), after("("));
    assert_ne!(after("(()"), after("(("));
}

#[test]
fn a_stream_is_steered_between_items() {
    let mut stream = Stream::<Token, _>::with_state(0);
    stream.push(b"one two (\nthr");
    assert_eq!(stream.next_token(), Some(Ok((Token::Word("one"), 0..3))));
    assert_eq!(stream.text(), "one");
    stream.push_mode(TokenMode::Raw).unwrap();
    assert_eq!(stream.next_token(), Some(Ok((Token::Line(" two (\n"), 3..10))));
    // The match that has begun is started again in the new mode.
    assert_eq!(stream.next_token(), None);
    stream.pop_mode().unwrap();
    stream.push(b"ee ");
    assert_eq!(stream.text(), "");
    assert_eq!(stream.next_token(), Some(Ok((Token::Word("three"), 10..15))));
    assert_eq!(stream.pop_mode(), Err(ModeError::Underflow));
}

#[test]
fn a_reader_is_steered_and_gives_the_text_of_an_error() {
    let mut reader = Reader::<Token, _, _>::with_state("é) x\n".as_bytes(), 0);
    assert!(reader.next_token().unwrap().is_err());
    assert_eq!(reader.text(), "é");
    (0..2).for_each(|_| reader.push_mode(TokenMode::Inside).unwrap());
    assert_eq!(reader.push_mode(TokenMode::Raw), Err(ModeError::Overflow));
    assert_eq!(reader.next_token().unwrap().unwrap().0, Token::Close);
    reader.goto(TokenMode::Raw);
    assert_eq!(reader.next_token().unwrap().unwrap().0, Token::Line(" x\n"));
    assert_eq!((reader.pop_mode(), reader.mode()), (Ok(()), TokenMode::Main));
}
