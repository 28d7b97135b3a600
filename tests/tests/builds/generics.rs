//! Enums with lifetimes, parameters and bounds. All work in memory, and most in a stream too.

#![expect(dead_code, reason = "some values are there only to use a lifetime")]

use lexgen_runtime::{FromText, Stream, lexer};
use lexgen_tests::{show, streamed};
use std::borrow::Cow;
use std::fmt::Debug;

const CHUNKS: [&[u8]; 2] = [b"1", b"2"];

#[test]
fn a_bound_may_name_the_lifetime_of_the_input() {
    lexer! {
        #[derive(Debug)]
        enum Parsed<'src, N: FromText<'src>> { Number(N) = re("[0-9]+"); Word(&'src str) = "w"; }
    }
    assert_eq!(show(Parsed::<&str>::lexer("12")), "Number(\"12\") 0..2");
    let mut stream = Stream::<Parsed<u8>>::new();
    stream.push(b"12w");
    assert!(matches!(stream.next_token(), Some(Ok((Parsed::Number(12), _)))));

    lexer! {
        #[derive(Debug)]
        enum Converted<'src, S: From<&'src str>> {
            Text(S) = re("[0-9]+") => |lex| lex.text().into();
            Word(&'src str) = "w";
        }
    }
    assert_eq!(show(Converted::<Cow<str>>::lexer("12")), "Text(\"12\") 0..2");
    assert_eq!(streamed(Stream::<Converted<String>>::new(), CHUNKS), "Text(\"12\") 0..2");
}

#[test]
fn a_value_may_be_an_associated_type() {
    trait Make<'src> {
        type Out;
        fn make(text: &'src str) -> Self::Out;
    }
    #[derive(Debug)]
    struct Bytes;
    impl<'src> Make<'src> for Bytes {
        type Out = &'src [u8];
        fn make(text: &'src str) -> Self::Out {
            text.as_bytes()
        }
    }
    lexer! {
        #[derive(Debug)]
        enum Token<'src, M: Make<'src>> where M::Out: Debug {
            Made(M::Out) = re("[0-9]+") => |lex| M::make(lex.text());
        }
    }
    assert_eq!(show(Token::<Bytes>::lexer("12")), "Made([49, 50]) 0..2");
    assert_eq!(streamed(Stream::<Token<Bytes>>::new(), CHUNKS), "Made([49, 50]) 0..2");
}

#[test]
fn bounds_may_have_binders_bindings_and_braces() {
    trait Wide<const N: usize> {}
    impl Wide<2> for String {}
    lexer! {
        #[derive(Debug)]
        enum Token<'src, S: Wide<{ 1 + 1 }>, I, const N: usize = { 1 + 2 }>
        where
            for<'a> S: From<&'a str> + PartialEq<&'src str> + Wide<{ 4 / 2 }>,
            I: FromIterator<&'src str> + IntoIterator<Item = &'src str>,
            fn() -> u8: Copy,
        {
            Text(S) = "t" => |lex| lex.text().into();
            Parts(I) = re("[0-9,]+") => |lex| lex.text().splitn(N, ',').collect();
            Word(&'src str) = "w";
        }
    }
    assert_eq!(
        show(Token::<String, Vec<&str>>::lexer("t1,2")),
        r#"Text("t") 0..1, Parts(["1", "2"]) 1..4"#
    );
}

#[test]
fn a_value_may_need_the_input_to_outlive_the_state() {
    lexer! {
        #[derive(Debug)]
        enum Token<'src, 'arena> {
            type State = &'arena str;
            Parts(&'arena [&'src str]) = re("[0-9,]+") => |lex| Vec::leak(lex.text().split(*lex.state).collect());
            Owned(Cow<'arena, [&'src str]>) = "o" => |lex| vec![lex.text()].into();
        }
    }
    assert_eq!(
        show(Token::lexer_with_state("1,2o", ",")),
        r#"Parts(["1", "2"]) 0..3, Owned(["o"]) 3..4"#
    );
}

#[test]
fn lifetimes_that_the_state_lacks_stream_whatever_ties_them() {
    #[derive(Debug)]
    struct List<'arena, 'src>(&'arena [&'src str]);
    lexer! {
        #[derive(Debug)]
        enum Token<'src, 'arena> { Empty(List<'arena, 'src>) = "12" => |_| List(&[]); }
    }
    assert!(matches!(Token::lexer("12").next(), Some(Ok((Token::Empty(List([])), _)))));
    assert_eq!(streamed(Stream::<Token>::new(), CHUNKS), "Empty(List([])) 0..2");
}

#[test]
fn unrelated_lifetimes_in_one_value_stream() {
    #[derive(Debug)]
    struct Pair<'a, 'b>(&'a str, &'b str);
    lexer! {
        #[derive(Debug)]
        enum Token<'src, 'names> {
            type State = &'names str;
            Named(Pair<'src, 'names>) = "1" => |lex| Pair(lex.text(), lex.state);
            Both((&'src str, &'names str)) = "2" => |lex| (lex.text(), *lex.state);
        }
    }
    let mut stream = Stream::<Token, _>::with_state("n");
    stream.push(b"12");
    assert!(matches!(stream.next_token(), Some(Ok((Token::Named(Pair("1", "n")), _)))));
    assert_eq!(streamed(stream, []), r#"Both(("2", "n")) 1..2"#);
}

#[test]
fn a_hidden_tie_to_the_state_works_once_it_is_written_out() {
    #[derive(Debug)]
    struct List<'arena, 'src>(&'arena [&'src str]);
    lexer! {
        #[derive(Debug)]
        enum Token<'src: 'arena, 'arena> {
            type State = &'arena str;
            One(List<'arena, 'src>) = "1" => |lex| List(vec![lex.text()].leak());
        }
    }
    assert!(matches!(Token::lexer("1").next(), Some(Ok((Token::One(List(["1"])), _)))));
}

#[test]
fn a_heading_may_have_defaults_arrows_and_fragments_of_a_macro() {
    macro_rules! define {
        ($(#[$meta:meta])* $vis:vis $name:ident $lifetime:lifetime $text:ty) => {
            lexer! {
                $(#[$meta])*
                $vis enum $name<
                    $lifetime,
                    #[allow(non_camel_case_types)] pair: Default = Option<Result<u8, Vec<u8>>>,
                    F: Fn(u8, u8) -> Option<u8> = fn(u8, u8) -> Option<u8>,
                    const LARGE: bool = { 2 > 1 },
                >
                where
                    $text: Into<Box<str>>,
                    for<'any> &'any pair: Sized,
                {
                    Word(&$lifetime str) = re("[a-z]+");
                    Large(bool) = "?" => |_| LARGE;
                    Unused(pair, F);
                }
            }
        };
    }
    define!(#[allow(dead_code)] #[lexgen(kind = Kind, mode_depth = 2)] pub(crate) Token 'text String);

    let mut lexer = Token::<u8>::lexer("a?");
    assert!(matches!(lexer.next(), Some(Ok((Token::Word("a"), _)))));
    assert!(matches!(lexer.next(), Some(Ok((Token::Large(true), _)))));
    assert_eq!(Kind::ALL.len(), 3);
}

#[test]
fn a_stream_shortens_only_the_lifetime_of_the_input() {
    struct Labelled<'label, 'src>(&'label str, &'src str);
    lexer! { enum Token<'src, 'label> { One(Labelled<'label, 'src>) = "1" => |lex| Labelled("one", lex.text()); } }
    let label: &'static str = {
        let mut stream = Stream::<Token<'_, 'static>>::new();
        stream.push(b"11111111");
        let Some(Ok((Token::One(Labelled(label, _)), _))) = stream.next_token() else { panic!() };
        label
    };
    assert_eq!(label, "one");
}
