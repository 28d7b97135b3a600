use lexgen_examples::mo::{Role, comments, lexer, string_value};

const MO: crate::Language = crate::Language("mo");

#[test]
fn the_file_begins_and_ends() {
    MO.check("\u{FEFF}#!/bin/mo\na #!", &["LineBreak \n", "Identifier a", "Operator #!"]);
    MO.check("#!", &[]);
    MO.check(" #!a", &["Operator #!", "Identifier a"]);
    MO.check("a\0@", &["Identifier a"]);
    MO.check("a /* \x1A */", &["Identifier a", "!unterminated /* "]);
    MO.check("__EOF__", &["Identifier"]);
}

#[test]
fn spacing_and_line_breaks() {
    MO.check(
        "\r\n\n\r\t\x0B\x0C a",
        &["LineBreak \r\n", "LineBreak \n", "LineBreak \r", "Identifier a"],
    );
    MO.each(&["\u{2028}", "\u{85}", "@", "$", "\\", "é", "′", "⨀", "–"], "!no_token");
}

#[test]
fn words_and_numbers() {
    MO.each(&["abc", "func", "return", "12ab", "0x10", "1_000"], "Identifier");
    MO.values("Number", &[("007", "7"), ("99999999999999999999", "99999999999999999999")]);
    MO.check("-15.7", &["Operator -", "Number 15", "Operator .", "Number 7"]);
    MO.check(".5", &["Operator .", "Number 5"]);
}

#[test]
fn operators_and_brackets() {
    MO.each(
        &["->", "...", "!#%&*+,.:;<=>?^~/", "±×÷", "∀⋿", "−", "*/", "+/", "<", "/"],
        "Operator",
    );
    MO.check("#elt", &["Operator #", "Identifier elt"]);
    MO.check("x=-1", &["Identifier x", "Operator =-", "Number 1"]);
    MO.check("(a,-b)", &["LParen (", "Identifier a", "Operator ,-", "Identifier b", "RParen )"]);
    MO.check(
        "[[{||}]",
        &["LBracket [", "LBracket [", "LBrace {", "Bar |", "Bar |", "RBrace }", "RBracket ]"],
    );
    MO.check("a+/*c*/b", &["Identifier a", "Operator +", "BlockComment /*c*/", "Identifier b"]);
    MO.check("<=//c", &["Operator <=", "LineComment //c"]);
    MO.check("*/+c+/", &["Operator *", "NestedComment /+c+/"]);
}

#[test]
fn quoted_forms() {
    let straight = [
        ("\"2 150 m\"", "2 150 m"),
        ("'a\"b'", "a\"b"),
        ("\"\"", ""),
        ("''", ""),
        ("\"“é@”\"", "“é@”"),
    ];
    MO.values("String", &straight);
    MO.values(
        "String",
        &[("“a\"“b”", "a\"“b"), ("‘a'”’", "a'”"), (r"`a\n\`", r"a\n\"), ("\"/* //\"", "/* //")],
    );
    MO.values("String", &[("\"\"\"a\n\"b\"\" \\\"\"\"\"", "a\n\"b\"\" \""), ("\"\"\"\"\"\"", "")]);
    MO.each(&["”", "’"], "!no_opening");
    MO.each(&["“a\"", "‘a'", "'a\"", "\"\"\"a\n\"\"", "`a"], "!unterminated");
    MO.check("\"a\nb", &["!unterminated \"a", "LineBreak \n", "Identifier b"]);
    MO.check("`a\\\nb", &["!unterminated `a\\", "LineBreak \n", "Identifier b"]);
}

#[test]
fn escapes() {
    let table = (r#""\n\t\v\b\r\f\a\\\?\'\"""#, "\n\t\x0B\x08\r\x0C\x07\\?'\"");
    MO.values(
        "String",
        &[table, ("'a\\\nb\\\r\nc\\\rd'", "abcd"), (r"“\x414\u00e9\U0001F600”", "A4é😀")],
    );
    assert_eq!(string_value(r"'\xFF'"), [0xFF]);
    let invalid = [
        r"'\0'",
        r"'\101'",
        r"'\x4'",
        r"'\u123'",
        r"'\uD800'",
        r"'\UFFFFFFFF'",
        r"“\””",
        r#""""\q""""#,
    ];
    MO.each(&invalid, "!invalid_escape");
}

#[test]
fn a_quoted_literal_must_not_touch() {
    MO.each(&["x\"a\"", "\"a\"1", "1`a`b", "\"\"\"a\"\"\"\""], "!touch");
    MO.check("\"a\"\"b\"", &["!touch \"a\"", "String \"b\""]);
    MO.check("'''a'", &["!touch ''", "String 'a'"]);
    MO.check(
        "return \"a\"+'b'",
        &["Identifier return", "String \"a\"", "Operator +", "String 'b'"],
    );
}

#[test]
fn comments_nest_only_with_plus() {
    MO.each(&["/+ a /+ b +/ \"c /* +/", "/+/+/ +/+/"], "NestedComment");
    MO.check("/* /* \" */*/", &["BlockComment /* /* \" */", "Operator */"]);
    MO.each(&["/+/", "/+ /+ +/", "/*/"], "!unterminated");
    MO.check("// é\"\r\n", &["LineComment // é\"", "LineBreak \r\n"]);
}

#[test]
fn section_comments() {
    MO.values(
        "SectionComment",
        &[("--- a", "a"), ("— a --- b — ", "a --- b"), ("---", ""), ("— a ---", "a")],
    );
    MO.check(" \t--- a", &["SectionComment --- a"]);
    MO.check("\u{FEFF}--- a", &["SectionComment --- a"]);
    MO.check("a --- b", &["Identifier a", "Operator ---", "Identifier b"]);
    MO.check("/*\n*/ ---", &["BlockComment /*\n*/", "Operator ---"]);
    MO.check("a —", &["Identifier a", "!em_dash —"]);
    MO.check(
        "--- a\r  — b",
        &["SectionComment --- a => a\nb", "LineBreak \r", "SectionComment — b"],
    );
}

#[test]
fn comments_get_their_roles() {
    let source = "--- a\n— b\n\n--- c\n// d\n/* e */ /+ f +/\nx // g\n/* h\n*/ y";
    let found = comments(&lexer(source).collect::<Vec<_>>());
    assert_eq!(found[0].span, 0..11);
    assert_eq!(
        found.iter().map(|it| (it.role, it.text.as_str())).collect::<Vec<_>>(),
        [
            (Role::Section, "a\nb"),
            (Role::Section, "c"),
            (Role::PreStatement, "d"),
            (Role::PreStatement, "e"),
            (Role::Unassociated, "f"),
            (Role::PostStatement, "g"),
            (Role::PostStatement, "h"),
        ]
    );
}

#[test]
fn a_comment_that_touches_an_operator_earns_a_warning() {
    let found = comments(&lexer("+/*a*/ x /*b*/- /*c*/ + (/*d*/) =//e").collect::<Vec<_>>());
    assert_eq!(
        found.iter().map(|it| it.touches_operator).collect::<Vec<_>>(),
        [true, true, false, false, true]
    );
}
