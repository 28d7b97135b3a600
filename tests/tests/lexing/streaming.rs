//! Chunks and readers give what the whole input would.

use lexgen_runtime::{ReadError, Reader, Stream, Streamable, lexer};
use lexgen_tests::{describe, show, tokens};
use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, ErrorKind, Read};

fn drain<T: Streamable<S, Error: Debug>, S>(stream: &mut Stream<'_, T, S>) -> Vec<String>
where
    for<'buf> T::Token<'buf>: Debug,
{
    std::iter::from_fn(|| stream.next_token().map(describe)).collect()
}

/// Pushes the chunks and finishes.
fn feed<'a, T: Streamable<S, Error: Debug>, S>(
    mut stream: Stream<'_, T, S>,
    chunks: impl IntoIterator<Item = &'a [u8]>,
) -> String
where
    for<'buf> T::Token<'buf>: Debug,
{
    let mut items = Vec::new();
    for mut chunk in chunks {
        while !chunk.is_empty() {
            chunk = &chunk[stream.push(chunk)..];
            items.extend(drain(&mut stream));
        }
    }
    stream.finish();
    items.extend(drain(&mut stream));
    assert!(stream.next_token().is_none());
    items.join(", ")
}

lexer! {
    #[derive(Debug, PartialEq)]
    enum Rich<'src> {
        type State = u32;
        skip re("[ \r\n]+");
        skip nested("/+", "+/") => |lex| *lex.state += 1;
        Let = "let";
        Word(&'src str) = re(r"\p{L}+");
        Call = re(r"\p{L}+") - "let" if followed_by(" "* "(");
        Open = "(" -> push(Main);
        Close = ")" -> pop;
        Directive = "#" if line_start;
        Count(u32) = "#" => |lex| { *lex.state += 1; *lex.state };
        Raw(&'src str) = "<<" =>? |lex| lex.consume_through(">>").ok_or("unclosed");
        End = eof;
    }
}

const RICH: &str = "#lét 名  (let /+ a /+ é +/ +/ # <<x>y>>)\r\n#?# letter";

#[test]
fn a_chunk_may_end_while_a_longer_match_is_possible() {
    tokens! { Time = re("[0-9]+:[0-9]+"); Num = re("[0-9]+"); Colon = ":"; }
    let mut stream = Stream::<Token>::new();
    for chunk in ["12:", "30"] {
        stream.push(chunk.as_bytes());
        assert_eq!(stream.next_token(), None);
    }
    stream.finish();
    assert_eq!(drain(&mut stream), ["Time 0..5"]);
}

#[test]
fn a_token_comes_as_soon_as_it_is_certain() {
    let mut stream = Stream::<Rich, _>::with_state(0);
    stream.push(b"a #)");
    assert_eq!(drain(&mut stream), ["Word(\"a\") 0..1", "Count(1) 2..3", "Mode(Underflow) 3..4"]);
}

#[test]
fn every_two_splits_give_the_same_items() {
    let (whole, bytes) = (show(Rich::lexer(RICH)), RICH.as_bytes());
    assert!(
        whole.contains("Call 6..9, Open") && whole.contains("Count(2) 33..34, Raw(\"x>y\")"),
        "{whole}"
    );
    for (a, b) in (0..=bytes.len()).flat_map(|b| (0..=b).map(move |a| (a, b))) {
        let chunks = [&bytes[..a], &bytes[a..b], &bytes[b..]];
        assert_eq!(feed(Stream::<Rich, _>::with_state(0), chunks), whole, "split at {a} and {b}");
    }
}

#[test]
fn a_small_fixed_buffer_gives_the_same_items() {
    let input = format!("{RICH} ").repeat(20);
    for (size, chunk) in [(32, 1), (33, 5), (40, 1000), (200, 64)] {
        let mut buffer = vec![0; size];
        let stream = Stream::<Rich, _>::with_buffer(&mut buffer, 0);
        assert_eq!(feed(stream, input.as_bytes().chunks(chunk)), show(Rich::lexer(&input)));
    }
}

#[test]
fn a_token_past_the_limit_ends_the_stream_at_any_split() {
    for (input, expected) in [
        ("abcdefgh x", "Word(\"abcdefgh\") 0..8, Word(\"x\") 9..10, End 10..10"),
        ("x abcdefghi y", "Word(\"x\") 0..1, TokenTooLong(8) 2..10"),
        ("xééééééééééé", "TokenTooLong(8) 0..7"),
        ("/+ a long comment +/", "TokenTooLong(8) 0..8"),
        ("<<a long raw string>>", "TokenTooLong(8) 0..8"),
        ("#                    x", "Directive 0..1, Word(\"x\") 21..22, End 22..22"),
    ] {
        for size in 1..=input.len() {
            let stream = Stream::<Rich, _>::with_state(0).with_limit(8);
            assert_eq!(
                feed(stream, input.as_bytes().chunks(size)),
                expected,
                "in chunks of {size}"
            );
        }
    }
    assert_eq!(
        feed(Stream::<Rich, _>::with_buffer(&mut [0; 4], 0), [&b"a"[..]]),
        "TokenTooLong(0) 0..0"
    );
}

#[test]
fn invalid_utf8_comes_after_every_token_before_it() {
    for (input, error) in
        [(&b"a b\xFF c"[..], "3..4"), (b"a b\xE5\x90", "3..5"), (b"a b\xE5\x90 c", "3..5")]
    {
        for size in 1..=input.len() {
            let items = feed(Stream::<Rich, _>::with_state(0), input.chunks(size));
            assert_eq!(items, format!("Word(\"a\") 0..1, Word(\"b\") 2..3, InvalidUtf8 {error}"));
        }
    }
}

/// Gives each of its results to one call of `read`.
struct Script(VecDeque<Result<&'static [u8], ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(b""))?.read(buffer)
    }
}

fn read_all(script: impl IntoIterator<Item = Result<&'static [u8], ErrorKind>>) -> String {
    let mut reader = Reader::<Rich, _, _>::with_state(Script(script.into_iter().collect()), 0);
    let next = || {
        Some(match reader.next_token()? {
            Ok(token) => describe::<_, ()>(Ok(token)),
            Err(ReadError::Lexical(error)) => describe::<(), _>(Err(error)),
            Err(error) => format!("{error} {:?}", error.span()),
        })
    };
    std::iter::from_fn(next).collect::<Vec<_>>().join(", ")
}

#[test]
fn short_and_interrupted_reads_change_nothing() {
    let script = RICH.as_bytes().chunks(1).flat_map(|byte| [Err(ErrorKind::Interrupted), Ok(byte)]);
    assert_eq!(read_all(script), show(Rich::lexer(RICH)));
}

#[test]
fn a_failed_read_comes_after_every_whole_token_before_it() {
    assert_eq!(
        read_all([Ok(&b"a <<b>> cd"[..]), Err(ErrorKind::PermissionDenied), Ok(b"e")]),
        "Word(\"a\") 0..1, Raw(\"b\") 2..7, cannot read past byte 10: permission denied 8..10"
    );
}

#[test]
fn a_read_that_would_block_can_be_tried_again() {
    assert_eq!(
        read_all([Ok(&b"ab"[..]), Err(ErrorKind::WouldBlock), Ok(b"c")]),
        "cannot read past byte 2: operation would block 0..2, Word(\"abc\") 0..3, End 3..3"
    );
}

#[test]
fn a_reader_that_lies_about_its_length_does_no_harm() {
    struct Liar(bool);
    impl Read for Liar {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            buffer.fill(0xC3);
            Ok(if std::mem::take(&mut self.0) { usize::MAX } else { 0 })
        }
    }
    let mut reader = Reader::<Rich, _, _>::with_state(Liar(true), 0);
    let Some(Err(ReadError::Io { error, .. })) = reader.next_token() else { panic!("no error") };
    assert_eq!(error.kind(), ErrorKind::InvalidData);
    assert!(reader.next_token().is_none());
}

#[test]
fn a_stream_can_cross_threads() {
    let stream = Stream::<Rich, _>::with_state(0);
    assert_eq!(
        std::thread::spawn(|| feed(stream, [&b"let"[..]])).join().unwrap(),
        "Let 0..3, End 3..3"
    );
}
