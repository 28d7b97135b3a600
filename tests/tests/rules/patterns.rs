use crate::check;
use lexgen_runtime::lexer;
use lexgen_tests::tokens;

#[test]
fn counted_repeats_bind_like_a_star() {
    tokens! { skip " "; Two = "-" "a"{2}; Many = "b"{2,}; Some = ("c" "d"){1,2}; }
    check!("-aa bbb cdcdcd b", "Two 0..3, Many 4..7, Some 8..12, Some 12..14, Unexpected 15..16");
}

#[test]
fn the_only_capture_is_the_value() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'src> {
            skip " ";
            Text(&'src str) = '«' (re("[^»]*") as body) '»';
            Pixels(u8) = re("(?<count>[0-9]+)px");
            Label(Option<&'src str>) = "@" (re("[a-z]+") as name)?;
        }
    }
    check!(
        "«é» 12px @a @",
        "Text(\"é\") 0..6, Pixels(12) 7..11, Label(Some(\"a\")) 12..14, Label(None) 15..16"
    );
}

#[test]
fn an_action_sees_each_capture_as_a_variable() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'src> {
            let digits = re("[0-9]+");
            skip " ";
            Float((&'src str, Option<&'src str>, Option<&'src str>)) =
                (digits as whole) ("." (digits as fraction))? ("e" (digits as exponent))?
                => |_| (whole, fraction, exponent);
        }
    }
    check!(
        "10.25e3 7e11",
        "Float((\"10\", Some(\"25\"), Some(\"3\"))) 0..7, Float((\"7\", None, Some(\"11\"))) 8..12"
    );
}

#[test]
fn captures_of_bytes_change_no_winner() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'src> {
            type Input = [u8];
            Pair(&'src [u8]) = re("[a-z]+") "=" (re("[a-z]+") as value) ";"+;
            Fixed = "a=b;";
        }
    }
    check!("a=b;ab=cd;;", "Fixed 0..4, Pair([99, 100]) 4..11");
}

#[test]
fn an_escape_and_the_next_character_never_close() {
    tokens! {
        skip " ";
        Long = between("'''", "'''", escape = "\\");
        Group = nested("{", "}", escape = "%%");
    }
    check!(r"'''a\''' \é\\''' {%%}{%%{}} '''\", "Long 0..17, Group 18..28, Unterminated 29..33");
}

#[test]
fn preceded_by_sees_one_character() {
    tokens! {
        skip " ";
        Word = re(r"\w+");
        Tag = "#" if !preceded_by(re(r"\w"));
        Sharp = "#" if preceded_by(re(r"\w"));
    }
    check!("#é# ##", "Tag 0..1, Word 1..3, Sharp 3..4, Tag 5..6, Tag 6..7");
}

#[test]
fn preceded_by_sees_one_byte() {
    tokens! { type Input = [u8]; skip any; After = "a" if preceded_by(b"\xFF"); }
    assert_eq!(lexgen_tests::show(Token::lexer(b"a\xFFa\xFEa")), "After 2..3");
}
