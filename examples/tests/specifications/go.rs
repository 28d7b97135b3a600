const GO: crate::Language = crate::Language("go");

#[test]
fn keywords_and_operators() {
    GO.distinct(
        "break case chan const continue default defer else fallthrough for func go goto if import interface map \
         package range return select struct switch type var \
         + - * / % & | ^ << >> &^ += -= *= /= %= &= |= ^= <<= >>= &^= && || <- ++ -- == != < > <= >= = := ! ~ ... \
         ( ) [ ] { } , . : ;",
        25 + 48,
    );
}

#[test]
fn a_line_ends_a_statement_only_after_some_tokens() {
    GO.check("a +\n\n b\n\n", &["Identifier a", "Plus +", "Identifier b", "Semicolon \n"]);
    GO.check("return // why\r\nif\n", &["Return return", "Semicolon \n", "If if"]);
    GO.check("i++ /* a */ ;\n", &["Identifier i", "Increment ++", "Semicolon ;"]);
    GO.check(") /* a\n */ ( /* b\n */", &["RParen )", "Semicolon /* a\n */", "LParen ("]);
    GO.check("} // last", &["RBrace }", "Semicolon "]);
}

#[test]
fn literals() {
    let cases: [(&str, &[&str]); 5] = [
        ("Integer", &["0", "4_2", "0600", "0_600", "0O600", "0b_1", "0xBad_Face"]),
        ("Float", &["0.", "072.40", ".25", "1e6", "1_5.", "0x1p-2", "0X.8p0", "0x_1FFFP-16"]),
        ("Imaginary", &["0i", "089i", "0xabci", "1.e+0i"]),
        ("Rune", &["'a'", "'本'", r"'\377'", r"'\''", r"'\U00101234'"]),
        ("String", &[r#""""#, r#""\"\xff\u65e5""#, "`a\\\n`"]),
    ];
    for (kind, texts) in cases {
        texts.iter().for_each(|text| GO.check(text, &[kind, "Semicolon "]));
    }
}

#[test]
fn a_hexadecimal_digit_begins_no_exponent() {
    GO.check("0x7E+1;", &["Integer 0x7E", "Plus +", "Integer 1", "Semicolon ;"]);
}

#[test]
fn errors() {
    GO.each(&["089", "42_", "4__2", "0x", "0b2", "1e", "0x1.5", "1p-2", "1_.5"], "!malformed");
    GO.each(&["''", "'aa'", r"'\400'", r"'\uDFFF'", r#"'\"'"#], "!exactly_one");
    GO.each(&[r#""\q""#, r#""\'""#, r#""\U00110000""#], "!invalid_escape");
    GO.each(&["\"a", "'a", "`a\n", "/*/"], "!unterminated");
}
