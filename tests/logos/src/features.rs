// What random enums do not reach. The expected values are checked against logos too.

use logos::{Lexer, Logos, Source, SpannedIter};
use std::borrow::Cow;
use std::fmt::Debug;

fn show<'s, T: Logos<'s> + Debug>(lexer: Lexer<'s, T>) -> String {
    let items = lexer.spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(error) => format!("!{error:?} {span:?}"),
    });
    items.collect::<Vec<_>>().join(", ")
}

#[test]
fn the_type_of_a_callbacks_result_is_inferred_from_the_variant() {
    #[derive(Debug, Clone, Default, PartialEq)]
    struct Bad;

    impl From<std::num::ParseIntError> for Bad {
        fn from(_: std::num::ParseIntError) -> Self {
            Self
        }
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, error = Bad, skip " ")]
    enum Token<'a> {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[token("zero", |_| 0)]
        Byte(u8),
        #[regex("-[0-9]+", |lex| lex.slice().parse().ok())]
        Negative(i8),
        #[regex("'[a-z]*", |it| { let text = it.slice(); Cow::from(&text[1..]) })]
        Quoted(Cow<'a, str>),
        #[regex("[?][a-z]?", |lex| lex.slice().chars().nth(1))]
        Maybe(Option<char>),
        #[token("yes", |_| true)]
        Flag(bool),
    }

    let values = Token::lexer("7 300 zero -5 -200 'a ? yes").map(|item| match item {
        Ok(Token::Byte(value)) => value.to_string(),
        Ok(Token::Negative(value)) => value.to_string(),
        Ok(Token::Quoted(text)) => text.into(),
        Ok(Token::Maybe(letter)) => format!("{letter:?}"),
        Ok(Token::Flag(flag)) => flag.to_string(),
        Err(Bad) => "bad".into(),
    });
    assert_eq!(values.collect::<Vec<_>>(), ["7", "bad", "0", "-5", "bad", "a", "None", "true"]);
}

#[test]
fn type_parameters_and_lifetimes_are_filled_in() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, type S = &str, type N = u8, extras = Vec<&'s str>)]
    enum Generic<S, N> {
        #[regex("[a-z]+", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        Word(S),
        #[regex("[0-9]", |lex| lex.slice().parse().ok())]
        Digit(N),
    }
    assert_eq!(show(Generic::lexer("ab1")), r#"Word("ab") 0..2, Digit(1) 2..3"#);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, lifetime = 'input, extras = &'names str)]
    enum Two<'input, 'names> {
        #[regex("[a-z]+")]
        Word(&'input str),
        #[token("$", |lex| lex.extras)]
        Name(&'names str),
    }
    assert_eq!(show(Two::lexer_with_extras("a$", "me")), r#"Word("a") 0..1, Name("me") 1..2"#);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, lifetime = 'long)]
    enum Nested<'long: 'short, 'short> {
        #[token("a")]
        A(&'long str),
        #[token("b")]
        B(&'short str),
        #[token("c")]
        C(&'short str),
    }
    assert_eq!(show(Nested::lexer("ca")), r#"C("c") 0..1, A("a") 1..2"#);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, lifetime = none, extras = &'s str)]
    enum Outliving<'s> {
        #[token("$", |lex| lex.extras)]
        Name(&'s str),
    }
    let token = Outliving::lexer_with_extras(&String::from("$"), "me").next();
    assert_eq!(token, Some(Ok(Outliving::Name("me"))));
}

#[test]
fn a_rule_may_never_win_and_an_enum_may_have_no_rule() {
    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    enum Hidden {
        #[regex("[a-z]+", priority = 9)]
        Word,
        #[token("if")]
        If,
    }
    assert_eq!(show(Hidden::lexer("if")), "Word 0..2");

    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    enum Empty {}
    assert_eq!(show(Empty::lexer("aé")), "!() 0..1, !() 1..3");
}

#[test]
fn an_error_takes_a_character_that_begins_like_one_that_would_have_matched() {
    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    enum Token {
        #[token("aé")]
        Word,
    }
    assert_eq!(show(Token::lexer("aè")), "!() 0..3");
    assert_eq!(show(Token::lexer("aα")), "!() 0..1, !() 1..3");
}

#[test]
fn an_assertion_may_stand_inside_a_pattern() {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip " ")]
    enum Token {
        #[regex(r#""[a-z]*("|$)"#)]
        Text,
        #[regex(r"[0-9]+(?-u:\b)")]
        Number,
    }
    assert_eq!(show(Token::lexer(r#""a" 1 2x "b"#)), "Text 0..3, Number 4..5, !() 6..7, !() 7..8, Text 9..11");
}

#[test]
fn a_subpattern_keeps_its_own_kind_of_input_and_a_skip_ignores_no_case() {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, utf8 = false, subpattern letter = "[^x]", subpattern high = b"[\xF0-\xFF]")]
    #[logos(skip("rem", ignore(case)))]
    enum Token {
        #[regex(b"<(?&letter)>")]
        Letter,
        #[regex("!(?&high)")]
        High,
    }
    assert_eq!(show(Token::lexer(b"<\xC3\xA9>rem!\xFFR")), "Letter 0..4, High 7..9, !() 9..10");
}

#[test]
fn partial_input_stops_where_more_could_change_the_item() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, skip " +", extras = u8)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token(";")]
        End,
    }
    for (input, count, stop) in [("ab cd", 1, 3), ("ab  ", 1, 2), ("ab;", 2, 3), ("", 0, 0)] {
        let mut lexer = Lexer::<Token>::partial_with_extras(input, 5);
        assert_eq!((lexer.by_ref().count(), lexer.span(), lexer.extras), (count, stop..stop, 5));
    }
}

#[derive(Logos, Debug, Clone, PartialEq)]
#[logos(crate = logos, extras = u8)]
enum Letter {
    #[regex("[a-zé]")]
    Letter,
}

#[test]
fn each_way_to_morph_keeps_the_current_token() {
    #[derive(Logos)]
    #[logos(crate = logos, extras = u32)]
    enum Other {}

    let mut lexer = Letter::lexer_with_extras("ab", 3);
    lexer.next();
    let morphed: [Lexer<'_, Other>; 4] = [
        lexer.clone().morph(),
        lexer.clone().morph_with_extras(4),
        lexer.clone().morph_map_extras(|old| u32::from(old) + 2),
        lexer.morph_default_extras(),
    ];
    assert_eq!(morphed.map(|it| (it.slice(), it.extras)), [("a", 3), ("a", 4), ("a", 5), ("a", 0)]);
}

#[test]
fn a_spanned_lexer_is_still_a_lexer() {
    fn is_thread_safe<T: Send + Sync + Unpin + std::panic::UnwindSafe>(_: &T) {}

    let mut spanned: SpannedIter<'_, Letter> = Letter::lexer("abc").spanned();
    spanned.bump(1);
    spanned.extras = 2;
    assert_eq!(spanned.clone().next(), Some((Ok(Letter::Letter), 1..2)));
    assert_eq!(format!("{:?}", *spanned), r#"Lexer { source: "abc", extras: 2, .. }"#);
    is_thread_safe(&spanned);
}

#[test]
#[should_panic(expected = "Invalid Lexer bump")]
fn a_bump_into_a_character_panics() {
    Letter::lexer("é").bump(1);
}

#[test]
fn sources_can_be_read_directly() {
    let text = String::from("aé!");
    assert_eq!((Source::read(&text, 0), Source::read::<u8>(&text, 4)), (Some(b'a'), None));
    assert_eq!(Source::read(&text, 1), Some(b"\xC3\xA9!"));
    assert_eq!(Source::read::<&[u8; 2]>(&text, usize::MAX), None);
    assert_eq!((text.slice(1..3), text.slice(1..2)), (Some("é"), None));
    assert_eq!((text.find_boundary(2), text.is_boundary(2), Source::len(&text)), (3, false, 4));
    assert_eq!((vec![1, 2].find_boundary(1), vec![1, 2].is_boundary(3)), (1, false));
}

#[test]
fn the_trait_can_be_implemented_by_hand() {
    #[derive(Debug)]
    struct Pair;

    impl<'s> Logos<'s> for Pair {
        type Extras = ();
        type Source = [u8];
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            lexer.remainder().get(1)?;
            lexer.bump(2);
            Some(Ok(Self))
        }
    }
    assert_eq!(show(Pair::lexer(b"abcde")), "Pair 0..2, Pair 2..4");
}

#[test]
fn an_enum_may_come_from_a_macro_and_have_rules_under_cfg() {
    fn length(lex: &mut Lexer<'_, Token>) -> usize {
        lex.slice().len()
    }

    macro_rules! define {
        ($word:literal, $callback:path, $extras:ty) => {
            #[derive(Logos, Debug, PartialEq)]
            #[logos(crate = logos, extras = $extras)]
            #[repr(u8)]
            enum Token {
                #[regex($word, $callback)]
                Word(usize) = 1 << 2,
                #[cfg(any())]
                #[token("!")]
                Absent,
                #[cfg_attr(all(), token("!"))]
                Present,
            }
        };
    }
    define!("[a-z]+", length, u8);
    assert_eq!(show(Token::lexer("ab!")), "Word(2) 0..2, Present 2..3");
}

#[test]
fn a_callback_may_name_the_trait_and_the_enum_may_stand_among_any_names() {
    #[allow(non_camel_case_types, non_upper_case_globals, dead_code)]
    mod bare {
        use super::logos;
        use Outer::*;

        static bytes: u8 = 0;
        const pos: u8 = 0;

        #[derive(logos::Logos, Debug)]
        #[logos(crate = logos)]
        enum Inner {
            #[token("!")]
            Mark,
        }

        #[derive(logos::Logos, Debug)]
        #[logos(crate = logos)]
        pub enum Outer {
            #[token("end")]
            end,
            #[regex("[a-z]+", |lex| <Inner as Logos>::lexer(lex.remainder()).count())]
            kind(usize),
            #[token("!")]
            start,
        }

        pub const LAST: Outer = start;
    }
    assert_eq!(show(bare::Outer::lexer("a!end")), "kind(4) 0..1, start 1..2, end 2..5");
    assert_eq!(format!("{:?}", bare::LAST), "start");
}

#[test]
fn a_concrete_type_may_hold_a_binder_or_a_constant() {
    #[derive(Logos)]
    #[logos(crate = logos, type F = Box<dyn for<'x> Fn(&'x str) -> usize>, type A = [u8; 7 & 3])]
    enum Token<F, A> {
        #[token("f", |_| Box::new(str::len) as Box<dyn Fn(&'s str) -> usize>)]
        Function(F),
        #[token("a", |_| { [1, 2, 3] })]
        Array(A),
    }
    let mut lexer = Token::lexer("fa");
    assert!(matches!(lexer.next(), Some(Ok(Token::Function(f))) if f("ab") == 2));
    assert!(matches!(lexer.next(), Some(Ok(Token::Array([1, 2, 3])))));
    #[expect(deprecated)]
    let range = lexer.range();
    assert_eq!(range, 1..2);
}

#[test]
fn the_result_of_an_error_callback_is_converted() {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, error(String, |lex| lex.slice()))]
    enum Token {}
    assert_eq!(show(Token::lexer("?")), "!\"?\" 0..1");
}
