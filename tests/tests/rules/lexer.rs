use lexgen_runtime::{Lexer, Piece, lexer};
use lexgen_tests::{show, tokens};

#[test]
fn span_text_and_consume_are_of_the_last_item_consumed() {
    tokens! { skip " "; Word = re("[a-z]+"); }
    let mut lexer = Token::lexer(" ab é cd");
    assert_eq!((lexer.span(), lexer.text()), (0..0, ""));
    lexer.next();
    lexer.peek();
    assert_eq!((lexer.span(), lexer.text()), (1..3, "ab"));
    assert_eq!((lexer.consume(2), lexer.consume(99), lexer.consume(3)), (None, None, Some(" é")));
    assert_eq!(lexer.text(), "ab é");
    assert_eq!(show(lexer), "Word 7..9");
}

#[test]
fn morph_keeps_the_place_and_the_state() {
    lexer! { #[derive(Debug)] enum Outer { type State = u8; Open = "<" => |lex| *lex.state += 1; A = "a"; } }
    lexer! { #[derive(Debug)] enum Inner { type State = u8; Count(u8) = "a"+ => |lex| *lex.state; } }
    let mut outer = Outer::lexer("<aaa");
    outer.next();
    outer.peek();
    let inner = outer.morph::<Inner>();
    assert_eq!(inner.text(), "<");
    assert_eq!(show(inner), "Count(1) 1..4");
}

#[test]
fn positions_are_those_that_locate_gives() {
    tokens! { skip re(r"\s"); Word = re(r"\w+"); }
    let lexer = Token::lexer("a é\r\n\n ? b\rc");
    let positions: Vec<_> =
        lexer.clone().with_positions().map(|(_, it)| (it.line, it.column)).collect();
    assert_eq!(positions, [(1, 1), (1, 3), (3, 2), (3, 4), (4, 1)]);
    for (item, position) in lexer.clone().with_positions() {
        let span = item.map_or_else(|error| error.span(), |(_, span)| span);
        assert_eq!(position, lexer.locate(span.start));
    }
}

#[test]
fn a_skip_counts_once_whatever_follows_a_peek() {
    lexer! {
        enum Token {
            type State = u32;
            skip "\n" => |lex| *lex.state += 1;
            Name(u32) = re("[a-z]+") => |lex| *lex.state;
            #[external]
            mode Other: Main {}
        }
    }
    type Lex = Lexer<'static, Token, u32>;
    let peeked = || {
        let mut lexer = Token::lexer("a\n\nb");
        lexer.next();
        lexer.peek();
        lexer
    };
    let steps: [fn(&mut Lex); 4] = [
        |lexer| *lexer = lexer.clone(),
        |lexer| lexer.goto(TokenMode::Other),
        |lexer| lexer.push(TokenMode::Other).unwrap(),
        |lexer| assert!(lexer.seek(1)),
    ];
    for step in steps {
        let mut lexer = peeked();
        step(&mut lexer);
        assert!(matches!(lexer.next(), Some(Ok((Token::Name(2), _)))));
        assert_eq!(*lexer.state(), 2);
    }
    let pieces: Vec<_> = peeked().with_skipped().collect();
    assert!(matches!(pieces[..], [_, _, (Piece::Token(Token::Name(2)), _)]));
}

#[test]
fn a_clone_is_a_checkpoint_though_errors_cannot_be_cloned() {
    tokens! {
        type State = u32;
        type Error = Box<dyn std::error::Error>;
        Hole(u32) = "?" => |lex| { *lex.state += 1; *lex.state };
    }
    let mut lexer = Token::lexer("??");
    lexer.peek();
    assert_eq!(show(lexer.clone()), "Hole(1) 0..1, Hole(2) 1..2");
    assert_eq!(show(lexer), "Hole(1) 0..1, Hole(2) 1..2");
}
