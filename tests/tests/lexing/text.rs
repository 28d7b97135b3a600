//! Lines and columns, and decoding files.

use lexgen_runtime::{ColumnUnit, Locator, decode};

#[test]
fn each_kind_of_line_break_ends_one_line() {
    let mut locator = Locator::new("a\nb\r\nc\rd");
    let positions =
        [0, 1, 2, 3, 4, 5, 7, 8, 99, 2].map(|offset| locator.locate(offset).to_string());
    assert_eq!(positions, ["1:1", "1:2", "2:1", "2:2", "2:3", "3:1", "4:1", "4:2", "4:2", "2:1"]);
    assert_eq!([0, 4, 8].map(|offset| locator.line_span(offset)), [0..1, 2..3, 7..8]);
}

#[test]
fn columns_count_the_chosen_unit() {
    let units = [ColumnUnit::Chars, ColumnUnit::Utf16, ColumnUnit::Bytes];
    assert_eq!(
        units.map(|unit| Locator::new("\né😀x").with_unit(unit).locate(7).column),
        [3, 4, 7]
    );
}

#[test]
fn a_mark_chooses_the_encoding() {
    for bytes in [
        &b"a\xF0\x9F\x98\x80"[..],
        b"\xEF\xBB\xBFa\xF0\x9F\x98\x80",
        b"\xFF\xFEa\0\x3D\xD8\x00\xDE",
        b"\xFE\xFF\0a\xD8\x3D\xDE\x00",
        b"\xFF\xFE\0\0a\0\0\0\x00\xF6\x01\0",
        b"\0\0\xFE\xFF\0\0\0a\0\x01\xF6\x00",
    ] {
        assert_eq!(decode(bytes).unwrap(), "a😀");
    }
    assert_eq!(decode(b"").unwrap(), "");
    assert_eq!(decode(b"abc\0def").unwrap(), "abc\0def");
}

#[test]
fn other_bytes_get_a_cause_and_a_place() {
    for (bytes, message) in [
        (
            &b"\xEF\xBB\xBFa\n\xE9"[..],
            "the byte 0xE9 is not valid UTF-8 (line 2, column 1, byte 5)",
        ),
        (
            b"\xFF\xFEa\0\x3D\xD8b\0",
            "the code unit 0xD83D is not valid UTF-16LE (line 1, column 2, byte 4)",
        ),
        (b"\xFE\xFF\0a\0", "the text ends inside a UTF-16BE character (line 1, column 2, byte 4)"),
        (
            b"\0\0\xFE\xFF\0\x11\0\0",
            "the code unit 0x110000 is not valid UTF-32BE (line 1, column 1, byte 4)",
        ),
        (
            b"a\0b\0c\0",
            "the text looks like UTF-16LE with no byte-order mark (line 1, column 1, byte 0)",
        ),
        (
            b"\0\0\0a\0\0\0b",
            "the text looks like UTF-32BE with no byte-order mark (line 1, column 1, byte 0)",
        ),
    ] {
        assert_eq!(
            decode(bytes).unwrap_err().to_string(),
            format!("{message}; save the file as UTF-8")
        );
    }
}
