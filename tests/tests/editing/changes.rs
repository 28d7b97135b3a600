//! What a document stores, what it says of an edit, and which edits it refuses.

use lexgen_runtime::{Change, Document, EditError, ErrorKind, lexer};
use lexgen_tests::edits::Checked;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexgen(kind = Kind)]
    enum Token<'src> {
        skip " ";
        Let = "let";
        Name(&'src str) = re(r"\p{L}+");
        Quote = "'" -> push(Quoted);
        mode Quoted { Text(&'src str) = re("[^']+"); Quote = "'" -> pop; }
    }
}

fn ranges(change: Change) -> (Range<usize>, Range<usize>) {
    (change.removed, change.inserted)
}

#[test]
fn a_change_names_only_the_tokens_that_differ() {
    for (range, new, expected) in [
        (5..5, "x", (1..2, 1..2)),
        (5..6, "x", (1..2, 1..2)),
        (7..7, " ", (2..2, 2..2)),
        (7..8, "", (1..3, 1..2)),
        (5..5, " ", (1..2, 1..3)),
        (0..11, "", (0..3, 0..0)),
        (11..11, " a", (3..3, 3..4)),
    ] {
        let mut document = Document::<Token>::new("let one two");
        assert_eq!(ranges(document.edit(range.clone(), new).unwrap()), expected, "at {range:?}");
    }
}

#[test]
fn errors_come_and_go_and_move() {
    let mut document = Document::<Token>::new("a ? b '");
    let errors = |it: &Document<Token>| {
        Vec::from_iter(it.tokens().errors().iter().map(|it| (*it.kind(), it.span())))
    };
    assert_eq!(errors(&document), [(ErrorKind::Unexpected, 2..3), (ErrorKind::Unterminated, 7..7)]);
    document.edit(..3, "long").unwrap();
    assert_eq!(errors(&document), [(ErrorKind::Unterminated, 8..8)]);
    document.edit(8.., "'").unwrap();
    assert_eq!(errors(&document), []);
}

#[test]
fn a_refused_edit_names_its_cause_and_changes_nothing() {
    let mut document = Document::<Token>::new("aé b");
    let tokens = document.tokens().clone();
    for (range, message) in [
        (2..3, "byte 2 is inside a character"),
        (0..2, "byte 2 is inside a character"),
        (4..6, "the range 4..6 goes past the end of the text, which has 5 bytes"),
        (Range { start: 4, end: 3 }, "the range 4..3 ends before it starts"),
    ] {
        assert_eq!(document.edit(range, "x").unwrap_err().to_string(), message);
    }
    assert!(matches!(document.edit(9.., ""), Err(EditError::OutOfRange { len: 5, .. })));
    assert!(matches!(document.edit(..=usize::MAX, ""), Err(EditError::OutOfRange { .. })));
    assert_eq!((document.text(), document.tokens()), ("aé b", &tokens));
}

#[test]
fn set_text_edits_the_part_that_differs() {
    let line = "let é ".repeat(500);
    let mut document = Document::<Token>::new(line.repeat(2));
    // `é` and `è` begin with the same byte, and `é` and `ĩ` end with the same one.
    for word in ["è", "ĩ"] {
        let text = format!("{}{word} {line}", &line[..line.len() - 3]);
        assert_eq!(ranges(document.set_text(&text)), (999..1000, 999..1000));
        assert_eq!(document.text(), text);
        document.set_text(line.repeat(2));
    }
    let (removed, inserted) = ranges(document.set_text(line.repeat(2)));
    assert!(removed.is_empty() && inserted.is_empty());
    assert_eq!(ranges(document.set_text("")), (0..2000, 0..0));
}

#[test]
fn lexer_at_gives_the_values_in_the_right_mode() {
    let document = Document::<Token>::new("a ? 'let' ".repeat(300));
    let mut lexer = document.lexer_at(4 * 250 + 2);
    assert_eq!(lexer.mode(), TokenMode::Quoted);
    assert_eq!(lexer.next(), Some(Ok((Token::Text("let"), 2505..2508))));
    assert_eq!(document.lexer_at(1).next(), Some(Ok((Token::Quote, 4..5))));
    assert_eq!(document.lexer_at(1200).next(), None);
}

#[test]
fn tokens_without_kinds_are_stored_and_need_no_traits() {
    lexer! {
        enum Token {
            type Input = [u8];
            skip " ";
            Word(String) = re("[a-z]+") => |lex| lex.text().escape_ascii().to_string();
        }
    }
    let mut document = Document::<Token>::new(b"one two".to_vec());
    document.edit(3..4, b"").unwrap();
    assert!(matches!(document.tokens().as_slice(), [Token::Word(word)] if word == "onetwo"));
}

#[test]
fn a_clone_is_edited_apart_on_another_thread() {
    let document = Document::<Token>::new("a");
    let mut clone = document.clone();
    std::thread::scope(|scope| drop(scope.spawn(|| clone.set_text("let"))));
    assert_eq!(document.tokens().as_slice(), [Kind::Name]);
    assert_eq!(clone.tokens().as_slice(), [Kind::Let]);
}

#[test]
fn the_edit_after_a_panic_in_an_action_makes_the_tokens_right_again() {
    lexgen_tests::tokens! { skip " "; Word = re(r"\p{L}+"); Boom = "!" => |_| panic!("boom"); }
    let mut checked = Checked::<Token>::new(&"é ".repeat(1000), ()).unwrap();
    let edit = AssertUnwindSafe(|| checked.document.edit(0..1500, "a!"));
    assert!(catch_unwind(edit).is_err());
    checked.edit(1..2, "").unwrap();
    checked.check_lexer_at(499).unwrap();
}

#[test]
fn a_value_that_panics_when_dropped_leaves_a_sound_document() {
    #[derive(Debug, PartialEq)]
    struct Fragile;
    impl Drop for Fragile {
        fn drop(&mut self) {
            panic!("dropped");
        }
    }
    lexgen_runtime::lexer! { #[derive(Debug, PartialEq)] enum Token { A = "a"; B(Fragile) = "b" => |_| Fragile; } }
    for at in [0, 1500, 3000] {
        let text = format!("{}b{}", "a".repeat(at), "a".repeat(3000 - at));
        let mut document = lexgen_runtime::Document::<Token>::new(text);
        let edit = std::panic::AssertUnwindSafe(|| document.edit(at..at + 1, "aa"));
        assert!(std::panic::catch_unwind(edit).is_err());
        document.edit(0..0, "a").unwrap();
        assert_eq!(*document.tokens(), Token::lexer(document.text()).tokens());
    }
}
