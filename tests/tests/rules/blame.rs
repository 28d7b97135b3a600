//! `lex.blame`.

use crate::check;
use lexgen_runtime::{Piece, Stream};
use lexgen_tests::{through_the_lanes, tokens};

tokens! {
    skip " ";
    Text = re("'[^']*'") =>? |lex| {
        let at = lex.text().find('\\');
        at.and_then(|at| lex.blame(at..=at + 1));
        at.map_or(Ok(()), |_| Err("escape"))
    };
    Fine = "fine" => |lex| { lex.blame(..1); };
    error "<" any any => |lex| { lex.blame(2..); lex.blame(2..9); "last" };
    error "kept" => |lex| { lex.blame(1..3); lex.keep(2); "cut" };
}

#[test]
fn the_error_covers_the_part_and_lexing_goes_on_after_the_token() {
    check!(r" 'a\qb' fine <ab", r#"User("escape") 3..5, Fine 8..12, User("last") 15..16"#);
    let input = r"'a' fine '\q' ".repeat(1000);
    assert!(through_the_lanes(|| Token::lexer(&input)) > 0.5);
}

#[test]
fn a_range_that_is_no_part_of_the_token_is_ignored() {
    check!(
        r"'\é'<éakept",
        r#"User("escape") 0..5, User("last") 5..9, User("cut") 9..11, Unexpected 11..12, Unexpected 12..13"#
    );
}

#[test]
fn pieces_cover_the_token_and_positions_point_at_the_part() {
    for peeks in [false, true] {
        let mut lexer = Token::lexer(" 'a\n\\qb'");
        peeks.then(|| lexer.peek().is_some());
        let pieces: Vec<_> = lexer.clone().with_skipped().collect();
        assert!(
            matches!(&pieces[..], [_, (Piece::Error(error), span)] if error.span() == (4..6) && *span == (1..8))
        );
        assert_eq!(lexer.with_positions().next().unwrap().1.to_string(), "2:1");
    }
}

#[test]
fn blaming_does_not_make_a_stream_wait() {
    let mut stream = Stream::<Token>::new();
    stream.push(br"'\q'");
    assert_eq!(stream.next_token().unwrap().unwrap_err().span(), 1..3);
}
