//! Lines and columns, in documents, streams and readers.

use lexgen_runtime::ColumnUnit::{Bytes, Chars, Utf16};
use lexgen_runtime::{Document, Position, Reader, Stream};
use lexgen_tests::{edits::Checked, tokens};

tokens! { skip re(r"\s+"); Word = re(r"\S+"); }

fn at(line: usize, column: usize) -> Position {
    Position { line, column }
}

#[test]
fn a_document_converts_in_both_directions() {
    let document = Document::<Token>::new("a\r\né😀x\ry\n");
    for (unit, column) in [(Bytes, 7), (Chars, 3), (Utf16, 4)] {
        assert_eq!(document.position(9, unit), at(2, column));
        assert_eq!(document.offset(at(2, column), unit), 9);
    }
    assert_eq!([11, 13, 99].map(|it| document.position(it, Chars)), [at(3, 1), at(4, 1), at(4, 1)]);
    let beyond = [at(1, 99), at(2, 99), at(3, usize::MAX), at(4, 9), at(9, 1), at(0, 0)];
    assert_eq!(beyond.map(|it| document.offset(it, Utf16)), [1, 10, 12, 13, 13, 0]);
    // Both are inside the emoji.
    assert_eq!([document.offset(at(2, 3), Utf16), document.offset(at(2, 5), Bytes)], [5, 5]);
}

#[test]
fn every_edit_of_line_breaks_keeps_the_lines_right() {
    let text = "\r\na\r\r\n\n\r";
    for start in 0..=text.len() {
        for end in start..=text.len() {
            for new in ["", "a", "\r", "\n", "\r\n", "\na\r"] {
                let mut checked = Checked::<Token>::new(text, ()).unwrap();
                checked.edit(start..end, new).unwrap();
                (0..=checked.bytes().len()).for_each(|at| checked.check_position(at).unwrap());
            }
        }
    }
}

const TEXT: &str = "😀 a\r\n b\rc\n\né d";

#[test]
fn a_stream_gives_positions_under_any_chunks() {
    let expected = [at(1, 1), at(1, 4), at(2, 2), at(3, 1), at(5, 1), at(5, 3)];
    for size in 1..TEXT.len() {
        let mut buffer = [0; 24];
        let stream = Stream::<Token>::with_buffer(&mut buffer, ());
        let (mut stream, mut found) = (stream.with_positions().with_unit(Utf16), Vec::new());
        let mut rest = TEXT.as_bytes();
        while !rest.is_empty() {
            rest = &rest[stream.push(&rest[..size.min(rest.len())])..];
            found.extend(std::iter::from_fn(|| Some(stream.next_token()?.1)));
        }
        stream.finish();
        found.extend(std::iter::from_fn(|| Some(stream.next_token()?.1)));
        assert_eq!(found, expected, "in chunks of {size}");
    }
}

#[test]
fn a_reader_gives_positions_and_text_after_it_has_dropped_input() {
    let text = format!("{}{TEXT}", "word\r\n".repeat(100_000));
    let mut reader = Reader::<Token, _>::new(text.as_bytes()).with_positions();
    let all = Vec::from_iter(std::iter::from_fn(|| {
        Some((reader.next_token()?.1, reader.text().to_owned()))
    }));
    assert_eq!(all[99_999], (at(100_000, 1), "word".into()));
    assert_eq!(all[100_001], (at(100_001, 3), "a".into()));
}

#[test]
fn a_lexer_counts_in_any_unit_with_and_without_skips() {
    let mut items = Token::lexer(TEXT).with_positions().with_unit(Bytes);
    assert_eq!(items.nth(1).unwrap().1, at(1, 6));
    let pieces = Token::lexer(TEXT).with_skipped().with_positions().with_unit(Utf16);
    let found: Vec<_> = pieces.map(|((_, span), at)| (span.start, at)).take(5).collect();
    assert_eq!(found, [(0, at(1, 1)), (4, at(1, 3)), (5, at(1, 4)), (6, at(1, 5)), (9, at(2, 2))]);
}
