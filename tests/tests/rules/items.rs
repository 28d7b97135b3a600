use crate::check;
use lexgen_runtime::lexer;
use lexgen_tests::{show, tokens};

#[test]
fn declared_variants_keep_their_place_and_discriminant() {
    lexer! {
        #[derive(Debug, Clone, Copy, PartialEq)]
        #[repr(u16)]
        enum Token {
            Root; Plus = 7; Node;
            Minus = "-";
            Plus = "+";
            Last = 0x100;
        }
    }
    let all = [Token::Root, Token::Plus, Token::Node, Token::Minus, Token::Last];
    assert_eq!(all.map(|token| token as u16), [0, 7, 8, 9, 256]);
    check!("+-", "Plus 0..1, Minus 1..2");
}

#[test]
fn the_new_words_are_still_names() {
    #![expect(non_camel_case_types, reason = "the names are the point")]
    tokens! {
        let escape = "e";
        let preceded_by = "p";
        choose = "c";
        include(u8) = "1";
        Both = escape preceded_by;
    }
    check!("c1ep", "choose 0..1, include(1) 1..2, Both 2..4");
}

#[test]
fn a_mode_inherits_and_its_own_rules_come_first() {
    tokens! {
        skip " ";
        Newline = "\n";
        #[priority(5)]
        Word = re("[a-z]+");
        Open = "(" -> push(Bracketed);
        mode Bracketed: Main {
            skip "\n";
            Close = ")" -> pop;
            Angle = "<" -> push(Deeper);
        }
        mode Deeper: Bracketed {
            Letter = re("[a-z]");
            Close = ">" -> pop;
        }
    }
    check!(
        "a\n(\n<b cd\n>)",
        "Word 0..1, Newline 1..2, Open 2..3, Angle 4..5, Letter 5..6, Word 7..9, Close 10..11, Close 11..12"
    );
}

#[test]
fn a_mode_may_be_only_inherited_from() {
    tokens! {
        type Input = [u8];
        Open = "(" -> goto(Inner);
        mode Common { Dot = "."; }
        mode Inner: Common { Close = ")" -> goto(Main); }
    }
    check!("(.).", "Open 0..1, Dot 1..2, Close 2..3, Unexpected 3..4");
}

#[test]
fn included_items_are_as_if_written_here() {
    tokens! {
        include "tests/rules/common.rules";
        Range = digit ".." digit;
    }
    check!("12 x4 1..2", "Number(12) 0..2, Twice(8) 3..5, Range 6..10");
}

#[test]
fn conflicts_are_among_the_rules_that_are_on() {
    tokens! {
        #[cfg(test)] On = "a";
        #[cfg(not(test))] Off = "a";
        #[cfg(any())] include "nowhere.rules";
        #[cfg(all(test, any(unix, not(unix))))] let mark = "!";
        #[cfg(not(test))] let mark = "?";
        #[cfg(not(test))] mode Unused { Off = "b"; }
        #[cfg(not(test))] type Input = u8;
        Mark = mark;
    }
    check!("a!?", "On 0..1, Mark 1..2, Unexpected 2..3");
    assert_eq!([Token::On as u8, Token::Mark as u8], [0, 1]);
}

#[test]
fn type_and_const_parameters_pass_through() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'src, N: std::str::FromStr, const SCALE: usize = 2>
        where
            N: Copy,
        {
            Number(N) = re("[0-9.]+") =>? |lex| lex.text().parse().map_err(|_| "no number");
            Width(usize) = "_"+ => |lex| lex.text().len() * SCALE;
            Word(&'src str) = re("[a-z]+");
        }
    }
    assert_eq!(
        show(Token::<f32>::lexer("1.5__a")),
        "Number(1.5) 0..3, Width(4) 3..5, Word(\"a\") 5..6"
    );
    let stream = lexgen_runtime::Stream::<Token<'_, u8, 10>>::new();
    assert_eq!(
        lexgen_tests::streamed(stream, [&b"1."[..], b"5_"]),
        "User(\"no number\") 0..3, Width(10) 3..4"
    );
}

#[test]
fn kinds_name_tokens_as_a_parser_would() {
    lexer! {
        #[lexgen(kind = Kind)]
        enum Token<'src> {
            EndOfBlock;
            Close = ")";
            #[lexgen(describe = "a name")]
            Name(&'src str) = re("[a-z]+");
            Either = "<>" | "!=";
        }
    }
    assert_eq!(Kind::ALL, [Kind::EndOfBlock, Kind::Close, Kind::Name, Kind::Either]);
    let names: Vec<_> = Kind::ALL.iter().map(Kind::to_string).collect();
    assert_eq!(names, ["end of block", "`)`", "a name", "either"]);
    assert_eq!((Kind::Close.literal(), Kind::Either.literal()), (Some(")"), None));
    let (token, _) = Token::lexer("abc").next().unwrap().unwrap();
    assert!(matches!(token, Token::Name("abc")) && token.kind() == Kind::Name);
    assert_eq!(Token::EndOfBlock.kind(), Kind::EndOfBlock);
    assert!(
        Kind::Close < Kind::Name
            && std::collections::HashSet::from([Kind::Name]).contains(&Kind::Name)
    );
}

#[test]
#[deny(deprecated)]
fn a_deprecated_variant_warns_only_its_users() {
    tokens! { #[deprecated = "use `New`"] Old = "<>"; New = "!="; }
    check!("<>!=", "Old 0..2, New 2..4");
}

#[test]
fn an_error_borrows_from_the_input_while_tokens_borrow_from_the_state() {
    lexgen_runtime::lexer! {
        #[derive(Debug)]
        enum Token<'table> {
            type State = &'table [String];
            type Error = &'src str;

            Entry(&'table str) = re("[0-9]") =>? |lex| {
                let table = *lex.state;
                table.get(lex.text().parse::<usize>().unwrap()).map(String::as_str).ok_or(lex.text())
            };
        }
    }
    let table = ["zero".to_owned()];
    let items = Token::lexer_with_state("07", &table);
    assert_eq!(show(items), r#"Entry("zero") 0..1, User("7") 1..2"#);
    let first = Token::lexer_with_state(&String::from("0"), &table).flatten().next();
    assert!(matches!(first, Some((Token::Entry("zero"), _))));
}

#[test]
fn a_kind_with_several_spellings_shows_them() {
    lexer! {
        #[lexgen(kind = Kind)]
        enum Token {
            Ne = "!=" | "<>";
            Assign = "="; Assign = ":="; Assign = "<-" | "=" if followed_by(" ");
            #[lexgen(describe = "a sign")]
            Op = "+" | "-";
            Int = "0"; Int = re("[1-9]");
        }
    }
    assert_eq!(
        Kind::ALL.map(|it| it.to_string()),
        ["`!=` or `<>`", "`=`, `:=` or `<-`", "a sign", "int"]
    );
    assert_eq!(Token::lexer("<>").next().unwrap().unwrap().0.kind().literal(), None);
}

#[test]
fn the_kinds_are_listed_though_a_variant_is_named_all() {
    lexer! { #[lexgen(kind = Kind)] enum Token { ALL = "all"; Any = "any"; } }
    assert_eq!(Kind::ALL_KINDS, [Kind::ALL, Kind::Any]);
    assert_eq!(Token::lexer("all").next().unwrap().unwrap().0.kind(), Kind::ALL);
}

#[test]
fn the_kinds_follow_a_conditional_representation() {
    lexer! {
        #[lexgen(kind = Kind)]
        #[cfg_attr(test, derive(Debug), cfg_attr(test, repr(u8)))]
        #[cfg_attr(not(test), repr(i64))]
        enum Token { A = 200u8; A = "a"; }
    }
    assert_eq!(
        (Token::lexer("a").next().unwrap().unwrap().0.kind() as u8, size_of::<Kind>()),
        (200, 1)
    );
}

#[test]
fn an_enum_that_is_off_has_no_mistakes() {
    lexer! { #[cfg(not(test))] enum Token { include "nowhere.rules"; } }
    lexer! { #[cfg_attr(test, cfg(not(test)))] enum Token { A = "a"; #[cfg(unix)] B = "a"; C = "a"; } }
    lexer! { #[cfg(test)] #[derive(Debug)] enum Token { #[cfg(test)] A = "a"; } }
    check!("a", "A 0..1");
}

#[test]
fn display_names_a_kind_even_if_its_rule_is_a_literal() {
    lexgen_runtime::lexer! {
        #[lexgen(kind = Kind)]
        enum Token {
            #[lexgen(display = "the end of a line")]
            Newline = "\n";
            #[lexgen(describe = "a tab")]
            Tab = "\t";
            #[lexgen(display = "the end", describe = "nothing")]
            End;
        }
    }
    assert_eq!(Kind::ALL.map(|it| it.to_string()), ["the end of a line", r"`\t`", "the end"]);
    assert_eq!((Kind::Newline.literal(), Token::End.kind().literal()), (Some("\n"), None));
}
