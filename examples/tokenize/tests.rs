//! The program as its user sees it.

use crate::languages::LANGUAGES;
use serde_json::{Value, json};
use std::io::{self, Write};

/// The status, standard output and standard error.
fn run(arguments: &str, mut input: &[u8]) -> (u8, String, String) {
    let (mut out, mut err) = (Vec::new(), Vec::new());
    let status = crate::run(
        arguments.split_whitespace().map(Into::into).collect(),
        &mut input,
        &mut out,
        &mut err,
    );
    (status, String::from_utf8(out).unwrap(), String::from_utf8(err).unwrap())
}

fn objects(output: &str) -> Vec<Value> {
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn with_no_arguments_it_shows_a_sample() {
    let (status, out, err) = run("", b"");
    assert_eq!((status, err.as_str()), (0, ""));
    assert_eq!(
        out.lines().nth(4).unwrap().split_whitespace().collect::<Vec<_>>(),
        ["1:14", "Number", "2.5", "2.5"]
    );
}

#[test]
fn an_error_is_a_row_and_an_underlined_line() {
    let (status, out, err) = run("crowbar - --json", "a\n\t名 6e3 b".as_bytes());
    let message = "a number must be separated from a letter or digit that is not part of it";
    let row = json!({"kind": "error", "start": 7, "end": 10, "text": "6e3", "line": 2, "column": 4, "message": message});
    assert_eq!((status, objects(&out).len(), &objects(&out)[2]), (1, 4, &row));
    assert_eq!(err, format!("error: {message}\n --> <stdin>:2:4\n2 |  名 6e3 b\n  |     ^^^\n"));
}

#[test]
fn an_invalid_escape_is_underlined_by_itself() {
    let (_, out, err) = run("lua - --json", br"x = 'a\qb'");
    let row = &objects(&out)[2];
    assert_eq!((&row["text"], &row["blamed"]), (&json!(r"'a\qb'"), &json!({"start": 6, "end": 8})));
    assert!(err.ends_with("<stdin>:1:7\n1 | x = 'a\\qb'\n  |       ^^\n"), "{err}");
}

#[test]
fn a_warning_is_no_error() {
    let (status, _, err) = run("mo -", b"a +/* b */");
    assert_eq!(
        (status, err.lines().next()),
        (0, Some("warning: this comment touches an operator"))
    );
}

#[test]
fn wrong_usage_and_unreadable_files_are_status_2() {
    for (arguments, input, cause) in [
        ("cobol", &b""[..], "unknown language `cobol`"),
        ("json --yaml", b"", "unknown option `--yaml`"),
        ("json a b", b"", "too many arguments"),
        ("json no-such-file", b"", "cannot read no-such-file"),
        ("json -", b"1\n\"caf\xE9\"", "0xE9 is not valid UTF-8 (line 2, column 5, byte 6)"),
    ] {
        let (status, out, err) = run(arguments, input);
        assert_eq!((status, out.as_str()), (2, ""));
        assert!(err.contains(cause), "{err}");
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    struct Closed;
    impl Write for Closed {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::BrokenPipe.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let mut err = Vec::new();
    assert_eq!(
        (crate::run(Vec::new(), &mut io::empty(), &mut Closed, &mut err), err),
        (0, Vec::new())
    );
}

#[test]
fn every_sample_gives_the_same_tokens_however_it_is_saved() {
    for language in &LANGUAGES[..] {
        let (arguments, text) =
            (format!("{} - --json", language.name), &language.sample.replace("\r\n", "\n"));
        let (status, plain, _) = run(&arguments, text.as_bytes());
        assert_eq!(status, 0, "{}", language.name);
        let marked = format!("\u{FEFF}{text}");
        let units = || marked.encode_utf16();
        let scalars = || marked.chars().map(u32::from);
        for bytes in [
            marked.clone().into_bytes(),
            units().flat_map(u16::to_le_bytes).collect(),
            units().flat_map(u16::to_be_bytes).collect(),
            scalars().flat_map(u32::to_le_bytes).collect(),
            scalars().flat_map(u32::to_be_bytes).collect(),
        ] {
            let (_, out, err) = run(&arguments, &bytes);
            assert_eq!(out, plain);
            assert!(err.contains("offsets refer to the decoded text"));
        }
        let tokens = |text: &str| -> Vec<_> {
            let rows = objects(&run(&arguments, text.as_bytes()).1);
            let row = |it: Value| {
                (it["kind"].clone(), it["text"].as_str().unwrap().replace("\r\n", "\n"))
            };
            rows.into_iter().map(row).collect()
        };
        assert_eq!(tokens(&text.replace('\n', "\r\n")), tokens(text), "{}", language.name);
        // Go's last semicolon stays, with no text.
        let mut unfinished = tokens(text.trim_end());
        unfinished.pop_if(|_| language.name == "go");
        assert_eq!(
            unfinished.len() + usize::from(["mo", "go"].contains(&language.name)),
            tokens(text).len()
        );
        assert!(tokens(text).starts_with(&unfinished));
    }
}

#[test]
fn any_bytes_do_where_they_do_for_the_compiler() {
    for language in ["squirrel", "c"] {
        let (status, out, _) = run(&format!("{language} - --json"), b"// caf\xE9\nx \"\xE9\"");
        let starts: Vec<_> = objects(&out).iter().map(|row| row["start"].clone()).collect();
        assert_eq!((status, starts), (0, vec![json!(8), json!(10)]));
    }
}

#[test]
fn a_comment_that_runs_over_cr_line_ends_is_a_warning() {
    let (status, out, err) = run("squirrel - --json", b"// a\rlocal b\r");
    assert!(status == 0 && out.is_empty() && err.contains("CR"), "{err}");
}

#[test]
fn a_byte_and_its_spelling_have_different_values() {
    let rows = objects(&run("squirrel - --json", br#""\xff" "\\xff""#).1);
    assert_eq!([&rows[0]["value"], &rows[1]["value"]], [&json!([255]), &json!(r"\xff")]);
}
