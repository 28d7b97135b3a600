const CROWBAR: crate::Language = crate::Language("crowbar");

#[test]
fn keywords_and_punctuators() {
    CROWBAR.distinct(
        "bool break case const continue default do else enum false float32 float64 for fragile
         function if include int8 int16 int32 int64 intaddr intmax intsize opaque return sizeof
         struct switch true uint8 uint16 uint32 uint64 uintaddr uintmax uintsize union void while
         [ ] ( ) { } . , + - * / % ; : ! & | ^ ~ > < = -> ++ -- >> << <= >= == != && ||
         += -= *= /= %= &= |= ^=",
        40 + 42,
    );
    CROWBAR.check("<<=", &["Shl <<", "Assign ="]);
    CROWBAR.each(&["?", "#"], "!no_token");
    CROWBAR.check("a+++b", &["Identifier a", "Increment ++", "Plus +", "Identifier b"]);
}

#[test]
fn identifiers() {
    CROWBAR.each(
        &["int", "float", "char", "_", "__", "_1", "données", "名前", "e\u{301}", "iffy"],
        "Identifier",
    );
    CROWBAR.check("a^b", &["Identifier a", "Xor ^", "Identifier b"]);
    CROWBAR.check("_._", &["Identifier _", "Dot .", "Identifier _"]);
    CROWBAR.check("_1.5", &["Identifier _1", "Dot .", "Integer 5"]);
}

#[test]
fn integers() {
    let huge = "340282366920938463463374607431768211456";
    let cases =
        [("0b_1", "1"), ("0B11", "3"), ("1__0", "10"), ("1_", "1"), ("007", "7"), ("0o17", "15")];
    CROWBAR.values("Integer", &cases);
    CROWBAR.values("Integer", &[("0xFF_FF", "65535"), ("0Xb1", "177"), (huge, huge)]);
}

#[test]
fn floats() {
    let cases = [
        ("6.0e3", "6000.0"),
        ("1._5", "1.5"),
        ("1_0.2_5E-0_1", "1.025"),
        ("0.0", "0.0"),
        ("1.0e999", "inf"),
    ];
    CROWBAR.values("Float", &cases);
    let hex = [
        ("0fx1.8p1", "3.0"),
        ("0FXA.0P-1", "5.0"),
        ("0fx_e._ep+0_4", "238.0"),
        ("0fx0.0p9", "0.0"),
    ];
    CROWBAR.values("Float", &hex);
}

#[test]
fn floats_round_to_nearest_and_ties_to_even() {
    let just_over_a_tie = format!("9007199254740993.{}1", "0".repeat(2000));
    CROWBAR.values(
        "Float",
        &[
            ("9007199254740993.0", "9007199254740992.0"),
            (&just_over_a_tie, "9007199254740994.0"),
            ("0fx1.00000000000008p0", "1.0"),
            ("0fx1.00000000000018p0", "1.0000000000000004"),
            ("0fx1.000000000000080000001p0", "1.0000000000000002"),
            ("0fx1.0p-1074", "5e-324"),
            ("0fx1.0p-1075", "0.0"),
            ("0fx1.1p-1075", "5e-324"),
            ("0fx0.8p-1021", "2.2250738585072014e-308"),
            ("0fx1.fffffffffffffp1023", "1.7976931348623157e308"),
            ("0fx1.fffffffffffff8p1023", "inf"),
            ("0fx1.0p99999999999999999999", "inf"),
        ],
    );
}

#[test]
fn numbers_need_digits_and_separation() {
    CROWBAR
        .each(&["0b_", "0o_", "0x_", "1._", "1.0e_", "1.0e+_", "0fx_._p_"], "!at_least_one_digit");
    CROWBAR.each(&["6e3", "0b12", "12ab", "0x", "1.0e", "0O7", "1é"], "!separated");
    CROWBAR.check("0Fx1.0p0", &["!separated 0Fx1", "Dot .", "!separated 0p0"]);
    CROWBAR.check("0x1.8p3", &["Integer 0x1", "Dot .", "!separated 8p3"]);
    CROWBAR.check("0fx1.8", &["!separated 0fx1", "Dot .", "Integer 8"]);
    CROWBAR.check("1.", &["Integer 1", "Dot ."]);
    CROWBAR.check(".5", &["Dot .", "Integer 5"]);
    CROWBAR.check("a+1", &["Identifier a", "Plus +", "Integer 1"]);
    CROWBAR.check("1'a'\"b\"c", &["Integer 1", "Character 'a'", "String \"b\"", "Identifier c"]);
}

#[test]
fn characters_and_strings() {
    let characters = [
        ("'é'", "é"),
        ("'\n'", "\n"),
        ("'\"'", "\""),
        (r"'\''", "'"),
        (r"'\xFF'", "ÿ"),
        (r"'\U0001F600'", "😀"),
    ];
    CROWBAR.values("Character", &characters);
    let strings = [
        (r#""""#, ""),
        ("\"a\nb\"", "a\nb"),
        (r#""\'\"\\\r\n\t\0""#, "'\"\\\r\n\t\0"),
        ("\"//\"", "//"),
    ];
    CROWBAR.values("String", &strings);
    CROWBAR.values("String", &[(r#""\012""#, "\u{0}12"), (r#""\x80\x414\u00e9a""#, "\u{80}A4éa")]);
    CROWBAR.each(&["''", "'ab'", "'e\u{301}'"], "!exactly_one");
    let invalid = [
        r"'\uD800'",
        r"'\UFFFFFFFF'",
        r#""\U00110000""#,
        r#""\U0000DFFF""#,
        r#""\a""#,
        r#""\x4""#,
        r#""\u123""#,
    ];
    CROWBAR.each(&invalid, "!invalid_escape");
    CROWBAR.each(&["\"a\nb", "'a", "\"a\\"], "!unterminated");
}

#[test]
fn whitespace_and_comments() {
    CROWBAR.check("a\0\x7F\u{85}\u{A0}\u{2028}b", &["Identifier a", "Identifier b"]);
    CROWBAR
        .check("a \u{FEFF}\u{200B}", &["Identifier a", "!no_token \u{FEFF}", "!no_token \u{200B}"]);
    CROWBAR.check("\u{FEFF}a // b\rc\nd // e", &["Identifier a", "Identifier d"]);
    CROWBAR.check("/* /* */ a */", &["Identifier a", "Star *", "Slash /"]);
    CROWBAR.check("1/**/2", &["Integer 1", "Integer 2"]);
    CROWBAR.check("'/'/2", &["Character '/'", "Slash /", "Integer 2"]);
    CROWBAR.each(&["/*/", "/* a"], "!unterminated");
}
