//! Variants with several fields, and attributes for the generated enums.

use crate::check;
use lexgen_runtime::lexer;
use lexgen_tests::tokens;

#[test]
fn the_forms_work_together() {
    lexer! {
        #[derive(Debug, PartialEq)]
        #[lexgen(kind = Kind, kind_attr(derive(serde::Serialize)))]
        enum Token<'src> {
            let number = re(r"[0-9]+(\.[0-9]+)?");
            skip " ";
            Regex = re("/[^/]+/") -> goto(AfterOperand);
            Name = re("[a-z]+") -> goto(AfterOperand);
            Tilde = "~" -> goto(Both);
            mode Spaces { skip "_"; }
            mode Words { Word = re("[A-Z]+"); }

            Long(&'src str) = between("[" ("="* as level) "[", "]" level "]", body = text);
            Size { amount: f64, unit: &'src str } = (number as amount) (re("[a-z]+") as unit);
            #[lexgen(greedy)]
            Note(&'src str) = "#" " "* (re(".*") as body);
            mode AfterOperand: Main - Regex { Slash = "/" -> goto(Main); }
            mode Both: Spaces, Words { }
        }
    }
    check!(
        "[=[]]]=] 1.5em #  a b",
        r#"Long("]]") 0..8, Size { amount: 1.5, unit: "em" } 9..14, Note("a b") 15..21"#
    );
    check!(
        "a / b / /c/~_A",
        "Name 0..1, Slash 2..3, Name 4..5, Slash 6..7, Regex 8..11, Tilde 11..12, Word 13..14"
    );
    let kind = Token::Size { amount: 1.0, unit: "" }.kind();
    assert_eq!(serde_json::to_string(&kind).unwrap(), r#""Size""#);
}

#[test]
fn named_fields_take_their_captures_and_unnamed_ones_go_in_order() {
    tokens! {
        let digits = re("[0-9]+");
        skip " ";
        Time { minute: u8, hour: u8 } = (digits as hour) ":" (digits as minute) (":" (digits as unused))?;
        Range(u8, Option<u8>) = (digits as from) ".." (digits as to)?;
        Range(u8, Option<u8>) = (digits as from) "-" (digits as to);
        Nested(String, u8) = "n" re("(?<outer>[a-z](?<inner>[0-9]))");
        Raw { r#type: char } = "t" (any as r#type);
    }
    check!(
        "9:30:59 1.. 1..2",
        "Time { minute: 30, hour: 9 } 0..7, Range(1, None) 8..11, Range(1, Some(2)) 12..16"
    );
    check!(
        "3-4 na1 t!",
        r#"Range(3, Some(4)) 0..3, Nested("a1", 1) 4..7, Raw { type: '!' } 8..10"#
    );
    check!("1:300", r#"InvalidValue("integer out of range") 0..5"#);
}

#[test]
fn an_action_gives_a_tuple_of_the_fields() {
    fn split(lex: &mut lexgen_runtime::Context<'_, '_, Token>) -> (usize, Vec<(u8, u8)>) {
        (lex.text().len(), Vec::new())
    }
    tokens! {
        Word { len: usize, first: char } = (re("[a-z]") as first) re("[a-z]*")
            =>? |lex| Ok((lex.text().len(), first.parse().map_err(|_| "no letter")?));
        Pairs(usize, Vec<(u8, u8)>,) = "!" => split;
        One { len: usize } = "?"+ => |lex| lex.text().len();
        Declared { map: std::collections::BTreeMap<u8, u8>, test: Option<Result<u8, u8>> };
        choose "." => |_| Some(Token::Declared { map: [].into(), test: None });
    }
    check!(
        "ab!??.",
        "Word { len: 2, first: 'a' } 0..2, Pairs(1, []) 2..3, One { len: 2 } 3..5, Declared { map: {}, test: None } 5..6"
    );
}

#[test]
fn fields_take_attributes() {
    lexer! {
        #[derive(serde::Serialize)]
        enum Token {
            Size {
                /// How many.
                #[serde(rename = "n")]
                count: u8,
                #[cfg(any())]
                unit: char,
            } = (re("[0-9]") as count) (re("[a-z]") as unit);
            Size { count: u8 } = "#" (re("[0-9]") as count);
        }
    }
    let tokens = Token::lexer("1a#2").tokens();
    assert_eq!(
        serde_json::to_string(tokens.as_slice()).unwrap(),
        r#"[{"Size":{"n":1}},{"Size":{"n":2}}]"#
    );
}

#[test]
fn a_lexer_that_has_peeked_at_several_fields_is_cloned_without_running_the_action() {
    lexer! {
        #[derive(Debug)]
        enum Token {
            type State = Vec<u8>;
            Pair { count: usize, text: String } = "a" => |lex| {
                lex.state.push(0);
                (lex.state.len(), lex.text().into())
            };
        }
    }
    let mut lexer = Token::lexer("a");
    lexer.peek();
    assert_eq!(lexgen_tests::show(lexer.clone()), r#"Pair { count: 1, text: "a" } 0..1"#);
}

#[test]
fn attributes_reach_the_enums_of_kinds_and_of_modes() {
    lexer! {
        #[lexgen(kind_attr(derive(serde::Serialize), serde(rename_all = "snake_case")), kind = Kind)]
        #[lexgen(mode_attr(derive(PartialOrd, Ord)), mode_attr(repr(u32)))]
        enum Token {
            OpenQuote = "'" -> goto(Text);
            mode Text { Pair(char, char) = (any as a) (any as b); }
        }
    }
    assert_eq!(serde_json::to_string(&Kind::ALL).unwrap(), r#"["open_quote","pair"]"#);
    assert_eq!(
        (TokenMode::Main.max(TokenMode::Text), size_of::<TokenMode>()),
        (TokenMode::Text, 4)
    );
    let (token, _) = Token::lexer("'ab").flatten().last().unwrap();
    assert!(matches!(token, Token::Pair('a', 'b')) && token.kind() == Kind::Pair);
}
