//! The role that each sort of rule gets.

use crate::client;
use lexgen_server::Server;

/// Requires the colours of a text, for a lexer with some rules.
macro_rules! colours {
    ({ $($rules:tt)* }, $text:expr, $expected:expr) => {{
        lexgen_runtime::lexer! {
            enum Token { $($rules)* }
        }
        let mut client = client!(Server::new("toy").language::<Token>("toy"));
        assert_eq!(client.open($text).colours($text), $expected);
    }};
}

#[test]
fn a_rule_gets_its_role_from_its_texts() {
    colours!(
        {
            skip " ";
            Bool = "true" | "false";
            Select = nocase("select");
            Register = re("r[0-7]");
            Include = "#include";
            Ne = "!=" | "<>";
            Stars = "*"+;
            Prime = "`";
            Name = re("[a-z][a-z0-9_]*|[A-Z]+") - nocase("select");
            Parameter = re(r"\$[a-z]+");
        },
        "true SeLeCt r1 r9 #include != <> *** ` x $y",
        "keyword true, keyword SeLeCt, keyword r1, variable r9, keyword #include, operator !=, operator <>, \
         operator ***, operator `, variable x, variable $y"
    );
    colours!(
        {
            skip " ";
            Number = re(r"[-+]?\.?[0-9][0-9a-z]*");
            Text = re("[br]?'[^']*'");
            Raw = between("@\"", "\"");
            Block = between("{", "}");
            Prose = re(":[a-z ]+:");
            error re("'[^']*") => "unclosed";
        },
        "-.5x b'a b' @\"c\" {d} :e f: 1 'g",
        "number -.5x, string b'a b', string @\"c\", number 1"
    );
}

#[test]
fn a_skip_is_a_comment_where_it_is_not_blank_even_beside_an_error() {
    colours!(
        { skip re(r"\s+") | re("//.*") | "\u{FEFF}"; skip between("/*", "*/"); Name = re("[a-z]+"); },
        "\u{FEFF}// one\n// two\n?\n// three\na /* four\n\n  five */",
        "comment // one, comment // two, comment // three, variable a, comment /* four, comment five */"
    );
}

#[test]
fn a_mode_that_a_string_pushes_is_string() {
    colours!(
        {
            skip " ";
            Name = re("[a-z]+");
            Quote = '"' -> push(Text);
            Close = "}" -> pop;
            mode Text: Main - skip - Close {
                Name = re("[a-z ]+");
                Escape = r"\n";
                Open = "{" -> push(Main);
                Quote = '"' -> pop;
            }
        },
        r#"a "b \n{c}" d"#,
        r#"variable a, string ", string b , string \n, operator {, variable c, operator }, string ", variable d"#
    );
}

#[test]
fn a_rule_a_skip_and_a_declaration_can_ask_for_a_role() {
    colours!(
        {
            skip " ";
            skip re("//.*");
            #[lexgen(highlight = macro)]
            skip between("#[", "]");
            #[lexgen(highlight = none)]
            skip "\\";
            Upper = re("[A-Z]+");
            #[lexgen(highlight = none)]
            Upper = "_";
            #[lexgen(highlight = type)]
            Upper;
            Name = re("[a-z]+");
            #[lexgen(highlight = function)]
            Name = re("[a-z]+") if followed_by("!");
            Bang = "!";
        },
        "#[a] \\ AB _ c d! // e",
        "macro #[a], type AB, variable c, function d, operator !, comment // e"
    );
}

#[test]
fn the_rules_of_one_variant_keep_their_own_roles() {
    colours!(
        {
            skip " ";
            And = "and";
            And = "&&";
            Value = re("[0-9]+");
            Value = re("[0-9]*'[^']*'") - re("[0-9].*");
            Value = re("é+|ü[0-9]*");
            #[lexgen(highlight = comment)]
            Note = between("(", ")");
            #[lexgen(highlight = type)]
            Note = between("(::", ")");
        },
        "and && 1 'a' éé (b) (:c) (::d)",
        "keyword and, operator &&, number 1, string 'a', variable éé, comment (b), comment (:c), type (::d)"
    );
}

#[test]
fn a_chosen_token_has_the_role_of_its_variant() {
    colours!(
        {
            skip " ";
            #[lexgen(highlight = type)]
            Type;
            Name;
            choose re("[a-z]+") => |lex| Some(if lex.text().ends_with('t') { Token::Type } else { Token::Name });
        },
        "int x",
        "type int, variable x"
    );
}

#[test]
fn a_character_goes_with_the_token_that_has_its_first_byte() {
    colours!(
        { type Input = [u8]; Quote = "'" any; #[lexgen(fallback, highlight = type)] Byte = any; },
        "'éa'😀",
        "string 'é, type a, string '😀"
    );
}

mod private {
    #[derive(Clone, Default, PartialEq)]
    struct Count(usize);

    lexgen_runtime::lexer! {
        #[lexgen(kind = Kind)]
        pub enum Token<'src> {
            type State = Count;
            skip " ";
            Word(&'src str) = re("[a-z]+") => |lex| {
                lex.state.0 += 1;
                lex.text()
            };
        }
    }

    #[test]
    fn a_public_enum_can_have_a_private_state_and_borrowed_values() {
        let mut client = crate::client!(super::Server::new("toy").language::<Token>("toy"));
        assert_eq!(client.open("a b").colours("a b"), "variable a, variable b");
        assert!(matches!(Token::lexer("a").next(), Some(Ok((Token::Word("a"), _)))));
    }
}
