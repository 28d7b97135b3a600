use lexgen_examples::prolog::quoted_value;

const PROLOG: crate::Language = crate::Language("prolog");

#[test]
fn integers() {
    let huge = "123456789012345678901234567890123456789012";
    let cases = [
        ("2009", "2009"),
        ("0xFF", "255"),
        ("2_000_000", "2000000"),
        ("0xFFFF_FFFF", "4294967295"),
    ];
    PROLOG.values("Integer", &cases);
    PROLOG.values("Integer", &[("0b1_01", "5"), ("0o17", "15"), ("0xe_e", "238"), (huge, huge)]);
    PROLOG.check("0b12", &["Integer 0b1", "Integer 2"]);
    PROLOG.check("0xFG", &["Integer 0xF", "Variable G"]);
    PROLOG.check("12ab", &["Integer 12", "Name ab"]);
    PROLOG.check("0XFF", &["Integer 0", "Variable XFF"]);
    PROLOG.check("16'FF", &["Integer 16", "!unterminated 'FF"]);
    PROLOG.check("00x1", &["Integer 00", "Name x1"]);
    PROLOG.check("-1", &["Graphic -", "Integer 1"]);
    PROLOG.check("٣", &["!digits_0_to_9"]);
}

#[test]
fn floats() {
    let cases = [
        ("3.1415", "3.1415"),
        ("3.14159_26535_89793", "3.141592653589793"),
        ("1.0E+1_0", "10000000000.0"),
    ];
    PROLOG.values("Float", &cases);
    PROLOG.values("Float", &[("1.0e-999", "0.0"), ("1.0e39", "1e39")]);
    PROLOG.values(
        "SmallFloat",
        &[("0f1", "1.0"), ("0f.5", "0.5"), ("0f16777217", "16777216.0"), ("0f1e-99", "0.0")],
    );
    PROLOG.each(&["1.0e309", "0f1e39"], "!too_large");
}

#[test]
fn decimals_keep_their_scale() {
    let cases = [
        ("0d199.98", "19998e-2"),
        ("0d1.50", "150e-2"),
        ("0d.5", "5e-1"),
        ("0d1e5", "1e5"),
        ("0d1.5", "15e-1"),
    ];
    PROLOG.values("Decimal", &cases);
    PROLOG.values(
        "Decimal",
        &[("0d1_0.0_0e-3", "1000e-5"), ("0d1e99999999999999999999", "1e99999999999999999999")],
    );
}

#[test]
fn a_number_backs_up_to_its_last_whole_part() {
    PROLOG.check("1e-12", &["Integer 1", "Name e", "Graphic -", "Integer 12"]);
    PROLOG.check("1e5", &["Integer 1", "Name e5"]);
    PROLOG.check("X = 1.", &["Variable X", "Graphic =", "Integer 1", "End ."]);
    PROLOG.check("1.e5", &["Integer 1", "Graphic .", "Name e5"]);
    PROLOG.check("1._5", &["Integer 1", "Graphic .", "Variable _5"]);
    PROLOG.check("0x1.8", &["Integer 0x1", "Graphic .", "Integer 8"]);
    PROLOG.check("1.0e", &["Float 1.0", "Name e"]);
    PROLOG.check("1.0e+x", &["Float 1.0", "Name e", "Graphic +", "Name x"]);
}

#[test]
fn bad_numbers() {
    PROLOG.each(
        &["0b1__0", "1__0", "1_", "1_.5", "1.5_e3", "1.5e3_", "0xF_", "0d1_", "0f1__0"],
        "!underscore",
    );
    PROLOG.each(&["0d", "0f", "0de5", "0de-5", "0x", "0b2", "0x_1", "0o8", "0r"], "!must_follow");
    PROLOG.check("0rA276B3", &["!reference"]);
    PROLOG.check("0rA_1", &["!reference 0rA", "Variable _1"]);
}

#[test]
fn character_codes() {
    let cases = [
        ("0'a", "97"),
        ("0’a", "97"),
        ("0'''", "39"),
        (r"0'\'", "39"),
        ("0'\"", "34"),
        ("0'%", "37"),
        ("0'_", "95"),
    ];
    PROLOG.values("CharCode", &cases);
    let more = [
        ("0' ", "32"),
        ("0'.", "46"),
        ("0'∈", "8712"),
        (r"0'\u0041", "65"),
        (r"0'\x41\", "65"),
        (r"0'\n", "10"),
    ];
    PROLOG.values("CharCode", &more);
    PROLOG.each(&["0''", "0'", "0'\\\n", r"0'\e", r"0'\x41", r"0'\x110000\"], "!must_follow");
}

#[test]
fn names_and_variables() {
    PROLOG.each(&["X", "_", "_x1", "Éa", "ǅa", "‿a"], "Variable");
    PROLOG.each(&["a", "aB_1", "น้ำ", "é", "²", "a\u{200D}b"], "Name");
    PROLOG.each(&[":-", "=..", "∈", "£", "😀", "+/*", "./*", r"#$&*+-./:<=>?@\^~"], "Graphic");
    PROLOG.distinct("( ) [ ] { } , ; ! |", 10);
    PROLOG.check("[]{}", &["LBracket [", "RBracket ]", "LBrace {", "RBrace }"]);
    PROLOG.check("««", &["Solo «", "Solo «"]);
    PROLOG.each(&["\x08", "\x0C", "\u{FFFD}", "\u{E000}", "\u{10FFFF}"], "!invalid_character");
}

#[test]
fn ends_and_comments() {
    for follower in ["", " ", "\n", "\r", "% c", "\u{A0}"] {
        PROLOG.check(&format!("a.{follower}"), &["Name a", "End ."]);
    }
    PROLOG.check("a.b", &["Name a", "Graphic .", "Name b"]);
    PROLOG.check("=.. ", &["Graphic =.."]);
    PROLOG.check("/**/+", &["Graphic +"]);
    PROLOG.check("\u{FEFF}% a\rb /* /* */ c\u{200B}d", &["Name b", "Name c", "Name d"]);
    PROLOG.check("/*/", &["!unterminated"]);
}

#[test]
fn quoted_text() {
    PROLOG.values(
        "QuotedName",
        &[("'it''s \"'", "it's \""), ("''", ""), ("''''", "'"), (r"'\'\''", "''")],
    );
    PROLOG.values("BackQuoted", &[("`a``b`", "a`b")]);
    let escapes = (r#""\a\b\f\n\r\t\v\'\"\`\\\/""#, "\x07\x08\x0C\n\r\t\x0B'\"`\\/");
    let numeric = (r#""\x41\\101\\x0000000041\\u00411\4177777\""#, "AAAA1\u{10FFFF}");
    PROLOG.values("String", &[escapes, numeric, ("\"a\\\nb\\\r\nc\\\rd\"\"\"", "abcd\"")]);
    assert_eq!(quoted_value(r"'\uD800'").collect::<Vec<_>>(), [0xD800]);
    assert_eq!(quoted_value(r"'\uD83D\uDE00'").collect::<Vec<_>>(), [0x1F600]);
    PROLOG.check(r"'\x41\' a 'b'", &[r"QuotedName '\x41\'", "Name a", "QuotedName 'b'"]);
}

#[test]
fn bad_quoted_text_is_one_error() {
    let invalid = [
        r"'\e'",
        r"'\s'",
        r"'\z'",
        r"'\U00000041'",
        r"'\u41'",
        r"'\x41'",
        r"'\101 '",
        r#""\4200000\""#,
        r"'a''\q'",
    ];
    PROLOG.each(&invalid, "!invalid_escape");
    PROLOG
        .check(r"'\x110000\' a 'b'", &[r"!invalid_escape '\x110000\'", "Name a", "QuotedName 'b'"]);
    PROLOG.each(&["'a\tb'", "\"\u{A0}\"", "`\u{FFFD}`"], "!layout");
    PROLOG.each(&["'a", "'a''", "\"", r"`\"], "!unterminated");
    PROLOG.check("'a\nb", &["!unterminated 'a", "Name b"]);
}
