//! The lexer's errors, and the user's own diagnostics.

use crate::client;
use crate::client::edit;
use lexgen_runtime::parsing::{Cursor, SyntaxError};
use lexgen_runtime::{Document, lexer};
use lexgen_server::{Diagnostic, Server};
use serde_json::json;

/// A state with no default.
#[derive(Clone, PartialEq)]
struct Longest(usize);

lexer! {
    #[lexgen(kind = Kind)]
    enum Token {
        skip re(r"\s");
        Name = re("[a-z]+") => |lex| assert!(lex.text() != "boom", "an action fails");
        Semicolon = ";";
        error "!\r" => "shouting";
    }
}

fn parse(text: &str) -> Result<(), SyntaxError<Kind>> {
    let mut cursor = Cursor::new(Token::lexer(text));
    while !cursor.at_end() {
        cursor.expect(Kind::Name)?;
        cursor.expect(Kind::Semicolon)?;
    }
    Ok(())
}

#[test]
fn a_parser_adds_its_errors_and_repeats_none_of_the_lexer() {
    let mut client = client!(
        Server::new("toy").language::<Token>("toy").diagnostics(|it| parse(it.text()).err())
    );
    let expected = ["1:2-1:3 expected `;`, found name", "1:4-1:5 no token matches this text"];
    assert_eq!(client.open("a;\nb c ?").diagnostics(), expected);
    assert_eq!(client.open("a; ???").diagnostics(), ["0:3-0:6 no token matches this text"]);
    assert_eq!(client.open("a;").diagnostics(), [""; 0]);
}

#[test]
fn neighbours_are_merged_and_the_cap_is_reported() {
    let mut client = client!(Server::new("toy").language::<Token>("toy"));
    assert_eq!(
        client.open(&"?".repeat(140_000)).diagnostics(),
        ["0:0-0:140000 no token matches this text"]
    );
    let all = client.open(&"? ".repeat(70_000)).diagnostics();
    assert_eq!(
        all[499..],
        [
            "0:998-0:999 no token matches this text",
            "0:1000-0:1000 only the first 500 problems are shown, and 69500 more begin here"
        ]
    );

    fn many(document: &Document<Token>) -> Vec<Diagnostic> {
        (0..document.text().len()).map(|at| Diagnostic::warning(at..at, "again")).collect()
    }
    let mut client = client!(Server::new("toy").language::<Token>("toy").diagnostics(many));
    let all = client.open(&"a".repeat(600)).diagnostics();
    assert_eq!(
        all[500..],
        ["0:500-0:500 only the first 500 problems are shown, and 100 more begin here"]
    );
}

#[test]
fn a_place_that_the_protocol_cannot_express_moves_to_the_nearest_one() {
    let mut client = client!(Server::new("toy").language::<Token>("toy"));
    assert_eq!(client.open("!\r\na").diagnostics(), ["0:0-0:1 shouting"]);

    lexer! {
        enum Byte {
            type Input = [u8];
            Lead = re(r"(?-u)[\xC0-\xFF]");
        }
    }
    let mut client = client!(Server::new("toy").language::<Byte>("toy"), "utf-8");
    assert_eq!(client.open("é").diagnostics(), ["0:0-0:2 no token matches this text"]);
    assert_eq!(client.tokens(None)["data"], json!([0, 0, 2, 8, 0]));

    fn careless(_: &Document<Token>) -> [Diagnostic; 2] {
        [
            Diagnostic::error(9..usize::MAX, "past"),
            Diagnostic::error(std::ops::Range { start: 2, end: 1 }, "backwards"),
        ]
    }
    let mut client = client!(Server::new("toy").language::<Token>("toy").diagnostics(careless));
    assert_eq!(client.open("\u{2003}a").diagnostics(), ["0:0-0:1 backwards", "0:2-0:2 past"]);
}

#[test]
fn a_panic_in_the_diagnostics_function_is_shown_once() {
    fn check(document: &Document<Token>) -> Option<Diagnostic> {
        assert!(!document.text().contains(';'), "no semicolons");
        Some(Diagnostic::warning(0..1, "fine"))
    }
    let mut client = client!(Server::new("toy").language::<Token>("toy").diagnostics(check));
    client.open("a").change(json!([edit([0, 1], [0, 1], ";")])).change(json!([edit(
        [0, 2],
        [0, 2],
        "?"
    )]));
    assert_eq!(client.diagnostics(), ["0:2-0:3 no token matches this text"]);
    assert_eq!(client.shown, ["file:///a.toy: the diagnostics function panicked: no semicolons"]);
    assert_eq!(client.colours("a;?"), "variable a, operator ;");
    assert_eq!(client.change(json!([edit([0, 1], [0, 3], "")])).diagnostics(), ["0:0-0:1 fine"]);
}

#[test]
fn a_panic_in_an_action_takes_the_colours_away_until_the_next_edit() {
    let mut client = client!(Server::new("toy").language::<Token>("toy"));
    client.open("boom ?");
    for _ in 0..2 {
        assert_eq!((client.colours(""), client.diagnostics()), (String::new(), Vec::new()));
        client.change(json!([edit([0, 3], [0, 4], "")]));
        assert_eq!(
            (client.colours("boo ?"), client.diagnostics().len()),
            ("variable boo".into(), 1)
        );
        client.change(json!([edit([0, 3], [0, 3], "m")]));
    }
    assert_eq!(client.shown, ["file:///a.toy: the lexer panicked: an action fails"]);
}

#[test]
fn each_file_starts_with_the_first_state() {
    lexer! {
        enum Limited {
            type State = Longest;
            Name = re("[a-z]+") =>? |lex| if lex.text().len() > lex.state.0 { Err("too long") } else { Ok(()) };
        }
    }
    let mut client = client!(
        Server::new("toy").language_with_state::<Limited, _>("toy", Longest(2)).diagnostics(
            |document| document.tokens().is_empty().then(|| Diagnostic::warning(0..0, "empty"))
        )
    );
    assert_eq!(client.open("ab").diagnostics(), [""; 0]);
    assert_eq!(client.open("abc").diagnostics(), ["0:0-0:0 empty", "0:0-0:3 too long"]);
}
