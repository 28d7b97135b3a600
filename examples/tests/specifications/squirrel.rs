use lexgen_examples::squirrel::{Dialect, Token, string_value, tokens};

const SQUIRREL: crate::Language = crate::Language("squirrel");
const COMPILER: crate::Language = crate::Language("squirrel-compiler");

#[test]
fn keywords_and_operators() {
    SQUIRREL.distinct(
        "base break case catch class clone continue const default delete else enum extends for
         foreach function if in local null resume return switch this throw try typeof while yield
         constructor instanceof true false static __LINE__ __FILE__ rawcall do
         ! != || == && >= <= > <=> + += - -= / /= * *= % %= ++ -- <- = & ^ | ~ >> << >>>
         { } [ ] . : :: ; ( ) , < ? @ ... </ />",
        38 + 47,
    );
    SQUIRREL.each(&["foo", "Foo", "fOo", "_1", "If"], "Identifier");
    SQUIRREL.check("..", &["!two_dots"]);
    for pair in ["<<=", ">>=", "&=", "|=", "^=", "->"] {
        assert_eq!(
            SQUIRREL.rows(pair).iter().map(|row| row.span.end).collect::<Vec<_>>(),
            [pair.len() - 1, pair.len()]
        );
    }
    SQUIRREL.check("a<-1", &["Identifier a", "NewSlot <-", "Integer 1"]);
    let attribute = [
        "Identifier a",
        "AttributeOpen </",
        "Star *",
        "Identifier c",
        "Star *",
        "Slash /",
        "Identifier b",
    ];
    SQUIRREL.check("a</*c*/b", &attribute);
    SQUIRREL.each(&["$", "\\", "`", "\0", "\x0B", "\x0C"], "!no_token");
    SQUIRREL.check("é", &["!non-ASCII"]);
}

#[test]
fn integers() {
    let cases = [
        ("34", "34"),
        ("0", "0"),
        ("0xFF00A120", "4278231328"),
        ("0X1F", "31"),
        ("0753", "491"),
        ("0755", "493"),
    ];
    SQUIRREL.values("Integer", &cases);
    SQUIRREL.values(
        "Integer",
        &[("00", "0"), ("08", "8"), ("09", "9"), ("089", "89"), ("0xFFFFFFFFFFFFFFFF", "-1")],
    );
    SQUIRREL.values("Integer", &[("18446744073709551617", "1"), ("02000000000000000000001", "1")]);
    SQUIRREL.check("0x", &["!must_follow"]);
    SQUIRREL.check("0x00000000000000001", &["!at_most_16"]);
    SQUIRREL.each(&["018", "0779"], "!octal");
    SQUIRREL.check("12ab", &["Integer 12", "Identifier ab"]);
    SQUIRREL.check("-1", &["Minus -", "Integer 1"]);
}

#[test]
fn floats() {
    let cases = [
        ("1.52", "1.52"),
        ("1.e2", "100.0"),
        ("1.e-2", "0.01"),
        ("1.", "1.0"),
        ("1e5", "100000.0"),
        ("1e3", "1000.0"),
    ];
    SQUIRREL.values("Float", &cases);
    SQUIRREL.values(
        "Float",
        &[("1.5E-3", "0.0015"), ("1.5e3", "1500.0"), ("08.5", "8.5"), ("16777217.", "16777216.0")],
    );
    SQUIRREL.values("Float", &[("01.5", "1.5"), ("01.e2", "100.0")]);
    SQUIRREL.check("07e1 01else", &["Integer 07", "Identifier e1", "Integer 01", "Else else"]);
    COMPILER.check("01.5", &["Integer 01", "Dot .", "Integer 5"]);
    SQUIRREL.check(".5", &["Dot .", "Integer 5"]);
    SQUIRREL.check("1.tostring()", &["Float 1.", "Identifier tostring", "LParen (", "RParen )"]);
    SQUIRREL.each(&["1e", "1e+", "1else"], "!exponent_needs");
    SQUIRREL.each(&["1.2.3", "1..2", "1e2e3"], "!at_most_one_point");
}

#[test]
fn strings() {
    let escapes = (r#""\a\b\f\n\r\t\v\0\\\"\'""#, "\x07\x08\x0C\n\r\t\x0B\0\\\"'");
    SQUIRREL.values(
        "String",
        &[
            ("\"I'm a string\"", "I'm a string"),
            escapes,
            ("\"\r\t\"", "\r\t"),
            (r#""\012""#, "\u{0}12"),
        ],
    );
    SQUIRREL.values(
        "String",
        &[(r#""\x9\x414\ue9\u00e9a\U1F600""#, "\tA4ééa😀"), (r#""\\UFFFFFFFF""#, r"\UFFFFFFFF")],
    );
    assert_eq!(string_value(br#""\xFF\uD800""#), b"\xFF\xED\xA0\x80");
    SQUIRREL.check(r#""\U110000""#, &["!past"]);
    SQUIRREL.each(&[r#""\q""#, r#""\xg""#, r#""\1""#, "\"a\\\nb\""], "!invalid_escape");
    SQUIRREL.check("\"a\nb", &["!unterminated \"a", "Identifier b"]);
    SQUIRREL.check(r#""a""b""#, &["String \"a\"", "String \"b\""]);
}

#[test]
fn verbatim_strings() {
    let lines = ("@\" I'm a\nmultiline verbatim string\n\"", " I'm a\nmultiline verbatim string\n");
    let plain = ("@\"I'm a verbatim string\"", "I'm a verbatim string");
    SQUIRREL
        .values("VerbatimString", &[plain, lines, (r#"@"a\""""b\""#, r#"a\""b\"#), ("@\"\"", "")]);
    SQUIRREL.check("@ \"a\"", &["At @", "String \"a\""]);
    SQUIRREL.each(&["@\"a\nb", "@\"a\"\""], "!unterminated");
}

#[test]
fn characters() {
    SQUIRREL.values(
        "Integer",
        &[("'a'", "97"), (r"'\n'", "10"), (r"'\''", "39"), (r"'\xFF'", "255"), (r"'\u41'", "65")],
    );
    SQUIRREL.each(&["''", "'ab'", "'é'", r"'\ue9'"], "!one_byte");
    SQUIRREL.check(r"'\q'", &["!invalid_escape"]);
    SQUIRREL.check("'a", &["!unterminated"]);
}

#[test]
fn comments_in_both_dialects() {
    for language in [SQUIRREL, COMPILER] {
        language.check(
            "/*\nthis is\n/* a comment\n*/a//b\n# c\nd # e",
            &["Identifier a", "Identifier d"],
        );
        language.check("// a \\ \nb", &["Identifier b"]);
        language.check("\u{FEFF}a // \\", &["Identifier a"]);
        language.check("/*/", &["!unterminated"]);
    }
    for source in ["// a \\\nb \\\nc\nd", "# a \\\r\nb \\\r\nc\r\nd"] {
        SQUIRREL.check(source, &["Identifier d"]);
        COMPILER.check(source, &["Identifier b", "!no_token \\", "Identifier c", "Identifier d"]);
    }
    SQUIRREL.check("// \\\n\na", &["Identifier a"]);
}

#[test]
fn a_token_knows_whether_a_line_break_precedes_it() {
    let source = b"a b\nc /*\n*/ d // x\ne @\"\n\" f\r\n\r\ng";
    let breaks: Vec<_> =
        tokens(source, Dialect::Specification).map(|(_, it)| u8::from(it)).collect();
    assert_eq!(breaks, [0, 0, 1, 0, 1, 0, 0, 1]);
}

#[test]
fn strings_and_comments_take_any_bytes() {
    let items: Vec<_> = Token::lexer(b"/*\xF2*/ \"\xFF\0\" #\xE9").collect();
    assert_eq!(items, [Ok((Token::String(b"\"\xFF\0\""), 6..10))]);
}
