//! An edit changes the tokens that depend on it, however far away they are, and lexes little else.

use lexgen_runtime::{__tuning::SECTION_LEN, Document, lexer};
use lexgen_tests::{edits::Checked, tokens};
use std::cell::Cell;

/// In `before + filler + after`, replaces the part in `«` and `»` with `new`, and then undoes that. Gives the
/// first and the last token after the edit. The filler is many sections long.
macro_rules! ends {
    ($before:expr, $filler:expr, $after:expr, $new:expr) => {{
        let marked = format!("{}{}{}", $before, $filler.repeat(2000 / $filler.len()), $after);
        let (before, rest) = marked.split_once('«').unwrap();
        let (old, after) = rest.split_once('»').unwrap();
        let ends = [None, Some(1)].map(|len| {
            SECTION_LEN.set(len);
            let text = [before, old, after].concat();
            let mut checked = Checked::<Token, _>::new(&text, Default::default()).unwrap();
            checked.edit(before.len()..before.len() + old.len(), $new).unwrap();
            let tokens = checked.document.tokens().as_slice();
            let ends = format!("{:?} {:?}", tokens[0], tokens[tokens.len() - 1]);
            checked.edit(before.len()..before.len() + $new.len(), old).unwrap();
            ends
        });
        assert_eq!(ends[0], ends[1]);
        ends[0].clone()
    }};
}

#[test]
fn a_long_attempt_that_failed_succeeds() {
    tokens! { skip " "; Less = "<"; Word = re("[a-z]+"); Tag = re("<[a-z <]*>"); }
    assert_eq!(ends!("<", "ab ", "«»", ">"), "Tag Tag");
    assert_eq!(ends!("<", "ab <", "«»", ">"), "Tag Tag");
    assert_eq!(ends!("<", "ab ", "«>»", ""), "Less Word");
}

#[test]
fn a_short_attempt_that_failed_succeeds() {
    tokens! { Letter = re("[a-z]"); Long = "abcdefgh"; Other = re("[0-9]"); }
    assert_eq!(ends!("abcdefg«»", "0", "", "h"), "Long Other");
}

#[test]
fn an_attempt_that_an_earlier_failure_cut_short_outlives_that_failure() {
    tokens! { skip " "; Less = "<"; Word = re("[a-z]+"); Tag = re("<[a-z <]*>"); }
    let words = "ab ".repeat(1000);
    let mut checked = Checked::<Token>::new(&format!("<{words}<{words}"), ()).unwrap();
    checked.edit(0..1, " ").unwrap();
    checked.edit(6002..6002, ">").unwrap();
    assert_eq!(checked.document.tokens().as_slice()[999..], [Token::Word, Token::Tag]);
}

#[test]
fn guards_look_ahead_and_behind() {
    tokens! {
        skip re("[ \r\n]");
        Call = "f" if followed_by(" "* "(");
        Name = "f";
        Open = "(";
        Suffix = "s" if preceded_by("é");
        Letter = "s" | "é";
        Directive = "#" if line_start;
        Hash = "#";
        Last = "." if followed_by(eof);
        Dot = ".";
    }
    assert_eq!(ends!("f", " ", "«»", "("), "Call Open");
    assert_eq!(ends!("", "f ", "«»s", "é"), "Name Suffix");
    assert_eq!(ends!("", "f ", "«»#", "\r"), "Name Directive");
    assert_eq!(ends!("", "f ", ".« »", ""), "Name Last");
}

#[test]
fn delimited_tokens_open_and_close() {
    tokens! {
        skip " ";
        Word = re("[a-z]+");
        Comment = nested("(*", "*)");
        Long = between("[" ("="* as level) "[", "]" level "]");
    }
    assert_eq!(ends!("«»", "a (* b *) ", "*)", "(*"), "Comment Comment");
    assert_eq!(ends!("a (*", "(* b *) ", "«»", "*)"), "Word Comment");
    assert_eq!(ends!("[«»[ ]] ", "a ", "]=]", "="), "Long Long");
}

#[test]
fn modes_and_state_carry_an_edit_to_the_end() {
    tokens! {
        type State = bool;
        skip " ";
        skip "!" => |lex| *lex.state = !*lex.state;
        Word(bool) = "a" => |lex| *lex.state;
        Open = "(" -> push(Inside);
        mode Inside: Main { Inner = "a"; Close = ")" -> pop; }
    }
    assert_eq!(ends!("a«»", "a ", "", "!"), "Word(false) Word(true)");
    assert_eq!(ends!("«»", "a ", "", "("), "Open Inner");
    assert_eq!(ends!("(«»", "a ", ")a", "("), "Open Inner");
}

#[test]
fn an_action_depends_on_all_that_it_could_see() {
    tokens! {
        skip re("[ .]");
        Ahead(usize) = ">" => |lex| lex.remainder().matches('.').count();
        Behind(usize) = "<" => |lex| lex.before().matches('.').count();
        At(usize) = "@" => |lex| lex.span().start;
        Through(bool) = "'" => |lex| lex.consume_through("'").is_some();
        Word = "a";
    }
    assert_eq!(ends!(">", "a ", "«»", "."), "Ahead(1) Word");
    assert_eq!(ends!("« »", "a ", "<", "."), "Word Behind(1)");
    assert_eq!(ends!("«»", "a ", "@", " "), "Word At(2001)");
    assert_eq!(ends!("'", "a ", "«»", "'"), "Through(true) Through(true)");
}

#[test]
fn a_shortened_token_depends_on_what_follows_its_whole_match() {
    tokens! {
        skip re("[ a-c]");
        Kept = "k" " "* "a" => |lex| { lex.keep(1); };
        Longer = "k" " "* "abbbbbbbbc";
        Word = "w";
    }
    let start = format!("k{}abbbbbbbb«»", " ".repeat(99));
    assert_eq!(ends!(start, "w", "", "c"), "Longer Word");
}

thread_local!(static WORDS: Cell<usize> = const { Cell::new(0) });

#[test]
fn lexing_stops_where_the_modes_and_the_state_agree() {
    tokens! {
        type State = u8;
        skip " ";
        Word = "a" => |_| WORDS.set(WORDS.get() + 1);
        Open = "(" -> push(Inside) => |lex| *lex.state += 1;
        mode Inside: Main { Close = ")" -> pop => |lex| *lex.state -= 1; }
    }
    let mut document = Document::<Token, _>::with_state("( a ( a ) ) a ".repeat(10_000), 0);
    for at in [0, 70_002, 139_999] {
        WORDS.set(0);
        document.edit(at..at, "(a)").unwrap();
        assert!((1..400).contains(&WORDS.get()), "{} words for the edit at {at}", WORDS.get());
    }
}

#[test]
fn a_state_that_never_agrees_again_lexes_the_rest_once() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            type State = usize;
            skip "\n" => |lex| *lex.state += 1;
            Word(usize) = "a" => |lex| { WORDS.set(WORDS.get() + 1); *lex.state };
        }
    }
    let mut document = Document::<Token, _>::with_state("a\n".repeat(10_000), 1);
    WORDS.set(0);
    let change = document.edit(10_000..10_000, "\n").unwrap();
    assert!((5000..5600).contains(&WORDS.get()), "{} words", WORDS.get());
    assert_eq!((change.removed, change.inserted), (5000..10_000, 5000..10_000));
    assert_eq!(document.tokens().as_slice().last(), Some(&Token::Word(10_001)));
}
