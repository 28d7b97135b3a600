//! The cursor for parsers.

use lexgen_runtime::parsing::{Cursor, Found, SyntaxError};
use lexgen_runtime::{ErrorKind, lexer};

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexgen(kind = Kind)]
    #[repr(u8)]
    enum Token<'src> {
        type State = u32;

        // The discriminants are in another order than the variants.
        Open = 200;
        Close = 100;
        skip " ";
        Open = "(";
        Close = ")";
        #[lexgen(describe = "a name")]
        Name(&'src str) = re("[a-z]+") => |lex| {
            *lex.state += 1;
            lex.text()
        };
        Semicolon = ";";
        error "!" => "no shouting";

        #[external]
        mode Raw {
            Text = re("[^;]+");
        }
    }
}

fn cursor(text: &str) -> Cursor<'_, Token<'_>, u32> {
    Cursor::new(Token::lexer(text))
}

#[test]
fn tokens_are_taken_only_if_they_are_wanted() {
    let mut cursor = cursor("(ab )");
    assert!(!cursor.at(Kind::Close) && cursor.at(Kind::Open) && !cursor.at_end());
    assert_eq!(cursor.eat(Kind::Name), Ok(None));
    assert_eq!(cursor.eat(Kind::Open), Ok(Some((Token::Open, 0..1))));
    assert!(cursor.expect(Kind::Close).is_err());
    assert_eq!(cursor.expect(Kind::Name), Ok((Token::Name("ab"), 1..3)));
    assert_eq!(cursor.lexer().text(), "ab");
    assert_eq!(cursor.bump(), Ok((Token::Close, 4..5)));
    assert!(cursor.at_end() && cursor.eat(Kind::Close) == Ok(None));
    assert_eq!(*cursor.lexer().state(), 1);
}

#[test]
fn an_error_lists_what_was_asked_for_since_the_last_token_in_the_order_of_the_enum() {
    let mut cursor = cursor("( ; ");
    cursor.at(Kind::Semicolon);
    cursor.bump().unwrap();
    assert_eq!(cursor.unexpected().to_string(), "found `;`, which is unexpected here");
    cursor.at(Kind::Name);
    assert_eq!(cursor.unexpected().to_string(), "expected a name, found `;`");
    cursor.eat(Kind::Close).unwrap();
    assert_eq!(cursor.unexpected().to_string(), "expected `)` or a name, found `;`");
    let error = cursor.expect(Kind::Open).unwrap_err();
    assert_eq!(error.to_string(), "expected `(`, `)` or a name, found `;`");
    assert_eq!((error.span(), error.found()), (2..3, &Found::Token(Kind::Semicolon)));
    assert!(error.expected().eq([Kind::Open, Kind::Close, Kind::Name]));

    cursor.bump().unwrap();
    let error = cursor.expect(Kind::Close).unwrap_err();
    assert_eq!(
        (error.to_string(), error.span()),
        ("expected `)`, found the end of input".into(), 4..4)
    );
    assert_eq!(cursor.bump().unwrap_err().found(), &Found::End);
}

#[test]
fn each_method_gives_a_lexical_error_once() {
    type Method = fn(&mut Cursor<'static, Token<'static>, u32>) -> SyntaxError<Kind>;
    let methods: [Method; 4] = [
        |it| it.eat(Kind::Open).unwrap_err(),
        |it| it.expect(Kind::Open).unwrap_err(),
        |it| it.bump().unwrap_err(),
        Cursor::unexpected,
    ];
    for method in methods {
        let mut cursor = cursor(" !;");
        assert!(!cursor.at(Kind::Close) && !cursor.at_end());
        let error = method(&mut cursor);
        assert_eq!((error.to_string(), error.span()), ("no shouting".into(), 1..2));
        assert_eq!(error.found(), &Found::Error(ErrorKind::User("no shouting")));
        assert_eq!(
            cursor.expect(Kind::Name).unwrap_err().to_string(),
            "expected a name, found `;`"
        );
    }
}

#[test]
fn nth_looks_ahead_and_changes_nothing() {
    let mut cursor = cursor("a ( ! b");
    let expected = [Some(Kind::Name), Some(Kind::Open), None, Some(Kind::Name), None];
    assert_eq!([0, 1, 2, 3, usize::MAX].map(|n| cursor.nth(n)), expected);
    assert_eq!((*cursor.lexer().state(), cursor.unexpected().expected().count()), (0, 0));
    // That error has peeked.
    assert_eq!([0, 1, 2, 3, 4].map(|n| cursor.nth(n)), expected);
    assert_eq!(*cursor.lexer().state(), 1);
}

#[test]
fn steering_keeps_what_was_asked_for_unless_the_lexer_moves() {
    let mut cursor = cursor("(a b;");
    cursor.bump().unwrap();
    assert!(!cursor.at(Kind::Close));
    cursor.lexer_mut().push(TokenMode::Raw).unwrap();
    assert_eq!(
        cursor.expect(Kind::Open).unwrap_err().to_string(),
        "expected `(` or `)`, found text"
    );

    let mut checkpoint = cursor.clone();
    assert_eq!(cursor.lexer_mut().next(), Some(Ok((Token::Text, 1..4))));
    cursor.lexer_mut().pop().unwrap();
    assert_eq!(cursor.expect(Kind::Name).unwrap_err().to_string(), "expected a name, found `;`");
    assert_eq!(checkpoint.unexpected().to_string(), "expected `(` or `)`, found text");
    checkpoint.bump().unwrap();
    assert_eq!(checkpoint.unexpected().expected().count(), 0);
}

#[test]
fn an_error_names_kinds_past_the_sixty_fourth_and_can_be_boxed() {
    use lexgen_examples::rust::{Kind, Token};
    fn parse(text: &str) -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
        let mut cursor = Cursor::new(Token::lexer(text));
        assert_eq!([cursor.nth(0), cursor.nth(1)], [Some(Kind::Fn), None]);
        cursor.eat(Kind::RParen)?;
        cursor.expect(Kind::As)?;
        Ok(())
    }
    assert!(Kind::RParen as usize > 64);
    assert_eq!(parse("fn").unwrap_err().to_string(), "expected `as` or `)`, found `fn`");
}
