//! Values, actions, state and modes.

use lexgen_runtime::{Context, ErrorKind, ModeError, lexer};
use lexgen_tests::{show, tokens};

#[test]
fn values_come_from_the_text() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'a> {
            skip " ";
            Small(i8) = re("-?[0-9]+");
            Float(f32) = re("[0-9]e[0-9]+");
            Bool(bool) = "true" | "false";
            Char(char) = re("[é]+");
            Owned(String) = re("[A-Z]+");
            Text(&'a str) = "x";
            Bytes(&'a [u8]) = "y";
        }
    }
    assert_eq!(
        show(Token::lexer("-128 1e2 true é AB x y")),
        "Small(-128) 0..4, Float(100.0) 5..8, Bool(true) 9..13, Char('é') 14..16, Owned(\"AB\") 17..19, \
         Text(\"x\") 20..21, Bytes([121]) 22..23"
    );
    let messages: Vec<_> =
        Token::lexer("128 1e99 éé").map(|item| item.unwrap_err().to_string()).collect();
    assert_eq!(
        messages,
        [
            "integer out of range (bytes 0..3)",
            "number out of range (bytes 4..8)",
            "not exactly one character (bytes 9..13)"
        ]
    );
}

#[test]
fn byte_input_checks_text_values() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'src> {
            type Input = [u8];
            Number(u8) = re("[0-9]+");
            Text(&'src str) = "<" any;
        }
    }
    assert_eq!(
        show(Token::lexer(b"7<a<\xFF")),
        "Number(7) 0..1, Text(\"<a\") 1..3, InvalidValue(\"invalid UTF-8\") 3..5"
    );
}

#[test]
fn errors_are_the_users_own_and_may_borrow() {
    #[derive(Debug, PartialEq)]
    enum Fault<'src> {
        Odd,
        Word(&'src str),
        Tab,
    }
    fn even<'src>(lex: &mut Context<'_, 'src, Token>) -> Result<usize, Fault<'src>> {
        Some(lex.text().len()).filter(|len| len % 2 == 0).ok_or(Fault::Odd)
    }
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            type Error = Fault<'src>;
            Dots(usize) = "."+ =>? even;
            error re("[a-z]+") => |lex| Fault::Word(lex.text());
            error "\t" => Fault::Tab;
            skip " "+ =>? |lex| even(lex).map(drop);
        }
    }
    assert_eq!(
        show(Token::lexer("..ab.\t  .. ")),
        "Dots(2) 0..2, User(Word(\"ab\")) 2..4, User(Odd) 4..5, User(Tab) 5..6, Dots(2) 8..10, User(Odd) 10..11"
    );
}

#[test]
fn actions_run_lazily_once_and_in_order() {
    tokens! {
        type State = &'log mut Vec<usize>;
        Word = re("[a-z]+") => |lex| lex.state.push(lex.span().start);
        skip " " => |lex| lex.state.push(lex.span().start);
    }
    let mut log = Vec::new();
    let mut lexer = Token::lexer_with_state("a b c d", &mut log);
    lexer.next();
    assert_eq!(**lexer.state(), [0]);
    lexer.peek();
    lexer.peek();
    lexer.next();
    assert_eq!(*lexer.into_state(), [0, 1, 2]);
}

#[test]
fn consuming_is_checked() {
    tokens! {
        Took(Option<usize>) = re("[0-9]+") => |lex| {
            let wanted = lex.text().parse().unwrap_or(usize::MAX);
            lex.consume(wanted).map(str::len)
        };
        Rest = re("[^0-9]+");
    }
    assert_eq!(
        show(Token::lexer("2éa1é")),
        "Took(Some(2)) 0..3, Rest 3..4, Took(None) 4..5, Rest 5..7"
    );
    assert_eq!(show(Token::lexer("2a")), "Took(None) 0..1, Rest 1..2");
    assert_eq!(show(Token::lexer("99999999999999999999")), "Took(None) 0..20");
}

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    #[lexgen(mode_depth = 2)]
    enum Nest {
        Open = "(" -> push(Main);
        Close = ")" -> pop;
        Word = re("[a-z]+");
        Quote = "'" => |lex| lex.push(NestMode::Quoted);
        Depth(usize) = "?" => |lex| lex.depth();
        mode Quoted {
            Text = re("[^']+");
            Quote = "'" => |lex| lex.pop();
        }
    }
}

#[test]
fn the_mode_stack_has_ends() {
    assert_eq!(
        show(Nest::lexer("(((?)))")),
        "Open 0..1, Open 1..2, Mode(Overflow) 2..3, Depth(2) 3..4, Close 4..5, Close 5..6, Mode(Underflow) 6..7"
    );
    assert_eq!(
        show(Nest::lexer("(('a))")),
        "Open 0..1, Open 1..2, Mode(Overflow) 2..3, Word 3..4, Close 4..5, Close 5..6"
    );
    assert_eq!(
        Nest::lexer(")").next().unwrap().unwrap_err().kind(),
        &ErrorKind::Mode(ModeError::Underflow)
    );
}

#[test]
fn input_that_ends_in_a_pushed_mode_is_one_error() {
    assert_eq!(show(Nest::lexer("('a(")), "Open 0..1, Quote 1..2, Text 2..4, Unterminated 4..4");
}

#[test]
fn a_parser_can_change_the_mode_even_after_a_peek() {
    let mut lexer = Nest::lexer("a(b'c");
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok((Nest::Open, 1..2))));
    assert_eq!((lexer.depth(), lexer.offset(), lexer.pop()), (0, 1, Err(ModeError::Underflow)));
    lexer.push(NestMode::Quoted).unwrap();
    assert_eq!(lexer.mode(), NestMode::Quoted);
    assert_eq!(show(&mut lexer), "Text 1..3, Quote 3..4, Word 4..5");
    lexer.push(NestMode::Quoted).unwrap();
    assert_eq!(lexer.next(), None);
}

#[test]
fn only_an_action_that_can_change_the_mode_enters_one() {
    let is_accepted = |action: &str| {
        let source = format!("enum T {{ A(Kind) = 'a' => {action}; mode Quoted {{ B = 'b'; }} }}");
        lexgen_compiler::internal::compile(source.parse().unwrap()).is_ok()
    };
    assert!(is_accepted("|lex| { lex.push(TMode::Quoted); Kind::Plain }"));
    assert!(is_accepted("|lex| enter(lex, TMode::Quoted)"));
    assert!(!is_accepted("|_| Kind::Quoted"));
}
