//! Patterns in any case.

use crate::check;
use lexgen_runtime::lexer;
use lexgen_tests::tokens;

#[test]
fn any_pattern_can_be_folded() {
    tokens! {
        let keyword = "select";
        let hex = re("0x[0-9a-f]+");
        skip " ";
        Select = nocase(keyword);
        Exact = "." keyword;
        Hex = nocase(hex - "0xa") "h";
        #[lexgen(nocase)]
        Unit = "1" ("px" | "em") if !followed_by("s");
        Other = any;
    }
    check!("SeLect .select 0XfFh 1Px", "Select 0..6, Exact 7..14, Hex 15..20, Unit 21..24");
    for other in [".Select", "0XAh", "0xfH", "1pxS"] {
        assert_eq!(Token::lexer(other).next(), Some(Ok((Token::Other, 0..1))), "{other}");
    }
}

#[test]
fn a_class_excludes_both_cases_and_only_ascii_is_folded() {
    tokens! {
        Not = "!" nocase(re("[^a-c]"));
        Less = "-" nocase(re("[[a-z]--k]"));
        Upper = "+" nocase(re(r"\p{Lu}"));
        S = "=" nocase(re("[s]|k"));
    }
    let matches = |text: &&str| Token::lexer(text).all(|it| it.is_ok());
    assert!(["!d", "!D", "-J", "+a", "+É", "=S", "=K"].iter().all(matches));
    assert!(!["!b", "!B", "-k", "-K", "+é", "=ſ", "=\u{212A}"].iter().any(matches));
}

#[test]
fn the_enum_folds_every_pattern_and_closer() {
    lexer! {
        #[derive(Debug, PartialEq)]
        #[lexgen(nocase, kind = Kind)]
        enum Token {
            skip " ";
            skip nested("begin", "end", escape = "x");
            If = "if";
            Name = re("[a-z]+") - "begin" any*;
            Text = "'" up_to("stop");
            Long = between("<" (re("[a-z]") as tag), tag ">");
        }
    }
    check!(
        "IF iFs BEGIN Begin eNd Xend END <aA> 'aSTOP",
        "If 0..2, Name 3..6, Long 32..36, Text 37..39, Name 39..43"
    );
    assert_eq!(Kind::If.literal(), Some("if"));
}
