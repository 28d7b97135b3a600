// Forms that logos 0.15 takes and 0.16 does not. The expected values are checked against logos 0.15 too.

use logos::{FilterResult, Logos};
use std::fmt::Debug;

fn show<'s, T: Logos<'s, Extras = ()> + Debug>(input: &'s T::Source) -> String {
    let items = T::lexer(input).map(|item| match item {
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("!{error:?}"),
    });
    items.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_closure_may_leave_early() {
    macro_rules! require {
        ($condition:expr) => {
            if !$condition {
                return None;
            }
        };
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip " ")]
    enum Token<'s> {
        #[regex("[0-9]+", |lex| { let number: u8 = lex.slice().parse().ok()?; number.checked_add(1) })]
        Next(u8),
        #[regex("[a-z]+", |lex| { if lex.slice().len() > 2 { return None; } Some(lex.slice()) })]
        Short(&'s str),
        #[regex("#+", |lex| { require!(lex.slice().len() < 2); Some(()) })]
        Hash,
    }
    assert_eq!(show::<Token<'_>>("1 300 ab abc # ##"), r#"Next(2) !() Short("ab") !() Hash !()"#);
}

#[test]
fn an_error_whose_type_is_open_gets_the_error_type() {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, error(String, |lex| lex.slice().into()))]
    enum Token {
        #[token("a")]
        Plain,
        #[token("b", |_| Ok(Token::Plain))]
        #[regex("c+", |lex| if lex.slice() == "c" { Ok(Token::Plain) } else { Err("long".into()) })]
        #[token("d", |_| FilterResult::Emit(Token::Plain))]
        Chosen,
    }
    assert_eq!(show::<Token>("abcdcc?"), r#"Plain Plain Plain Plain !"long" !"?""#);
}

#[test]
fn ascii_case_folds_only_ascii_letters() {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip " ")]
    enum Token {
        #[token("ské", ignore(ascii_case))]
        Keyword,
        #[regex(r"#[j-k]+\d", ignore(ascii_case))]
        Tag,
        #[regex("[^ ]+", priority = 1)]
        Other,
    }
    let input = "SKé ſké skÉ #Jk٣ #\u{212A}1";
    assert_eq!(show::<Token>(input), "Keyword Other Other Tag Other");
}

#[test]
fn source_names_the_input() {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, source = [u8])]
    enum Bytes<'s> {
        #[regex("[a-z]+")]
        Word(&'s [u8]),
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, source = str)]
    enum Text<'s> {
        #[regex(b"[a-z]+")]
        Word(&'s str),
    }
    assert_eq!(show::<Bytes<'_>>(b"a\xFF"), "Word([97]) !()");
    assert_eq!(show::<Text<'_>>("a"), r#"Word("a")"#);
}

#[test]
fn a_regex_leaves_out_its_empty_match() {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip "")]
    enum Nothing {
        #[token("a")]
        A,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    enum Spaces {
        #[regex(" *", logos::skip)]
        Space,
        #[regex("a|b|", priority = 1)]
        A,
    }
    assert_eq!(show::<Nothing>("a a"), "A !() A");
    assert_eq!(show::<Spaces>("a  a?"), "A A !()");
}

#[test]
fn with_a_source_of_bytes_a_repeated_class_takes_any_byte() {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, source = [u8], skip " ")]
    enum Token {
        #[regex(r"'([^'\\]|\\.)*'")]
        Text,
        #[regex("#[^ ]+")]
        Tag,
    }
    assert_eq!(show::<Token>(b"'\xFF\\'\xC3' #\xC3\xA9\x80"), "Text Tag");
    assert!(show::<Token>(b"#\xFF").starts_with("!()"));
}
